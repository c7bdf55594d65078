// The options of a search for repeats, checked and with their defaults filled in.
#pragma once

#include <cstddef>
#include <cstdint>

#include "palstream/repeats.hpp"

namespace palstream::core {

// These two throw std::invalid_argument.
void require_option(bool holds, const char* cause);
RepeatOptions checked(RepeatOptions options);

// A search takes `chunk` positions at a time, once it has the codes that far behind and ahead of them.
struct Reach {
    std::uint64_t behind;
    std::uint64_t ahead;
    std::size_t chunk;
    // The room beside those codes, in halves of their number. With less they are moved more often, which only a search
    // that takes under a nanosecond a symbol feels.
    std::uint64_t spare_halves = 6;

    // For a search that carries nothing from one chunk to the next.
    [[nodiscard]] Overlap overlap() const { return {behind + chunk + ahead, chunk}; }
};

}  // namespace palstream::core
