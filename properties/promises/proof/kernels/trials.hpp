// The operands on which a model and the real thing are compared, and the real results.
#pragma once

#include <array>
#include <cstdint>
#include <cstring>
#include <utility>
#include <vector>

#include <reference/inputs.hpp>

namespace palstream::proof::kernel {

using Operands = std::array<std::uint8_t, 3 * 64>;
using Shifts = std::make_integer_sequence<int, 17>;

// Half of the bytes are from the edges of the range, so that many comparisons are close.
inline std::vector<Operands> trials() {
    constexpr std::array<std::uint8_t, 5> edges{0, 1, 0x7F, 0x80, 0xFF};
    reference::Random random(1);
    std::vector<Operands> all(50);
    for (Operands& operands : all) {
        for (std::uint8_t& byte : operands) {
            byte = random.below(2) == 0 ? edges[random.below(edges.size())] : static_cast<std::uint8_t>(random.next());
        }
    }
    return all;
}

// The bytes of all results of all trials, in a row.
std::vector<std::uint8_t> real_results(const auto& use) {
    std::vector<std::uint8_t> bytes;
    const auto keep = [&bytes](const char* /*name*/, const auto& result) {
        bytes.resize(bytes.size() + sizeof result);
        std::memcpy(&bytes[bytes.size() - sizeof result], &result, sizeof result);
    };
    for (const Operands& operands : trials()) {
        std::array<std::uint8_t, 64> room{};
        use(operands.data(), room.data(), keep);
    }
    return bytes;
}

}  // namespace palstream::proof::kernel
