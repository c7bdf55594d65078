#pragma once

#include <fmt/format.h>

#include <cstdint>
#include <string>

namespace palstream::cli {

// Such as "1.5 MiB".
inline std::string readable_size(std::uint64_t bytes) {
    if (bytes < 1024) {
        return fmt::format("{} bytes", bytes);
    }
    double amount = static_cast<double>(bytes) / 1024;
    const char* prefix = "KMGTPE";
    while (amount >= 1024) {
        amount /= 1024;
        ++prefix;
    }
    return fmt::format("{:.1f} {}iB", amount, *prefix);
}

}  // namespace palstream::cli
