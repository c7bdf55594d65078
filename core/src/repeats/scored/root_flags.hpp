// The first pass: the tiles of each band in which an alignment that reaches the score can have its root.
//
// It runs the definition backwards, from the outer ends in. Each inner part of an alignment has a positive score, so
// read backwards it is at its highest at the root, and there a byte holds at least the score or 255. Only the two
// outermost distances of a band are looked at. Every alignment crosses one of them, at most 3 pairs and 4 centres from
// its root; or it has no more than those 3 pairs.
#pragma once

#include <cstddef>
#include <cstdint>

#include "kernels/kernels.hpp"
#include "memory/buffer.hpp"
#include "repeats/scored/score_plan.hpp"
#include "repeats/scored/tile_set.hpp"

namespace palstream::core {

class RootFlags {
public:
    static std::uint64_t bytes_for(const ScorePlan& plan);
    // The codes that `find` reads before the first tile, and after the last.
    static std::size_t padding_for(const ScorePlan& plan, std::size_t bands);

    RootFlags(const ScorePlan& plan, const Kernels& kernels, std::pmr::memory_resource* memory);

    // Returns whether it flagged any.
    bool find(const std::uint8_t* codes, std::size_t tiles, std::size_t bands);
    [[nodiscard]] TileSet of_band(std::size_t band) const { return {flags_.from(band * words_)}; }

private:
    const ScorePlan& plan_;
    const Kernels& kernels_;
    std::size_t words_ = 0;
    Buffer<std::uint8_t> room_;
    Buffer<std::uint64_t> lanes_;
    Buffer<std::uint64_t> flags_;
};

}  // namespace palstream::core
