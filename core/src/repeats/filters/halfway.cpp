#include "repeats/filters/halfway.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

namespace palstream::core {
namespace {

// Diagonal k has k more bases of the right arm than of the left. The wave holds those of the left.
struct EditWave {
    std::int32_t* furthest;
    std::int64_t edits = -1;
    std::int64_t low = 1;
    std::int64_t high = -1;

    template <bool FromInside>
    void advance(const FacingArms& arms) {
        constexpr std::int32_t unreached = -2;
        ++edits;
        furthest[low - 1] = furthest[high + 1] = edits == 0 ? -1 : unreached;
        low = std::max(-edits, -arms.left);
        high = std::min(edits, arms.right);
        furthest[high + 1] = unreached;
        std::int32_t below = unreached;
        for (std::int64_t diagonal = low; diagonal <= high; ++diagonal) {
            const std::int64_t end = std::min(arms.left, arms.right - diagonal);
            std::int64_t at =
                std::min<std::int64_t>(end, std::max({furthest[diagonal] + 1, furthest[diagonal + 1] + 1, below}));
            while (at < end && (FromInside ? arms.pair(arms.left - 1 - at, arms.right - 1 - at - diagonal)
                                           : arms.pair(at, at + diagonal))) {
                ++at;
            }
            below = std::exchange(furthest[diagonal], static_cast<std::int32_t>(at));
        }
    }
};

}  // namespace

Halfway::Point Halfway::of(const FacingArms& arms) const {
    const std::size_t width = waves_.size() / 2;
    EditWave outer{waves_.from(width / 2)};
    EditWave inner{waves_.from(width + width / 2)};
    const std::int64_t last = arms.right - arms.left;
    inner.advance<true>(arms);
    for (;;) {
        outer.edits < inner.edits ? outer.advance<false>(arms) : inner.advance<true>(arms);
        assert(outer.edits + inner.edits + 5 <= static_cast<std::int64_t>(width));
        for (std::int64_t diagonal = std::max(outer.low, last - inner.high);
             diagonal <= std::min(outer.high, last - inner.low); ++diagonal) {
            if (const std::int64_t at = outer.furthest[diagonal]; at + inner.furthest[last - diagonal] >= arms.left) {
                return {at, at + diagonal, outer.edits, inner.edits};
            }
        }
    }
}

Halfway::Point Halfway::after(std::int64_t bases, const FacingArms& arms) const {
    const FacingArms outer = arms.first(std::min(bases, arms.left), std::min(bases, arms.right));
    for (EditWave wave{waves_.from(waves_.size() / 2)};;) {
        wave.advance<false>(outer);
        for (std::int64_t diagonal = wave.low; diagonal <= wave.high; ++diagonal) {
            if (const std::int64_t at = wave.furthest[diagonal]; std::max(at, at + diagonal) == bases) {
                return {at, at + diagonal, wave.edits, 0};
            }
        }
    }
}

}  // namespace palstream::core
