// Takes the rows of a search, and reports those that pass the filters.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

#include "repeats/filters/cigars.hpp"
#include "repeats/filters/dust.hpp"
#include "repeats/filters/filter_plan.hpp"
#include "repeats/filters/passage.hpp"
#include "repeats/filters/rivals.hpp"

namespace palstream::core {

class RowFilter {
public:
    static std::uint64_t bytes_for(const FilterPlan& plan);
    // The first two must outlive it.
    RowFilter(const FilterPlan& plan, const FilteredFinder::Callback& report, std::pmr::memory_resource* memory);

    // If the plan reads text, this holds the row and DUST's context around it. Throws std::overflow_error.
    void add(const ScoredRepeat& row, const Passage& text);
    // No later row has a left_start before `settled`. The text holds the rows that wait. For `turn`, see Rivals.
    void release(std::uint64_t settled, const Passage& text, std::uint64_t turn = 0);
    void reset();

private:
    [[nodiscard]] bool is_masked(const Passage& text, std::uint64_t from, std::uint64_t to);
    void report(const ScoredRepeat& row, const Passage& text);

    const FilterPlan& plan_;
    const FilteredFinder::Callback& report_;
    std::optional<Dust> dust_;
    std::optional<Rivals> rivals_;
    std::optional<Cigars> cigars_;
    Buffer<WaitingRow> waiting_;
    std::size_t count_ = 0;
};

}  // namespace palstream::core
