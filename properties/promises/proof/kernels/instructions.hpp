// Uses each intrinsic that has a model, and hands its result to `keep`.
//
// Like the classes Lanes, it is compiled once after <immintrin.h> and once after the models.
#pragma once

#include <cstdint>
#include <utility>

#include "kernels/byte_machine.hpp"
#include "kernels/shuffle_tables.hpp"

namespace palstream::core::loops {

// There are three operands of 64 bytes in a row, and 64 bytes of room. The constants include those that Lanes gives.
template <class Machine>
struct Instructions {
    using Bits = typename Machine::Bits;
    using Input = typename Machine::Input;
    using Output = typename Machine::Output;

    template <int... Shift>
    [[gnu::target("avx2")]] static void avx2(Input operands, Output room, auto& keep,
                                             std::integer_sequence<int, Shift...> /*shifts*/) {
        const __m256i one = _mm256_loadu_si256(bit_cast<const __m256i*>(operands));
        const __m256i other = _mm256_loadu_si256(bit_cast<const __m256i*>(operands + 64));
        __m256i third = _mm256_loadu_si256(bit_cast<const __m256i*>(operands + 128));
        keep("set1", _mm256_set1_epi8(bit_cast<char>(operands[0])));
        keep("broadcast", _mm256_broadcastsi128_si256(bit_cast<__m128i>(descending_lanes)));
        keep("movemask", Bits{bit_cast<std::uint32_t>(_mm256_movemask_epi8(one))});
        keep("cmpeq", _mm256_cmpeq_epi8(one, other));
        keep("cmpgt", _mm256_cmpgt_epi8(one, other));
        keep("blendv", _mm256_blendv_epi8(one, other, third));
        keep("shuffle", _mm256_shuffle_epi8(one, other));
        (keep("alignr", _mm256_alignr_epi8(one, other, Shift)), ...);
        (keep("permute", _mm256_permute4x64_epi64(one, 13 * Shift)), ...);
        keep("operators", third |= (one & other) ^ (one | third));
        _mm256_storeu_si256(bit_cast<__m256i*>(room), one);
        keep("store", _mm256_loadu_si256(bit_cast<const __m256i*>(room)));
    }

    template <int... Shift>
    [[gnu::target("avx512bw")]] static void avx512(Input operands, Output room, auto& keep,
                                                   std::integer_sequence<int, Shift...> /*shifts*/) {
        const __m512i one = _mm512_loadu_si512(operands);
        const __m512i other = _mm512_loadu_si512(operands + 64);
        const __m512i third = _mm512_loadu_si512(operands + 128);
        const Bits mask = _mm512_cmple_epu8_mask(one, third);
        keep("set1", _mm512_set1_epi8(bit_cast<char>(operands[0])));
        keep("broadcast", _mm512_maskz_broadcast_i32x4(0xFFFF, bit_cast<__m128i>(descending_lanes)));
        keep("cmple", mask);
        keep("cmpeq", Bits{_mm512_cmpeq_epi8_mask(one, other)});
        keep("testn", Bits{_mm512_testn_epi8_mask(one, other)});
        keep("sub", _mm512_sub_epi8(one, other));
        keep("mask_mov", _mm512_mask_mov_epi8(one, mask, other));
        keep("shuffle", _mm512_shuffle_epi8(one, other));
        keep("mask_shuffle", _mm512_mask_shuffle_epi8(third, mask, one, other));
        (keep("alignr", _mm512_alignr_epi8(one, other, Shift)), ...);
        (keep("shuffle_i64x2", _mm512_maskz_shuffle_i64x2(0xFF, one, other, 9 * Shift)), ...);
        keep("operators", (one & other) ^ (one | third));
        _mm512_storeu_si512(room, one);
        keep("store", _mm512_loadu_si512(room));
    }
};

}  // namespace palstream::core::loops
