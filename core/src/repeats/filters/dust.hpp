// Symmetric DUST, after Morgulis, Gertz, Schaffer and Agarwala (2006), on demand.
//
// A stretch of up to 64 bases has k words of three. Its score is the number of pairs of equal words, over k - 1. It is
// masked if that is above 2, and no stretch inside it scores more. No stretch holds a symbol that is no base.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>

#include "memory/buffer.hpp"
#include "repeats/filters/passage.hpp"

namespace palstream::core {

class Dust {
public:
    static constexpr std::size_t block = 128;  // the positions that are judged at a time
    static constexpr std::size_t window = 64;
    static constexpr std::size_t context = block + window;  // it reads no further from a position than this

    static std::uint64_t bytes_for(std::uint64_t reach) { return Buffer<Judged>::bytes_for(blocks_for(reach)); }
    // It remembers its verdicts on so many positions in a row, or on half a million.
    Dust(std::uint64_t reach, std::pmr::memory_resource* memory) : judged_(blocks_for(reach), memory) {}

    void reset() { used_ = 0; }
    [[nodiscard]] std::uint64_t masked_between(const Passage& text, std::uint64_t from, std::uint64_t to);

private:
    struct Judged {
        std::uint64_t index;
        std::array<std::uint64_t, block / 64> masked;
    };

    static std::size_t blocks_for(std::uint64_t reach) { return std::min<std::uint64_t>(reach / block + 2, 4096); }
    static Judged judge(const Passage& text, std::uint64_t index);

    Buffer<Judged> judged_;
    std::size_t used_ = 0;  // the others hold nothing of this stream
};

}  // namespace palstream::core
