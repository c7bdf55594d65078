// A set of tiles, as bits that are kept elsewhere.
#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>

#include "repeats/scored/score_plan.hpp"

namespace palstream::core {

struct TileSet {
    std::uint64_t* words;

    static constexpr std::size_t words_for(std::size_t tiles) { return divided_up(tiles, 64); }

    [[nodiscard]] bool has(std::size_t tile) const { return (words[tile / 64] >> tile % 64 & 1) != 0; }
    void add(std::size_t tile) const { words[tile / 64] |= std::uint64_t{1} << tile % 64; }

    // The first tile of [from, end) that is in the set, or that is not; else `end`.
    [[nodiscard]] std::size_t next(bool is_in, std::size_t from, std::size_t end) const {
        for (; from < end; from += 64 - from % 64) {
            if (const std::uint64_t later = (is_in ? words[from / 64] : ~words[from / 64]) >> from % 64; later != 0) {
                return std::min(end, from + static_cast<std::size_t>(std::countr_zero(later)));
            }
        }
        return end;
    }
};

}  // namespace palstream::core
