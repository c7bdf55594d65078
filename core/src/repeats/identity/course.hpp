// The way that an alignment grows: from an anchor outwards, or inwards. Either way one arm is read forwards and the
// other backwards.
#pragma once

#include <cstdint>
#include <utility>

namespace palstream::core {

// Of an alignment, wherever it lies: so many symbols of each arm, with so many edits.
struct Lengths {
    std::int64_t left = 0;
    std::int64_t right = 0;
    std::int64_t edits = 0;

    friend Lengths operator+(Lengths one, Lengths other) {
        return {one.left + other.left, one.right + other.right, one.edits + other.edits};
    }
    friend Lengths operator-(Lengths one, Lengths other) {
        return {one.left - other.left, one.right - other.right, one.edits - other.edits};
    }
};

struct Course {
    const std::uint8_t* ahead;   // read forwards from here
    const std::uint8_t* behind;  // read backwards from before here
    bool is_outward;             // so the right arm is the one ahead
    std::int64_t most_left;
    std::int64_t most_right;
    std::int64_t most_together;

    // Turns (left, right) into (ahead, behind), and back.
    [[nodiscard]] std::pair<std::int64_t, std::int64_t> turned(std::int64_t one, std::int64_t other) const {
        return is_outward ? std::pair(other, one) : std::pair(one, other);
    }

    [[nodiscard]] bool has_room(Lengths lengths) const {
        return lengths.left <= most_left && lengths.right <= most_right &&
               lengths.left + lengths.right <= most_together;
    }

    // What is left of it.
    [[nodiscard]] Course after(Lengths done) const {
        const auto [forwards, backwards] = turned(done.left, done.right);
        return {ahead + forwards,      behind - backwards,      is_outward,
                most_left - done.left, most_right - done.right, most_together - done.left - done.right};
    }

    // The way back to its start.
    [[nodiscard]] Course back_from(Lengths done) const {
        const Course rest = after(done);
        return {rest.behind, rest.ahead, !is_outward, done.left, done.right, done.left + done.right};
    }
};

}  // namespace palstream::core
