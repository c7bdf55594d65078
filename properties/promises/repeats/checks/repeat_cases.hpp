// Turns any bytes into options and a text that is rich in repeats. A seeded generator and libFuzzer both supply them.
#pragma once

#include <cstdint>
#include <span>
#include <string>

#include <palstream/repeats.hpp>

namespace palstream::repeats {

struct Case {
    RepeatOptions options;
    std::string text;
    std::size_t piece;  // the most symbols in one call
};

// The first eight bytes are the options. Each four after them add to the text: noise, a hairpin, a period, a run of N,
// two tandem arrays, or noise up to the edge of a block.
Case case_of(std::span<const std::uint8_t> bytes, bool aligns);
Case case_of_seed(std::uint64_t seed, bool aligns);

}  // namespace palstream::repeats
