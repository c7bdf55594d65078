// The codes of the searches with mismatches and by score, and the bit planes of the first.
//
// In DNA, a code's low half is the set of bases that its symbol stands for, and its high half the set that it pairs
// with. Other codes pair if they are equal.
#pragma once

#include <array>
#include <cstdint>

#include "palstream/repeats.hpp"

namespace palstream::core {

std::uint8_t pair_code(std::uint8_t symbol, Alphabet alphabet, Pairing pairing);
std::array<std::uint8_t, 256> pair_codes(Alphabet alphabet, Pairing pairing);

constexpr bool codes_pair(std::uint8_t left, std::uint8_t right, Alphabet alphabet) {
    return alphabet == Alphabet::dna ? (left >> 4 & right) != 0 : left == right;
}

// Which bits of a code make each plane, on each side. Codes that pair hold as a pair of Probes; a few others do too.
struct PlaneRule {
    bool by_sets;
    std::array<std::uint8_t, 4> left;
    std::array<std::uint8_t, 4> right;
    bool right_is_inverted;

    [[nodiscard]] std::size_t planes() const { return by_sets ? 4 : 2; }
};
PlaneRule plane_rule(Alphabet alphabet, Pairing pairing);

}  // namespace palstream::core
