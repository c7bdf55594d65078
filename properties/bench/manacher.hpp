// The baseline: plain Manacher with no sentinels, and one array of 32-bit radii that the odd and even passes share.
#pragma once

#include <cstdint>
#include <string_view>

namespace palstream::bench {

struct Found {
    std::uint32_t start = 0;
    std::uint32_t length = 0;
};

// For fewer than 2^31 symbols; DNA is in upper case, and takes the even pass alone. `radii` has room for one a symbol.
Found manacher(std::string_view text, bool dna, std::int32_t* radii);

}  // namespace palstream::bench
