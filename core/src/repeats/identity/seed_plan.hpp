// How densely to look for seeds, and how much evidence makes a chain of them worth aligning. Both follow from the least
// arm and identity: the longer and the more alike the arms must be, the fewer words need to be looked at.
#pragma once

#include <cstddef>
#include <cstdint>

#include "palstream/repeats.hpp"

namespace palstream::core {

// Sparse is for the folds of a read. In a long one they nearly always have long arms, whatever the options allow.
enum class Seeding { as_needed, sparse };

struct SeedPlan {
    static constexpr std::size_t longest_word = 24;
    static constexpr std::size_t most_places = 128;

    // For a stream of at most so many symbols.
    SeedPlan(const RepeatOptions& options, std::uint64_t symbols, Seeding seeding = Seeding::as_needed);

    std::uint64_t distance;  // the most symbols between the two words of a seed
    std::uint64_t window;    // the most symbols whose words must be remembered
    std::size_t word = 8;    // bases; an even number if it is over 16
    int rarity = 0;          // one word in 2^rarity is looked at; at most 4
    std::size_t places;      // a word is paired with so many of the latest places of its reverse complement

    std::uint64_t most_step;    // between two neighbours in a chain
    std::uint64_t least_span;   // of a chain that is worth aligning
    std::uint16_t least_seeds;  // likewise
    bool judges_lone_seeds;     // by the bases around them, because a repeat may have only one
};

}  // namespace palstream::core
