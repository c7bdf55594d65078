#include "repeats/circles/scored_circle.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "repeats/circle_rule.hpp"
#include "repeats/scored/score_search.hpp"

namespace palstream::core {
namespace {

ScorePlan plan_for_turn(const ScorePlan& plan, std::uint64_t turn) {
    ScoreOptions options = plan;
    options.max_length = turn;
    return ScorePlan(options, plan.tuning);
}

std::pair<std::uint64_t, std::uint64_t> place_in_order(const Repeat& arms) {
    return {arms.left_end + arms.right_start, arms.spacer()};
}

// Sets the score to 0 of each row whose twin has the shorter spacer, and is a row too. The twins lie half a turn on, so
// they are searched for again: holding all the rows could take memory in proportion to the square of the span.
void drop_longer_twins(std::span<BestCell> cells, const ScoreSearch& search, ScoreSearch& twins,
                       const ScoreSearch::Text& text) {
    const std::uint64_t turn = text.symbols.size();
    std::uint64_t from = UINT64_MAX;
    std::uint64_t to = 0;
    for (const BestCell& cell : cells) {
        if (const Repeat arms = search.row_of(cell).repeat; !is_across_shorter_spacer(arms, turn)) {
            const std::uint64_t centre = (place_in_order(twin_of(arms, turn)).first - 1) / 2;
            from = std::min(from, centre);
            to = std::max(to, centre + 1);
        }
    }
    // A twin's twin is the row itself, a turn later.
    const auto a_turn_later = [&](const BestCell& cell) {
        return twin_of(twin_of(search.row_of(cell).repeat, turn), turn);
    };
    twins.search(text, from, to, [&](std::span<const BestCell> found) {
        for (const BestCell& twin : found) {
            const Repeat arms = twin_of(twins.row_of(twin).repeat, turn);
            const auto same = std::partition_point(cells.begin(), cells.end(), [&](const BestCell& cell) {
                return place_in_order(a_turn_later(cell)) < place_in_order(arms);
            });
            if (same != cells.end() && a_turn_later(*same) == arms && !is_across_shorter_spacer(arms, turn)) {
                same->score = 0;
            }
        }
    });
}

}  // namespace

// The centres of the second turn are searched, so that no position is negative.
void search_scored_circle(std::span<const std::uint8_t> record, const ScorePlan& plan, const Kernels& kernels,
                          const ScoredFinder::Callback& report, std::pmr::memory_resource* memory) {
    const std::uint64_t turn = record.size();
    const ScoreSearch::Text text{record, 0, true};
    ScoreSearch search(plan_for_turn(plan, turn), kernels, memory);
    std::optional<ScoreSearch> twins;
    if (turn < 2 * plan.span) {  // a row and its twin cover the circle
        twins.emplace(plan_for_turn(plan, turn), kernels, memory);
    }
    search.search(text, turn, 2 * turn, [&](std::span<BestCell> cells) {
        if (twins) {
            drop_longer_twins(cells, search, *twins, text);
        }
        for (const BestCell& cell : cells) {
            if (const auto [arms, score] = search.row_of(cell); score != 0 && search.is_wanted(arms)) {
                report({in_first_turn(arms, turn), score});
            }
        }
    });
}

std::uint64_t scored_circle_bytes_for(std::uint64_t symbols, const ScorePlan& plan) {
    return ScoreSearch::bytes_for(plan_for_turn(plan, symbols)) +
           ScoreSearch::bytes_for(plan_for_turn(plan, std::min(symbols, 2 * plan.span)));
}

}  // namespace palstream::core
