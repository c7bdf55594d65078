// Kernels for any processor. The compiler turns their 16-byte vectors into SSE2, NEON or plain words.
#include <algorithm>
#include <array>
#include <bit>
#include <cstring>
#include <memory>
#include <utility>

#include "kernels/kernel_loops.hpp"
#include "kernels/kernels.hpp"
#include "kernels/repeat_loops.hpp"
#include "kernels/word_loops.hpp"

namespace palstream::core {
namespace {

struct Lanes {
    static constexpr std::size_t width = 16;
    using Bytes = std::uint8_t __attribute__((vector_size(width)));
    using Halves = std::array<std::uint64_t, 2>;

    static Bytes load(const std::uint8_t* from) {
        Bytes bytes;
        std::memcpy(&bytes, from, width);
        return bytes;
    }

    static Bytes equal(Bytes bytes, std::uint8_t value) { return std::bit_cast<Bytes>(bytes == value); }

    // Each lane keeps its own bit, and a multiplication adds up the eight bytes of a half.
    static std::uint64_t mask_of(Bytes all_or_nothing) {
        constexpr Bytes bits{1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128};
        const auto halves = std::bit_cast<Halves>(all_or_nothing & bits);
        return (halves[0] * loops::each_byte >> 56) | (halves[1] * loops::each_byte >> 56 << 8);
    }

    // Most masks are, and this is much quicker than making one.
    static bool is_empty(Bytes bytes) {
        const auto halves = std::bit_cast<Halves>(bytes);
        return (halves[0] | halves[1]) == 0;
    }

    template <int Shift, int... Pair>
    static Bytes pairing(const std::uint8_t* left, const std::uint8_t* right, std::uint8_t flip) {
        return std::bit_cast<Bytes>(((load(left + Shift + Pair) == (load(right - Pair) ^ flip)) & ...));
    }

    template <std::uint8_t Flip, bool Rare, int... Pair>
    static loops::PairMasks<std::uint64_t> pair_masks(const std::uint8_t* left, const std::uint8_t* right,
                                                      std::integer_sequence<int, Pair...> /*pairs*/) {
        const Bytes longer = pairing<0, Pair...>(left, right, Flip);
        const Bytes shorter = Flip == 0 ? pairing<1, Pair...>(left, right, Flip) : Bytes{};
        return Rare && is_empty(longer | shorter)
                   ? loops::PairMasks<std::uint64_t>{}
                   : loops::PairMasks<std::uint64_t>{mask_of(longer), Flip == 0 ? mask_of(shorter) : 0};
    }

    static Bytes load_backwards(const std::uint8_t* behind) {
        const auto halves = std::bit_cast<Halves>(load(behind - width));
        return std::bit_cast<Bytes>(Halves{__builtin_bswap64(halves[1]), __builtin_bswap64(halves[0])});
    }

    static std::uint64_t mirror_mask(const std::uint8_t* ahead, const std::uint8_t* behind, std::uint8_t flip) {
        return mask_of(equal(load(ahead) ^ load_backwards(behind), flip));
    }

    static void write_mirror(const std::uint8_t* behind, std::uint8_t flip, std::uint8_t* mirror) {
        const Bytes turned = load_backwards(behind) ^ flip;
        std::memcpy(mirror, &turned, width);
    }

    static std::uint64_t disjoint_mask(const std::uint8_t* ahead, const std::uint8_t* behind) {
        return mask_of(equal(load(ahead) & load_backwards(behind) >> 4, 0));
    }

    static std::uint64_t clear_mask(const std::uint8_t* codes, std::uint8_t bits) {
        return mask_of(equal(load(codes) & bits, 0));
    }

    static void look_up(const std::uint8_t* symbols, const std::uint8_t* table, std::uint8_t* codes) {
#pragma GCC unroll 16
        for (std::size_t lane = 0; lane < width; ++lane) {
            codes[lane] = table[symbols[lane]];
        }
    }

    static std::uint64_t match_mask(const std::uint8_t* codes, const std::uint8_t* pattern, auto... places) {
        const Bytes matches = (equal(load(codes + places), pattern[places]) & ...);
        return is_empty(matches) ? 0 : mask_of(matches);
    }

    static void encode(const std::uint8_t* symbols, Alphabet alphabet, std::uint8_t* codes) {
        const Bytes lower = load(symbols) | lower_case_bit;
        Bytes coded = load(symbols);
        if (alphabet == Alphabet::dna) {
            const auto change = [lower](std::uint8_t base) {
                return equal(lower, base) & static_cast<std::uint8_t>(dna_codes[base] ^ unpaired_code);
            };
            coded = (change('a') | change('c') | change('g') | change('t') | change('u')) ^ unpaired_code;
        } else {
            coded |= std::bit_cast<Bytes>(lower - 'a' <= 'z' - 'a') & lower_case_bit;
        }
        std::memcpy(codes, &coded, width);
    }
};

using Values = std::array<std::int16_t, products_per_accumulator>;

// Adds the columns from `first` on to the sums of those before. 16-bit operands let the compiler use multiply-add
// instructions.
void weigh(const Values& values, std::size_t count, const Weights& weights, std::size_t first, LimbSums& sums) {
    std::array<std::int32_t, limb_count> accumulators{};
    for (std::size_t index = 0; index < count; ++index) {
#pragma GCC unroll 8
        for (std::size_t limb = 0; limb < limb_count; ++limb) {
            accumulators[limb] += values[index] * std::assume_aligned<Lanes::width>(&weights[limb][first])[index];
        }
    }
    for (std::size_t limb = 0; limb < limb_count; ++limb) {
        sums[limb] = (first == 0 ? 0 : sums[limb]) + accumulators[limb];
    }
}

[[gnu::flatten]] FoldedTotals weighted_sums(const std::uint8_t* middle, std::size_t count,
                                            const Folded<Weights>& weights) {
    FoldedTotals totals;
    for (std::size_t first = 0; first < count; first += products_per_accumulator) {
        const std::size_t size = std::min(products_per_accumulator, count - first);
        const std::size_t padded = (size + Lanes::width - 1) / Lanes::width * Lanes::width;
        Folded<Values> values;
        for (std::size_t done = 0; done < padded; done += Lanes::width) {
            using Words = std::int16_t __attribute__((vector_size(2 * Lanes::width)));
            Lanes::Bytes ahead = Lanes::load(middle + first + done);
            Lanes::Bytes behind = Lanes::load_backwards(middle - first - done);
            if (size - done < Lanes::width) [[unlikely]] {
                constexpr Lanes::Bytes lanes{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
                const auto present = std::bit_cast<Lanes::Bytes>(lanes < static_cast<std::uint8_t>(size - done));
                ahead &= present;
                behind &= present;
            }
            const Words sums = __builtin_convertvector(ahead, Words) + __builtin_convertvector(behind, Words);
            const Words differences = __builtin_convertvector(ahead, Words) - __builtin_convertvector(behind, Words);
            std::memcpy(&values.sums[done], &sums, sizeof sums);
            std::memcpy(&values.differences[done], &differences, sizeof differences);
        }
        weigh(values.sums, padded, weights.sums, first, totals.sums);
        weigh(values.differences, padded, weights.differences, first, totals.differences);
    }
    return totals;
}

using Loops = loops::Loops<Lanes>;
using WordLoops = loops::WordLoops<NativeBytes>;

}  // namespace

constinit const Kernels portable_kernels{"portable",
                                         0,
                                         Loops::encode,
                                         Loops::first_survivors,
                                         WordLoops::first_unpaired,
                                         WordLoops::first_difference,
                                         Loops::first_occurrence<WordLoops::first_difference>,
                                         Loops::write_mirror,
                                         weighted_sums,
                                         Lanes::width,
                                         loops::look_up<Lanes>,
                                         loops::failing_pairs<Lanes>,
                                         loops::slice<Lanes>,
                                         loops::spread<Lanes::width>,
                                         loops::probe<Lanes::width>};

}  // namespace palstream::core
