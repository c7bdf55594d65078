#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

namespace palstream::core {

inline constexpr std::size_t shuffled_stretch = 1000;

// Shuffles each stretch of these symbols, which start at a multiple of that in their text. Of the orders that keep its
// pairs of neighbours, each is as likely as any other. Case, and what is no base, stay in their places.
void shuffle_stretches(std::span<std::uint8_t> symbols, std::uint64_t position, std::uint64_t seed);

}  // namespace palstream::core
