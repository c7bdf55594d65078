// The options of a search by score, checked, and the sizes that follow from them.
#pragma once

#include <cstddef>
#include <cstdint>

#include "palstream/scored.hpp"

namespace palstream::core {

// No row depends on these. The tests shrink them, so that a short text reaches every edge.
struct ScoreTuning {
    // A chunk has a margin of two drifts on each side, which is searched twice.
    std::size_t least_chunk = 32'768;
    std::size_t drifts_per_chunk = 32;
    // Of a block of the first pass, in whole tiles. With 64 lanes, its cells and codes fill a cache of 32 KiB.
    std::size_t most_registers = 128;
    // The tiles that the second pass takes through a band at a time: 20 KiB.
    std::size_t strip = 64;
    // The rows that wait to be put in order. A million bases of Plasmodium have no chunk with more.
    std::size_t least_rows = 65'536;
};

struct ScorePlan : ScoreOptions {
    // Throws std::invalid_argument.
    explicit ScorePlan(const ScoreOptions& options, const ScoreTuning& tuned = {});

    ScoreTuning tuning;
    std::size_t widest;  // the span, or the longest text if that is shorter
    std::size_t drift;   // no alignment with a positive score has two cells whose centres are further apart
    std::size_t chunk;   // the most centres that are searched at a time
    std::size_t tiles;   // of a chunk with its margins
    std::size_t bands;
    std::size_t rows;
};

constexpr std::size_t divided_up(std::size_t count, std::size_t each) {
    return (count + each - 1) / each;
}

}  // namespace palstream::core
