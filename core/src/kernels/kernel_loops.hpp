// The loops that the kernels share. Each instruction set supplies a class Lanes, which works on `width` bytes at once
// and answers with one bit for each lane:
//
//   pair_masks<Flip, Rare>(left, right, pairs)
//                                           lane i of `longer`: left[i + k] pairs with right[i - k] for each k of
//                                           pairs; of `shorter`: Flip is 0, and left[i + 1 + k] does. Rare: mostly none
//                                           does.
//   mirror_mask(ahead, behind, flip)        lane i: ahead[i] pairs with behind[-1 - i]
//   match_mask(codes, pattern, places...)   lane i: codes[i + k] == pattern[k] for each k of places
//   encode(symbols, alphabet, codes)        writes `width` codes
//   write_mirror(behind, flip, mirror)      writes `width` codes: mirror[i] = behind[-1 - i] ^ flip
//
// No vector crosses these calls, so the loops need no instruction set of their own. A kernel inlines them whole.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <string_view>
#include <utility>

#include "kernels/kernels.hpp"
#include "symbols/alphabet.hpp"

namespace palstream::core::loops {

struct PairMasks {
    std::uint64_t longer;
    std::uint64_t shorter;

    [[nodiscard]] std::uint64_t either() const { return longer | shorter; }
};

// Indexed by the low four bits of a symbol, which tell the five bases apart: the base in lower case, and its code.
// The other entries are 0, which no symbol is once its lower-case bit is set.
struct BaseTables {
    std::array<std::uint8_t, 16> letters{};
    std::array<std::uint8_t, 16> codes{};
};
inline constexpr BaseTables base_tables = [] {
    BaseTables tables;
    for (const char base : std::string_view("acgtu")) {
        const auto letter = static_cast<std::uint8_t>(base);
        tables.letters[letter % 16] = letter;
        tables.codes[letter % 16] = dna_codes[letter];
    }
    return tables;
}();

template <class Lanes>
void encode(const std::uint8_t* symbols, std::size_t count, Alphabet alphabet, std::uint8_t* codes) {
    if (count < Lanes::width) {
        std::transform(symbols, symbols + count, codes, [alphabet](std::uint8_t symbol) {
            return static_cast<std::uint8_t>(code_of(alphabet, symbol));
        });
        return;
    }
    // The last vector overlaps the one before it. It is read first, because the codes may overwrite the symbols.
    const std::size_t last = count - Lanes::width;
    std::array<std::uint8_t, Lanes::width> tail;
    Lanes::encode(symbols + last, alphabet, tail.data());
    for (std::size_t done = 0; done < last; done += Lanes::width) {
        Lanes::encode(symbols + done, alphabet, codes + done);
    }
    std::memcpy(codes + last, tail.data(), tail.size());
}

template <class Lanes>
void write_mirror(const std::uint8_t* behind, std::size_t count, std::uint8_t flip, std::uint8_t* mirror) {
    std::size_t done = 0;
    for (; count - done >= Lanes::width; done += Lanes::width) {
        Lanes::write_mirror(behind - done, flip, mirror + done);
    }
    for (; done < count; ++done) {
        mirror[done] = *(behind - done - 1) ^ flip;
    }
}

// 1 <= lanes <= 64
constexpr std::uint64_t low_lanes(std::size_t lanes) {
    return ~std::uint64_t{0} >> (64 - lanes);
}

constexpr std::size_t first_lane(std::size_t base, std::uint64_t mask, std::size_t count) {
    return std::min(count, base + static_cast<std::size_t>(std::countr_zero(mask)));
}

// The least k < count whose lane is clear in mask(base), which covers the lanes from `base` on; else count.
template <class Lanes, class Mask>
std::size_t first_clear(std::size_t count, Mask mask) {
    for (std::size_t base = 0; base < count; base += Lanes::width) {
        if (const std::uint64_t clear = mask(base) ^ low_lanes(Lanes::width); clear != 0) {
            return first_lane(base, clear, count);
        }
    }
    return count;
}

template <class Lanes>
std::size_t first_unpaired(const std::uint8_t* ahead, const std::uint8_t* behind, std::size_t count,
                           std::uint8_t flip) {
    return first_clear<Lanes>(count,
                              [=](std::size_t base) { return Lanes::mirror_mask(ahead + base, behind - base, flip); });
}

template <class Lanes>
std::size_t first_difference(const std::uint8_t* one, const std::uint8_t* other, std::size_t count) {
    return first_clear<Lanes>(count, [=](std::size_t base) {
        return Lanes::template pair_masks<0, false>(one + base, other + base, std::integer_sequence<int, 0>()).longer;
    });
}

// A round compares Round pairs without a branch. On ordinary text the first leaves no lane.
template <class Lanes, std::uint8_t Flip, int Round>
Survivors filter(const std::uint8_t* left, const std::uint8_t* right, std::size_t count, std::size_t depth) {
    constexpr std::make_integer_sequence<int, Round> pairs;
    for (std::size_t base = 0; base < count; base += Lanes::width) {
        PairMasks alive = Lanes::template pair_masks<Flip, true>(left + base, right + base, pairs);
        for (std::size_t done = Round; alive.either() != 0; done += Round) {
            if (done >= depth) {
                const std::size_t lanes = std::min(Lanes::width, count - base);
                return {base, base + lanes, alive.longer & low_lanes(lanes), alive.shorter & low_lanes(lanes)};
            }
            // The last round overlaps the one before, so as to end at the depth.
            const std::size_t from = std::min(done, depth - Round);
            const PairMasks more =
                Lanes::template pair_masks<Flip, false>(left + base + from, right + base - from, pairs);
            alive = {alive.longer & more.longer, alive.shorter & more.shorter};
        }
    }
    return {count, count, 0, 0};
}

template <class Lanes, std::uint8_t Flip>
Survivors filter(const std::uint8_t* left, const std::uint8_t* right, std::size_t count, std::size_t depth) {
    if (depth >= 6) {
        return filter<Lanes, Flip, 6>(left, right, count, depth);
    }
    return depth >= 3 ? filter<Lanes, Flip, 3>(left, right, count, depth)
                      : filter<Lanes, Flip, 1>(left, right, count, depth);
}

template <class Lanes>
void first_survivors(const std::uint8_t* left, const std::uint8_t* right, std::size_t count, std::size_t depth,
                     std::uint8_t flip, Survivors* found) {
    *found = flip == 0 ? filter<Lanes, 0>(left, right, count, depth)
                       : filter<Lanes, complement_flip>(left, right, count, depth);
}

// The clues filter the positions. Where a survivor fails, either the pattern or the text has broken a repetition, so
// each of the two symbols is tried against the other survivors. The pattern's also becomes a clue.
template <class Lanes, auto FirstDifference = first_difference<Lanes>>
std::size_t first_occurrence(const std::uint8_t* codes, std::size_t count, const std::uint8_t* pattern,
                             std::size_t pattern_size, Clues& clues) {
    for (std::size_t base = 0; base < count; base += Lanes::width) {
        // This loop stores nothing, so the clues' symbols stay in registers.
        std::uint64_t matches = 0;
        for (const Clues at = clues;; base += Lanes::width) {
            matches = Lanes::match_mask(codes + base, pattern, at[0], at[1], at[2], at[3], at[4], at[5]);
            if (matches != 0 || count - base <= Lanes::width) {
                break;
            }
        }
        matches &= low_lanes(std::min(Lanes::width, count - base));
        while (matches != 0) {
            const std::size_t position = first_lane(base, matches, count);
            const std::size_t fault = FirstDifference(codes + position, pattern, pattern_size);
            if (fault == pattern_size) {
                return position;
            }
            matches &= Lanes::match_mask(codes + base, pattern, fault);
            // Lane i would put pattern[last - i] on the text's symbol. The lanes after `last` start beyond it.
            const std::size_t last = position - base + fault;
            std::array<std::uint8_t, Lanes::width> misfit;
            misfit.fill(codes[base + last]);
            matches &=
                Lanes::mirror_mask(misfit.data(), pattern + last + 1, 0) | ~low_lanes(std::min(last + 1, Lanes::width));
            clues = {static_cast<std::uint16_t>(fault), clues[0], clues[1], clues[2], clues[3], clues[4]};
        }
    }
    return count;
}

}  // namespace palstream::core::loops
