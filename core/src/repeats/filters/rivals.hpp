// Which rows a better one overlaps in both arms.
//
// The rows are halved again and again, by their left arms or their right, whichever lie further apart. Each group knows
// its best row and the stretches that hold its arms, so a search passes over a group that is too poor or too far away.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "memory/buffer.hpp"
#include "repeats/filters/waiting_row.hpp"

namespace palstream::core {

class Rivals {
public:
    static std::uint64_t bytes_for(std::size_t rows);
    Rivals(std::size_t rows, std::pmr::memory_resource* memory);

    // Sets is_beaten. There must be a row. `turn` is the length of their circle, or 0.
    void judge(std::span<WaitingRow> rows, std::uint64_t turn);

private:
    struct Box {
        std::int64_t left_start;
        std::int64_t left_end;
        std::int64_t right_start;
        std::int64_t right_end;
    };
    struct Group {
        Box box;
        const WaitingRow* best;
    };
    using Members = std::span<std::uint32_t>;

    static Box box_of(const Repeat& arms, std::uint64_t back = 0);
    void gather(std::size_t group, Members members);
    [[nodiscard]] bool beats(std::size_t group, Members members, const Box& place, const WaitingRow& row) const;

    std::span<WaitingRow> rows_;
    Buffer<std::uint32_t> members_;
    Buffer<Group> groups_;  // the halves of group g are 2g and 2g + 1
};

}  // namespace palstream::core
