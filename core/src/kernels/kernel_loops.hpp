// The loops that the kernels share. Each instruction set supplies a class Lanes, which works on `width` bytes at once
// and answers with one bit for each lane:
//
//   pair_mask<Shift>(left, right, flip, pairs)  lane i: left[i + Shift + k] pairs with right[i - k] for each k of pairs
//   mirror_mask(ahead, behind, flip)            lane i: ahead[i] pairs with behind[-1 - i]
//   equal_mask(codes, code)                     lane i: codes[i] == code
//   encode(symbols, alphabet, codes)            writes `width` codes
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

// 1 <= lanes <= 64
constexpr std::uint64_t low_lanes(std::size_t lanes) {
    return ~std::uint64_t{0} >> (64 - lanes);
}

constexpr std::size_t first_lane(std::size_t base, std::uint64_t mask, std::size_t count) {
    return std::min(count, base + static_cast<std::size_t>(std::countr_zero(mask)));
}

// Each round compares Round pairs without a branch. On ordinary text the first leaves no lane.
template <class Lanes, std::uint8_t Flip, int Round>
Survivors filter(const std::uint8_t* left, const std::uint8_t* right, std::size_t count, std::size_t depth) {
    constexpr std::make_integer_sequence<int, Round> pairs;
    for (std::size_t base = 0; base < count; base += Lanes::width) {
        std::uint64_t longer = Lanes::template pair_mask<0>(left + base, right + base, Flip, pairs);
        std::uint64_t shorter = Flip == 0 ? Lanes::template pair_mask<1>(left + base, right + base, Flip, pairs) : 0;
        for (std::size_t done = Round; (longer | shorter) != 0; done += Round) {
            if (done >= depth) {
                const std::size_t lanes = std::min(Lanes::width, count - base);
                return {base, base + lanes, longer & low_lanes(lanes), shorter & low_lanes(lanes)};
            }
            // The last round overlaps the one before, so as to end at the depth.
            const std::size_t pair = std::min(done, depth - Round);
            longer &= Lanes::template pair_mask<0>(left + base + pair, right + base - pair, Flip, pairs);
            if constexpr (Flip == 0) {
                shorter &= Lanes::template pair_mask<1>(left + base + pair, right + base - pair, Flip, pairs);
            }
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
        return Lanes::template pair_mask<0>(one + base, other + base, 0, std::integer_sequence<int, 0>());
    });
}

// The clues filter the positions. Where a survivor fails, either the pattern or the text has broken a repetition, so
// each of the two symbols is tried against the other survivors. The pattern's also becomes a clue.
template <class Lanes>
std::size_t first_occurrence(const std::uint8_t* codes, std::size_t count, const std::uint8_t* pattern,
                             std::size_t pattern_size, Clues& clues) {
    for (std::size_t base = 0; base < count; base += Lanes::width) {
        std::uint64_t matches = low_lanes(std::min(Lanes::width, count - base));
#pragma GCC unroll 6
        for (const std::size_t clue : clues) {
            matches &= Lanes::equal_mask(codes + base + clue, pattern[clue]);
        }
        while (matches != 0) {
            const std::size_t position = first_lane(base, matches, count);
            const std::size_t fault = first_difference<Lanes>(codes + position, pattern, pattern_size);
            if (fault == pattern_size) {
                return position;
            }
            matches &= Lanes::equal_mask(codes + base + fault, pattern[fault]);
            // Lane i would put pattern[last - i] on the text's symbol. The lanes after `last` start beyond it.
            const std::size_t last = position - base + fault;
            std::array<std::uint8_t, Lanes::width> misfit;
            misfit.fill(codes[base + last]);
            matches &=
                Lanes::mirror_mask(misfit.data(), pattern + last + 1, 0) | ~low_lanes(std::min(last + 1, Lanes::width));
            clues = {static_cast<std::uint8_t>(fault), clues[0], clues[1], clues[2], clues[3], clues[4]};
        }
    }
    return count;
}

}  // namespace palstream::core::loops
