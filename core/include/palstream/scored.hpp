// Every inverted repeat of DNA that reaches a score, with mismatches and bulges, in one pass and in memory that is
// fixed in advance. The conventions of repeats.hpp hold here too.
//
// For positions i < j with j - i < span, the best alignment of two arms whose outer ends are i and j has the score
//
//   H(i, j) = max(0, H(i+1, j-1) + (pair if i pairs with j, else -mismatch), H(i, j-1) - gap, H(i+1, j) - gap)
//
// where H is 0 if i >= j, and the earlier term wins a tie. The innermost pair of that alignment is its root. Each root
// gives one row if its best alignment has min_score: among equals, that of the least j, and then of the greatest i.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory_resource>
#include <optional>
#include <span>
#include <string_view>

#include "palstream/repeats.hpp"

#pragma GCC visibility push(default)
namespace palstream {

// The defaults are those of EMBOSS einverted.
struct Scoring {
    std::uint64_t pair = 3;      // is added; from 1 to 100
    std::uint64_t mismatch = 4;  // is taken; from 1 to 1,000
    std::uint64_t gap = 12;      // is taken for each base that is left out; from 1 to 1,000
};

inline constexpr std::uint64_t widest_span = 32'768;
// A perfect repeat that fills the span may not score more: pair * (span / 2) is at most this.
inline constexpr std::uint64_t highest_score = 64'000;

struct ScoreOptions {
    std::uint64_t min_score = 50;  // from 1 to highest_score
    std::uint64_t span = 2000;     // holds both arms and the spacer; from 2 to widest_span
    Scoring scoring = {};
    Pairing pairing = Pairing::complement;
    // These two only drop rows.
    std::uint64_t min_arm = 1;
    std::optional<std::uint64_t> max_spacer = std::nullopt;
    std::uint64_t max_length = std::uint64_t{1} << 40;
    std::uint64_t memory_limit = std::uint64_t{1} << 30;
};

// The differences are the mismatches and the bases left out. It is not complete if it fills the span.
struct ScoredRepeat {
    Repeat repeat;
    std::uint64_t score = 0;

    friend bool operator==(const ScoredRepeat&, const ScoredRepeat&) = default;
};

// Rows come in the order of their centres, left_end + right_start, and then of their spacers. Neither the kernel nor
// the split of the input changes them. All memory is taken in the constructor. A row is reported before more than
// scored_overlap(options).symbols symbols have been read from its left_start on. If the callback throws, reset the
// finder before using it again.
class ScoredFinder {
public:
    using Callback = std::function<void(const ScoredRepeat&)>;

    ScoredFinder(const ScoreOptions& options, Callback report,
                 std::pmr::memory_resource* memory = std::pmr::get_default_resource());
    ScoredFinder(ScoredFinder&& other) noexcept;
    ScoredFinder& operator=(ScoredFinder&& other) noexcept;
    ~ScoredFinder();

    void feed(std::string_view symbols);
    void feed(std::span<const std::byte> symbols);
    void feed(std::span<const std::uint8_t> symbols);
    // Ends the stream: reports the rows that were waiting for more symbols, then resets.
    void finish();
    void reset() noexcept;

private:
    struct Engine;
    detail::Owned<Engine> engine_;
};

// An upper bound on the bytes that a ScoredFinder takes. It checks the options, but not against memory_limit.
[[nodiscard]] std::size_t scored_memory_required(const ScoreOptions& options);

[[nodiscard]] Overlap scored_overlap(const ScoreOptions& options);

// The rows of a whole record of n symbols, read as a circle: i and j run over the unrolled record, and span at most n.
// They are written as those of circular_repeats are. Two arms that are a row across both of their spacers are reported
// across the shorter alone. It throws as a ScoredFinder does, and std::length_error past longest_circle.
void circular_scored_repeats(std::string_view record, const ScoreOptions& options, const ScoredFinder::Callback& report,
                             std::pmr::memory_resource* memory = std::pmr::get_default_resource());

// An upper bound on the bytes that it takes from `memory` for a record of up to so many symbols.
[[nodiscard]] std::size_t circular_scored_memory_required(std::uint64_t symbols, const ScoreOptions& options);

}  // namespace palstream
#pragma GCC visibility pop
