// Kernels for any processor.
#include <algorithm>
#include <array>
#include <bit>
#include <cstring>
#include <memory>

#include "kernels/kernel_loops.hpp"
#include "kernels/kernels.hpp"
#include "kernels/portable_lanes.hpp"
#include "kernels/repeat_loops.hpp"
#include "kernels/score_loops.hpp"
#include "kernels/word_loops.hpp"

namespace palstream::core {
namespace {

// With what the search for repeats needs.
struct Lanes : loops::PortableLanes<NativeBytes> {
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

    using Scores [[gnu::vector_size(width), gnu::may_alias]] = std::uint8_t;
    using Words [[gnu::vector_size(width)]] = std::uint16_t;

    static void fill(std::uint16_t word, Words& words) {
        words = Words{} + word;
    }
    static std::uint64_t marked(const Scores& bytes) {
        return is_empty(bytes) ? 0 : mask_of(bytes);
    }

    // Plain C++ has no arithmetic that saturates, so an operand is first brought into the range where none is needed.
    struct Steps {
        explicit Steps(const ByteBlock& block)
            : pair(Bytes{} + static_cast<std::uint8_t>(block.scoring.pair)),
              mismatch(Bytes{} + static_cast<std::uint8_t>(block.mismatch())),
              gap(Bytes{} + static_cast<std::uint8_t>(block.gap())) {}

        static constexpr std::uint8_t stored(std::uint8_t score) { return score; }
        static Bytes higher(Bytes one, Bytes other) { return one > other ? one : other; }
        static Bytes lower(Bytes one, Bytes other) { return one < other ? one : other; }
        static void raise(Scores& to, const Scores& by) { to = higher(to, by); }
        static std::uint64_t above(const Scores& one, const Scores& by) { return mask_of(Bytes(one > by)); }

        void take(Scores& cell, const Scores& left, const Scores& right, const Scores& one, const Scores& other) const {
            const Bytes fails = equal(left & right, 0);
            const Bytes along =
                lower(higher(cell, fails & mismatch), ~pair | fails) + pair - (fails & (pair + mismatch));
            cell = higher(along, higher(higher(one, other), gap) - gap);
        }

        Bytes pair;
        Bytes mismatch;
        Bytes gap;
    };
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
                                         loops::probe<Lanes::width>,
                                         loops::BytePass<Lanes>::flag_tiles,
                                         loops::extend_cells<Lanes>};

}  // namespace palstream::core
