// Lists every perfect repeat that meets the options, or says that it gave up. Seeds cannot promise that, because they
// choose words by their bases and forget all but the latest. Here the words are chosen by their positions alone.
//
// Words of the left arm are stored at every 3rd position, say, and words of the right arm looked up at every 4th. Going
// outwards from any pair, both positions come round together within 3 * 4 pairs:
//
//   pairs outwards    0 1 2 3 4 5 6 7 8 9 10 11
//   stored            . x . . x . . x . . x  .
//   looked up         . . . x . . . x . . .  x         the two words that start 7 pairs out meet
//
// So arms of 20 always hold such a meeting of words of 20 - 11 = 9 bases. Longer arms allow longer steps.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>

#include "kernels/recent_codes.hpp"
#include "memory/buffer.hpp"
#include "repeats/identity/alignment.hpp"
#include "repeats/identity/allowance.hpp"
#include "repeats/identity/record_kind.hpp"
#include "repeats/periods.hpp"

namespace palstream::core {

class PerfectRepeats {
public:
    // It gets the arms, as far as one pair past max_arm, and an anchor in their innermost min_arm pairs. It returns
    // the work that it did.
    using Found = std::function<std::uint64_t(const Alignment& arms, Anchor anchor)>;

    static std::uint64_t bytes_for(const RepeatOptions& options, const IdentityTuning& tuning);
    // Of a circle it lists the rows of that circle, and no other copy of them.
    PerfectRepeats(const RepeatOptions& options, RecordKind kind, const IdentityTuning& tuning, const Kernels& kernels,
                   std::pmr::memory_resource* memory);

    // Starts a stream of which `window` symbols matter at a time, and clears only as much of the table as that needs.
    void start(std::uint64_t window, Allowance allowance);
    // Lists the repeats whose anchors lie before `to`. A repeat's anchor is less than lead() past its inner end.
    void advance(const RecentCodes& codes, std::uint64_t to, const Found& found, GivenUp& given_up);
    // Neighbouring places count as one.
    void give_up(GivenUp& given_up);

    // No later anchor lies before it.
    [[nodiscard]] std::uint64_t position() const { return next_right_; }
    [[nodiscard]] std::uint64_t lead() const { return shape_.arm; }

    [[nodiscard]] bool is_valid() const { return bucket_count_ <= buckets_.size(); }

private:
    struct Shape {
        Shape(const RepeatOptions& options, const IdentityTuning& tuning);

        std::uint64_t arm;       // so many of a repeat's innermost pairs hold a meeting
        std::uint64_t window;    // the most symbols from the start of one word to that of the other
        std::uint64_t step = 1;  // between stored words; one more between those that are looked up
        std::uint64_t word;

        [[nodiscard]] std::uint64_t cycle() const { return step * (step + 1); }
        [[nodiscard]] std::size_t places(std::uint64_t symbols) const;
        [[nodiscard]] std::size_t buckets(std::uint64_t symbols) const;
    };
    // The places form a ring. A place's number is its position over the step, and only the low bits of it are kept.
    struct Place {
        std::uint32_t check;       // more bits of its word's hash
        std::uint32_t to_earlier;  // how far back in the ring the place before it in its bucket is; or 0
    };

    struct Bucket {
        std::uint32_t latest;  // the number of a place. A stale one only leads to more checks
        std::uint32_t marks;   // two bits for each of its words, so that most others are done with at once
    };

    struct Hash {
        std::uint32_t bucket;
        std::uint32_t check;
    };

    template <bool IsRight>
    std::span<const Hash> hashes(const RecentCodes& codes, std::uint64_t from, std::uint64_t to, Hash* into) const;
    void store(std::span<const Hash> hashes);
    void look_up(const RecentCodes& codes, Hash hash, const Found& found, GivenUp& given_up);
    void measure(const RecentCodes& codes, Anchor anchor, const Found& found);
    std::uint64_t holding(const RecentCodes& codes, std::uint64_t ahead, std::uint64_t behind, std::uint64_t most);
    std::uint64_t holding_by_skips(const RecentCodes& codes, Anchor anchor, std::uint64_t most);

    RepeatOptions options_;
    std::uint64_t circle_;
    Shape shape_;
    const Kernels& kernels_;
    Buffer<Hash> hashes_;
    Buffer<Bucket> buckets_;
    Buffer<Place> places_;
    std::optional<Periods> periods_;  // if the record is held whole
    std::size_t bucket_count_ = 0;
    std::uint64_t stored_ = 0;  // places so far
    std::uint64_t next_right_ = 0;
    std::uint64_t quiet_until_ = 0;  // what is given up before this position has been counted
    Allowance allowance_;
};

}  // namespace palstream::core
