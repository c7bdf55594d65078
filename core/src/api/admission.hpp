#pragma once

#include "field/residue.hpp"
#include "palstream/palstream.hpp"
#include "palstream/repeats.hpp"
#include "realtime/plan.hpp"

namespace palstream::core {

// The plan for these options. Throws std::invalid_argument if they are bad or need more than their memory_limit.
Plan admit(const Options& options);

// The same for a RepeatFinder: its options, with their defaults.
RepeatOptions admit_repeats(const RepeatOptions& options);
// And for a circle of so many symbols. It also throws std::length_error.
RepeatOptions admit_circle(std::uint64_t symbols, const RepeatOptions& options);

// The options of a MaximalFinder's window. Throws std::invalid_argument for a min_length of 0.
Options windowed(std::uint64_t min_length, Options options);

// Draws no entropy for a plan that uses no fingerprints.
Field127 base_for(const Plan& plan, const Options& options);

}  // namespace palstream::core
