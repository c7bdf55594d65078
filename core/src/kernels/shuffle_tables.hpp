// The tables with which a shuffle of bytes turns codes round, and encodes DNA.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include "symbols/alphabet.hpp"

namespace palstream::core::loops {

using ShuffleTable = std::array<std::uint8_t, 16>;

inline constexpr ShuffleTable descending_lanes{15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0};

// Indexed by the low four bits of a symbol, which tell the five bases apart: the base in lower case, and its code.
// The other entries are 0, which no symbol is once its lower-case bit is set.
struct BaseTables {
    ShuffleTable letters{};
    ShuffleTable codes{};
};
inline constexpr BaseTables base_tables = [] {
    BaseTables tables;
    for (const char base : std::string_view("acgtu")) {
        const auto letter = static_cast<std::uint8_t>(base);
        tables.letters[letter % 16] = letter;
        tables.codes[letter % 16] = dna_codes[letter];
    }
    return tables;
}();

}  // namespace palstream::core::loops
