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

// The same arms across their other spacer: the right one comes first, and the left one a turn later.
constexpr Repeat twin_of(const Repeat& arms, std::uint64_t turn) {
    return {arms.right_start, arms.right_end, arms.left_start + turn, arms.left_end + turn};
}

// The arms start in the first turn or the second.
constexpr Repeat in_first_turn(Repeat arms, std::uint64_t turn) {
    const std::uint64_t back = arms.left_start < turn ? 0 : turn;
    return {arms.left_start - back, arms.left_end - back, arms.right_start - back,
            arms.right_end - back,  arms.differences,     arms.complete};
}

}  // namespace palstream::core
