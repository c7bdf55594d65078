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
#include <memory_resource>
#include <utility>

#include "field/fingerprint.hpp"
#include "field/inverse.hpp"
#include "field/residue.hpp"
#include "scanner/folded_weights.hpp"
#include "scanner/parts.hpp"
#include "scanner/tuning.hpp"

namespace palstream::core {

template <class Field, class Machine = NativeParts>
class BlockFingerprints {
    using Word = typename Machine::Word;
    using Loop = typename Machine::Loop;
    using Recent = typename Machine::Recent;
    using Kernels = typename Machine::Kernels;
    template <class Element>
    using Buffer = typename Machine::template Buffer<Element>;

public:
    static Word bytes_for() { return Buffer<Tables>::bytes_for(1); }

    // base != 0
    BlockFingerprints(Field base, std::uint8_t flip, const Kernels& kernels, const Tuning& tuning,
                      std::pmr::memory_resource* memory)
        : base_(std::move(base)), flip_(flip), kernels_(kernels), tuning_(tuning), tables_(1, memory) {}

    // For the codes from `from` to `stop`.
    void append(Fingerprint<Field>& prefix, const Recent& recent, Word from, Word stop) {
        for (Loop loop("whole blocks", from); stop - from >= tuning_.least_block; loop.next()) {
            const Word pairs = std::min<Word>(stop - from, tuning_.block) / 2;
            prefix.append(of_block(recent, from + pairs, pairs));
            from += 2 * pairs;
        }
        for (Loop loop("single codes", from); from < stop; ++from, loop.next()) {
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
        FoldedWeights<Field, Machine> weights;
        std::array<Scale, max_pairs + 1> scales;
    };

    // Each plane of bytes counts 256 times as much as the one below.
    template <class Position>
    Fingerprint<Field> of_block(const Recent& recent, Position middle, Word pairs) {
        if (!filled_) {
            fill_tables();
        }
        const Tables& tables = tables_[0];
        Field forward(0);
        Field backward(0);
        for (std::size_t left = recent.planes(); left > 0; --left) {
            const Folded<Field> totals = tables.weights.totals(kernels_, recent.in_plane(left - 1, middle), pairs);
            const auto add = [&](Field& total, const Field& plane) {
                total = left == recent.planes() ? plane : multiply_add(total, Field(256), plane);
            };
            add(forward, totals.sums + totals.differences);
            add(backward, flip_ == 0 ? totals.sums - totals.differences : totals.differences - totals.sums);
        }
        const Scale& scale = tables.scales[pairs];
        if (pairs == tuning_.block / 2) {
            return {scale.power, forward, flip_ == 0 ? backward : backward + scale.flips};
        }
        return {scale.power, scale.factor * forward, multiply_add(scale.factor, backward, scale.flips)};
    }

    // On first use, so that streams that end inside the window never pay for it.
    [[gnu::noinline]] void fill_tables() {
        Tables& tables = tables_[0];
        tables.weights.clear();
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
            tables.weights.set(column, {rising + falling, rising - falling});
            tables.scales[most - column].factor = factor;
            rising = rising * base_;
            falling = falling * inverse;
            factor = factor * inverse;
        }
        filled_ = true;
    }

    Field base_;
    std::uint8_t flip_;
    const Kernels& kernels_;
    const Tuning& tuning_;
    Buffer<Tables> tables_;
    bool filled_ = false;
};

}  // namespace palstream::core
