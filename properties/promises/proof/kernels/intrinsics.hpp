// Models of the intrinsics that the classes Lanes use. vectors_test.cpp compares them with the real instructions.
#pragma once

#include "vectors.hpp"

namespace palstream::proof::kernel::intrinsics {

// NOLINTBEGIN(bugprone-reserved-identifier): the shipped source calls them by these names
using __m128i = Vector<16>;
using __m256i = Vector<32>;
using __m512i = Vector<64>;

template <unsigned Size>
Bits<Size> mask_where(const std::function<Term(unsigned lane)>& holds) {
    std::vector<Term> bits;
    for (unsigned lane = 0; lane < Size; ++lane) {
        bits.push_back(ite(holds(lane), bits_of(1, 1), bits_of(0, 1)));
    }
    return Bits<Size>(joined(bits));
}

inline Term top_bit(const Term& byte) {
    return Byte(byte).has(7);
}

// Each 16 lanes are a table of their own. An index with its top bit set gives 0, and of the others four bits count.
template <unsigned Size>
Vector<Size> shuffled(const Vector<Size>& table, const Vector<Size>& indices) {
    return Vector<Size>::of([&](unsigned lane) {
        const unsigned first = lane / 16 * 16;
        Term entry = table[first];
        for (unsigned index = 1; index < 16; ++index) {
            entry = ite(indices[lane].extract(3, 0) == bits_of(index, 4), table[first + index], entry);
        }
        return ite(top_bit(indices[lane]), bits_of(0, 8), entry);
    });
}

// Each 16 lanes are cut from those of `low` followed by those of `high`.
template <unsigned Size>
Vector<Size> aligned(const Vector<Size>& high, const Vector<Size>& low, unsigned shift) {
    require(truth(shift <= 16));
    return Vector<Size>::of(
        [&](unsigned lane) { return lane % 16 + shift < 16 ? low[lane + shift] : high[lane + shift - 16]; });
}

// The vector has four parts, and two bits of the order say where each comes from.
inline unsigned source_of(unsigned lane, unsigned part_size, unsigned order) {
    require(truth(order < 256));
    return (order >> (lane / part_size * 2)) % 4 * part_size + lane % part_size;
}

inline __m256i _mm256_loadu_si256(const Input& from) {
    return {from.read(32)};
}
inline void _mm256_storeu_si256(const Output& to, const __m256i& vector) {
    to.write(vector.bytes);
}
inline __m256i _mm256_set1_epi8(const Signed<8>& byte) {
    return __m256i::of([&](unsigned /*lane*/) { return byte.bits.value(); });
}
inline __m256i _mm256_broadcastsi128_si256(const __m128i& half) {
    return __m256i::of([&](unsigned lane) { return half[lane % 16]; });
}
inline Signed<32> _mm256_movemask_epi8(const __m256i& vector) {
    return {mask_where<32>([&](unsigned lane) { return top_bit(vector[lane]); })};
}
inline __m256i _mm256_cmpeq_epi8(const __m256i& one, const __m256i& other) {
    return __m256i::where([&](unsigned lane) { return one[lane] == other[lane]; });
}
inline __m256i _mm256_cmpgt_epi8(const __m256i& one, const __m256i& other) {
    return __m256i::where([&](unsigned lane) { return z3::slt(other[lane], one[lane]); });
}
inline __m256i _mm256_blendv_epi8(const __m256i& clear, const __m256i& set, const __m256i& choice) {
    return __m256i::of([&](unsigned lane) { return ite(top_bit(choice[lane]), set[lane], clear[lane]); });
}
inline __m256i _mm256_shuffle_epi8(const __m256i& table, const __m256i& indices) {
    return shuffled(table, indices);
}
inline __m256i _mm256_alignr_epi8(const __m256i& high, const __m256i& low, unsigned shift) {
    return aligned(high, low, shift);
}
inline __m256i _mm256_permute4x64_epi64(const __m256i& vector, unsigned order) {
    return __m256i::of([&](unsigned lane) { return vector[source_of(lane, 8, order)]; });
}

inline __m512i _mm512_loadu_si512(const Input& from) {
    return {from.read(64)};
}
inline void _mm512_storeu_si512(const Output& to, const __m512i& vector) {
    to.write(vector.bytes);
}
inline __m512i _mm512_set1_epi8(const Signed<8>& byte) {
    return __m512i::of([&](unsigned /*lane*/) { return byte.bits.value(); });
}
inline __m512i _mm512_sub_epi8(const __m512i& one, const __m512i& other) {
    return __m512i::of([&](unsigned lane) { return one[lane] - other[lane]; });
}
inline Bits<64> _mm512_testn_epi8_mask(const __m512i& one, const __m512i& other) {
    return mask_where<64>([&](unsigned lane) { return (one[lane] & other[lane]) == bits_of(0, 8); });
}
inline Bits<64> _mm512_cmpeq_epi8_mask(const __m512i& one, const __m512i& other) {
    return mask_where<64>([&](unsigned lane) { return one[lane] == other[lane]; });
}
inline Bits<64> _mm512_cmple_epu8_mask(const __m512i& one, const __m512i& other) {
    return mask_where<64>([&](unsigned lane) { return z3::ule(one[lane], other[lane]); });
}
inline __m512i _mm512_mask_mov_epi8(const __m512i& clear, const Bits<64>& mask, const __m512i& set) {
    return __m512i::of([&](unsigned lane) { return ite(mask.has(lane), set[lane], clear[lane]); });
}
inline __m512i _mm512_shuffle_epi8(const __m512i& table, const __m512i& indices) {
    return shuffled(table, indices);
}
inline __m512i _mm512_mask_shuffle_epi8(const __m512i& clear, const Bits<64>& mask, const __m512i& table,
                                        const __m512i& indices) {
    return _mm512_mask_mov_epi8(clear, mask, shuffled(table, indices));
}
inline __m512i _mm512_alignr_epi8(const __m512i& high, const __m512i& low, unsigned shift) {
    return aligned(high, low, shift);
}

// These two are modelled only with a full mask.
inline __m512i _mm512_maskz_broadcast_i32x4(unsigned mask, const __m128i& quarter) {
    require(truth(mask == 0xFFFF));
    return __m512i::of([&](unsigned lane) { return quarter[lane % 16]; });
}
inline __m512i _mm512_maskz_shuffle_i64x2(unsigned mask, const __m512i& low, const __m512i& high, unsigned order) {
    require(truth(mask == 0xFF));
    return __m512i::of([&](unsigned lane) { return (lane < 32 ? low : high)[source_of(lane, 16, order)]; });
}
// NOLINTEND(bugprone-reserved-identifier)

}  // namespace palstream::proof::kernel::intrinsics
