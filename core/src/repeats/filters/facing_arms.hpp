#pragma once

#include <array>
#include <cstdint>

#include "repeats/pair_codes.hpp"

namespace palstream::core {

// Two arms, or parts of them. Their bases are counted from the outside in.
struct FacingArms {
    const char* left_start;
    const char* right_end;
    std::int64_t left;  // their lengths
    std::int64_t right;
    const std::array<std::uint8_t, 256>* codes;
    Alphabet alphabet;

    [[nodiscard]] bool pair(std::int64_t of_left, std::int64_t of_right) const {
        return codes_pair((*codes)[static_cast<std::uint8_t>(left_start[of_left])],
                          (*codes)[static_cast<std::uint8_t>(right_end[-1 - of_right])], alphabet);
    }

    [[nodiscard]] FacingArms first(std::int64_t of_left, std::int64_t of_right) const {
        return {left_start, right_end, of_left, of_right, codes, alphabet};
    }
    [[nodiscard]] FacingArms after(std::int64_t of_left, std::int64_t of_right) const {
        return {left_start + of_left, right_end - of_right, left - of_left, right - of_right, codes, alphabet};
    }
};

}  // namespace palstream::core
