// The weights of a block's pairs, cut into the 16-bit limbs that the kernels multiply by, and the way back from the
// kernels' totals to elements of the field.
#pragma once

#include <cstddef>
#include <cstdint>

#include "field/residue.hpp"
#include "kernels/kernels.hpp"

namespace palstream::core {

template <class Field, class Machine>
class FoldedWeights {
    using Word = typename Machine::Word;
    using Wide = typename Machine::Wide;
    using Signed = typename Machine::Signed;
    using Limb = typename Machine::Limb;
    using Weights = typename Machine::Weights;

public:
    // The kernels load whole vectors, and so columns that they do not count.
    void clear() { limbs_ = {}; }

    // column < max_pairs
    void set(Word column, const Folded<Field>& weights) {
        write_column(limbs_.sums, column, weights.sums);
        write_column(limbs_.differences, column, weights.differences);
    }

    // What Kernels::weighted_sums would give if it took whole weights.
    template <class Codes>
    [[nodiscard]] Folded<Field> totals(const typename Machine::Kernels& kernels, Codes middle, Word pairs) const {
        const auto by_limb = kernels.weighted_sums(middle, pairs, limbs_);
        return {joined(by_limb.sums), joined(by_limb.differences)};
    }

private:
    // The limbs of weight + offset are unsigned. Taking the offset off again, limb by limb, makes them signed.
    static void write_column(Weights& weights, Word column, Field weight) {
        const Wide top_bits = 0x8000'8000'8000'8000;
        Wide left = (weight + from_halves<Field>(top_bits, top_bits)).value();
        for (std::size_t limb = 0; limb < limb_count; ++limb) {
            const auto digit = static_cast<Signed>(mersenne::low_bits<limb_bits>(left));
            weights[limb][column] = static_cast<Limb>(digit - 0x8000);
            left = left >> limb_bits;
        }
    }

    template <class Totals>
    static Field joined(const Totals& totals) {
        // Added to the total of each two limbs, to make it positive.
        constexpr std::int64_t bias = std::int64_t{1} << 52;
        const auto two = [&totals](std::size_t first) {
            return Wide(static_cast<Word>(totals[first] + totals[first + 1] * (1 << limb_bits) + bias));
        };
        const Wide biases = Wide(bias) + (Wide(bias) << 2 * limb_bits);
        return from_halves<Field>(two(0) + (two(2) << 2 * limb_bits), two(4) + (two(6) << 2 * limb_bits)) -
               from_halves<Field>(biases, biases);
    }

    Folded<Weights> limbs_;
};

}  // namespace palstream::core
