// The class Lanes for any processor. The compiler turns its 16-byte vectors into SSE2, NEON or plain words.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <utility>

#include "kernels/byte_machine.hpp"
#include "kernels/kernel_loops.hpp"
#include "kernels/word_loops.hpp"
#include "symbols/alphabet.hpp"

namespace palstream::core::loops {

template <class Machine>
struct PortableLanes {
    using Bits = typename Machine::Bits;
    using Byte = typename Machine::Byte;
    using Bytes = typename Machine::Bytes;
    using Input = typename Machine::Input;
    using Output = typename Machine::Output;
    using Halves = std::array<Bits, 2>;
    static constexpr std::size_t width = 16;

    static Bytes load(Input from) {
        Bytes bytes;
        memcpy(&bytes, from, width);
        return bytes;
    }

    static Bytes equal(Bytes bytes, Byte value) { return bit_cast<Bytes>(bytes == value); }

    // Each lane keeps its own bit, and a multiplication adds up the eight bytes of a half.
    static Bits mask_of(Bytes all_or_nothing) {
        const Bytes bits{1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128};
        const auto halves = bit_cast<Halves>(all_or_nothing & bits);
        return (halves[0] * each_byte >> 56) | (halves[1] * each_byte >> 56 << 8);
    }

    // Most masks are, and this is much quicker than making one.
    static bool is_empty(Bytes bytes) {
        const auto halves = bit_cast<Halves>(bytes);
        return (halves[0] | halves[1]) == 0;
    }

    template <int Shift, int... Pair>
    static Bytes pairing(Input left, Input right, Byte flip) {
        return bit_cast<Bytes>(((load(left + Shift + Pair) == (load(right - Pair) ^ flip)) & ...));
    }

    template <std::uint8_t Flip, bool Rare, int... Pair>
    static PairMasks<Bits> pair_masks(Input left, Input right, std::integer_sequence<int, Pair...> /*pairs*/) {
        const Bytes longer = pairing<0, Pair...>(left, right, Flip);
        const Bytes shorter = Flip == 0 ? pairing<1, Pair...>(left, right, Flip) : Bytes{0};
        return Rare && is_empty(longer | shorter) ? PairMasks<Bits>{0, 0}
                                                  : PairMasks<Bits>{mask_of(longer), Flip == 0 ? mask_of(shorter) : 0};
    }

    static Bytes load_backwards(Input behind) {
        const auto halves = bit_cast<Halves>(load(behind - width));
        return bit_cast<Bytes>(Halves{swap_bytes(halves[1]), swap_bytes(halves[0])});
    }

    static Bits mirror_mask(Input ahead, Input behind, Byte flip) {
        return mask_of(equal(load(ahead) ^ load_backwards(behind), flip));
    }

    static void write_mirror(Input behind, Byte flip, Output mirror) {
        const Bytes turned = load_backwards(behind) ^ flip;
        memcpy(mirror, &turned, width);
    }

    static Bits match_mask(Input codes, Input pattern, auto... places) {
        const Bytes matches = (equal(load(codes + places), pattern[places]) & ...);
        return is_empty(matches) ? 0 : mask_of(matches);
    }

    static void encode(Input symbols, Alphabet alphabet, Output codes) {
        const Bytes lower = load(symbols) | lower_case_bit;
        Bytes coded = load(symbols);
        if (alphabet == Alphabet::dna) {
            const auto change = [lower](std::uint8_t base) {
                return equal(lower, base) & static_cast<std::uint8_t>(dna_codes[base] ^ unpaired_code);
            };
            coded = (change('a') | change('c') | change('g') | change('t') | change('u')) ^ unpaired_code;
        } else {
            coded |= bit_cast<Bytes>(lower - 'a' <= 'z' - 'a') & lower_case_bit;
        }
        memcpy(codes, &coded, width);
    }
};

}  // namespace palstream::core::loops
