// The loops of the search for repeats. Beside the calls of kernel_loops.hpp, the first three need from a class Lanes:
//
//   look_up(symbols, table, codes)   writes `width` codes
//   disjoint_mask(ahead, behind)     lane i: behind[-1 - i] >> 4 and ahead[i] have no bit in common
//   clear_mask(codes, bits)          lane i: codes[i] has none of the bits
//
// The others work on bit planes, with plain logic on vectors of any size, which never cross a call by value.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <functional>
#include <numeric>

#include "kernels/kernel_loops.hpp"
#include "kernels/kernels.hpp"

namespace palstream::core::loops {

template <class Lanes>
void look_up(const std::uint8_t* symbols, std::size_t count, const std::uint8_t* table, std::uint8_t* codes) {
    if (count < Lanes::width) {
        std::transform(symbols, symbols + count, codes, [table](std::uint8_t symbol) { return table[symbol]; });
        return;
    }
    for (std::size_t done = 0; done < count; done += Lanes::width) {
        const std::size_t at = std::min(done, count - Lanes::width);
        Lanes::look_up(symbols + at, table, codes + at);
    }
}

template <class Lanes>
std::uint64_t failing_pairs(const std::uint8_t* ahead, const std::uint8_t* behind, bool by_sets) {
    std::uint64_t failing = 0;
    for (std::size_t base = 0; base < 64; base += Lanes::width) {
        failing |= (by_sets ? Lanes::disjoint_mask(ahead + base, behind - base)
                            : Lanes::mirror_mask(ahead + base, behind - base, 0) ^ low_lanes(Lanes::width))
                   << base;
    }
    return failing;
}

template <class Lanes>
void slice(const std::uint8_t* codes, std::size_t words, std::uint8_t bits, bool inverted, std::uint8_t* row) {
    for (std::size_t word = 0; word < words; ++word) {
        std::uint64_t clear = 0;
        for (std::size_t base = 0; base < 64; base += Lanes::width) {
            clear |= Lanes::clear_mask(codes + 64 * word + base, bits) << base;
        }
        const std::uint64_t stored = little_endian(inverted ? clear : ~clear);
        std::memcpy(row + sizeof stored * word, &stored, sizeof stored);
    }
}

template <std::size_t Bytes>
[[gnu::always_inline]] inline void spread(std::uint8_t* plane, std::size_t bytes, std::size_t row) {
    using Bits [[gnu::vector_size(Bytes)]] = std::uint64_t;
    for (std::size_t done = 0; done < bytes; done += Bytes) {
        Bits low;
        Bits high;
        std::memcpy(&low, plane + done, Bytes);
        std::memcpy(&high, plane + done + 1, Bytes);
#pragma GCC unroll 7
        for (std::size_t shift = 1; shift < plane_rows; ++shift) {
            const std::uint64_t kept = std::uint64_t{0x0101010101010101} * (0xFFU >> shift);
            const Bits shifted = (low >> shift & kept) | (high << (8 - shift) & ~kept);
            std::memcpy(plane + shift * row + done, &shifted, Bytes);
        }
    }
}

// The pairs of one vector of positions. Each array has an element for each parity.
template <std::size_t Bytes, bool BySets>
struct Diagonals {
    using Bits [[gnu::vector_size(Bytes)]] = std::uint64_t;

    const std::uint8_t* left;
    const std::uint8_t* right;
    std::size_t row;
    std::size_t left_bit;
    std::size_t right_bit;

    // Goes outwards pair by pair. The right side of an odd spacer is that of the next pair's even one.
    struct Walk {
        static constexpr std::size_t planes = BySets ? 4 : 2;

        const Diagonals& diagonals;
        std::size_t pair = 0;
        Bits ahead[planes];

        [[gnu::always_inline]] explicit Walk(const Diagonals& walked) : diagonals(walked) {
            load(diagonals.right, diagonals.right_bit, ahead);
        }

        [[gnu::always_inline]] void load(const std::uint8_t* side, std::size_t bit, Bits (&into)[planes]) const {
            const std::uint8_t* const first = side + bit % plane_rows * diagonals.row + bit / plane_rows;
#pragma GCC unroll 4
            for (std::size_t plane = 0; plane < planes; ++plane) {
                Bits loaded;
                std::memcpy(&loaded, first + plane * plane_rows * diagonals.row, Bytes);
                into[plane] = loaded;
            }
        }

        [[gnu::always_inline]] void compare(const Bits (&behind)[planes], Bits& holds) const {
            if constexpr (BySets) {
                holds =
                    (behind[0] & ahead[0]) | (behind[1] & ahead[1]) | (behind[2] & ahead[2]) | (behind[3] & ahead[3]);
            } else {
                holds = (behind[0] ^ ahead[0]) & (behind[1] ^ ahead[1]);
            }
        }

        [[gnu::always_inline]] void next(Bits (&holds)[2]) {
            Bits behind[planes];
            load(diagonals.left, diagonals.left_bit - pair, behind);
            compare(behind, holds[0]);
            load(diagonals.right, diagonals.right_bit + ++pair, ahead);
            compare(behind, holds[1]);
        }
    };

    // runs[q][r] has the lanes in which the last r + 1 quarters all held.
    [[gnu::always_inline]] void by_quarters(std::size_t quarter, std::size_t count, Bits (&passed)[2]) const {
        Bits runs[2][3]{};
        for (Walk walk(*this); walk.pair < (count + 3) * quarter;) {
            Bits all[2];
            walk.next(all);
            for (std::size_t more = 1; more < quarter; ++more) {
                Bits holds[2];
                walk.next(holds);
                all[0] &= holds[0];
                all[1] &= holds[1];
            }
#pragma GCC unroll 2
            for (std::size_t parity = 0; parity < 2; ++parity) {
                passed[parity] |= runs[parity][2] & all[parity];
                runs[parity][2] = runs[parity][1] & all[parity];
                runs[parity][1] = runs[parity][0] & all[parity];
                runs[parity][0] = all[parity];
            }
        }
    }

    // Adds `up` to a number that has a vector for each binary digit, and takes away `down`.
    template <std::size_t Digits>
    [[gnu::always_inline]] static void add(Bits (&number)[Digits], const Bits& up, const Bits& down) {
        Bits carry = up ^ down;
#pragma GCC unroll 10
        for (Bits& digit : number) {
            const Bits next = carry & (digit ^ down);
            digit ^= carry;
            carry = next;
        }
    }

    // Counts the pairs that hold, from such a start that the top digit says whether there are enough.
    template <std::size_t Digits>
    [[gnu::always_inline]] void by_counting(const Probes& probes, std::size_t count, Bits (&passed)[2]) const {
        const std::size_t width = probes.width;
        const std::size_t start = (std::size_t{1} << (Digits - 1)) - (width - probes.most_failures);
        Bits counts[2][Digits];
#pragma GCC unroll 10
        for (std::size_t digit = 0; digit < Digits; ++digit) {
            counts[0][digit] = counts[1][digit] = Bits{} - (start >> digit & 1);
        }
        Bits entering[2];
        Bits leaving[2];
        Walk outer(*this);
        while (outer.pair < width) {
            outer.next(entering);
            add(counts[0], entering[0], Bits{});
            add(counts[1], entering[1], Bits{});
        }
        if (probes.layout == Probes::Layout::single) {
            passed[0] = counts[0][Digits - 1];
            passed[1] = counts[1][Digits - 1];
            return;
        }
        for (Walk inner(*this); inner.pair < count;) {
            inner.next(leaving);
            outer.next(entering);
            // At -O2, g++ does not unroll a loop over the parities here, and keeps the counts in memory.
            passed[0] |= counts[0][Digits - 1] & leaving[0];
            add(counts[0], entering[0], leaving[0]);
            passed[1] |= counts[1][Digits - 1] & leaving[1];
            add(counts[1], entering[1], leaving[1]);
        }
    }

    [[gnu::always_inline]] bool probe(const Probes& probes, std::size_t count, std::size_t positions, ProbeHits& hits) {
        // The count must fit on both sides of its top digit.
        const std::size_t range = std::max(probes.width - probes.most_failures, probes.most_failures + 1);
        Bits any{};
        hits = {};
        for (std::size_t done = 0; 8 * done < positions; done += Bytes, left += Bytes, right += Bytes) {
            Bits passed[2]{};
            if (probes.layout == Probes::Layout::quartered) {
                probes.width == 8 ? by_quarters(2, count, passed) : by_quarters(probes.width / 4, count, passed);
            } else if (range <= 8) {
                by_counting<4>(probes, count, passed);
            } else if (range <= 32) {
                by_counting<6>(probes, count, passed);
            } else {
                by_counting<10>(probes, count, passed);
            }
            std::memcpy(&hits[0][done], &passed[0], Bytes);
            std::memcpy(&hits[1][done], &passed[1], Bytes);
            any |= passed[0] | passed[1];
        }
        std::array<std::uint64_t, Bytes / 8> words;
        static_assert(sizeof any == sizeof words);
        std::memcpy(words.data(), &any, Bytes);
        return std::accumulate(words.begin(), words.end(), std::uint64_t{0}, std::bit_or()) != 0;
    }
};

template <std::size_t Bytes>
[[gnu::always_inline]] inline bool probe(const Probes& probes, std::size_t left_bit, std::size_t right_bit,
                                         std::size_t count, std::size_t positions, ProbeHits& hits) {
    if (probes.by_sets) {
        Diagonals<Bytes, true> diagonals{probes.left, probes.right, probes.row, left_bit, right_bit};
        return diagonals.probe(probes, count, positions, hits);
    }
    Diagonals<Bytes, false> diagonals{probes.left, probes.right, probes.row, left_bit, right_bit};
    return diagonals.probe(probes, count, positions, hits);
}

}  // namespace palstream::core::loops
