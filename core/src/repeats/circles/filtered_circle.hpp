// The filters on the rows of a circle. All of them wait until its search has ended.
#pragma once

#include <cstdint>
#include <string_view>

#include "repeats/filters/filter_plan.hpp"

namespace palstream::core {

GivenUp search_filtered_circle(std::string_view record, const SearchOptions& search, const FilterPlan& plan,
                               const FilteredFinder::Callback& report, std::pmr::memory_resource* memory);

// Beside those of the search.
std::uint64_t filtered_circle_bytes_for(std::uint64_t symbols, const FilterPlan& plan);

}  // namespace palstream::core
