#pragma once

#include <cassert>
#include <cstdint>
#include <string_view>

#include "palstream/repeats.hpp"

namespace palstream::core {

// The symbols from a position on. That of an unrolled circle begins before 0.
struct Passage {
    std::string_view symbols;
    std::int64_t begin;

    [[nodiscard]] std::int64_t end() const { return begin + std::ssize(symbols); }

    [[nodiscard]] std::string_view between(std::uint64_t from, std::uint64_t to) const {
        assert(begin <= static_cast<std::int64_t>(from) && static_cast<std::int64_t>(to) <= end());
        return {symbols.data() + (static_cast<std::int64_t>(from) - begin), to - from};
    }
};

}  // namespace palstream::core
