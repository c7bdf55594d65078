#include "repeats/scored/root_flags.hpp"

#include <algorithm>
#include <bit>

namespace palstream::core {
namespace {

// The tiles at each end of a block whose flags are not used, because the 255 beside it has not yet worn off. This is
// for speed alone. A quarter of the narrowest block is the most.
std::size_t edge_tiles(const ScorePlan& plan) {
    return std::min(divided_up(128 / plan.scoring.gap + 4, tile_centres), plan.tuning.most_registers / 4);
}

std::size_t lane_masks(const ScorePlan& plan) {
    return plan.bands * plan.tuning.most_registers / tile_centres;
}

}  // namespace

std::uint64_t RootFlags::bytes_for(const ScorePlan& plan) {
    return Buffer<std::uint8_t>::bytes_for(ByteBlock::room_for(plan.tuning.most_registers, plan.bands)) +
           Buffer<std::uint64_t>::bytes_for(lane_masks(plan)) +
           Buffer<std::uint64_t>::bytes_for(plan.bands * TileSet::words_for(plan.tiles));
}

std::size_t RootFlags::padding_for(const ScorePlan& plan, std::size_t bands) {
    return (edge_tiles(plan) + most_byte_lanes) * tile_centres + bands * band_distances / 2;
}

RootFlags::RootFlags(const ScorePlan& plan, const Kernels& kernels, std::pmr::memory_resource* memory)
    : plan_(plan),
      kernels_(kernels),
      room_(ByteBlock::room_for(plan.tuning.most_registers, plan.bands), memory),
      lanes_(lane_masks(plan), memory),
      flags_(plan.bands * TileSet::words_for(plan.tiles), memory) {}

bool RootFlags::find(const std::uint8_t* codes, std::size_t tiles, std::size_t bands) {
    words_ = TileSet::words_for(tiles);
    std::fill_n(flags_.from(0), bands * words_, 0);
    const std::uint64_t at_the_root = std::min<std::uint64_t>(plan_.min_score, 255);
    const auto least = static_cast<std::uint8_t>(at_the_root - std::min(at_the_root, 3 * plan_.scoring.pair));
    const std::size_t edge = edge_tiles(plan_);
    bool has_any = false;
    for (std::size_t first = 0, end = 0; first < tiles; first = end) {
        const std::size_t per_lane = std::min(plan_.tuning.most_registers / tile_centres,
                                              divided_up(tiles - first + 2 * edge, kernels_.vector_bytes));
        end = std::min(tiles, first + per_lane * kernels_.vector_bytes - 2 * edge);
        const ByteBlock block{codes + first * tile_centres - edge * tile_centres,
                              per_lane * tile_centres,
                              bands,
                              plan_.scoring,
                              least,
                              room_.from(0)};
        kernels_.flag_tiles(&block, lanes_.from(0));
        for (std::size_t mask = 0; mask < bands * per_lane; ++mask) {
            for (std::uint64_t lanes = lanes_[mask]; lanes != 0; lanes &= lanes - 1) {
                const std::size_t place =
                    static_cast<std::size_t>(std::countr_zero(lanes)) * per_lane + mask % per_lane;
                if (const std::size_t tile = first + place - edge; place >= edge && tile < end) {
                    const TileSet flagged = of_band(mask / per_lane);
                    flagged.add(std::max<std::size_t>(tile, 1) - 1);
                    flagged.add(tile);
                    flagged.add(std::min(tile + 1, tiles - 1));
                    has_any = true;
                }
            }
        }
    }
    return has_any;
}

}  // namespace palstream::core
