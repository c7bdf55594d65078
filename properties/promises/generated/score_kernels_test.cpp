// The first pass of the search by score against a plain loop that reads like its contract. A flag too many would
// change no row, so only this test sees one.
#include <algorithm>
#include <vector>

#include "each_kernel.hpp"
#include "kernels/score_loops.hpp"

namespace palstream::support {
namespace {

// So that the widest layout is tried on every processor.
struct PlainLanes {
    static constexpr std::size_t width = core::most_byte_lanes;
    using Scores [[gnu::vector_size(width), gnu::may_alias]] = std::uint8_t;

    struct Steps {
        explicit Steps(const core::ByteBlock& given) : block(given) {}

        static constexpr std::uint8_t stored(std::uint8_t score) { return score; }
        static void raise(Scores& to, const Scores& by) { to = to > by ? to : by; }
        static std::uint64_t above(const Scores& one, const Scores& by) {
            std::uint64_t lanes = 0;
            for (std::size_t lane = 0; lane < width; ++lane) {
                lanes |= std::uint64_t{one[lane] > by[lane]} << lane;
            }
            return lanes;
        }
        void take(Scores& cell, const Scores& left, const Scores& right, const Scores& one, const Scores& other) const {
            for (std::size_t lane = 0; lane < width; ++lane) {
                cell[lane] =
                    step(block, cell[lane], (left[lane] & right[lane]) != 0, std::max<int>(one[lane], other[lane]));
            }
        }

        const core::ByteBlock& block;
    };

    static std::uint8_t step(const core::ByteBlock& block, int outer, bool pairs, int beside) {
        const auto penalty = [](std::uint64_t asked) { return std::min(static_cast<int>(asked), 127); };
        const int along = outer + (pairs ? static_cast<int>(block.scoring.pair) : -penalty(block.scoring.mismatch));
        return static_cast<std::uint8_t>(std::clamp(std::max(along, beside - penalty(block.scoring.gap)), 0, 255));
    }
};

std::vector<std::uint64_t> flag_plainly(const core::ByteBlock& block, std::size_t lanes) {
    const std::size_t centres = lanes * block.registers;
    const std::size_t tiles = block.registers / core::tile_centres;
    std::vector<std::uint64_t> flagged(block.bands * tiles);
    std::array<Bytes, 2> scores;  // by the parity of the distance, from the centre -1
    for (Bytes& each : scores) {
        each.resize(centres + 2);
        each.front() = each.back() = 255;
    }
    for (std::size_t distance = block.bands * core::band_distances; distance-- > 0;) {
        for (std::size_t centre = 0; centre < centres; ++centre) {
            const std::uint8_t* const left = block.codes + centre - distance / 2;
            const std::uint8_t* const beside = &scores.at(1 - distance % 2)[centre + distance % 2];
            std::uint8_t& score = scores.at(distance % 2)[centre + 1];
            score = PlainLanes::step(block, score, (*left >> 4 & left[distance]) != 0, std::max(beside[0], beside[1]));
            if (distance % core::band_distances >= core::band_distances - 2 && score >= block.least) {
                flagged[distance / core::band_distances * tiles + centre % block.registers / core::tile_centres] |=
                    std::uint64_t{1} << centre / block.registers;
            }
        }
    }
    return flagged;
}

TEST_P(Kernel, FlagsJustTheTilesThatReachTheScore) {
    core::Kernels widest = *kernels_;
    widest.vector_bytes = PlainLanes::width;
    widest.flag_tiles = core::loops::BytePass<PlainLanes>::flag_tiles;
    std::size_t mixed = 0;
    for (std::size_t trial = 0; trial < 48; ++trial) {
        const core::Kernels& kernels = trial % 7 == 6 ? widest : *kernels_;
        const auto [scoring, least] = std::array<std::pair<Scoring, std::uint8_t>, 6>{{{{}, 9},
                                                                                       {{5, 1000, 128}, 11},
                                                                                       {{100, 127, 126}, 255},
                                                                                       {{100, 90, 1000}, 254},
                                                                                       {{1, 1, 1}, 3},
                                                                                       {{}, 0}}}[trial % 6];
        const std::size_t registers = core::tile_centres * (1 + trial / 6 % 2);
        const std::size_t bands = trial % 5 == 0 ? 9 : 1 + trial % 3;
        const std::size_t reach = bands * core::band_distances / 2;
        Bytes codes(kernels.vector_bytes * registers + 2 * reach);
        std::generate(codes.begin(), codes.end(),
                      [&] { return std::array<std::uint8_t, 6>{0x81, 0x42, 0x24, 0x18, 0xA5, 0}[random_.below(6)]; });
        std::pmr::monotonic_buffer_resource arena;
        const core::ByteBlock block{
            codes.data() + reach,
            registers,
            bands,
            scoring,
            least,
            static_cast<std::uint8_t*>(arena.allocate(core::ByteBlock::room_for(registers, bands), 64))};
        const std::vector<std::uint64_t> expected = flag_plainly(block, kernels.vector_bytes);
        std::vector<std::uint64_t> flagged(expected.size(), 0xA5);
        kernels.flag_tiles(&block, flagged.data());
        ASSERT_EQ(flagged, expected) << trial;
        const auto count = static_cast<std::size_t>(std::popcount(expected.front()));
        mixed += count > 2 && count < kernels.vector_bytes ? 1 : 0;
    }
    EXPECT_GE(mixed, 20U);
}

}  // namespace
}  // namespace palstream::support
