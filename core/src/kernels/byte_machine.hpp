// The types that the kernels are written over. The proof runs the same code on a machine whose bytes are symbolic.
#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>

#include "memory/loop.hpp"

namespace palstream::core {

struct NativeBytes {
    using Word = std::size_t;     // a count or a position, which never wraps
    using Place = std::uint16_t;  // in a pattern
    using Bits = std::uint64_t;   // one for each lane, or eight bytes
    using Byte = std::uint8_t;
    using Bytes = std::uint8_t __attribute__((vector_size(16)));
    using Input = const std::uint8_t*;
    using Output = std::uint8_t*;
    template <std::size_t Size>
    using Block = std::array<std::uint8_t, Size>;
    using Loop = core::Loop;
};

namespace loops {

// The kernels call these by their plain names, so that the proof's types can bring their own.
using std::bit_cast;
using std::countr_zero;
using std::memcpy;

constexpr std::uint64_t swap_bytes(std::uint64_t word) {
    return __builtin_bswap64(word);
}

}  // namespace loops
}  // namespace palstream::core
