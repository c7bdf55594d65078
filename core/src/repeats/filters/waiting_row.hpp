#pragma once

#include <algorithm>
#include <cstdint>
#include <tuple>

#include "palstream/scored.hpp"

namespace palstream::core {

// A row in half its usual size, for there may be millions. No arm or spacer is longer than 2^30.
struct WaitingRow {
    std::uint64_t left_start;
    std::uint32_t left_arm;
    std::uint32_t spacer;
    std::uint32_t right_arm;
    std::uint32_t differences;
    std::uint32_t score;
    bool complete;
    bool is_beaten;

    static WaitingRow of(const ScoredRepeat& row) {
        const auto narrow = [](std::uint64_t value) { return static_cast<std::uint32_t>(value); };
        const Repeat& arms = row.repeat;
        return {arms.left_start,          narrow(arms.left_arm()), narrow(arms.spacer()), narrow(arms.right_arm()),
                narrow(arms.differences), narrow(row.score),       arms.complete,         false};
    }

    [[nodiscard]] Repeat arms() const {
        const std::uint64_t right_start = left_start + left_arm + spacer;
        return {left_start, left_start + left_arm, right_start, right_start + right_arm, differences, complete};
    }

    [[nodiscard]] bool comes_before(const WaitingRow& other) const {
        return std::tie(left_start, left_arm, spacer, right_arm) <
               std::tie(other.left_start, other.left_arm, other.spacer, other.right_arm);
    }

    [[nodiscard]] bool is_better_than(const WaitingRow& other) const {
        return merit() != other.merit() ? merit() > other.merit() : comes_before(other);
    }

private:
    [[nodiscard]] std::int64_t merit() const {
        return score > 0 ? score : 3 * std::int64_t{std::min(left_arm, right_arm)} - 7 * std::int64_t{differences};
    }
};

}  // namespace palstream::core
