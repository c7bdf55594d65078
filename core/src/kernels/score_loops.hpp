// The loops of the search by score; score_cells.hpp has their terms. From a class Lanes, they need:
//
//   Scores                  a vector of `width` scores from 0 to 255, and Steps::stored(score), the byte of one
//   Words                   a vector of as many bytes, in lanes of 16 bits, and fill(word, words)
//   Steps(block)            take(cell, left, right, one, other): the next score of a centre, from its last one, its two
//                           codes, which pair if they share a bit, and the two cells that a base left out leads from
//   Steps::raise(to, by)    each lane gets the higher of the two
//   Steps::above(one, by)   lane i: the first is higher
//   marked(bytes)           lane i: its byte, which has all bits or none, has all
//
// Vectors never cross a call by value: how they are passed depends on the instruction set.
#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>

#include "kernels/score_cells.hpp"

namespace palstream::core::loops {

template <class Lanes>
class BytePass {
    using Scores = typename Lanes::Scores;
    using Steps = typename Lanes::Steps;
    static constexpr std::size_t width = Lanes::width;

public:
    static void flag_tiles(const ByteBlock* block, std::uint64_t* flagged) {
        const BytePass pass(*block);
        const Steps steps(*block);
        for (std::size_t half = pass.halves_; half-- > 0;) {
            pass.step_inwards(steps, half);
            if ((2 * half + 2) % band_distances == 0) {
                pass.flag(block->least, flagged + 2 * half / band_distances * (block->registers / tile_centres));
            }
        }
    }

private:
    // The codes are laid out as the cells are, so that no step of a pass moves a byte to another lane.
    explicit BytePass(const ByteBlock& block)
        : registers_(block.registers),
          halves_(block.bands * band_distances / 2),
          cells_(reinterpret_cast<Scores*>(block.room)),
          lefts_(cells_ + 2 * registers_ + 1 + halves_),
          rights_(lefts_ + registers_) {
        const std::size_t registers = registers_;
        const std::size_t halves = halves_;
        const std::uint8_t* const codes = block.codes;
        auto* const lefts = reinterpret_cast<std::uint8_t*>(lefts_);
        auto* const rights = reinterpret_cast<std::uint8_t*>(rights_);
        std::memset(block.room, Steps::stored(0), 2 * registers * width);
        for (std::size_t index = 0; index < registers; ++index) {
#pragma GCC unroll 16
            for (std::size_t lane = 0; lane < width; ++lane) {
                rights[index * width + lane] = codes[lane * registers + index];
            }
        }
        for (std::size_t index = 0; index < registers; ++index) {
            lefts_[index] = rights_[index] >> 4 & 0x0F;
        }
        for (std::size_t far = 0; far < halves; ++far) {
            std::uint8_t* const right = rights + (registers + far) * width;
            std::memcpy(right, rights + far * width + 1, width);
            right[width - 1] = codes[width * registers + far];
            std::uint8_t* const left = lefts - (far + 1) * width;
            std::memcpy(left, left + registers * width - 1, width);
            *left = *(codes - far - 1) >> 4;
        }
    }

    // The neighbour of a lane's first or last centre is in the next lane, or outside the block.
    [[gnu::always_inline]] static void shift(const Scores& from, int lanes, Scores& to) {
        std::uint8_t bytes[width + 2];
        bytes[0] = bytes[width + 1] = Steps::stored(255);
        std::memcpy(bytes + 1, &from, width);
        std::memcpy(&to, bytes + 1 + lanes, width);
    }

    // To the distances 2 * half + 1 and 2 * half, whose cells alternate in memory, the even one first.
    // The last odd cell is computed twice, because the first even one needs it.
    [[gnu::always_inline]] void step_inwards(const Steps& steps, std::size_t half) const {
        Scores* cells = cells_;
        Scores* const end = cells + 2 * registers_;
        const Scores* lefts = lefts_ - half;
        const Scores* rights = rights_ + half;
        shift(cells[0], 1, *end);
        Scores odd_before = end[-1];
        steps.take(odd_before, lefts[registers_ - 1], rights[registers_], end[-2], *end);
        shift(odd_before, -1, odd_before);
        for (; cells != end; cells += 2 * tile_centres, lefts += tile_centres, rights += tile_centres) {
            Scores even = cells[0];
            Scores right = rights[0];
#pragma GCC unroll 16
            for (std::size_t index = 0; index < tile_centres; ++index) {
                const Scores left = lefts[index];
                const Scores next_right = rights[index + 1];
                const Scores next_even = cells[2 * index + 2];
                Scores odd = cells[2 * index + 1];
                steps.take(odd, left, next_right, even, next_even);
                steps.take(even, left, right, odd_before, odd);
                cells[2 * index] = even;
                cells[2 * index + 1] = odd_before = odd;
                even = next_even;
                right = next_right;
            }
        }
    }

    [[gnu::always_inline]] void flag(std::uint8_t least, std::uint64_t* flagged) const {
        Scores wanted;
        std::memset(&wanted, Steps::stored(least), width);
        for (std::size_t tile = 0; tile < registers_ / tile_centres; ++tile) {
            const Scores* const cells = cells_ + 2 * tile_centres * tile;
            Scores highest[2] = {cells[0], cells[1]};
#pragma GCC unroll 32
            for (std::size_t index = 2; index < 2 * tile_centres; ++index) {
                Steps::raise(highest[index % 2], cells[index]);
            }
            Steps::raise(highest[0], highest[1]);
            flagged[tile] = Steps::above(wanted, highest[0]) ^ (~std::uint64_t{0} >> (64 - width));
        }
    }

    std::size_t registers_;
    std::size_t halves_;
    Scores* cells_;
    Scores* lefts_;   // what each left code pairs with; `halves_` vectors come before it
    Scores* rights_;  // and as many after these
};

template <class Words>
[[gnu::always_inline]] inline void load_words(const std::uint16_t* from, Words& into) {
    std::memcpy(&into, from, sizeof into);
}

template <class Lanes>
std::size_t extend_cells(const WordCells* given, std::size_t distance, std::size_t first_tile, std::size_t end_tile,
                         Peak* peaks) {
    using Words = typename Lanes::Words;
    constexpr std::size_t lanes = Lanes::width / 2;
    static_assert(tile_centres % lanes == 0);
    const auto word = [](std::uint64_t value) { return static_cast<std::uint16_t>(value); };
    static constexpr std::uint16_t places[tile_centres] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};

    const WordCells cells = *given;
    const std::size_t stride = cells.stride;
    std::uint16_t* const own = cells.of_distance(distance);
    const std::uint16_t* const beside = cells.of_distance(distance + 1) + distance % 2 - 1;
    const std::uint16_t* const lefts = cells.codes - distance / 2;
    const std::uint16_t* const rights = lefts + distance;
    Words place;
    load_words(places, place);
    const Words none{};
    const Words zero = none + zero_score;
    Words least, here;
    Lanes::fill(cells.least, least);
    Lanes::fill(word(distance), here);
    std::size_t found = 0;
    for (std::size_t centre = first_tile * tile_centres; centre < end_tile * tile_centres; centre += lanes) {
        Words inner, inner_peak, left, right, first, second;
        load_words(own + centre, inner);
        load_words(own + peak_plane * stride + centre, inner_peak);
        load_words(lefts + centre, left);
        load_words(rights + centre, right);
        load_words(beside + centre, first);
        load_words(beside + centre + 1, second);
        const auto is_fresh = inner == zero_score;
        const Words fails = Words((left >> 4 & right) == 0) | (Words(is_fresh) & cells.barred[centre / tile_centres]);
        const Words along =
            inner + word(cells.scoring.pair) - (fails & word(cells.scoring.pair + cells.scoring.mismatch));
        const Words higher = first > second ? first : second;
        const Words across = higher - word(cells.scoring.gap);
        const Words best = along > across ? along : across;
        const auto takes_first = higher == first;
        const auto goes_along = best == along;
        const Words pairs_along = Words(goes_along) & ~fails;

        const auto has_ended = typename Lanes::Scores(Words(inner == inner_peak) & ~pairs_along);
        for (std::uint64_t ended = Lanes::marked(has_ended) & 0x5555'5555; ended != 0; ended &= ended - 1) {
            peaks[found++] = cells.peak_at(distance, centre + static_cast<std::size_t>(std::countr_zero(ended)) / 2);
        }

        // Each of these starts as a root's.
        Words cell[cell_planes] = {zero, least, here, place + word(centre), none};
#pragma GCC unroll 4
        for (std::size_t plane = peak_plane; plane < cell_planes; ++plane) {
            Words of_inner, of_first, of_second;
            load_words(own + plane * stride + centre, of_inner);
            load_words(beside + plane * stride + centre, of_first);
            load_words(beside + plane * stride + centre + 1, of_second);
            const Words from_inner = is_fresh ? cell[plane] : of_inner;
            const Words from_beside = takes_first ? of_first : of_second;
            cell[plane] = goes_along ? from_inner : from_beside;
        }
        cell[score_plane] = best > cell[score_plane] ? best : cell[score_plane];
        cell[peak_plane] = best > cell[peak_plane] ? best : cell[peak_plane];
        cell[differences_plane] -= ~pairs_along;
#pragma GCC unroll 5
        for (std::size_t plane = 0; plane < cell_planes; ++plane) {
            const Words stored = cell[plane];
            std::memcpy(own + plane * stride + centre, &stored, sizeof stored);
        }
    }
    return found;
}

}  // namespace palstream::core::loops
