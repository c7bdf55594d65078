// What the two kernels of the search by score work on.
//
// A cell is two positions of the text. It is named by their distance d and its centre c: the positions are c - d / 2
// and c + (d + 1) / 2. A pair or a mismatch keeps the centre and changes the distance by 2. A base left out changes the
// distance by 1, and leads from an odd one to the centres c and c + 1, and from an even one to c - 1 and c. So the
// cells of one distance do not depend on each other, and can take the places of those two distances before.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>

#include "palstream/scored.hpp"

namespace palstream::core {

// The first pass tells the second where to look, in tiles of so many centres and bands of so many distances.
inline constexpr std::size_t tile_centres = 16;
inline constexpr std::size_t band_distances = 8;
inline constexpr std::size_t most_byte_lanes = 64;

// The first pass scores alignments from the outside in, in bytes that stop at 255. The cells beside the block count as
// 255, so none of its own is too low. A vector has a byte for each of `vector_bytes` lanes, and lane l holds the
// centres from l * registers on.
struct ByteBlock {
    const std::uint8_t* codes;  // of the first centre; see pair_codes.hpp. It reads half the greatest distance further
    std::size_t registers;      // whole tiles
    std::size_t bands;
    Scoring scoring;
    std::uint8_t least;
    std::uint8_t* room;  // aligned to a cache line

    [[nodiscard]] std::int8_t mismatch() const {
        return static_cast<std::int8_t>(std::min<std::uint64_t>(scoring.mismatch, 127));
    }
    [[nodiscard]] std::int8_t gap() const {
        return static_cast<std::int8_t>(std::min<std::uint64_t>(scoring.gap, 127));
    }

    static constexpr std::size_t room_for(std::size_t registers, std::size_t bands) {
        return (4 * registers + band_distances * bands + 2) * most_byte_lanes;
    }
};

// The second pass scores them from the inside out. It keeps each of these for a cell, in a plane of its own.
enum CellPlane : std::size_t {
    score_plane,
    peak_plane,  // the highest score on the way from the root, or the least score of a row if that is higher
    root_distance_plane,
    root_centre_plane,  // its low 16 bits
    differences_plane,
    cell_planes
};
// How a score of 0 is stored: no penalty can take it below the range.
inline constexpr std::uint16_t zero_score = 1000;

// A cell whose score is its peak: the best of its root may be this one.
struct Peak {
    std::uint32_t centre;
    std::uint16_t score;
    std::uint16_t root_distance;
    std::uint16_t root_centre;
    std::uint16_t differences;
};

// Each pointer is to centre 0.
struct WordCells {
    std::uint16_t* planes;  // those of the even distances, then those of the odd
    std::size_t stride;     // from one plane to the next
    const std::uint16_t* codes;
    const std::uint16_t* barred;  // for each tile: 0, or all bits if no alignment may start in it
    Scoring scoring;
    std::uint16_t least;  // of a row, as stored

    [[nodiscard]] std::uint16_t* of_distance(std::size_t distance) const {
        return planes + distance % 2 * cell_planes * stride;
    }

    [[nodiscard]] Peak peak_at(std::size_t distance, std::size_t centre) const {
        const std::uint16_t* const cell = of_distance(distance) + centre;
        return {static_cast<std::uint32_t>(centre), cell[score_plane * stride], cell[root_distance_plane * stride],
                cell[root_centre_plane * stride], cell[differences_plane * stride]};
    }
};

}  // namespace palstream::core
