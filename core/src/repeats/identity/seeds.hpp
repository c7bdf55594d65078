// Finds seeds: places where a short word is followed, not too far on, by its reverse complement.
//
//   ...GATTACAC....GATTACAC..........GTGTAATC...
//              ^ 11        ^ 23      ^ 33
//
// A hash table holds the latest place of each word, and each place points to the one before it. GTGTAATC looks up its
// reverse complement, finds that it ended at 23, and from there that it also ended at 11. So it gives the seeds (23,
// 33) and (11, 33), and then enters its own place for the words to come.
#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "kernels/recent_codes.hpp"
#include "memory/buffer.hpp"
#include "repeats/identity/alignment.hpp"
#include "repeats/identity/words.hpp"

namespace palstream::core {

class Seeds {
public:
    // A word whose reverse complement came before it.
    struct Match {
        std::uint64_t start;
        std::uint32_t latest;  // the slot of that one's latest place
    };

    struct Found {
        std::span<const Anchor> seeds;  // the nearest first
        bool has_more_copies;           // a place was left out, and not one in the same tandem repeat as the last
    };

    // The plan is that for the longest stream.
    static std::uint64_t bytes_for(const SeedPlan& plan);
    Seeds(const SeedPlan& plan, const IdentityTuning& tuning, const Kernels& kernels,
          std::pmr::memory_resource* memory);

    // Starts a stream, and clears only as much of the table as its plan needs.
    void start(const SeedPlan& plan);
    // Takes the words that start at the next positions, at most a chunk of them. Valid until the next call.
    std::span<const Match> advance(const RecentCodes& codes, std::uint64_t from, std::uint64_t to);
    // For each match of the chunk in turn. Valid until the next call.
    Found seeds_of(Match match);

    [[nodiscard]] bool is_valid() const;

private:
    struct Arrival {
        std::uint64_t start;
        std::uint32_t entry;
        std::uint32_t slot;
        std::uint32_t oldest;  // the greatest age in the ring
    };
    // The places form a ring, in which a new one overwrites the oldest. A place's age is the number of those after it.
    struct Place {
        std::uint32_t end;      // the low bits of the position after the word
        std::uint32_t earlier;  // the age that the same word's place before had, when this one came; or 0
    };
    // An entry is a word's check plus the number of its place. So two entries of one word differ by an age,
    // and those of two words by a random number. What that suggests is compared with the text.
    using Bucket = std::array<std::uint32_t, 4>;

    std::uint32_t look_back(const RecentCodes& codes, const ChosenWord& word, Arrival arrival);
    [[nodiscard]] std::uint32_t slot_before(std::uint32_t slot, std::uint32_t age) const;
    [[nodiscard]] bool is_near(std::uint64_t apart) const;

    SeedPlan plan_;
    const IdentityTuning& tuning_;
    WordChooser words_;
    Buffer<Match> matches_;
    Buffer<Bucket> buckets_;  // in pairs, one for each strand
    Buffer<Place> places_;
    std::array<Anchor, IdentityTuning::places_room> seeds_;
    std::size_t match_count_ = 0;
    std::size_t pair_count_ = 0;
    std::uint32_t slot_count_ = 0;
    std::uint64_t place_count_ = 0;  // so far
    std::uint64_t spent_until_ = 0;  // seeds so far, and what was allowed for them but has lapsed
};

}  // namespace palstream::core
