// Appends many codes to a fingerprint at once, with the same result as appending them one by one.
//
// A block of 2h codes is folded at its middle. With a base r, let a be the code k places after the middle, and b its
// mirror image. The block's forward sum is r^h times the total of a * r^k + b * r^(-1 - k), and that term is
//
//   (a + b) * (r^k + r^(-1 - k)) / 2  +  (a - b) * (r^k - r^(-1 - k)) / 2
//
// Reading the block backwards swaps a and b, which only changes the sign of the second product. So two dot products of
// h terms give both sums. The kernels take them limb by limb. Counted from the middle, the weights suit every h. They
// include the r^h of a whole block, so that only a shorter one needs another product.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <functional>
#include <memory_resource>

#include "field/fingerprint.hpp"
#include "field/inverse.hpp"
#include "field/residue.hpp"
#include "kernels/kernels.hpp"
#include "memory/buffer.hpp"
#include "scanner/recent_symbols.hpp"
#include "scanner/tuning.hpp"

namespace palstream::core {

template <class Field, class Machine = NativeMemory>
class BlockFingerprints {
    template <class Element>
    using Buffer = typename Machine::template Buffer<Element>;

public:
    static typename Machine::Word bytes_for() { return Buffer<Tables>::bytes_for(1); }

    // base != 0
    BlockFingerprints(Field base, std::uint8_t flip, const Kernels& kernels, const Tuning& tuning,
                      std::pmr::memory_resource* memory)
        : base_(base), flip_(flip), kernels_(kernels), tuning_(tuning), tables_(1, memory) {}

    // For the codes from `from` to `stop`.
    void append(Fingerprint<Field>& prefix, const RecentSymbols& recent, std::uint64_t from, std::uint64_t stop) {
        while (stop - from >= tuning_.least_block) {
            const std::size_t pairs = std::min<std::uint64_t>(stop - from, tuning_.block) / 2;
            prefix.append(of_block(recent.planes(), from + pairs, pairs));
            from += 2 * pairs;
        }
        for (; from < stop; ++from) {
            prefix.append(recent.code(from), flip_, base_);
        }
    }

private:
    // For a block of h pairs.
    struct Scale {
        Field factor;  // base^h, over that of a whole block
        Field power;   // base^(2h)
        Field flips;   // the sum of flip * base^k over the block
    };
    struct Tables {
        Folded<Weights> weights;
        std::array<Scale, max_pairs + 1> scales;
    };

    // Added to the total of each two limbs, to make it positive.
    static constexpr std::uint64_t bias = std::uint64_t{1} << 52;
    static_assert((2 * max_pairs * largest_product) << limb_bits < bias / 2);

    // Each plane of bytes counts 256 times as much as the one below.
    Fingerprint<Field> of_block(std::span<const RecentCodes> planes, std::uint64_t middle, std::size_t pairs) {
        if (!filled_) {
            fill_tables();
        }
        const Tables& tables = tables_[0];
        Field forward(0);
        Field backward(0);
        for (std::size_t left = planes.size(); left > 0; --left) {
            const FoldedTotals totals = kernels_.weighted_sums(planes[left - 1].at(middle), pairs, tables.weights);
            const auto add = [&](Field& total, auto combine) {
                const Field plane =
                    joined([&](std::size_t limb) { return combine(totals.sums[limb], totals.differences[limb]); }) -
                    joined_bias_;
                total = left == planes.size() ? plane : multiply_add(total, Field(256), plane);
            };
            add(forward, std::plus());
            add(backward, [sign = flip_ == 0 ? 1 : -1](std::int64_t sum, std::int64_t difference) {
                return sign * (sum - difference);
            });
        }
        const Scale& scale = tables.scales[pairs];
        if (pairs == tuning_.block / 2) {
            return {scale.power, forward, flip_ == 0 ? backward : backward + scale.flips};
        }
        return {scale.power, scale.factor * forward, multiply_add(scale.factor, backward, scale.flips)};
    }

    template <class Limb>
    static Field joined(Limb limb) {
        const auto two = [&limb](std::size_t first) {
            return Uint128{static_cast<std::uint64_t>(limb(first) + limb(first + 1) * (1 << limb_bits)) + bias};
        };
        return from_halves<Field>(two(0) + (two(2) << 2 * limb_bits), two(4) + (two(6) << 2 * limb_bits));
    }

    // On first use, so that streams that end inside the window never pay for it.
    [[gnu::noinline]] void fill_tables() {
        Tables& tables = tables_[0];
        tables.weights = {};
        const std::size_t most = tuning_.block / 2;
        const Field half_inverse = inverse_of(base_ + base_);
        const Field inverse = half_inverse + half_inverse;
        Field whole(1);
        Field flips(0);
        for (std::size_t pairs = 1; pairs <= most; ++pairs) {
            whole = whole * base_;
            flips = multiply_add(multiply_add(flips, base_, Field(flip_)), base_, Field(flip_));
            tables.scales[pairs] = {{}, whole * whole, flips};
        }
        Field falling = whole * half_inverse;  // base^(most - 1 - column) / 2
        Field rising = falling * base_;        // base^(most + column) / 2
        Field factor(1);
        for (std::size_t column = 0; column < most; ++column) {
            write_column(tables.weights.sums, column, rising + falling);
            write_column(tables.weights.differences, column, rising - falling);
            tables.scales[most - column].factor = factor;
            rising = rising * base_;
            falling = falling * inverse;
            factor = factor * inverse;
        }
        filled_ = true;
    }

    static void write_column(Weights& weights, std::size_t column, Field weight) {
        // The limbs of weight + offset are unsigned. Taking the offset off again, limb by limb, makes them signed.
        constexpr Uint128 top_bits = 0x8000'8000'8000'8000;
        const Uint128 limbs = (weight + from_halves<Field>(top_bits, top_bits)).value();
        for (std::size_t limb = 0; limb < limb_count; ++limb) {
            weights[limb][column] = static_cast<std::int16_t>(limbs >> (limb * limb_bits) ^ 0x8000);
        }
    }

    Field base_;
    Field joined_bias_ = joined([](std::size_t /*limb*/) { return std::int64_t{0}; });
    std::uint8_t flip_;
    const Kernels& kernels_;
    const Tuning& tuning_;
    Buffer<Tables> tables_;
    bool filled_ = false;
};

}  // namespace palstream::core
