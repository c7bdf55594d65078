// A search for repeats, with filters on its rows. It still takes one pass, and memory that is fixed in advance. The
// conventions of repeats.hpp hold here too.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory_resource>
#include <optional>
#include <span>
#include <string_view>
#include <variant>

#include "palstream/repeats.hpp"
#include "palstream/scored.hpp"

#pragma GCC visibility push(default)
namespace palstream {

enum class Mask {
    none,
    dust,   // simple repeats of DNA, by symmetric DUST with a window of 64 and a level of 20
    lower,  // the letters a to z
};

// The first five act on the rows in this order.
struct Filters {
    // Drops a row with a shorter spacer.
    std::uint64_t min_spacer = 0;
    // Drops a row if more than half of either arm is masked.
    Mask mask = Mask::none;
    // Drops a row if a better one overlaps it in both arms, even if that is dropped too. Better is a higher score, or
    // without one a higher 3 * arm - 7 * differences; and on a tie, the earlier in the order of `sort`.
    bool best = false;
    // By left_start, left_end, right_start and right_end. Otherwise the rows keep the order of their search.
    bool sort = false;
    // These two fill the row's fields of the same names.
    bool cigar = false;
    bool text = false;
    // A seed. The search then runs on a shuffled copy of the DNA, which has the same pairs of neighbouring bases within
    // each stretch of 1,000. Case, and any symbol but A, C, G, T and U, stay in their places.
    std::optional<std::uint64_t> shuffle = std::nullopt;
    // The most rows that may wait for `best` or `sort`, from 1 to 2^31. On a circle, all wait.
    std::uint64_t max_waiting = 1'000'000;
    // With Identity, the time for a cigar grows with the square of its edits. If a row has more differences than this,
    // its cigar ends once it has so many bases of an arm. That is enough to draw its outer end.
    std::uint64_t cigar_limit = UINT64_MAX;
};

// The two views last until the callback returns.
struct FilteredRepeat {
    Repeat repeat;
    std::uint64_t score = 0;  // 0 unless the search is by score
    // The left arm forwards against the right arm backwards, such as 6=1D6=. A pair is =, a mismatch X, a base of the
    // left arm alone I, and one of the right arm alone D. It has at most `differences` edits, and gives the score.
    std::string_view cigar;
    std::string_view text;  // from left_start to right_end
};

// Its max_length and memory_limit hold for the filters too.
using SearchOptions = std::variant<RepeatOptions, ScoreOptions>;

// Neither the kernel nor the split of the input changes what it reports. All memory is taken in the constructor. `feed`
// and `finish` throw std::overflow_error if more than max_waiting rows have to wait. After that, or if the callback
// throws, reset the finder before using it again.
class FilteredFinder {
public:
    using Callback = std::function<void(const FilteredRepeat&)>;

    FilteredFinder(const SearchOptions& search, const Filters& filters, Callback report,
                   std::pmr::memory_resource* memory = std::pmr::get_default_resource());
    FilteredFinder(FilteredFinder&& other) noexcept;
    FilteredFinder& operator=(FilteredFinder&& other) noexcept;
    ~FilteredFinder();

    void feed(std::string_view symbols);
    void feed(std::span<const std::byte> symbols);
    void feed(std::span<const std::uint8_t> symbols);
    // Ends the stream: reports the rows that were waiting, then resets.
    void finish();
    void reset() noexcept;
    // Before its first symbol, says that this stream is a later piece of a text. The rows that its start cuts short
    // then take no room, so it overflows only where a finder of the whole text would.
    void start_piece() noexcept;
    // As for a RepeatFinder.
    [[nodiscard]] GivenUp given_up() const noexcept;

private:
    struct Engine;
    detail::Owned<Engine> engine_;
};

// An upper bound on the bytes that a FilteredFinder takes. It checks the options, but not against memory_limit.
[[nodiscard]] std::size_t filtered_memory_required(const SearchOptions& search, const Filters& filters);

// Nothing with Identity, or with a shuffle.
[[nodiscard]] std::optional<Overlap> filtered_overlap(const SearchOptions& search, const Filters& filters);

// The same for a whole record that is read as a circle. Arms overlap there if they share a place of the circle, and two
// rows do if each arm of one overlaps its own arm of the other.
GivenUp circular_filtered_repeats(std::string_view record, const SearchOptions& search, const Filters& filters,
                                  const FilteredFinder::Callback& report,
                                  std::pmr::memory_resource* memory = std::pmr::get_default_resource());

// An upper bound on the bytes that it takes from `memory` for a record of so many symbols.
[[nodiscard]] std::size_t circular_filtered_memory_required(std::uint64_t symbols, const SearchOptions& search,
                                                            const Filters& filters);

}  // namespace palstream
#pragma GCC visibility pop
