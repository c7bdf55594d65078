#pragma once

#include <cstdint>

namespace palstream::proof {

// Of all the symbols from 256 to 2^32 - 1, how many are not their own code, or under `dna` have another code than N.
std::uint64_t miscoded_wide_symbols();

}  // namespace palstream::proof
