#include "repeats/identity/extension.hpp"

#include <algorithm>
#include <bit>

#include "repeats/identity/eights.hpp"

namespace palstream::core {

// Each of the three limits lets an alignment get past worse stretches, and costs about its square.
Extender::Extender(const RepeatOptions& options, const IdentityTuning& tuning, const Kernels& kernels)
    : scoring_(std::get<Identity>(options.tolerance)), kernels_(kernels) {
    constexpr std::int64_t edit = EditScores::edit;
    const auto arm = static_cast<std::int64_t>(options.min_arm);
    const bool is_low = std::get<Identity>(options.tolerance).least_percent <= 75;
    least_drop_ = std::clamp<std::int64_t>(arm / 6, 4, 8) * edit;
    most_drop_ = (is_low ? tuning.widest_drop_at_low_identity : tuning.widest_drop) * edit;
    least_deficit_ = std::clamp(scoring_.surplus({arm, arm, 0}) / 3, 2 * edit, 12 * edit);
}

namespace {

constexpr std::int64_t dead = -(std::int64_t{1} << 40);
// What a wave does for each number of edits, and for so many pairs that hold, costs about as much as its points do.
constexpr std::int64_t work_of_an_edit = 8;
constexpr std::int64_t pairs_in_a_point = 8;

// A point is i symbols ahead and j behind, on the diagonal i - j.
struct Grid {
    const std::uint8_t* ahead;
    const std::uint8_t* behind;
    std::int64_t most_ahead;
    std::int64_t most_behind;
    std::int64_t most_together;
    const Kernels& kernels;

    [[nodiscard]] std::int64_t last_point(std::int64_t diagonal) const {
        return std::min({most_ahead, most_behind + diagonal, (most_together + diagonal) >> 1});
    }

    // From a point that may be outside, for as long as the pairs hold.
    [[nodiscard]] std::int64_t slide(std::int64_t i, std::int64_t diagonal) const {
        const std::int64_t room = last_point(diagonal) - i;
        if (i < 0 || room < 0) {
            return dead;
        }
        return i + static_cast<std::int64_t>(kernels.first_unpaired(ahead + i, behind - (i - diagonal),
                                                                    static_cast<std::size_t>(room), complement_flip));
    }

    // The furthest points with one more edit, on `count` diagonals from the lowest. Returns the index of the one that
    // is furthest in both arms together. Most slides end within a word, and far from any limit.
    std::int64_t advance(const std::int64_t* last, std::int64_t* next, std::int64_t lowest, std::int64_t count) const {
        constexpr std::int64_t indexes = 1024;
        const auto safe = static_cast<std::uint64_t>(std::max<std::int64_t>(0, last_point(lowest) - 8));
        const std::uint8_t* const forwards = ahead;
        const std::uint8_t* const backwards = behind;
        std::int64_t leader = INT64_MIN;
        for (std::int64_t index = 0; index < count; ++index) {
            std::int64_t i = std::max(std::max(last[index - 1], last[index]) + 1, last[index + 1]);
            const std::uint64_t faults = static_cast<std::uint64_t>(i) < safe
                                             ? faults_of_eight(forwards + i, backwards + (lowest + index - i))
                                             : 0;
            i = faults != 0 ? i + (std::countr_zero(faults) >> 3) : slide(i, lowest + index);
            next[index] = i;
            leader = std::max(leader, (2 * i - index) * indexes + index);
        }
        return leader & (indexes - 1);
    }
};

}  // namespace

Progress Extender::extend(const Course& course, Lengths base) {
    Progress progress{base};
    for (bool goes_on = true; goes_on;) {
        // A long alignment may earn more later.
        const std::int64_t deficit = least_deficit_ + progress.best.left / 256 * EditScores::edit;
        if (wave(course, base, {least_drop_, deficit, INT64_MAX}, progress) == Stop::deficit && progress.held_back) {
            break;
        }
        const std::int64_t reached = scoring_.score(progress.best);
        const std::int64_t affordable = scoring_.surplus(progress.best) + least_deficit_ + deficit;
        const std::int64_t drop = std::min({most_drop_, 2 * (reached - least_drop_), affordable});
        goes_on = drop > least_drop_ && wave(course, base, {drop, std::max(drop, deficit), reached + 2 * least_drop_},
                                             progress) == Stop::enough;
        progress.landing = goes_on ? progress.best : progress.landing;
    }
    return progress;
}

// Goes on from the best alignment so far, of which the course begins after `origin`.
Extender::Stop Extender::wave(const Course& course, Lengths origin, Limits limits, Progress& progress) {
    const auto [drop, deficit, enough] = limits;
    Stop stop = Stop::drop;
    const Lengths base = progress.best;
    const Course rest = course.after(base - origin);
    const auto [most_ahead, most_behind] = rest.turned(rest.most_left, rest.most_right);
    const Grid grid{rest.ahead, rest.behind, most_ahead, most_behind, rest.most_together, kernels_};

    std::int64_t top = scoring_.score(base);  // of any point, with the identity or not
    std::int64_t* front = &fronts_[0][2];
    front[0] = grid.slide(0, 0);
    std::int64_t lowest = 0;
    std::int64_t count = 1;
    std::int64_t leader = 0;
    for (std::int64_t edits = base.edits; front[leader] != dead; ++edits) {
        const auto lengths_at = [&](std::int64_t index) {
            const auto [left, right] = course.turned(front[index], front[index] - lowest - index);
            return Lengths{base.left + left, base.right + right, edits};
        };
        const Lengths reached = lengths_at(leader);
        work_ += static_cast<std::uint64_t>(count + work_of_an_edit);
        top = std::max(top, scoring_.score(reached));
        if (scoring_.has_identity(reached) && scoring_.score(reached) > scoring_.score(progress.best)) {
            progress.best = reached;
        }
        if (scoring_.score(progress.best) >= enough || scoring_.score(reached) < top - drop ||
            scoring_.surplus(reached) < -deficit) {
            stop = scoring_.surplus(reached) < -deficit ? Stop::deficit : Stop::drop;
            break;
        }

        std::int64_t first = std::max<std::int64_t>(0, leader - most_diagonals / 2 + 1);
        std::int64_t end = std::min(count, leader + most_diagonals / 2);
        while (front[first] == dead || scoring_.score(lengths_at(first)) < top - drop) {
            ++first;
        }
        while (front[end - 1] == dead || scoring_.score(lengths_at(end - 1)) < top - drop) {
            --end;
        }
        front[first - 2] = front[first - 1] = front[end] = front[end + 1] = dead;
        lowest += first - 1;
        count = end - first + 2;
        std::int64_t* const next = &fronts_[static_cast<std::size_t>(~(edits - base.edits) & 1)][2];
        leader = grid.advance(front + first - 1, next, lowest, count);
        front = next;
    }
    work_ += static_cast<std::uint64_t>((progress.best.left - base.left) / pairs_in_a_point);
    progress.held_back = top > scoring_.score(progress.best);
    return scoring_.score(progress.best) >= enough ? Stop::enough : stop;
}

}  // namespace palstream::core
