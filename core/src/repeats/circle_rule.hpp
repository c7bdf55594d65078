#pragma once

#include <cstdint>

#include "palstream/repeats.hpp"

namespace palstream::core {

// On a circle two arms face each other across two spacers. Their row goes across the shorter; with equal ones, from the
// lesser left_start. The arms are written as in the unrolled record, and span at most one turn.
constexpr bool is_across_shorter_spacer(const Repeat& arms, std::uint64_t turn) {
    const std::uint64_t spacer = arms.right_start - arms.left_end;
    const std::uint64_t other = turn - (arms.right_end - arms.left_start);
    return spacer < other || (spacer == other && arms.left_start % turn < arms.right_start % turn);
}

}  // namespace palstream::core
