// The searches for two arms, on a line or on a circle.
#pragma once

#include <memory>

#include <palstream/scored.hpp>

#include "search/finder.hpp"

namespace palstream::cli {

// It keeps so many symbols as they were written, for the text of a row that is reported late.
std::unique_ptr<Finder> line_finder(const RepeatOptions& options, std::uint64_t kept, Finder::Found found);
std::unique_ptr<Finder> line_finder(const ScoreOptions& options, std::uint64_t kept, Finder::Found found);

std::unique_ptr<Finder> circle_finder(const RepeatOptions& options, Finder::Found found);
std::unique_ptr<Finder> circle_finder(const ScoreOptions& options, Finder::Found found);

}  // namespace palstream::cli
