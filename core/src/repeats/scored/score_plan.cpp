#include "repeats/scored/score_plan.hpp"

#include <algorithm>

#include "kernels/score_cells.hpp"
#include "repeats/repeat_plan.hpp"

namespace palstream::core {

static_assert(zero_score + highest_score <= UINT16_MAX && widest_span <= 1 << 15);

ScorePlan::ScorePlan(const ScoreOptions& options, const ScoreTuning& tuned) : ScoreOptions(options), tuning(tuned) {
    const auto is_within = [](std::uint64_t value, std::uint64_t most) { return value >= 1 && value <= most; };
    require_option(is_within(min_score, highest_score), "min_score must be from 1 to 64,000");
    require_option(span >= 2 && span <= widest_span, "span must be from 2 to 32,768");
    require_option(is_within(scoring.pair, 100), "in the scoring, a pair must add from 1 to 100");
    require_option(is_within(scoring.mismatch, zero_score) && is_within(scoring.gap, zero_score),
                   "in the scoring, a mismatch and a gap must each take from 1 to 1,000");
    require_option(scoring.pair * (span / 2) <= highest_score,
                   "half the span times the score of a pair must be at most 64,000");
    checked({.min_arm = min_arm, .max_spacer = max_spacer, .pairing = pairing, .max_length = max_length});

    widest = std::clamp<std::uint64_t>(max_length, 1, span);
    // With p pairs and g gaps, pair * p > gap * g and 2 * p + g <= widest. A gap moves the centre by a half.
    drift = divided_up(scoring.pair * widest / (scoring.pair + 2 * scoring.gap), 2);
    chunk = std::clamp<std::uint64_t>(max_length, 1, std::max(tuning.least_chunk, tuning.drifts_per_chunk * drift));
    tiles = divided_up(chunk + 4 * drift, tile_centres);
    bands = divided_up(widest, band_distances);
    // Half the room holds the rows of any one centre. And a piece whose rows fill it has at most 256 cells in its
    // margins for each of them, so the time stays in proportion to the span.
    rows = std::max({tuning.least_rows, widest + 4, drift * widest / 32});
}

}  // namespace palstream::core
