// Kernels for AVX2 and for AVX-512 (F, BW and VNNI). Only the functions that name an instruction set use it.
#ifdef __x86_64__

#include <immintrin.h>

#include <algorithm>

#include "kernels/kernel_loops.hpp"
#include "kernels/kernels.hpp"
#include "kernels/repeat_loops.hpp"
#include "kernels/score_loops.hpp"
#include "kernels/x86_lanes.hpp"

namespace palstream::core {
namespace {

__m128i load16(const void* from) {
    return _mm_loadu_si128(static_cast<const __m128i*>(from));
}

// By the bits that two codes share: a mismatch for none, and else a pair.
__m128i step_table(const ByteBlock& block) {
    std::int8_t steps[16];
    std::fill_n(steps, sizeof steps, static_cast<std::int8_t>(block.scoring.pair));
    steps[0] = static_cast<std::int8_t>(-block.mismatch());
    return load16(steps);
}

// With what the fingerprints and the search for repeats need.
struct Avx2 : loops::Avx2Lanes<NativeBytes> {
    // Accumulators of the intrinsics' own type cost g++ a move for each addition.
    using Sums = std::int32_t __attribute__((vector_size(width)));

    // Runs a shared loop, compiled for this instruction set.
    template <auto Loop, class... Arguments>
    [[gnu::target("avx2"), gnu::flatten]] static auto run(Arguments... arguments) {
        return Loop(arguments...);
    }

    [[gnu::target("avx2")]] static __m256i load_limbs(const std::int16_t* from) {
        return _mm256_loadu_si256(reinterpret_cast<const __m256i*>(from));
    }

    [[gnu::target("avx2")]] static std::uint64_t disjoint_mask(const std::uint8_t* ahead, const std::uint8_t* behind) {
        return equal(load(ahead) & _mm256_srli_epi16(load_backwards(behind), 4) & repeat(0x0F), 0);
    }

    [[gnu::target("avx2")]] static std::uint64_t clear_mask(const std::uint8_t* codes, std::uint8_t bits) {
        return equal(load(codes) & repeat(bits), 0);
    }

    // The lower-case letters lie in two rows of the table. A shuffle gives 0 for an index with its top bit set, which
    // the saturating sum gives to every symbol outside the row.
    [[gnu::target("avx2")]] static void look_up(const std::uint8_t* symbols, const std::uint8_t* table,
                                                std::uint8_t* codes) {
        const __m256i lower = load(symbols) | repeat(lower_case_bit);
        __m256i coded = _mm256_setzero_si256();
        for (const std::uint8_t row : {std::uint8_t{0x60}, std::uint8_t{0x70}}) {
            coded |= _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(load16(table + row)),
                                         _mm256_adds_epu8(lower ^ repeat(row), repeat(0x70)));
        }
        store(codes, coded);
    }

    // Two lanes of an accumulator hold a quarter of a limb's products: the most that fit in 32 bits. So they are
    // widened before more of them meet.
    [[gnu::target("avx2")]] static void add_lanes(const Sums (&accumulators)[limb_count], LimbSums& sums) {
#pragma GCC unroll 4
        for (std::size_t pair = 0; pair < limb_count / 2; ++pair) {
            const auto first = __m256i(accumulators[2 * pair]);
            const auto second = __m256i(accumulators[2 * pair + 1]);
            const __m256i both =
                _mm256_add_epi32(_mm256_unpacklo_epi32(first, second), _mm256_unpackhi_epi32(first, second));
            const __m256i wide = _mm256_add_epi64(_mm256_cvtepi32_epi64(_mm256_castsi256_si128(both)),
                                                  _mm256_cvtepi32_epi64(_mm256_extracti128_si256(both, 1)));
            _mm_storeu_si128(reinterpret_cast<__m128i*>(&sums[2 * pair]),
                             _mm_add_epi64(_mm256_castsi256_si128(wide), _mm256_extracti128_si256(wide, 1)));
        }
    }

    // Each half of the vector gets all 16 codes, so that one shuffle both turns and widens them.
    [[gnu::target("avx2")]] static __m256i widen_backwards(const std::uint8_t* behind) {
        return _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(load16(behind - width / 2)),
                                   _mm256_setr_epi8(15, -1, 14, -1, 13, -1, 12, -1, 11, -1, 10, -1, 9, -1, 8, -1, 7, -1,
                                                    6, -1, 5, -1, 4, -1, 3, -1, 2, -1, 1, -1, 0, -1));
    }

    template <bool Differences>
    [[gnu::target("avx2")]] static void weigh(const std::uint8_t* middle, std::size_t count, const Weights& weights,
                                              LimbSums& sums) {
        const __m256i lanes = _mm256_setr_epi16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
        Sums accumulators[limb_count] = {};
        for (std::size_t done = 0; done < count; done += width / 2) {
            const __m256i ahead = _mm256_cvtepu8_epi16(load16(middle + done));
            const __m256i behind = widen_backwards(middle - done);
            __m256i values = Differences ? _mm256_sub_epi16(ahead, behind) : _mm256_add_epi16(ahead, behind);
            if (count - done < width / 2) [[unlikely]] {
                values &= _mm256_cmpgt_epi16(_mm256_set1_epi16(static_cast<std::int16_t>(count - done)), lanes);
            }
#pragma GCC unroll 8
            for (std::size_t limb = 0; limb < limb_count; ++limb) {
                accumulators[limb] += Sums(_mm256_madd_epi16(values, load_limbs(&weights[limb][done])));
            }
        }
        add_lanes(accumulators, sums);
    }

    [[gnu::target("avx2"), gnu::flatten]] static FoldedTotals weighted_sums(const std::uint8_t* middle,
                                                                            std::size_t count,
                                                                            const Folded<Weights>& weights) {
        FoldedTotals totals;
        weigh<false>(middle, count, weights.sums, totals.sums);
        weigh<true>(middle, count, weights.differences, totals.differences);
        return totals;
    }

    using Scores [[gnu::vector_size(width), gnu::may_alias]] = std::uint8_t;
    using Words [[gnu::vector_size(width)]] = std::uint16_t;

    [[gnu::target("avx2")]] static void fill(std::uint16_t word, Words& words) {
        words = Words{} + word;
    }
    [[gnu::target("avx2")]] static std::uint64_t marked(const Scores& bytes) {
        return mask_of(__m256i(bytes));
    }

    // A score of 0 is the least signed byte, so that a saturating sum stops at both ends of the range.
    struct Steps {
        [[gnu::target("avx2")]] explicit Steps(const ByteBlock& block)
            : table(_mm256_broadcastsi128_si256(step_table(block))), gap(_mm256_set1_epi8(block.gap())) {}

        static constexpr std::uint8_t stored(std::uint8_t score) { return score ^ 0x80; }

        [[gnu::target("avx2")]] static void raise(Scores& to, const Scores& by) {
            to = Scores(_mm256_max_epi8(__m256i(to), __m256i(by)));
        }

        [[gnu::target("avx2")]] static std::uint64_t above(const Scores& one, const Scores& by) {
            return mask_of(_mm256_cmpgt_epi8(__m256i(one), __m256i(by)));
        }

        [[gnu::target("avx2")]] void take(Scores& cell, const Scores& left, const Scores& right, const Scores& one,
                                          const Scores& other) const {
            const __m256i along = _mm256_adds_epi8(__m256i(cell), _mm256_shuffle_epi8(table, __m256i(left & right)));
            cell = Scores(_mm256_max_epi8(along, _mm256_subs_epi8(_mm256_max_epi8(__m256i(one), __m256i(other)), gap)));
        }

        __m256i table;
        __m256i gap;
    };
};

// Where a zero-masking intrinsic has a full mask, the plain one draws a false warning from g++ 12.
struct Avx512 : loops::Avx512Lanes<NativeBytes> {
    template <auto Loop, class... Arguments>
    [[gnu::target("avx512bw"), gnu::flatten]] static auto run(Arguments... arguments) {
        return Loop(arguments...);
    }

    [[gnu::target("avx512bw")]] static void add_lanes(const __m512i (&accumulators)[limb_count], LimbSums& sums) {
        Avx2::Sums folded[limb_count];
#pragma GCC unroll 8
        for (std::size_t limb = 0; limb < limb_count; ++limb) {
            folded[limb] = Avx2::Sums(_mm512_maskz_extracti64x4_epi64(0xF, accumulators[limb], 0)) +
                           Avx2::Sums(_mm512_maskz_extracti64x4_epi64(0xF, accumulators[limb], 1));
        }
        Avx2::add_lanes(folded, sums);
    }

    // There are registers enough to take the sums and the differences in one pass.
    [[gnu::target("avx512bw,avx512vnni"), gnu::flatten]] static FoldedTotals weighted_sums(
        const std::uint8_t* middle, std::size_t count, const Folded<Weights>& weights) {
        __m512i of_sums[limb_count] = {};
        __m512i of_differences[limb_count] = {};
        for (std::size_t done = 0; done < count; done += width / 2) {
            const auto present = static_cast<__mmask32>((std::uint64_t{1} << std::min(count - done, width / 2)) - 1);
            const __m512i ahead = _mm512_maskz_cvtepu8_epi16(present, Avx2::load(middle + done));
            const __m512i behind = _mm512_maskz_cvtepu8_epi16(present, Avx2::load_backwards(middle - done));
            const __m512i sums = _mm512_add_epi16(ahead, behind);
            const __m512i differences = _mm512_sub_epi16(ahead, behind);
#pragma GCC unroll 8
            for (std::size_t limb = 0; limb < limb_count; ++limb) {
                of_sums[limb] = _mm512_dpwssd_epi32(of_sums[limb], sums, _mm512_loadu_si512(&weights.sums[limb][done]));
                of_differences[limb] = _mm512_dpwssd_epi32(of_differences[limb], differences,
                                                           _mm512_loadu_si512(&weights.differences[limb][done]));
            }
        }
        FoldedTotals totals;
        add_lanes(of_sums, totals.sums);
        add_lanes(of_differences, totals.differences);
        return totals;
    }

    using Scores [[gnu::vector_size(width), gnu::may_alias]] = std::uint8_t;

    struct Steps {
        [[gnu::target("avx512bw")]] explicit Steps(const ByteBlock& block)
            : table(_mm512_maskz_broadcast_i32x4(0xFFFF, step_table(block))), gap(_mm512_set1_epi8(block.gap())) {}

        static constexpr auto stored = Avx2::Steps::stored;

        [[gnu::target("avx512bw")]] static void raise(Scores& to, const Scores& by) {
            to = Scores(_mm512_max_epi8(__m512i(to), __m512i(by)));
        }

        [[gnu::target("avx512bw")]] static std::uint64_t above(const Scores& one, const Scores& by) {
            return _mm512_cmpgt_epi8_mask(__m512i(one), __m512i(by));
        }

        [[gnu::target("avx512bw")]] void take(Scores& cell, const Scores& left, const Scores& right, const Scores& one,
                                              const Scores& other) const {
            const __m512i along = _mm512_adds_epi8(__m512i(cell), _mm512_shuffle_epi8(table, __m512i(left & right)));
            cell = Scores(_mm512_max_epi8(along, _mm512_subs_epi8(_mm512_max_epi8(__m512i(one), __m512i(other)), gap)));
        }

        __m512i table;
        __m512i gap;
    };
};

template <class Lanes>
constexpr Kernels kernels_of(std::string_view name, unsigned needs) {
    using Loops = loops::Loops<Lanes>;
    return {name, needs, Lanes::template run<Loops::encode>, Lanes::template run<Loops::first_survivors>,
            Lanes::template run<Loops::first_unpaired>, Lanes::template run<Loops::first_difference>,
            Lanes::template run<Loops::template first_occurrence<>, const std::uint8_t*, std::size_t,
                                const std::uint8_t*, std::size_t, Clues&>,
            Avx2::run<loops::Loops<Avx2>::write_mirror>, Lanes::weighted_sums, Lanes::width,
            // Little of the time is spent in these three, so one version serves.
            Avx2::run<loops::look_up<Avx2>>, Avx2::run<loops::failing_pairs<Avx2>>, Avx2::run<loops::slice<Avx2>>,
            Lanes::template run<loops::spread<Lanes::width>>,
            Lanes::template run<loops::probe<Lanes::width>, const Probes&, std::size_t, std::size_t, std::size_t,
                                std::size_t, ProbeHits&>,
            Lanes::template run<loops::BytePass<Lanes>::flag_tiles>,
            // A tile is one vector of AVX2.
            Avx2::run<loops::extend_cells<Avx2>>};
}

}  // namespace

constinit const Kernels avx2_kernels = kernels_of<Avx2>("avx2", has_avx2);
constinit const Kernels avx512_kernels = kernels_of<Avx512>("avx512", has_avx2 | has_avx512bw | has_avx512vnni);

}  // namespace palstream::core

#endif
