// Every repeat with at most K failing pairs. Deterministic, and exact.
//
// The method is described in mismatch_search.cpp.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>

#include "memory/buffer.hpp"
#include "repeats/mismatches/centre.hpp"
#include "repeats/pair_codes.hpp"
#include "repeats/repeat_plan.hpp"

namespace palstream::core {

class MismatchSearch {
public:
    static Reach reach_of(const RepeatOptions& options);
    static std::uint64_t bytes_for(const RepeatOptions& options, std::uint64_t circle = 0);

    // For `circle`, see MismatchRules, and for `least_skipping_arm`, Periods.
    MismatchSearch(const RepeatOptions& options, const Kernels& kernels, std::pmr::memory_resource* memory,
                   std::uint64_t circle = 0, std::uint64_t least_skipping_arm = 0);

    void encode(std::span<const std::uint8_t> symbols, std::uint8_t* codes) const;
    void advance(const RecentCodes& codes, std::uint64_t from, std::uint64_t to, const RepeatFinder::Callback& report);

private:
    // Probe k starts at pair (k + 1) * stride - 1, and serves the repeats that start in the `stride` pairs up to there.
    struct Shape {
        explicit Shape(const RepeatOptions& options);

        MismatchRules rules;
        PlaneRule planes;
        Probes::Layout layout = Probes::Layout::sliding;
        std::size_t width;
        std::size_t stride = 1;
        std::size_t band = 1;  // probes
        std::size_t bands;
        std::size_t chunk;
        std::size_t row;

        [[nodiscard]] std::size_t side_bytes() const { return planes.planes() * plane_rows * row; }
    };

    struct BandHits {
        ProbeHits hits;
        std::size_t band;
    };

    std::size_t fill_planes(bool right, const RecentCodes& codes, std::int64_t first, std::size_t count);
    void read_hits(std::span<const BandHits> found, const RecentCodes& codes, std::uint64_t from, std::size_t positions,
                   const RepeatFinder::Callback& report);

    Shape shape_;
    const Kernels& kernels_;
    std::array<std::uint8_t, 256> table_;
    Buffer<std::uint8_t> planes_;  // the left ones, then the right
    Buffer<BandHits> found_;
    std::optional<Periods> periods_;  // on a circle
};

}  // namespace palstream::core
