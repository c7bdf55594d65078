#pragma once

#include <cstddef>
#include <cstdint>

#include "kernels/kernels.hpp"

namespace palstream::core {

inline constexpr std::size_t max_head = 256;

// Sizes and budgets of the fast path. They change its speed and never an answer; tests shrink them, so that short
// inputs reach every fallback. The budget is counted in compared pairs.
struct Tuning {
    std::size_t chunk = 8192;       // symbols that are coded and searched at a time, >= 1
    std::size_t filter_depth = 60;  // the most pairs that the filter compares, in [1, kernel_margin]
    std::uint64_t opening_credit = 65536;
    std::uint64_t credit_per_symbol = 128;
    std::uint64_t survivor_cost = 512;      // charged for each survivor of the filter, beside its pairs
    std::uint64_t stay_per_replayed = 8;    // symbols spent in a fallback for each one that starting it took, >= 1
    std::uint64_t least_stay = 4096;        // and this many more, >= 1
    std::size_t block = max_block;          // symbols fingerprinted at a time, in [1, max_block]
    std::size_t least_block = 8;            // fewer are fingerprinted one by one, >= 1
    std::size_t head = max_head;            // the most symbols kept after a checkpoint, in [2, max_head]
    std::uint64_t heads_per_spacing = 4;    // a head is no longer than that allows, >= 1
    std::uint64_t least_head_spacing = 64;  // closer checkpoints keep none, >= 2
};

}  // namespace palstream::core
