// Each kernel of the search with mismatches against a plain loop that reads like its contract.
#include <algorithm>
#include <numeric>
#include <vector>

#include "each_kernel.hpp"
#include "kernels/repeat_loops.hpp"
#include "symbols/alphabet.hpp"

namespace palstream::support {
namespace {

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
bool any_passes(const core::Probes& probes, std::size_t count, const std::vector<char>& fails) {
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
            const bool is_hit = any_passes(probes, count, fails);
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

}  // namespace
}  // namespace palstream::support
