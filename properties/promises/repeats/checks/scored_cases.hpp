// Turns any bytes into the options and the tuning of a search by score, and a text that strains them.
#pragma once

#include <cstdint>
#include <span>
#include <string>

#include "repeats/scored/score_plan.hpp"

namespace palstream::repeats {

struct ScoredCase {
    core::ScorePlan plan;
    std::string text;
    std::size_t piece;  // the most symbols in one call
};

// The first eight bytes are the settings. Each four after them add to the text: noise, a period, a run of N, or a
// stem. A stem may have edits, a long bulge or a stretch that does not pair; may just fill the span; and may have its
// centre at the edge of a tile, a lane or a chunk.
ScoredCase scored_case_of(std::span<const std::uint8_t> bytes);
ScoredCase scored_case_of_seed(std::uint64_t seed);

}  // namespace palstream::repeats
