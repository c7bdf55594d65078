#pragma once

#include <cstdint>

#include "support/checks.hpp"

namespace palstream::support {

// How often a state was restored in each of the hard cases.
struct RestoreReach {
    std::uint64_t in_short_answer = 0;  // the final answer fits the window, and lies across the stop
    std::uint64_t in_long_answer = 0;   // it needs a saved checkpoint
    std::uint64_t in_run = 0;
    std::uint64_t after_wide_codes = 0;
};

// Feeds the text to both engines, and stops them at so many random positions. Each goes on as a restored copy, on
// the next kernel. Every result must be the expected one, also of an engine that is only saved. That engine's states
// must be those of the copies, and the last one that of the definition.
Fault check_restoring(TextView text, const Options& options, const Results& expected, Variant variant, Split split,
                      std::size_t stops, RestoreReach& reach);

}  // namespace palstream::support
