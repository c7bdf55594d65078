#include "saved/checksum.hpp"

#include <array>

namespace palstream::core {
namespace {

// Bytes taken at a time. Their lookups do not wait for each other.
constexpr std::size_t crc_group = 16;

// Row k tells what a byte adds to the remainder if k more bytes follow it.
constexpr auto crc_shares = [] {
    std::array<std::array<std::uint32_t, 256>, crc_group> shares{};
    for (std::uint32_t byte = 0; byte < 256; ++byte) {
        std::uint32_t remainder = byte;
        for (auto& row : shares) {
            for (int bit = 0; bit < 8; ++bit) {
                remainder = (remainder >> 1) ^ (remainder % 2 * 0xEDB8'8320);
            }
            row[byte] = remainder;
        }
    }
    return shares;
}();

template <std::size_t Count>
std::uint32_t remainder_after(std::uint32_t remainder, const std::byte* bytes) {
    std::uint32_t added = 0;
#pragma GCC unroll 16
    for (std::size_t index = 0; index < Count; ++index, remainder >>= 8) {
        added ^= crc_shares[Count - 1 - index][(std::to_integer<std::uint32_t>(bytes[index]) ^ remainder) % 256];
    }
    return added ^ remainder;
}

}  // namespace

std::uint32_t crc32_of(std::span<const std::byte> bytes) {
    std::uint32_t remainder = UINT32_MAX;
    for (; bytes.size() >= crc_group; bytes = bytes.subspan(crc_group)) {
        remainder = remainder_after<crc_group>(remainder, bytes.data());
    }
    for (const std::byte& byte : bytes) {
        remainder = remainder_after<1>(remainder, &byte);
    }
    return ~remainder;
}

}  // namespace palstream::core
