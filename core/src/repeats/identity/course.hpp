// The way that an alignment grows: from an anchor outwards, or inwards. Either way one arm is read forwards and the
// other backwards.
#pragma once

#include <cstdint>
#include <cstring>
#include <utility>

#include "kernels/kernels.hpp"
#include "symbols/alphabet.hpp"

namespace palstream::core {

// An alignment of so many symbols of each arm.
struct Stretch {
    std::int64_t left = 0;
    std::int64_t right = 0;
    std::int64_t edits = 0;

    friend Stretch operator+(Stretch one, Stretch other) {
        return {one.left + other.left, one.right + other.right, one.edits + other.edits};
    }
    friend Stretch operator-(Stretch one, Stretch other) {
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

    [[nodiscard]] bool has_room(Stretch stretch) const {
        return stretch.left <= most_left && stretch.right <= most_right &&
               stretch.left + stretch.right <= most_together;
    }

    // What is left of it.
    [[nodiscard]] Course after(Stretch done) const {
        const auto [forwards, backwards] = turned(done.left, done.right);
        return {ahead + forwards,      behind - backwards,      is_outward,
                most_left - done.left, most_right - done.right, most_together - done.left - done.right};
    }

    // The way back to its start.
    [[nodiscard]] Course back_from(Stretch done) const {
        const Course rest = after(done);
        return {rest.behind, rest.ahead, !is_outward, done.left, done.right, done.left + done.right};
    }
};

inline constexpr std::uint64_t each_byte = 0x0101010101010101;

// The first in the lowest byte.
inline std::uint64_t eight_codes(const std::uint8_t* codes) {
    std::uint64_t bytes = 0;
    std::memcpy(&bytes, codes, sizeof bytes);
    return little_endian(bytes);
}

// Bytes that are 0 where the next eight pairs hold, from the lowest on. None is over 7.
inline std::uint64_t faults_of_eight(const std::uint8_t* ahead, const std::uint8_t* behind) {
    return eight_codes(ahead) ^ __builtin_bswap64(eight_codes(behind - 8)) ^ each_byte * complement_flip;
}

// For 8 to 24 pairs, as three parts that may overlap.
inline bool all_pair(const std::uint8_t* ahead, const std::uint8_t* behind, std::size_t count) {
    const auto faults = [=](std::size_t done) { return faults_of_eight(ahead + done, behind - done); };
    return (faults(0) | faults(count / 2 - 4) | faults(count - 8)) == 0;
}

inline int holding_of_eight(const std::uint8_t* ahead, const std::uint8_t* behind) {
    const std::uint64_t ones_where_they_hold = (8 * each_byte - faults_of_eight(ahead, behind)) >> 3 & each_byte;
    return static_cast<int>(ones_where_they_hold * each_byte >> 56);
}

}  // namespace palstream::core
