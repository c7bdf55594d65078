// The best cell so far of each root, for the roots of some centres.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>

#include "kernels/score_cells.hpp"
#include "memory/buffer.hpp"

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
    static std::uint64_t bytes_for(std::size_t room) { return Buffer<BestCell>::bytes_for(room); }
    BestCells(std::size_t room, std::pmr::memory_resource* memory) : cells_(room, memory) {}

    // From now on it keeps the roots of these centres.
    void restart(std::size_t from, std::size_t to);
    // Returns false, and may have lost some, if the roots take more than half the room.
    [[nodiscard]] bool add(const Peak& peak, std::size_t distance);
    // One for each root, in the order of the rows.
    std::span<BestCell> settle();

private:
    Buffer<BestCell> cells_;  // a root may have several until they are settled
    std::size_t count_ = 0;
    std::size_t from_ = 0;
    std::size_t to_ = 0;
    std::array<std::uint32_t, 4096> latest_{};  // by the root's diagonal, a guess at its place among the cells
};

}  // namespace palstream::core
