// Each kernel against a plain loop that reads like its contract, at every size around its vector's width.
#include <algorithm>
#include <numeric>
#include <string>
#include <vector>

#include <reference/inputs.hpp>

#include "kernels/kernels.hpp"
#include "kernels/repeat_loops.hpp"
#include "refuses.hpp"
#include "symbols/alphabet.hpp"

namespace palstream::support {
namespace {

using Bytes = std::vector<std::uint8_t>;
constexpr std::size_t margin = core::kernel_margin;
constexpr std::size_t most = 140;
constexpr std::array<std::uint8_t, 2> flips{0, core::complement_flip};

template <class Holds>
std::size_t first_where(std::size_t count, Holds holds) {
    std::size_t index = 0;
    while (index < count && !holds(index)) {
        ++index;
    }
    return index;
}

class Kernel : public testing::TestWithParam<std::string> {
protected:
    void SetUp() override {
        for (const core::Kernels* each : core::all_kernels()) {
            if (each->name == GetParam() && each->runs_with(core::processor_features())) {
                kernels_ = each;
                return;
            }
        }
        GTEST_SKIP() << "this processor has no " << GetParam() << " kernel";
    }

    // `size` codes and exactly their margins: all `usual`, but for one in `rarity` that differs in one bit.
    Bytes padded(std::size_t size, std::uint8_t usual, std::size_t rarity) {
        Bytes codes(size + 2 * margin, usual);
        for (std::size_t index = random_.below(rarity); index < codes.size(); index += 1 + random_.below(2 * rarity)) {
            codes[index] ^= static_cast<std::uint8_t>(1U << random_.below(8));
        }
        return codes;
    }

    const core::Kernels* kernels_ = nullptr;
    reference::Random random_{1};
};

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

TEST_P(Kernel, LooksUpEveryByte) {
    Bytes table(256);
    for (std::uint8_t letter = 0; letter < 26; ++letter) {
        table['a' + letter] = table['A' + letter] = static_cast<std::uint8_t>(255 - letter);
    }
    for (std::size_t count = 0; count <= 300; ++count) {
        Bytes symbols(count);
        std::iota(symbols.begin(), symbols.end(), static_cast<std::uint8_t>(7 * count));
        Bytes codes(count);
        kernels_->look_up(symbols.data(), count, table.data(), codes.data());
        std::transform(symbols.begin(), symbols.end(), symbols.begin(), [&](std::uint8_t at) { return table[at]; });
        ASSERT_EQ(codes, symbols);
    }
}

// The loops on bit planes need no instruction set, so their widest form is tried on every processor too.
TEST_P(Kernel, ProbesAsTheWidestLoopsDo) {
    constexpr std::size_t row = 320;
    int passing = 0;
    for (std::size_t trial = 0; trial < 300; ++trial) {
        Bytes planes(8 * core::plane_rows * row);
        std::generate(planes.begin(), planes.end(), [&] { return static_cast<std::uint8_t>(random_.next()); });
        Bytes widest = planes;
        for (std::size_t at = 0; at < planes.size(); at += core::plane_rows * row) {
            kernels_->spread(&planes[at], 256, row);
            core::loops::spread<64>(&widest[at], 256, row);
        }
        ASSERT_EQ(planes, widest);
        const auto layout = static_cast<core::Probes::Layout>(trial % 3);
        const std::size_t width = 4 * random_.between(1, layout == core::Probes::Layout::quartered ? 3 : 40);
        const core::Probes probes{planes.data(),
                                  &planes[planes.size() / 2],
                                  row,
                                  trial % 2 == 0,
                                  layout == core::Probes::Layout::quartered ? 0 : width * (trial % 2 + 1) / 4,
                                  width,
                                  layout};
        core::ProbeHits hits;
        core::ProbeHits expected;
        const bool any = kernels_->probe(probes, 300 + trial, trial, 20, core::probe_block, hits);
        ASSERT_EQ(any, core::loops::probe<64>(probes, 300 + trial, trial, 20, core::probe_block, expected));
        ASSERT_EQ(hits, expected);
        passing += any ? 1 : 0;
    }
    EXPECT_GT(passing, 100);
}

TEST_P(Kernel, FindsTheFirstSurvivors) {
    for (const std::uint8_t flip : flips) {
        for (const std::size_t depth : {1U, 2U, 3U, 4U, 5U, 6U, 7U, 12U, 13U, 24U, 60U, 128U}) {
            for (std::size_t count = 1; count <= most; ++count) {
                const Bytes lefts = padded(count + depth, 1, 1 + depth / 3);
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
    for (const std::size_t size : {1U, 2U, 5U, 6U, 7U, 12U, 13U, 32U, 64U, 65U, 256U}) {
        for (std::size_t count = 1; count <= most; ++count) {
            const Bytes codes = padded(count + size - 1, 200, 1 + random_.below(size));
            const std::uint8_t* source = &codes[margin + random_.below(count + 8)];
            Bytes around = padded(size, 200, 1);
            const std::span pattern(&around[margin], size);
            std::copy_n(source, size, pattern.begin());
            core::Clues clues = core::first_clues(size);
            clues[count % clues.size()] = static_cast<std::uint8_t>(random_.below(size));
            ASSERT_EQ(kernels_->first_occurrence(&codes[margin], count, pattern.data(), size, clues),
                      first_where(count,
                                  [&](std::size_t i) {
                                      return std::equal(pattern.begin(), pattern.end(), &codes[margin + i]);
                                  }))
                << count << " positions, a pattern of " << size;
        }
    }
}

// With random weights, and with those that bring an accumulator closest to overflow.
TEST_P(Kernel, SumsTheWeights) {
    std::vector<std::int16_t> weights(core::limb_count * core::limb_row);
    for (const int extreme : {0, -32768, 32767}) {
        for (std::int16_t& weight : weights) {
            weight = static_cast<std::int16_t>(extreme != 0 ? extreme : static_cast<int>(random_.below(65536)));
        }
        for (std::size_t count = core::max_block; count > 0;
             count -= count > core::max_block - 32 || count < 40 ? 1 : 7) {
            const std::uint8_t flip = flips[count % 2];
            const Bytes codes = padded(count, 255 ^ flip, extreme != 0 ? 100000 : 1);
            core::BlockSums expected{};
            for (std::size_t limb = 0; limb < core::limb_count; ++limb) {
                const std::int16_t* row = &weights[limb * core::limb_row];
                for (std::size_t k = 0; k < count; ++k) {
                    expected.forward[limb] += codes[margin + k] * row[k];
                    expected.backward[limb] += (codes[margin + count - 1 - k] ^ flip) * row[k];
                }
            }
            const core::BlockSums sums = kernels_->weighted_sums(&codes[margin], count, flip, weights.data());
            ASSERT_EQ(std::pair(sums.forward, sums.backward), std::pair(expected.forward, expected.backward)) << count;
        }
    }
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
