#pragma once

#include <cstdint>

namespace palstream::core {

// What the text is, if it is more than a line.
struct RecordKind {
    bool is_read = false;      // only its folds are wanted
    std::uint64_t circle = 0;  // its symbols, if it is a circle written out twice
    // Longer arms may be stopped once they have run through several other centres.
    std::uint64_t wanted_arm = UINT64_MAX;

    // So all its codes are at hand from the start.
    [[nodiscard]] bool is_whole() const { return is_read || circle > 0; }
};

}  // namespace palstream::core
