// Two arms that were aligned, and the places in the text where they end.
#pragma once

#include <algorithm>
#include <cstdint>

#include "palstream/repeats.hpp"

namespace palstream::core {

// A place in the left arm and the place that faces it in the right arm. Going outwards, `left` falls and `right` rises,
// so their sum stays the same but for insertions and deletions. We call that sum the centre.
struct Anchor {
    std::uint64_t left;
    std::uint64_t right;

    [[nodiscard]] std::uint64_t centre() const { return left + right; }
};

// Whether an alignment may lead from one to the other, which lies further out: edits move the centre only slowly.
constexpr bool in_line(Anchor inner, Anchor outer, std::uint64_t leeway) {
    const std::uint64_t drift = leeway + (outer.right - inner.right) / 4;
    return outer.left + outer.right + drift - inner.left - inner.right <= 2 * drift;
}

//   outer.left      inner.left        inner.right      outer.right
//       |--- left arm ---|   spacer   |--- right arm ---|
struct Alignment {
    Anchor inner;
    Anchor outer;
    std::uint64_t edits;

    [[nodiscard]] std::uint64_t left_arm() const { return inner.left - outer.left; }
    [[nodiscard]] std::uint64_t right_arm() const { return outer.right - inner.right; }
    [[nodiscard]] std::uint64_t shorter_arm() const { return std::min(left_arm(), right_arm()); }
    [[nodiscard]] std::uint64_t longer_arm() const { return std::max(left_arm(), right_arm()); }
    [[nodiscard]] std::uint64_t spacer() const { return inner.right - inner.left; }

    // Of two alignments of much the same arms, the one with more of this is the better.
    [[nodiscard]] std::int64_t merit() const { return static_cast<std::int64_t>(left_arm() + right_arm() - 2 * edits); }

    [[nodiscard]] Repeat as_row(bool complete) const {
        return {outer.left, inner.left, inner.right, outer.right, edits, complete};
    }

    // So many of the innermost pairs, of an alignment without edits.
    [[nodiscard]] Alignment innermost(std::uint64_t pairs) const {
        return {inner, {inner.left - pairs, inner.right + pairs}, 0};
    }

    // So that its arms hold those of its inner part, which was aligned anew and may stick out.
    [[nodiscard]] Alignment widened_to(const Alignment& part) const {
        return {inner, {std::min(outer.left, part.outer.left), std::max(outer.right, part.outer.right)}, edits};
    }

    // Whether each arm lies within the other's, but for one part in so many. Little may stick out at the inner ends,
    // because a read that folds again and again has repeats of much the same arms around different centres.
    [[nodiscard]] bool lies_within(const Alignment& whole, std::uint64_t parts = 8) const {
        constexpr std::uint64_t inner_leeway = 128;
        const auto excess = [](std::uint64_t count, std::uint64_t bound) { return count - std::min(count, bound); };
        const auto fits = [=](std::uint64_t arm, std::uint64_t inwards, std::uint64_t outwards) {
            return inwards <= inner_leeway && parts * (inwards + outwards) <= arm;
        };
        return fits(right_arm(), excess(whole.inner.right, inner.right), excess(outer.right, whole.outer.right)) &&
               fits(left_arm(), excess(inner.left, whole.inner.left), excess(whole.outer.left, outer.left));
    }

    // For how many more pairs an anchor stays inside both arms, going outwards. 0 if it is not inside.
    [[nodiscard]] std::uint64_t room_beyond(Anchor anchor) const {
        const bool is_inside = outer.left < anchor.left && anchor.left <= inner.left && inner.right <= anchor.right &&
                               anchor.right < outer.right;
        return is_inside ? std::min(anchor.left - outer.left, outer.right - anchor.right) : 0;
    }
};

}  // namespace palstream::core
