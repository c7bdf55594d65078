// How densely to look for seeds, and how much evidence makes a chain of them worth aligning. The longer and the more
// alike the arms must be, the fewer words need to be looked at.
//
// Take arms of 1,000 bases at 95%. A word of 24 bases escapes every edit with a chance of 0.95^24, or 29%. If one word
// in 16 is looked at, an arm has 61 of them, and about 18 are intact. That is plenty, and such long words hardly ever
// pair by chance. They come in clumps, about 100 bases apart. A chain may step a little over four such waits, and is
// aligned once it spans two fifths of an arm.
//
// Arms of 30 at 80% may have just one intact word of 9. So every word is looked at, and the bases around a lone seed
// decide whether it is aligned.
#pragma once

#include <cstddef>
#include <cstdint>

#include "palstream/repeats.hpp"
#include "repeats/identity/identity_tuning.hpp"

namespace palstream::core {

// Sparse is for the folds of a read. In a long one they nearly always have long arms, whatever the options allow.
enum class Seeding { as_needed, sparse };

struct SeedPlan {
    static constexpr std::size_t longest_word = 24;

    // For a stream of at most so many symbols.
    SeedPlan(const RepeatOptions& options, std::uint64_t symbols, const IdentityTuning& tuning = usual_tuning,
             Seeding seeding = Seeding::as_needed);

    static std::uint64_t distance_for(const RepeatOptions& options, const IdentityTuning& tuning);

    std::uint64_t distance;  // the most symbols between the two words of a seed
    std::uint64_t window;    // the most symbols whose words must be remembered
    std::size_t word = 8;    // bases; an even number if it is over 16
    int rarity = 0;          // one word in 2^rarity is looked at; at most 4
    std::size_t places;      // a word is paired with so many of the latest places of its reverse complement
    std::size_t array_step;  // the least distance between the words of a tandem array; 0 if it is like other text

    std::uint64_t most_step;    // between two neighbours in a chain
    std::uint64_t least_span;   // of a chain that is worth aligning
    std::uint16_t least_seeds;  // likewise
    bool judges_lone_seeds;     // by the bases around them, because a repeat may have only one
};

}  // namespace palstream::core
