// An alignment with its row, and the rule for which of two rows of much the same arms stays.
//
// Where an arm begins with a tandem array, its copies pair in many ways, and only what follows tells which is right:
//
//   ....uvw aaaaaa  AAAAAA WVU....
//           ====    ====               found first, with the wrong copies
//       ==========  ==========         found later. The first lies within it, and gives way
#pragma once

#include <algorithm>
#include <cstdint>

#include "repeats/identity/alignment.hpp"

namespace palstream::core {

// The perfect repeats that count on a row. It must overlap each of them in both arms, and so must a row that takes its
// place. One arm overlaps them all if it ends after their latest start, and starts before their earliest end. For
// perfect left arms [10, 40) and [60, 90), that is to start before 40 and to end after 60.
struct Duty {
    struct OfArm {
        std::uint64_t latest_start;
        std::uint64_t earliest_end;

        [[nodiscard]] bool is_met_by(std::uint64_t start, std::uint64_t end) const {
            return end > latest_start && start < earliest_end;
        }
        [[nodiscard]] OfArm with(OfArm other) const {
            return {std::max(latest_start, other.latest_start), std::min(earliest_end, other.earliest_end)};
        }
    };
    OfArm left;
    OfArm right;

    static Duty none() { return {{0, UINT64_MAX}, {0, UINT64_MAX}}; }
    static Duty to(const Alignment& perfect) {
        return {{perfect.outer.left, perfect.inner.left}, {perfect.inner.right, perfect.outer.right}};
    }

    [[nodiscard]] bool is_none() const { return left.earliest_end == UINT64_MAX; }
    [[nodiscard]] bool is_met_by(const Alignment& row) const {
        return left.is_met_by(row.outer.left, row.inner.left) && right.is_met_by(row.inner.right, row.outer.right);
    }
    [[nodiscard]] Duty with(const Duty& other) const { return {left.with(other.left), right.with(other.right)}; }
};

struct AlignedRepeat {
    Alignment whole;  // its arms hold those of the row
    Alignment row;    // the same, or its inner part if it was cut
    Duty duty;
    enum class State : std::uint8_t { no_row, waiting, reported } state;
    bool is_complete;  // neither cut at max_arm, nor stopped after running through other centres
    bool may_go_on;    // past the outer ends of `whole`

    [[nodiscard]] bool has_row() const { return state != State::no_row; }

    [[nodiscard]] bool gives_way_to(const AlignedRepeat& later) const {
        return state == State::waiting && row.lies_within(later.whole) && duty.is_met_by(later.row) &&
               (!later.row.lies_within(whole) || later.whole.merit() > whole.merit());
    }
    [[nodiscard]] bool hides(const AlignedRepeat& later) const {
        return has_row() && later.row.lies_within(whole) && later.duty.is_met_by(row) && !gives_way_to(later);
    }
};

}  // namespace palstream::core
