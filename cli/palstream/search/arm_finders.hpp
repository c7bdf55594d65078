// The searches for two arms, on a line or on a circle.
#pragma once

#include <memory>

#include <palstream/filters.hpp>

#include "search/finder.hpp"

namespace palstream::cli {

// Whether any row is short enough to show its text.
bool may_show_text(const SearchOptions& search);

// It keeps so many symbols as they were written, for the text of a row that is reported late.
std::unique_ptr<Finder> line_finder(const SearchOptions& search, std::uint64_t kept, Finder::Found found);

// With filters, a row of up to `longest_shown` symbols has its text.
std::unique_ptr<Finder> filtered_finder(const SearchOptions& search, const Filters& filters,
                                        std::uint64_t longest_shown, Finder::Found found);
std::unique_ptr<Finder> circle_finder(const SearchOptions& search, const std::optional<Filters>& filters,
                                      std::uint64_t longest_shown, Finder::Found found);

}  // namespace palstream::cli
