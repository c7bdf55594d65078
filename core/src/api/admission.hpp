#pragma once

#include <functional>
#include <stdexcept>

#include "field/residue.hpp"
#include "palstream/palstream.hpp"
#include "palstream/repeats.hpp"
#include "realtime/plan.hpp"
#include "repeats/filters/filter_plan.hpp"
#include "repeats/scored/score_plan.hpp"

namespace palstream::core {

// These two throw std::invalid_argument.
void require_memory(std::size_t bytes, std::uint64_t memory_limit, const char* advice);
template <class Row>
void require_callback(const std::function<void(const Row&)>& report) {
    if (!report) {
        throw std::invalid_argument("the callback is empty");
    }
}
// Throws std::length_error past longest_circle.
void require_circle(std::uint64_t symbols);

// The plan for these options. Throws std::invalid_argument if they are bad or need more than their memory_limit.
Plan admit(const Options& options);
// The same for those of a saved state.
Plan admit_saved(const Options& options, std::uint64_t memory_limit);

// The same for a RepeatFinder: its options, with their defaults.
RepeatOptions admit_repeats(const RepeatOptions& options);
// And for a circle of so many symbols. It also throws std::length_error.
RepeatOptions admit_circle(std::uint64_t symbols, const RepeatOptions& options);
// The same two for the search by score.
ScorePlan admit_scored(const ScoreOptions& options);
ScorePlan admit_scored_circle(std::uint64_t symbols, const ScoreOptions& options);
// And for a search with filters.
FilterPlan admit_filtered(const SearchOptions& search, const Filters& filters);
FilterPlan admit_filtered_circle(std::uint64_t symbols, const SearchOptions& search, const Filters& filters);

// The options of a MaximalFinder's window. Throws std::invalid_argument for a min_length of 0.
Options windowed(std::uint64_t min_length, Options options);

// Draws no entropy for a plan that uses no fingerprints.
Field127 base_for(const Plan& plan, const Options& options);

}  // namespace palstream::core
