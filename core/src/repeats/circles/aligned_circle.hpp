// From the rows that a search by identity finds in two turns of a circle, to the rows of the circle.
//
// The text shows most repeats twice or more: once in each turn, and across each of the two spacers.
//
//   |..aaa..AAA..........|..aaa..AAA..........|      Only the third is reported: the first has its centre before the
//      <------>                                      seam at half a turn, and the second has the longer spacer.
//           <---------------->
//                           <------>
//
// But two alignments of one repeat need not end at quite the same places. So a row is held back if it lies near a seam,
// or if its two spacers are about equal. Of the held rows of one repeat, the best is reported.
//
// Perfect repeats may count on a row that is left out: see Duty. Some reported row must then overlap them.
#pragma once

#include <cstdint>
#include <memory_resource>
#include <vector>

#include "repeats/identity/aligned_repeat.hpp"
#include "repeats/identity/aligner.hpp"
#include "repeats/identity/allowance.hpp"

namespace palstream::core {

class AlignedCircle {
public:
    static std::uint64_t bytes_for(std::uint64_t turn, const IdentityTuning& tuning);
    // It keeps references to all but the memory.
    AlignedCircle(const RecentCodes& codes, std::uint64_t turn, const RepeatOptions& options,
                  const IdentityTuning& tuning, const Kernels& kernels, const RepeatFinder::Callback& report,
                  std::pmr::memory_resource* memory);

    // Its arms were not cut.
    void add(const AlignedRepeat& found);
    // Returns what was lost by the cut, or for want of room or time.
    GivenUp finish();

private:
    struct Held {
        Alignment arms;
        Duty duty;
        bool is_copy;  // it is surely found elsewhere too, so only its duty matters
    };

    static std::size_t capacity_for(std::uint64_t turn, const IdentityTuning& tuning);
    void hold(const Held& row);
    bool is_needed(const Held& row, std::span<const Held> better);
    void report(const Alignment& whole, const Duty& duty);
    [[nodiscard]] bool meets(const Alignment& row, const Duty& duty) const;
    [[nodiscard]] bool holds(const Alignment& whole, const Alignment& part) const;
    [[nodiscard]] Alignment in_first_turn(const Alignment& arms) const;
    [[nodiscard]] Alignment turned_round(const Alignment& arms) const;

    const RecentCodes& codes_;
    std::uint64_t turn_;
    const RepeatOptions& options_;
    const IdentityTuning& tuning_;
    const RepeatFinder::Callback& report_;
    Aligner cutter_;
    // Neither grows past what the constructor reserves.
    std::pmr::vector<Held> held_;
    std::pmr::vector<Alignment> reported_;
    std::pmr::vector<std::uint64_t> cut_at_;  // a hash table of the inner ends of the cut rows; 0 is free
    std::size_t cut_rows_ = 0;
    Allowance allowance_;
    GivenUp lost_;
};

}  // namespace palstream::core
