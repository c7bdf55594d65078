#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include "symbols/alphabet.hpp"

namespace palstream::core {

// The edits between two samples of DNA, of which the first has 1 to 128 bases. This is Myers's method: of a column of
// the usual table it keeps only where that rises or falls, as a bit for each row.
inline std::size_t sample_distance(std::string_view one, std::string_view other) {
    using Rows = __uint128_t;
    std::array<Rows, unpaired_code + 1> rows_with{};
    for (std::size_t row = 0; row < one.size(); ++row) {
        rows_with[dna_codes[static_cast<std::uint8_t>(one[row])]] |= Rows{1} << row;
    }
    const Rows last_row = Rows{1} << (one.size() - 1);
    Rows rises = ~Rows{0};
    Rows falls = 0;
    std::size_t distance = one.size();
    for (const char symbol : other) {
        const Rows equal = rows_with[dna_codes[static_cast<std::uint8_t>(symbol)]];
        const Rows as_diagonal = (((equal & rises) + rises) ^ rises) | equal | falls;
        const Rows above_left = falls | ~(as_diagonal | rises);
        const Rows below_left = rises & as_diagonal;
        distance = distance + ((above_left & last_row) != 0 ? 1 : 0) - ((below_left & last_row) != 0 ? 1 : 0);
        rises = below_left << 1 | ~(as_diagonal | above_left << 1 | 1);
        falls = (above_left << 1 | 1) & as_diagonal;
    }
    return distance;
}

}  // namespace palstream::core
