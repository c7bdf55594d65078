// The types that this folder is written over. The proof runs the same code on a machine whose words are symbolic.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "field/mersenne.hpp"
#include "memory/buffer.hpp"
#include "memory/loop.hpp"
#include "palstream/palstream.hpp"

namespace palstream::core {

struct Native : NativeMemory {
    using Half = std::uint32_t;
    using Wide = Uint128;
    using Code = std::uint32_t;  // a symbol, or its code
    using Real = double;
    using Loop = core::Loop;
    using Result = palstream::Result;
    template <class Element, std::size_t Size>
    using Array = std::array<Element, Size>;

    // Symbols whose fingerprint is reduced at once. More lowers the mean in the benchmark's table of single symbols,
    // and needs a larger table of powers.
    static constexpr std::size_t stride = 32;
};

}  // namespace palstream::core
