// The alignments around the place that the search has reached, in a list of fixed size.
//
//   ...aaaa....AAAA..........bbbbbb....BBBBBB...|...        two alignments, and the search at the bar
//
// The first ended long ago, so it has been reported and forgotten. The second is still in the list. So no seed between
// its two arms is aligned again.
//
// A row waits for a while after its end, in case a better alignment of the same arms turns up. If the list is full, the
// rows that have ended are reported early.
#pragma once

#include <cstdint>
#include <functional>
#include <span>

#include "memory/buffer.hpp"
#include "repeats/identity/aligned_repeat.hpp"
#include "repeats/identity/identity_tuning.hpp"

namespace palstream::core {

class RecentAlignments {
public:
    using Report = std::function<void(const AlignedRepeat&)>;

    // Where the search stands.
    struct Stand {
        std::uint64_t position;
        std::uint64_t settled;  // no anchor is still to come before this one
    };

    static std::uint64_t bytes_for(const IdentityTuning& tuning) {
        return Buffer<AlignedRepeat>::bytes_for(tuning.recent_alignments);
    }
    // A row is reported once the search is `patience` past the start of its right arm, at the latest.
    RecentAlignments(std::uint64_t patience, const IdentityTuning& tuning, std::pmr::memory_resource* memory)
        : patience_(patience), wait_(tuning.wait), entries_(tuning.recent_alignments, memory) {}

    void clear();
    // In the order in which they were found.
    [[nodiscard]] std::span<AlignedRepeat> entries() const { return {&entries_[0], count_}; }

    // Reports and forgets early, if that is what it takes. False if every alignment still reaches past `settled`.
    bool make_room(Stand stand, const Report& report);
    // After make_room. The right arm of its `whole` does not end before `settled`. Of two rows of much the same arms,
    // one stays. False if the row was dropped because it may be one that is already forgotten.
    bool add(AlignedRepeat later);
    // Reports the rows that have waited long enough.
    void advance(Stand stand, const Report& report);
    void finish(const Report& report) { release({UINT64_MAX, UINT64_MAX}, report); }

    [[nodiscard]] bool is_valid() const;

private:
    void release(Stand stand, const Report& report);

    std::uint64_t patience_;
    std::uint64_t wait_;
    Buffer<AlignedRepeat> entries_;
    std::size_t count_ = 0;
    std::uint64_t forgotten_until_ = 0;  // no forgotten row ends after this position
};

}  // namespace palstream::core
