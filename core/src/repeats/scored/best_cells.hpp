// The best cell so far of each root, for the roots of some centres.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "kernels/score_cells.hpp"
#include "memory/buffer.hpp"
#include "repeats/scored/score_plan.hpp"

namespace palstream::core {

struct BestCell {
    std::uint32_t root_centre;
    std::uint16_t root_distance;
    std::uint16_t score;
    std::uint32_t centre;
    std::uint16_t distance;
    std::uint16_t differences;
};

class BestCells {
public:
    static std::uint64_t bytes_for(const ScorePlan& plan) {
        return Buffer<BestCell>::bytes_for(plan.rows) + Buffer<std::uint32_t>::bytes_for(2 * plan.chunk);
    }
    BestCells(const ScorePlan& plan, std::pmr::memory_resource* memory)
        : cells_(plan.rows, memory), latest_(2 * plan.chunk, memory) {}

    // From now on it keeps the roots of these centres.
    void restart(std::size_t from, std::size_t to);
    // Returns false, and may have lost some, if the roots take more than half the room.
    [[nodiscard]] bool add(const Peak& peak, std::size_t distance);
    // One for each root, in the order of the rows.
    std::span<BestCell> settle();

private:
    Buffer<BestCell> cells_;        // a root may have several until they are settled
    Buffer<std::uint32_t> latest_;  // for each diagonal, a guess at the place of its latest root among the cells
    std::size_t count_ = 0;
    std::size_t from_ = 0;
    std::size_t to_ = 0;
};

}  // namespace palstream::core
