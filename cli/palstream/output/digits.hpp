// Numbers in decimal. Rows have numbers of mixed lengths, on whose branches std::to_chars spends most of its time.
#pragma once

#include <bit>
#include <charconv>
#include <cstdint>
#include <cstring>

namespace palstream::cli {

inline constexpr std::size_t most_digits = 20;

// There must be room for the longest. Returns its end.
inline char* write_number(char* to, std::uint64_t number) {
    if (number >= 100'000'000 || std::endian::native != std::endian::little) {
        return std::to_chars(to, to + most_digits, number).ptr;
    }
    // Each step halves the groups of digits in a word. It divides them all at once, by multiplying.
    const std::uint64_t fours = number / 10'000 | number % 10'000 << 32;
    const std::uint64_t hundreds = (fours * 10'486 >> 20) & 0x7F'0000'007F;
    const std::uint64_t twos = hundreds | (fours - 100 * hundreds) << 16;
    const std::uint64_t tens = (twos * 103 >> 10) & 0xF'000F'000F'000F;
    const std::uint64_t digits = tens | (twos - 10 * tens) << 8;
    const int leading_zeros = std::countr_zero(digits | std::uint64_t{1} << 56) / 8;
    const std::uint64_t text = (digits | 0x3030'3030'3030'3030) >> 8 * leading_zeros;
    std::memcpy(to, &text, sizeof text);
    return to + 8 - leading_zeros;
}

}  // namespace palstream::cli
