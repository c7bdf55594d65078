// A point that halves the edits of a best alignment, in memory that grows only with those edits.
//
// As in Myers's algorithm, waves go out from both ends. Wave d holds, for each diagonal, how far an alignment gets with
// d edits. The two meet halfway.
#pragma once

#include <cstddef>
#include <cstdint>

#include "memory/buffer.hpp"
#include "repeats/filters/facing_arms.hpp"

namespace palstream::core {

class Halfway {
public:
    struct Point {
        std::int64_t left;  // the bases of each arm before it
        std::int64_t right;
        std::int64_t edits_before;
        std::int64_t edits_after;
    };

    static std::uint64_t bytes_for(std::uint64_t most_edits) {
        return Buffer<std::int32_t>::bytes_for(2 * width_for(most_edits));
    }
    Halfway(std::uint64_t most_edits, std::pmr::memory_resource* memory) : waves_(2 * width_for(most_edits), memory) {}

    [[nodiscard]] Point of(const FacingArms& arms) const;
    // The first point that an alignment reaches with so many bases of an arm, which has them. No edits are after it.
    [[nodiscard]] Point after(std::int64_t bases, const FacingArms& arms) const;

private:
    static std::size_t width_for(std::uint64_t most_edits) { return most_edits + 5; }

    Buffer<std::int32_t> waves_;
};

}  // namespace palstream::core
