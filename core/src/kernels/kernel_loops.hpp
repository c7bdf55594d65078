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
// The exact contract, with the bytes that each call may read, is kernels/lanes_contract.hpp of the proof.
//
// No vector crosses these calls, so the loops need no instruction set of their own. A kernel inlines them whole.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <utility>

#include "kernels/byte_machine.hpp"
#include "kernels/kernels.hpp"
#include "kernels/survivors.hpp"
#include "symbols/alphabet.hpp"

namespace palstream::core::loops {

template <class Bits>
struct PairMasks {
    Bits longer;
    Bits shorter;

    [[nodiscard]] Bits either() const { return longer | shorter; }
};

// 1 <= lanes <= 64
template <class Machine = NativeBytes>
constexpr typename Machine::Bits low_lanes(typename Machine::Word lanes) {
    return ~typename Machine::Bits{0} >> (64 - lanes);
}

template <class Lanes, class Machine = NativeBytes>
struct Loops {
    using Word = typename Machine::Word;
    using Place = typename Machine::Place;
    using Bits = typename Machine::Bits;
    using Byte = typename Machine::Byte;
    using Input = typename Machine::Input;
    using Output = typename Machine::Output;
    using Loop = typename Machine::Loop;
    using Block = typename Machine::template Block<Lanes::width>;
    using Survivors = GenericSurvivors<Machine>;
    using Clues = std::array<Place, 6>;
    static constexpr std::size_t width = Lanes::width;

    static void encode(Input symbols, Word count, const Alphabet alphabet, Output codes) {
        Word done = 0;
        if (count < width) {
            for (Loop loop("bytes", done); done != count; ++done, loop.next()) {
                codes[done] = static_cast<Byte>(code_of(alphabet, symbols[done]));
            }
            return;
        }
        // The last vector overlaps the one before it. It is read first, because the codes may overwrite the symbols.
        const Word last = count - width;
        Block tail;
        Lanes::encode(symbols + last, alphabet, tail.data());
        for (Loop loop("vectors", done); done < last; done += width, loop.next()) {
            Lanes::encode(symbols + done, alphabet, codes + done);
        }
        memcpy(codes + last, tail.data(), width);
    }

    static void write_mirror(Input behind, Word count, Byte flip, Output mirror) {
        Word done = 0;
        for (Loop loop("vectors", done); count - done >= width; done += width, loop.next()) {
            Lanes::write_mirror(behind - done, flip, mirror + done);
        }
        for (Loop loop("bytes", done); done < count; ++done, loop.next()) {
            mirror[done] = *(behind - done - 1) ^ flip;
        }
    }

    static Word first_unpaired(Input ahead, Input behind, Word count, Byte flip) {
        return first_clear(count, [=](Word base) { return Lanes::mirror_mask(ahead + base, behind - base, flip); });
    }

    static Word first_difference(Input one, Input other, Word count) {
        return first_clear(count, [=](Word base) {
            return Lanes::template pair_masks<0, false>(one + base, other + base, std::integer_sequence<int, 0>())
                .longer;
        });
    }

    static void first_survivors(Input left, Input right, Word count, Word depth, Byte flip, Survivors* found) {
        *found = flip == 0 ? filter<0>(left, right, count, depth) : filter<complement_flip>(left, right, count, depth);
    }

    // The clues filter the positions. Where a survivor fails, either the pattern or the text has broken a repetition,
    // so each of the two symbols is tried against the other survivors. The pattern's also becomes a clue.
    template <auto FirstDifference = first_difference>
    static Word first_occurrence(Input codes, Word count, Input pattern, Word pattern_size, Clues& clues) {
        Word base = 0;
        for (Loop loop("vectors", base); base < count; base += width, loop.next()) {
            // This loop stores nothing, so the clues' symbols stay in registers.
            Bits matches = 0;
            const Clues at = clues;
            for (Loop loop("misses", base, matches);; base += width, loop.next()) {
                matches = Lanes::match_mask(codes + base, pattern, at[0], at[1], at[2], at[3], at[4], at[5]);
                if (matches != 0 || count - base <= width) {
                    break;
                }
            }
            matches &= low_lanes<Machine>(std::min<Word>(width, count - base));
            for (Loop loop("matches", matches); matches != 0; loop.next()) {
                Word position = first_lane(base, matches, count);
                const Word fault = FirstDifference(codes + position, pattern, pattern_size);
                if (fault == pattern_size) {
                    return position;
                }
                matches &= Lanes::match_mask(codes + base, pattern, fault);
                // Lane i would put pattern[last - i] on the text's symbol. The lanes after `last` start beyond it.
                const Word last = position - base + fault;
                Block misfit;
                misfit.fill(codes[base + last]);
                matches &= Lanes::mirror_mask(misfit.data(), pattern + last + 1, 0) |
                           ~low_lanes<Machine>(std::min<Word>(last + 1, width));
                clues = {static_cast<Place>(fault), clues[0], clues[1], clues[2], clues[3], clues[4]};
            }
        }
        return count;
    }

private:
    static Word first_lane(Word base, Bits mask, Word count) {
        return std::min(count, base + static_cast<Word>(countr_zero(mask)));
    }

    // The least k < count whose lane is clear in mask(base), which covers the lanes from `base` on; else count.
    template <class Mask>
    static Word first_clear(Word count, const Mask mask) {
        Word base = 0;
        for (Loop loop("vectors", base); base < count; base += width, loop.next()) {
            if (const Bits clear = mask(base) ^ low_lanes<Machine>(width); clear != 0) {
                return first_lane(base, clear, count);
            }
        }
        return count;
    }

    template <std::uint8_t Flip>
    static Survivors filter(Input left, Input right, Word count, Word depth) {
        if (depth >= 6) {
            return filter_in_rounds<Flip, 6>(left, right, count, depth);
        }
        return depth >= 3 ? filter_in_rounds<Flip, 3>(left, right, count, depth)
                          : filter_in_rounds<Flip, 1>(left, right, count, depth);
    }

    // A round compares Round pairs without a branch. On ordinary text the first leaves no lane.
    template <std::uint8_t Flip, int Round>
    static Survivors filter_in_rounds(Input left, Input right, Word count, Word depth) {
        constexpr std::make_integer_sequence<int, Round> pairs;
        Word base = 0;
        for (Loop loop("vectors", base); base < count; base += width, loop.next()) {
            PairMasks<Bits> alive = Lanes::template pair_masks<Flip, true>(left + base, right + base, pairs);
            Word done = Round;
            for (Loop loop("rounds", done, alive.longer, alive.shorter); alive.either() != 0;
                 done += Round, loop.next()) {
                if (done >= depth) {
                    const Word lanes = std::min<Word>(width, count - base);
                    return {base, base + lanes, alive.longer & low_lanes<Machine>(lanes),
                            alive.shorter & low_lanes<Machine>(lanes)};
                }
                // The last round overlaps the one before, so as to end at the depth.
                const Word from = std::min(done, depth - Round);
                const PairMasks<Bits> more =
                    Lanes::template pair_masks<Flip, false>(left + base + from, right + base - from, pairs);
                alive = {alive.longer & more.longer, alive.shorter & more.shorter};
            }
        }
        return {count, count, 0, 0};
    }
};

}  // namespace palstream::core::loops
