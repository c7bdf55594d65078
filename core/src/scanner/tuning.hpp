#pragma once

#include <cstddef>
#include <cstdint>

#include "kernels/kernels.hpp"

namespace palstream::core {

inline constexpr std::size_t max_head = 512;

// Sizes and budgets of the fast path. They change its speed and never an answer; tests shrink them, so that short
// inputs reach every fallback. Each comment says what the value trades, and where in docs/performance.md that shows.
struct Tuning {
    // Symbols that are coded and searched at a time, >= 1. More means fewer calls, and less of the next chunk fetched
    // in the meantime: the table of speed, on random text.
    std::size_t chunk = 4096;
    // The most pairs that the filter compares, in [1, kernel_margin]. More lets fewer centres survive in nearly
    // periodic text, and costs a vector comparison each there: the table of losses.
    std::size_t filter_depth = 60;

    // The budget, counted in compared pairs. More credit keeps hard text on the fast path for longer before it falls
    // back: the table of losses, and the limit on steps for each symbol.
    std::uint64_t opening_credit = 65536;
    std::uint64_t credit_per_symbol = 128;
    std::uint64_t survivor_cost = 512;  // beside its pairs: about what its call and a mispredicted branch take
    // Where survivors come closer than this, beyond the first few, the fallback is the quicker, since it measures few
    // of them. But it cannot skip a run, so each period that is skipped counts as so many more symbols. Both show on
    // the nested periods in the table of losses.
    std::uint64_t least_survivor_gap = 64;
    std::uint64_t opening_survivors = 32;
    std::uint64_t symbols_per_skip = 56;
    // Symbols spent in a fallback for each one that starting it took, and this many more; both >= 1. A longer stay
    // starts it less often, and slows the easy text after a hard stretch: the table of losses.
    std::uint64_t stay_per_replayed = 8;
    std::uint64_t least_stay = 4096;

    // Symbols fingerprinted at a time, in [2, max_block]. More means fewer reductions, and a larger table of powers:
    // the table of speed. Fewer than least_block >= 2 go one by one: the modes without a window.
    std::size_t block = max_block;
    std::size_t least_block = 8;

    // The most symbols kept after a checkpoint, in [2, max_head], and at most one in heads_per_spacing >= 1. A longer
    // head recurs less often and takes more memory: the nested periods in the table of losses.
    std::size_t head = max_head;
    std::uint64_t heads_per_spacing = 2;
    // With more checkpoints than this, heads are half as long, because they are most of the memory.
    std::uint64_t most_long_heads = 2048;
    // Closer checkpoints keep no head, >= 2. Their heads would be so short that searching for them saves nothing: the
    // modes without a window.
    std::uint64_t least_head_spacing = 64;
};

}  // namespace palstream::core
