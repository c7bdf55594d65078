// The classes Lanes for AVX2 and for AVX-512 (F and BW).
//
// The intrinsics must be declared before this file: by <immintrin.h>, or in the proof by their models.
#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>

#include "kernels/byte_machine.hpp"
#include "kernels/kernel_loops.hpp"
#include "kernels/shuffle_tables.hpp"
#include "symbols/alphabet.hpp"

namespace palstream::core::loops {

template <class Machine>
struct Avx2Lanes {
    using Bits = typename Machine::Bits;
    using Byte = typename Machine::Byte;
    using Input = typename Machine::Input;
    using Output = typename Machine::Output;
    static constexpr std::size_t width = 32;

    [[gnu::target("avx2")]] static __m256i load(Input from) {
        return _mm256_loadu_si256(bit_cast<const __m256i*>(from));
    }
    [[gnu::target("avx2")]] static void store(Output to, __m256i bytes) {
        _mm256_storeu_si256(bit_cast<__m256i*>(to), bytes);
    }
    [[gnu::target("avx2")]] static __m256i repeat(Byte byte) { return _mm256_set1_epi8(bit_cast<char>(byte)); }
    [[gnu::target("avx2")]] static __m256i in_each_half(const ShuffleTable& table) {
        return _mm256_broadcastsi128_si256(bit_cast<__m128i>(table));
    }
    [[gnu::target("avx2")]] static Bits mask_of(const __m256i& all_or_nothing) {
        return bit_cast<std::uint32_t>(_mm256_movemask_epi8(all_or_nothing));
    }
    [[gnu::target("avx2")]] static Bits equal(__m256i bytes, Byte value) {
        return mask_of(_mm256_cmpeq_epi8(bytes, repeat(value)));
    }

    // The same as load(from + Bytes). Most such loads would cross a cache line; these two serve every shift.
    template <int Bytes>
    [[gnu::target("avx2")]] static __m256i shifted(Input from) {
        return Bytes % 16 == 0 ? load(from + Bytes) : _mm256_alignr_epi8(load(from + 16), load(from), Bytes);
    }

    template <int Shift, int... Pair>
    [[gnu::target("avx2")]] static __m256i pairing(Input left, Input right, Byte flip) {
        const __m256i later = load(right) ^ repeat(flip);
        const __m256i earlier = load(right - 16) ^ repeat(flip);
        return (_mm256_cmpeq_epi8(shifted<Shift + Pair>(left),
                                  Pair == 0 ? later : _mm256_alignr_epi8(later, earlier, 16 - Pair)) &
                ...);
    }

    template <std::uint8_t Flip, bool Rare, int... Pair>
    [[gnu::target("avx2")]] static PairMasks<Bits> pair_masks(Input left, Input right,
                                                              std::integer_sequence<int, Pair...> /*pairs*/) {
        return {mask_of(pairing<0, Pair...>(left, right, Flip)),
                Flip == 0 ? mask_of(pairing<1, Pair...>(left, right, Flip)) : 0};
    }

    [[gnu::target("avx2")]] static __m256i load_backwards(Input behind) {
        const __m256i halves = _mm256_shuffle_epi8(load(behind - width), in_each_half(descending_lanes));
        return _mm256_permute4x64_epi64(halves, 0b01'00'11'10);
    }

    [[gnu::target("avx2")]] static Bits mirror_mask(Input ahead, Input behind, Byte flip) {
        return equal(load(ahead) ^ load_backwards(behind), flip);
    }

    [[gnu::target("avx2")]] static void write_mirror(Input behind, Byte flip, Output mirror) {
        store(mirror, load_backwards(behind) ^ repeat(flip));
    }

    [[gnu::target("avx2")]] static Bits match_mask(Input codes, Input pattern, auto... places) {
        return mask_of((_mm256_cmpeq_epi8(load(codes + places), repeat(pattern[places])) & ...));
    }

    [[gnu::target("avx2")]] static void encode(Input symbols, Alphabet alphabet, Output codes) {
        const __m256i lower = load(symbols) | repeat(lower_case_bit);
        __m256i coded = load(symbols);
        if (alphabet == Alphabet::dna) {
            const __m256i letters = in_each_half(base_tables.letters);
            const __m256i bases = in_each_half(base_tables.codes);
            coded = _mm256_blendv_epi8(repeat(unpaired_code), _mm256_shuffle_epi8(bases, lower),
                                       _mm256_cmpeq_epi8(_mm256_shuffle_epi8(letters, lower), lower));
        } else {
            coded |= _mm256_cmpgt_epi8(lower, repeat('a' - 1)) & _mm256_cmpgt_epi8(repeat('z' + 1), lower) &
                     repeat(lower_case_bit);
        }
        store(codes, coded);
    }
};

// Where a zero-masking intrinsic has a full mask, the plain one draws a false warning from g++ 12.
template <class Machine>
struct Avx512Lanes {
    using Bits = typename Machine::Bits;
    using Byte = typename Machine::Byte;
    using Input = typename Machine::Input;
    using Output = typename Machine::Output;
    static constexpr std::size_t width = 64;

    [[gnu::target("avx512bw")]] static __m512i load(Input from) { return _mm512_loadu_si512(from); }
    [[gnu::target("avx512bw")]] static __m512i repeat(Byte byte) { return _mm512_set1_epi8(bit_cast<char>(byte)); }
    [[gnu::target("avx512bw")]] static __m512i in_each_quarter(const ShuffleTable& table) {
        return _mm512_maskz_broadcast_i32x4(0xFFFF, bit_cast<__m128i>(table));
    }

    template <int Bytes>
    [[gnu::target("avx512bw")]] static __m512i shifted(Input from) {
        return Bytes % 16 == 0 ? load(from + Bytes) : _mm512_alignr_epi8(load(from + 16), load(from), Bytes);
    }

    template <int Shift, int... Pair>
    [[gnu::target("avx512bw")]] static Bits pairing(Input left, Input right, Byte flip) {
        const __m512i faults = ((shifted<Shift + Pair>(left) ^ shifted<16 - Pair>(right - 16) ^ repeat(flip)) | ...);
        return _mm512_testn_epi8_mask(faults, faults);
    }

    template <std::uint8_t Flip, bool Rare, int... Pair>
    [[gnu::target("avx512bw")]] static PairMasks<Bits> pair_masks(Input left, Input right,
                                                                  std::integer_sequence<int, Pair...> /*pairs*/) {
        return {pairing<0, Pair...>(left, right, Flip), Flip == 0 ? pairing<1, Pair...>(left, right, Flip) : 0};
    }

    [[gnu::target("avx512bw")]] static Bits mirror_mask(Input ahead, Input behind, Byte flip) {
        const __m512i quarters = _mm512_shuffle_epi8(load(behind - width), in_each_quarter(descending_lanes));
        const __m512i reversed = _mm512_maskz_shuffle_i64x2(0xFF, quarters, quarters, 0b00'01'10'11);
        return _mm512_cmpeq_epi8_mask(load(ahead) ^ reversed, repeat(flip));
    }

    [[gnu::target("avx512bw")]] static Bits match_mask(Input codes, Input pattern, auto... places) {
        const __m512i faults = ((load(codes + places) ^ repeat(pattern[places])) | ...);
        return _mm512_testn_epi8_mask(faults, faults);
    }

    [[gnu::target("avx512bw")]] static void encode(Input symbols, Alphabet alphabet, Output codes) {
        const __m512i lower = load(symbols) | repeat(lower_case_bit);
        if (alphabet == Alphabet::dna) {
            const __m512i letters = in_each_quarter(base_tables.letters);
            const __m512i bases = in_each_quarter(base_tables.codes);
            const Bits is_base = _mm512_cmpeq_epi8_mask(_mm512_shuffle_epi8(letters, lower), lower);
            _mm512_storeu_si512(codes, _mm512_mask_shuffle_epi8(repeat(unpaired_code), is_base, bases, lower));
        } else {
            const Bits is_letter = _mm512_cmple_epu8_mask(_mm512_sub_epi8(lower, repeat('a')), repeat('z' - 'a'));
            _mm512_storeu_si512(codes, _mm512_mask_mov_epi8(load(symbols), is_letter, lower));
        }
    }
};

}  // namespace palstream::core::loops
