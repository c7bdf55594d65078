// Comparisons of the search by score with the reference.
#pragma once

#include <iosfwd>
#include <span>
#include <string>
#include <vector>

#include <reference/scored.hpp>

#include "repeat_checks.hpp"
#include "repeats/scored/score_plan.hpp"

namespace palstream {
std::ostream& operator<<(std::ostream& out, const ScoredRepeat& row);
}

namespace palstream::repeats {

using ScoredRows = std::vector<ScoredRepeat>;

// Through the public calls.
ScoredRows find_scored(std::string_view text, const ScoreOptions& options, bool is_circle = false);
// By the reference, in the promised order.
ScoredRows expected_scored(std::string_view text, const ScoreOptions& options, bool is_circle = false);

// Every kernel gives those rows for each text in turn, in time, from dirty memory and in pieces of up to `piece`
// symbols. `found` gets them all.
Fault check_scored(std::span<const std::string> texts, const core::ScorePlan& plan, std::size_t piece,
                   ScoredRows* found = nullptr);
Fault check_scored_circle(std::string_view record, const core::ScorePlan& plan, ScoredRows* found = nullptr);

}  // namespace palstream::repeats
