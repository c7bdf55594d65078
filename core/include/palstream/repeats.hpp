// Inverted repeats of a stream, in one pass and in memory that is fixed in advance: a left arm, a spacer, and a right
// arm that pairs with the left one but for a few differences. The conventions of palstream.hpp hold here too.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory_resource>
#include <optional>
#include <span>
#include <string_view>
#include <variant>

#include "palstream/palstream.hpp"

#pragma GCC visibility push(default)
namespace palstream {

// For Alphabet::dna. Case is ignored, U is T, and N pairs with nothing.
enum class Pairing {
    complement,  // A with T, C with G
    wobble,      // and G with T
    iupac,       // two codes, if some bases that they stand for are complements
    mirror,      // each of A, C, G and T with itself
};

// Arms of equal length, in which at most this many pairs fail: fewer than min_arm, and at most 255. Every such repeat
// is found, in the order of the centres and then of the spacers.
struct Mismatches {
    std::uint32_t most;
};
// Arms with insertions and deletions too, and at least this identity, from 60 to 100. It needs a min_arm of at least
// 20, dna and Pairing::complement. Every repeat that is reported was aligned, but one may be missed. A perfect one is
// not: some row overlaps it in both arms, unless the search says that it gave up.
struct Identity {
    double least_percent;
};

struct RepeatOptions {
    // Each of these three is at most 2^30.
    std::uint64_t min_arm = 10;
    std::optional<std::uint64_t> max_spacer = std::nullopt;  // 100; with Identity 1,000,000, or 2,000 if min_arm < 100
    std::optional<std::uint64_t> max_arm = std::nullopt;     // 32,768, or with Identity 2,000,000; raised to min_arm
    std::variant<Mismatches, Identity> tolerance = Mismatches{0};
    Alphabet alphabet = Alphabet::dna;
    Pairing pairing = Pairing::complement;
    std::uint64_t max_length = std::uint64_t{1} << 40;
    std::uint64_t memory_limit = std::uint64_t{1} << 30;
};

// The arms [left_start, left_end) and [right_start, right_end).
struct Repeat {
    std::uint64_t left_start = 0;
    std::uint64_t left_end = 0;
    std::uint64_t right_start = 0;
    std::uint64_t right_end = 0;
    std::uint64_t differences = 0;  // failing pairs, or the edits of an alignment
    bool complete = true;           // false if it outgrew max_arm, and this is its inner part

    [[nodiscard]] std::uint64_t left_arm() const { return left_end - left_start; }
    [[nodiscard]] std::uint64_t right_arm() const { return right_end - right_start; }
    [[nodiscard]] std::uint64_t arm() const { return std::min(left_arm(), right_arm()); }
    [[nodiscard]] std::uint64_t spacer() const { return right_start - left_end; }
    // In per cent of the longer arm; 0 if there are more differences than that has symbols.
    [[nodiscard]] double identity() const {
        const std::uint64_t longer = std::max(left_arm(), right_arm());
        return 100 * (1 - static_cast<double>(std::min(differences, longer)) / static_cast<double>(longer));
    }

    friend bool operator==(const Repeat&, const Repeat&) = default;
};

// With Identity, the places that could have held a repeat, and were passed over to keep the time linear and the memory
// fixed, or because the cut at max_arm lost them.
struct GivenUp {
    std::uint64_t count = 0;
    std::uint64_t first = 0;  // a position in the right arm of the first

    friend bool operator==(const GivenUp&, const GivenUp&) = default;
};

// Neither the kernel nor the split of the input changes what it reports. All memory is taken in the constructor. A
// repeat is reported before more than max_spacer + 3 * max_arm + 16,384 symbols past its right_start have been read.
// If the callback throws, reset the finder before using it again.
class RepeatFinder {
public:
    using Callback = std::function<void(const Repeat&)>;

    RepeatFinder(const RepeatOptions& options, Callback report,
                 std::pmr::memory_resource* memory = std::pmr::get_default_resource());
    RepeatFinder(RepeatFinder&& other) noexcept;
    RepeatFinder& operator=(RepeatFinder&& other) noexcept;
    ~RepeatFinder();

    void feed(std::string_view symbols);
    void feed(std::span<const std::byte> symbols);
    void feed(std::span<const std::uint8_t> symbols);
    // Ends the stream: reports the repeats that were waiting for more symbols, then resets.
    void finish();
    void reset() noexcept;
    // So far in this stream. After finish(), that of the stream that ended, until the next symbol or reset().
    [[nodiscard]] GivenUp given_up() const noexcept;

private:
    struct Engine;
    detail::Owned<Engine> engine_;
};

// An upper bound on the bytes that a RepeatFinder takes. It checks the options, but not against memory_limit.
[[nodiscard]] std::size_t repeat_memory_required(const RepeatOptions& options);

// How to search a long text in pieces. Start a finder at a multiple of `step`, and ignore what it reports in its first
// `symbols` symbols or more. From then on it reports what a finder of the whole text would, after the same symbols.
struct Overlap {
    std::uint64_t symbols;
    std::uint64_t step;
};

// Nothing with Identity, under which a row may depend on any earlier symbol.
[[nodiscard]] std::optional<Overlap> repeat_overlap(const RepeatOptions& options);

inline constexpr std::uint64_t longest_circle = std::uint64_t{1} << 26;

// The repeats of a whole record of n symbols, read as a circle. A row is written as if the record were unrolled:
// left_start is less than n, and a later position p >= n means p - n. Two arms face each other across two spacers, and
// are reported once, across the shorter; with equal ones, from the lesser left_start. It throws as a RepeatFinder does,
// and std::length_error past longest_circle.
GivenUp circular_repeats(std::string_view record, const RepeatOptions& options, const RepeatFinder::Callback& report,
                         std::pmr::memory_resource* memory = std::pmr::get_default_resource());

// An upper bound on the bytes that circular_repeats takes from `memory` for a record of so many symbols.
[[nodiscard]] std::size_t circular_memory_required(std::uint64_t symbols, const RepeatOptions& options);

// The options as a RepeatFinder uses them: checked, with max_spacer and max_arm set.
[[nodiscard]] RepeatOptions with_defaults(RepeatOptions options);

// Whether two symbols pair under the options' alphabet and pairing.
[[nodiscard]] bool symbols_pair(char left, char right, const RepeatOptions& options);

}  // namespace palstream
#pragma GCC visibility pop
