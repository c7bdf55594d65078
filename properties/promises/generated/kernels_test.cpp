// Each kernel of the search for palindromes against a plain loop that reads like its contract, at every size around its
// vector's width.
#include <algorithm>
#include <numeric>
#include <string>
#include <vector>

#include <boost/multiprecision/cpp_int.hpp>
#include <reference/inputs.hpp>

#include "each_kernel.hpp"
#include "refuses.hpp"
#include "symbols/alphabet.hpp"

namespace palstream::support {
namespace {

constexpr std::array<std::uint8_t, 2> flips{0, core::complement_flip};

template <class Holds>
std::size_t first_where(std::size_t count, Holds holds) {
    std::size_t index = 0;
    while (index < count && !holds(index)) {
        ++index;
    }
    return index;
}

TEST_P(Kernel, EncodesEveryByte) {
    for (const Alphabet alphabet : {Alphabet::letters, Alphabet::dna}) {
        for (std::size_t count = 0; count <= 300; count += count < most ? 1 : 40) {
            Bytes symbols(count);
            Bytes expected(count);
            for (std::size_t index = 0; index < count; ++index) {
                symbols[index] = static_cast<std::uint8_t>(index + 7 * count);
                expected[index] = static_cast<std::uint8_t>(core::code_of(alphabet, symbols[index]));
            }
            Bytes codes(count);
            kernels_->encode(symbols.data(), count, alphabet, codes.data());
            ASSERT_EQ(codes, expected);
            kernels_->encode(symbols.data(), count, alphabet, symbols.data());
            ASSERT_EQ(symbols, expected);
        }
    }
}

TEST_P(Kernel, FindsTheFirstSurvivors) {
    for (const std::uint8_t flip : flips) {
        for (const std::size_t depth : {1U, 2U, 3U, 4U, 5U, 6U, 7U, 12U, 13U, 24U, 35U, 36U, 37U, 60U, 128U}) {
            for (std::size_t count = 1; count <= most; ++count) {
                const Bytes lefts = padded(count + depth, 1, 1 + depth / (1 + count % 3));
                const Bytes rights = padded(count + depth - 1, 1 ^ flip, 1 + random_.below(depth));
                const std::uint8_t* left = &lefts[margin];
                const std::uint8_t* right = &rights[margin + depth - 1];
                const auto survives = [&](const std::uint8_t* from, const std::uint8_t* to) {
                    return first_where(depth, [&](std::size_t k) { return (from[k] ^ *(to - k)) != flip; }) == depth;
                };
                core::Survivors found{};
                kernels_->first_survivors(left, right, count, depth, flip, &found);
                ASSERT_TRUE(found.first <= found.next && found.next <= std::min(count, found.first + 64));
                ASSERT_GE(found.next, 1U);
                ASSERT_TRUE(found.next == count || (found.longer | found.shorter) != 0);
                std::array<std::uint64_t, 2> masks{};
                for (std::size_t i = 0; i < found.next; ++i) {
                    for (std::size_t shorter = 0; shorter < (flip == 0 ? 2 : 1); ++shorter) {
                        if (survives(left + i + shorter, right + i)) {
                            ASSERT_GE(i, found.first) << count << " positions, depth " << depth;
                            masks[shorter] |= std::uint64_t{1} << (i - found.first);
                        }
                    }
                }
                ASSERT_EQ((std::array{found.longer, found.shorter}), masks) << count << " positions, depth " << depth;
            }
        }
    }
}

TEST_P(Kernel, FindsTheFirstDifference) {
    for (std::size_t count = 0; count <= most; ++count) {
        const Bytes one = padded(count, 0, 1);
        for (std::size_t fault = count % 3; fault < count + 4; fault += 3) {
            Bytes other = one;
            other[margin + fault] ^= static_cast<std::uint8_t>(1U << random_.below(8));
            ASSERT_EQ(kernels_->first_difference(&one[margin], &other[margin], count), std::min(fault, count));
        }
    }
}

TEST_P(Kernel, FindsTheFirstUnpaired) {
    for (const std::uint8_t flip : flips) {
        for (std::size_t count = 0; count <= most; ++count) {
            const Bytes ahead = padded(count, 0, 1);
            for (std::size_t fault = count % 3; fault < count + 4; fault += 3) {
                Bytes behind(ahead.rbegin(), ahead.rend());
                std::for_each(behind.begin(), behind.end(), [flip](std::uint8_t& code) { code ^= flip; });
                behind[margin + count - 1 - fault] ^= static_cast<std::uint8_t>(1U << random_.below(8));
                ASSERT_EQ(kernels_->first_unpaired(&ahead[margin], &behind[margin + count], count, flip),
                          std::min(fault, count));
            }
        }
    }
}

TEST_P(Kernel, FindsTheFirstOccurrence) {
    for (const std::size_t size : {1U, 2U, 5U, 6U, 7U, 12U, 13U, 32U, 64U, 65U, 256U, 512U}) {
        for (std::size_t count = 1; count <= most; ++count) {
            const Bytes codes = padded(count + size - 1, 200, 1 + random_.below(size));
            const std::uint8_t* source = &codes[margin + random_.below(count + 8)];
            Bytes around = padded(size, 200, 1);
            const std::span pattern(&around[margin], size);
            std::copy_n(source, size, pattern.begin());
            core::Clues clues = core::first_clues(size);
            clues[count % clues.size()] = static_cast<std::uint16_t>(random_.below(size));
            ASSERT_EQ(kernels_->first_occurrence(&codes[margin], count, pattern.data(), size, clues),
                      first_where(count,
                                  [&](std::size_t i) {
                                      return std::equal(pattern.begin(), pattern.end(), &codes[margin + i]);
                                  }))
                << count << " positions, a pattern of " << size;
        }
    }
}

TEST_P(Kernel, WritesTheMirrorImage) {
    for (const std::uint8_t flip : flips) {
        for (std::size_t count = 0; count <= most; ++count) {
            const Bytes codes = random_bytes(count);
            Bytes mirror = random_bytes(count + margin);
            Bytes expected = mirror;
            std::transform(codes.rbegin(), codes.rend(), expected.begin(),
                           [flip](std::uint8_t code) { return static_cast<std::uint8_t>(code ^ flip); });
            kernels_->write_mirror(codes.data() + count, count, flip, mirror.data());
            ASSERT_EQ(mirror, expected) << count;
        }
    }
}

// At every size. With random weights and codes, and with those that bring an accumulator closest to overflow.
TEST_P(Kernel, SumsTheWeights) {
    using Exact = boost::multiprecision::checked_int128_t;
    struct Extreme {
        std::int16_t weight;
        std::uint8_t behind;
        std::uint8_t ahead;
    };
    Exact largest = 0;
    for (const Extreme extreme :
         {Extreme{}, {-32768, 255, 255}, {32767, 255, 255}, {-32768, 0, 255}, {-32768, 255, 0}}) {
        core::Folded<core::Weights> weights{};
        for (core::Weights* rows : {&weights.sums, &weights.differences}) {
            for (auto& row : *rows) {
                std::generate(row.begin(), row.end(), [&] {
                    return extreme.weight != 0 ? extreme.weight : static_cast<std::int16_t>(random_.next());
                });
            }
        }
        constexpr std::size_t middle = margin + core::max_pairs;
        Bytes codes = random_bytes(2 * middle);
        if (extreme.weight != 0) {
            std::fill_n(codes.begin(), middle, extreme.behind);
            std::fill_n(codes.rbegin(), middle, extreme.ahead);
        }
        core::Folded<std::array<Exact, core::limb_count>> expected;
        for (std::size_t pair = 0; pair < core::max_pairs; ++pair) {
            const Bytes block(&codes[middle - pair - 1 - margin], &codes[middle + pair + margin] + 1);
            const auto totals = kernels_->weighted_sums(&block[block.size() / 2], pair + 1, weights);
            const Exact ahead = codes[middle + pair];
            const Exact behind = codes[middle - 1 - pair];
            for (std::size_t limb = 0; limb < core::limb_count; ++limb) {
                expected.sums[limb] += (ahead + behind) * weights.sums[limb][pair];
                expected.differences[limb] += (ahead - behind) * weights.differences[limb][pair];
                ASSERT_EQ(expected.sums[limb], totals.sums[limb]) << pair + 1 << " pairs";
                ASSERT_EQ(expected.differences[limb], totals.differences[limb]) << pair + 1 << " pairs";
            }
        }
        largest = std::max<Exact>(largest, -expected.sums[0]);
    }
    EXPECT_EQ(largest, core::max_pairs * core::largest_product);
}

TEST_P(Kernel, IsChosenOnlyWithEveryFeatureThatItUses) {
    // By the features' bits: AVX2, AVX-512 BW and AVX-512 VNNI.
    const std::array<std::string, 8> fastest{"portable", "avx2", "portable", "avx2",
                                             "portable", "avx2", "portable", "avx512"};
    for (unsigned features = 0; features < (core::all_kernels().size() == 1 ? 1 : fastest.size()); ++features) {
        EXPECT_EQ(core::choose_kernels(features, "").name, fastest[features]) << features;
        const bool runs = GetParam() == "portable" || (GetParam() == "avx2" ? features % 2 == 1 : features == 7);
        if (runs) {
            EXPECT_EQ(&core::choose_kernels(features, GetParam()), kernels_) << features;
        } else {
            EXPECT_TRUE(refuses([&] { core::choose_kernels(features, GetParam()); }, "has only: " + fastest[features]))
                << features;
        }
    }
}

#ifdef __x86_64__
// A feature that is overlooked would only skip its kernel's tests.
TEST_P(Kernel, TheFeaturesAreTheProcessors) {
    const unsigned features = core::processor_features();
    EXPECT_EQ(features & core::has_avx2, __builtin_cpu_supports("avx2") ? core::has_avx2 : 0U);
    EXPECT_EQ(features & core::has_avx512bw, __builtin_cpu_supports("avx512bw") ? core::has_avx512bw : 0U);
    EXPECT_EQ(features & core::has_avx512vnni, __builtin_cpu_supports("avx512vnni") ? core::has_avx512vnni : 0U);
}
#endif

INSTANTIATE_TEST_SUITE_P(Each, Kernel, testing::Values("portable", "avx2", "avx512"),
                         [](const auto& kernel) { return kernel.param; });

}  // namespace
}  // namespace palstream::support
