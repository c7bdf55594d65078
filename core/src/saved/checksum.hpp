#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

namespace palstream::core {

// The CRC-32 of gzip and PNG.
std::uint32_t crc32_of(std::span<const std::byte> bytes);

}  // namespace palstream::core
