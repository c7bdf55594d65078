// What the processor makes of the operands of instructions.hpp.
#pragma once

#include <array>
#include <cstdint>
#include <cstring>
#include <utility>
#include <vector>

namespace palstream::proof {

using Operands = std::array<std::uint8_t, 3 * 64>;
using Shifts = std::make_integer_sequence<int, 17>;

// The bytes of all results, in a row.
struct RealResults {
    std::vector<std::uint8_t> bytes;

    void operator()(const char* /*name*/, const auto& result) {
        bytes.resize(bytes.size() + sizeof result);
        std::memcpy(&bytes[bytes.size() - sizeof result], &result, sizeof result);
    }
};

// Only on a processor that has the instructions.
RealResults real_avx2(const Operands& operands);
RealResults real_avx512(const Operands& operands);

}  // namespace palstream::proof
