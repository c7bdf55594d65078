// Feeds a search, keeps the text that the filters of its rows still need, and tells them which rows are settled.
//
// The search runs a little behind the input: a stretch is shuffled only once it is whole, and DUST looks ahead.
// Each step is taken at a position that does not depend on how the input was split.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>

#include "kernels/recent_codes.hpp"
#include "repeats/filters/row_filter.hpp"
#include "repeats/filters/shuffle.hpp"

namespace palstream::core {

class FilteredStream {
public:
    // Beside those of the search.
    static std::uint64_t bytes_for(const FilterPlan& plan);
    static std::optional<Overlap> overlap_of(const FilterPlan& plan);

    FilteredStream(const SearchOptions& search, const FilterPlan& plan, FilteredFinder::Callback&& report,
                   std::pmr::memory_resource* memory);
    FilteredStream(const FilteredStream&) = delete;
    FilteredStream& operator=(const FilteredStream&) = delete;

    void feed(std::span<const std::uint8_t> symbols);
    void finish();
    void reset();
    void start_piece() { ignored_ = plan_.reach; }
    [[nodiscard]] std::uint64_t symbols() const { return read_; }
    [[nodiscard]] std::uint64_t max_length() const { return plan_.max_length; }
    [[nodiscard]] GivenUp given_up() const { return by_arms_ ? by_arms_->given_up() : GivenUp{}; }

private:
    void add(const ScoredRepeat& row);
    void keep(std::span<const std::uint8_t> symbols);
    void search(std::span<const std::uint8_t> symbols);
    void search_kept(std::uint64_t to);
    void restart();
    [[nodiscard]] Passage passage() const;

    FilterPlan plan_;
    FilteredFinder::Callback report_;
    RowFilter filter_;
    std::optional<RecentCodes> text_;
    std::optional<RepeatFinder> by_arms_;
    std::optional<ScoredFinder> by_score_;
    std::array<std::uint8_t, shuffled_stretch> stretch_;  // its symbols so far, if they are to be shuffled
    std::uint64_t read_ = 0;
    std::uint64_t fed_ = 0;      // to the search
    std::uint64_t ignored_ = 0;  // the rows that come before so many were fed
};

}  // namespace palstream::core
