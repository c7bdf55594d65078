// Each kernel against a plain loop that reads like its contract, at every size around its vector's width.
#include <algorithm>
#include <numeric>
#include <string>
#include <vector>

#include <boost/multiprecision/cpp_int.hpp>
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

void set_bit(std::uint8_t* row, std::size_t bit, bool value) {
    row[bit / 8] = static_cast<std::uint8_t>((row[bit / 8] & ~(1U << bit % 8)) | (value ? 1U << bit % 8 : 0));
}

void spread_plainly(std::uint8_t* plane, std::size_t bytes, std::size_t row) {
    for (std::size_t shift = 1; shift < core::plane_rows; ++shift) {
        for (std::size_t bit = 0; bit < 8 * bytes; ++bit) {
            set_bit(plane + shift * row, bit, (plane[(bit + shift) / 8] >> (bit + shift) % 8 & 1) != 0);
        }
    }
}

// The loops on bit planes need no instruction set, so their widest form is tried on every processor too.
core::Kernels with_widest_loops(core::Kernels kernels) {
    kernels.vector_bytes = 64;
    kernels.spread = core::loops::spread<64>;
    kernels.probe = core::loops::probe<64>;
    return kernels;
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

    Bytes random_bytes(std::size_t size) {
        Bytes bytes(size);
        std::generate(bytes.begin(), bytes.end(), [&] { return static_cast<std::uint8_t>(random_.next()); });
        return bytes;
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

TEST_P(Kernel, MarksTheFailingPairs) {
    for (const bool by_sets : {false, true}) {
        std::uint64_t ever_failing = 0;
        std::uint64_t ever_holding = 0;
        for (std::size_t trial = 0; trial < 512; ++trial) {
            const Bytes ahead = padded(64, static_cast<std::uint8_t>(trial), 2);
            const Bytes behind = padded(64, static_cast<std::uint8_t>(by_sets ? random_.next() : trial), 2);
            std::uint64_t expected = 0;
            for (std::size_t k = 0; k < 64; ++k) {
                const std::uint8_t one = ahead[margin + k];
                const std::uint8_t other = behind[margin + 63 - k];
                const bool fails = by_sets ? (other >> 4 & one) == 0 : one != other;
                expected |= std::uint64_t{fails} << k;
            }
            ASSERT_EQ(kernels_->failing_pairs(&ahead[margin], &behind[margin + 64], by_sets), expected) << trial;
            ever_failing |= expected;
            ever_holding |= ~expected;
        }
        EXPECT_EQ(ever_failing & ever_holding, UINT64_MAX);
    }
}

TEST_P(Kernel, SlicesCodesIntoBits) {
    for (std::size_t trial = 0; trial < 512; ++trial) {
        const auto bits = static_cast<std::uint8_t>(trial / 2);
        const bool inverted = trial % 2 == 1;
        const std::size_t words = random_.below(10);
        const Bytes codes = random_bytes(64 * words + 2 * margin);
        Bytes row = random_bytes(8 * words + 8);
        Bytes expected = row;
        for (std::size_t k = 0; k < 64 * words; ++k) {
            set_bit(expected.data(), k, ((codes[margin + k] & bits) != 0) != inverted);
        }
        kernels_->slice(&codes[margin], words, bits, inverted, row.data());
        ASSERT_EQ(row, expected) << trial;
    }
}

TEST_P(Kernel, SpreadsAPlaneOverItsRows) {
    for (const core::Kernels& kernels : {*kernels_, with_widest_loops(*kernels_)}) {
        for (std::size_t bytes = 0; bytes <= 256; bytes += kernels.vector_bytes) {
            const std::size_t row = bytes + 1 + random_.below(64);
            Bytes plane = random_bytes(core::plane_rows * row);
            Bytes expected = plane;
            spread_plainly(expected.data(), bytes, row);
            kernels.spread(plane.data(), bytes, row);
            ASSERT_EQ(plane, expected) << bytes;
        }
    }
}

// Whether one of the probes passes, given which pairs of its centre fail.
bool passes(const core::Probes& probes, std::size_t count, const std::vector<char>& fails) {
    using Layout = core::Probes::Layout;
    for (std::size_t k = 0; k < (probes.layout == Layout::single ? 1 : count); ++k) {
        const char* const first = &fails[probes.layout == Layout::quartered ? k * probes.width / 4 : k];
        if (static_cast<std::size_t>(std::count(first, first + probes.width, 1)) <= probes.most_failures &&
            (probes.layout != Layout::sliding || *first == 0)) {
            return true;
        }
    }
    return false;
}

// The pairs that must hold and those that may fail lie on both sides of each size of counter.
TEST_P(Kernel, ProbesEachCentre) {
    using Layout = core::Probes::Layout;
    std::vector<core::Probes> shapes;
    for (const bool by_sets : {false, true}) {
        for (const std::size_t width : {4U, 8U, 12U, 40U}) {
            shapes.push_back({nullptr, nullptr, 0, by_sets, 0, width, Layout::quartered});
        }
        for (const auto& [holding, failing] : std::vector<std::pair<std::size_t, std::size_t>>{
                 {1, 0}, {8, 0}, {9, 1}, {8, 7}, {3, 8}, {32, 3}, {33, 2}, {32, 31}, {20, 32}, {512, 255}}) {
            for (const Layout layout : {Layout::sliding, Layout::single}) {
                shapes.push_back({nullptr, nullptr, 0, by_sets, failing, holding + failing, layout});
            }
        }
    }
    constexpr std::size_t row = 257;
    for (std::size_t trial = 0; trial < 3 * shapes.size(); ++trial) {
        core::Probes probes = shapes[trial / 3];
        // Pairs fail about as often as a probe allows; or, to bring a counter to its ends, always or never.
        const bool all_fail = trial % 3 == 1;
        const bool all_hold = trial % 3 == 2;
        SCOPED_TRACE(testing::Message() << "layout " << static_cast<int>(probes.layout) << ", by sets "
                                        << probes.by_sets << ", " << probes.most_failures << " of " << probes.width);
        // Bit p of a code is its bit in plane p.
        const std::size_t planes = probes.by_sets ? 4 : 2;
        std::array<Bytes, 2> codes{Bytes(8 * row), Bytes(8 * row)};
        std::array<Bytes, 2> sides;
        for (std::size_t side = 0; side < 2; ++side) {
            sides[side].resize(planes * core::plane_rows * row);
            for (std::size_t bit = 0; bit < 8 * row; ++bit) {
                const bool is_random =
                    !all_fail && !all_hold && random_.below(probes.width + 1) <= probes.most_failures * 3 / 4;
                const std::uint64_t usual = all_fail ? 0 : probes.by_sets ? 1U << probes.width % 4 : 1 + side;
                const std::uint64_t other = probes.by_sets ? random_.below(16) & random_.next() : random_.below(4);
                codes[side][bit] = static_cast<std::uint8_t>(is_random ? other : usual);
                for (std::size_t plane = 0; plane < planes; ++plane) {
                    set_bit(&sides[side][plane * core::plane_rows * row], bit, (codes[side][bit] >> plane & 1) != 0);
                }
            }
            for (std::size_t plane = 0; plane < planes; ++plane) {
                spread_plainly(&sides[side][plane * core::plane_rows * row], row - 1, row);
            }
        }
        probes.left = sides[0].data();
        probes.right = sides[1].data();
        probes.row = row;

        const std::size_t count = random_.between(1, 5);
        const std::size_t left_bit = 900 + random_.below(64);
        const std::size_t right_bit = random_.below(64);
        core::ProbeHits passing{};
        std::size_t passed = 0;
        std::vector<char> fails(probes.width + count * (probes.layout == Layout::quartered ? probes.width / 4 : 1));
        for (std::size_t centre = 0; centre < 2 * core::probe_block; ++centre) {
            const std::size_t position = centre / 2;
            const std::size_t parity = centre % 2;
            for (std::size_t pair = 0; pair < fails.size(); ++pair) {
                const std::uint8_t left = codes[0][left_bit + position - pair];
                const std::uint8_t right = codes[1][right_bit + position + parity + pair];
                fails[pair] = (probes.by_sets ? (left & right) != 0 : (left ^ right) == 3) ? 0 : 1;
            }
            const bool is_hit = passes(probes, count, fails);
            set_bit(passing[parity].data(), position, is_hit);
            passed += is_hit ? 1 : 0;
        }
        EXPECT_EQ(std::pair(passed == 0, passed == 2 * core::probe_block), std::pair(all_fail, all_hold));

        for (const core::Kernels& kernels : {*kernels_, with_widest_loops(*kernels_)}) {
            for (const std::size_t positions : {0U, 1U, 64U, 65U, 128U, 129U, 256U, 257U, 511U, 512U}) {
                const std::size_t vectors = (positions + 8 * kernels.vector_bytes - 1) / (8 * kernels.vector_bytes);
                core::ProbeHits expected{};
                for (std::size_t parity = 0; parity < 2; ++parity) {
                    std::copy_n(passing[parity].begin(), vectors * kernels.vector_bytes, expected[parity].begin());
                }
                core::ProbeHits hits = passing;
                const bool any = kernels.probe(probes, left_bit, right_bit, count, positions, hits);
                ASSERT_EQ(hits, expected) << positions << " positions";
                ASSERT_EQ(any, expected != core::ProbeHits{}) << positions << " positions";
            }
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
