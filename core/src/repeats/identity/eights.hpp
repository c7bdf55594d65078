// Eight codes of DNA at a time, as the bytes of one number.
#pragma once

#include <cstdint>
#include <cstring>

#include "kernels/kernels.hpp"
#include "symbols/alphabet.hpp"

namespace palstream::core {

inline constexpr std::uint64_t each_byte = 0x0101010101010101;

// The first in the lowest byte.
inline std::uint64_t eight_codes(const std::uint8_t* codes) {
    std::uint64_t bytes = 0;
    std::memcpy(&bytes, codes, sizeof bytes);
    return little_endian(bytes);
}

// Of up to 24 bases, packed into the bytes. Its high bits are the best.
inline std::uint64_t hash_of(std::uint64_t bases) {
    return (bases ^ bases >> 29) * 0x9E37'79B9'7F4A'7C15;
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
