// The loops that the kernels share. Each instruction set supplies a class Lanes, which works on `width` bytes at once
// and answers with one bit for each lane:
//
//   pair_mask<N>(left, right, flip)      lane i: left[i + k] pairs with right[i - k] for every k < N
//   mirror_mask(ahead, behind, flip)     lane i: ahead[i] pairs with behind[-1 - i]
//   equal_mask(codes, code)              lane i: codes[i] == code
//   encode(symbols, alphabet, codes)     writes `width` codes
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

#include "alphabet.hpp"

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

inline constexpr std::uint64_t every_lane = ~std::uint64_t{0};

constexpr std::size_t first_lane(std::size_t base, std::uint64_t mask, std::size_t count) {
    return std::min(count, base + static_cast<std::size_t>(std::countr_zero(mask)));
}

// The first Opening pairs are compared without a branch. On ordinary text they leave no lane.
template <class Lanes, std::uint8_t Flip, std::size_t Opening>
std::size_t filter(const std::uint8_t* left, const std::uint8_t* right, std::size_t count, std::size_t depth) {
    for (std::size_t base = 0; base < count; base += Lanes::width) {
        std::uint64_t longer = Lanes::template pair_mask<Opening>(left + base, right + base, Flip);
        std::uint64_t shorter = Flip == 0 ? Lanes::template pair_mask<Opening>(left + base + 1, right + base, Flip) : 0;
        for (std::size_t pair = Opening; (longer | shorter) != 0; ++pair) {
            if (pair == depth) {
                return first_lane(base, longer | shorter, count);
            }
            longer &= Lanes::template pair_mask<1>(left + base + pair, right + base - pair, Flip);
            if constexpr (Flip == 0) {
                shorter &= Lanes::template pair_mask<1>(left + base + 1 + pair, right + base - pair, Flip);
            }
        }
    }
    return count;
}

template <class Lanes>
std::size_t first_survivor(const std::uint8_t* left, const std::uint8_t* right, std::size_t count, std::size_t depth,
                           std::uint8_t flip) {
    constexpr std::size_t opening = 6;
    if (flip == 0) {
        return depth < opening ? filter<Lanes, 0, 1>(left, right, count, depth)
                               : filter<Lanes, 0, opening>(left, right, count, depth);
    }
    return depth < opening ? filter<Lanes, complement_flip, 1>(left, right, count, depth)
                           : filter<Lanes, complement_flip, opening>(left, right, count, depth);
}

template <class Lanes>
std::size_t first_unpaired(const std::uint8_t* ahead, const std::uint8_t* behind, std::size_t count,
                           std::uint8_t flip) {
    for (std::size_t base = 0; base < count; base += Lanes::width) {
        const std::uint64_t unpaired =
            Lanes::mirror_mask(ahead + base, behind - base, flip) ^ (every_lane >> (64 - Lanes::width));
        if (unpaired != 0) {
            return first_lane(base, unpaired, count);
        }
    }
    return count;
}

template <class Lanes>
std::size_t first_occurrence(const std::uint8_t* codes, std::size_t count, const std::uint8_t* pattern,
                             std::size_t pattern_size) {
    constexpr std::size_t between_branches = 6;
    for (std::size_t base = 0; base < count; base += Lanes::width) {
        std::uint64_t matches = every_lane;
        std::size_t done = 0;
        for (; done + between_branches <= pattern_size && matches != 0; done += between_branches) {
#pragma GCC unroll 6
            for (std::size_t next = 0; next < between_branches; ++next) {
                matches &= Lanes::equal_mask(codes + base + done + next, pattern[done + next]);
            }
        }
        for (; matches != 0; ++done) {
            if (done == pattern_size) {
                return first_lane(base, matches, count);
            }
            matches &= Lanes::equal_mask(codes + base + done, pattern[done]);
        }
    }
    return count;
}

}  // namespace palstream::core::loops
