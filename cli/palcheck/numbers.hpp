// The numbers that palcheck takes.
#pragma once

#include <cstdint>

#include "shared/numbers.hpp"

namespace palcheck {

// The oracle holds about 20 bytes a symbol.
inline constexpr std::uint64_t most_symbols = std::uint64_t{256} << 20;

using commands::parse_count;
using commands::parse_real;
using commands::parse_size;

}  // namespace palcheck
