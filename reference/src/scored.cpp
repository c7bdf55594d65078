#include <algorithm>
#include <array>
#include <map>
#include <reference/scored.hpp>
#include <set>
#include <utility>

namespace palstream::reference {
namespace {

struct ScoredCell {
    std::int64_t score = 0;
    std::uint64_t root_i = 0;
    std::uint64_t root_j = 0;
    std::uint64_t differences = 0;
};

// Whether each symbol of the text pairs with this one.
std::array<bool, 256> partners_in(const std::set<Symbol>& symbols, Symbol right, Pairing pairing) {
    std::array<bool, 256> partners{};
    for (const Symbol left : symbols) {
        partners.at(left) = pairs(left, right, RepeatRules{0, 0, 0, 0, Alphabet::dna, pairing});
    }
    return partners;
}

}  // namespace

// The cells come by rising j and then by falling i, so of two equal ones the first is the better.
std::vector<ScoredRow> scored_repeats(TextView text, const ScoreRules& rules) {
    const std::set<Symbol> symbols(text.begin(), text.end());
    std::map<std::pair<std::uint64_t, std::uint64_t>, ScoredRow> best;  // by the root's i + j, and then its j
    std::vector<ScoredCell> before(text.size() + 1);                    // H(i, j - 1) for each i
    std::vector<ScoredCell> now(text.size() + 1);                       // H(i, j)
    for (std::uint64_t j = 0; j < text.size(); ++j, std::swap(before, now)) {
        const std::array<bool, 256> partners = partners_in(symbols, text[j], rules.pairing);
        for (std::uint64_t i = j; i-- > 0 && j - i < rules.span;) {
            ScoredCell cell;
            const auto consider = [&cell](const ScoredCell& from, std::int64_t change) {
                if (from.score + change > cell.score) {
                    cell = {from.score + change, from.root_i, from.root_j, from.differences + (change < 0 ? 1 : 0)};
                }
            };
            consider(before[i + 1].score > 0 ? before[i + 1] : ScoredCell{0, i, j, 0},
                     partners[text[i]] ? rules.pair : -rules.mismatch);
            consider(before[i], -rules.gap);
            consider(now[i + 1], -rules.gap);
            now[i] = cell;
            if (cell.score >= rules.min_score) {
                ScoredRow& row = best[{cell.root_i + cell.root_j, cell.root_j}];
                if (cell.score > row.score) {
                    row = {{i, cell.root_i + 1, cell.root_j, j + 1, cell.differences, j + 1 - i < rules.span},
                           cell.score};
                }
            }
        }
    }
    std::vector<ScoredRow> rows;
    rows.reserve(best.size());
    for (const auto& [root, row] : best) {
        rows.push_back(row);
    }
    return rows;
}

// The cells of a row's root lie within a span of that root, so four turns hold them for each row that starts in
// the second.
std::vector<ScoredRow> circular_scored_repeats(TextView text, const ScoreRules& rules) {
    const std::uint64_t n = text.size();
    ScoreRules within_a_turn = rules;
    within_a_turn.span = std::min(rules.span, n);
    Text unrolled;
    while (unrolled.size() < 4 * n) {
        unrolled.insert(unrolled.end(), text.begin(), text.end());
    }
    using Arms = std::array<std::uint64_t, 4>;
    std::map<Arms, ScoredRow> found;
    for (const auto& [arms, score] : scored_repeats(unrolled, within_a_turn)) {
        if (arms.left_start / n == 1) {
            const Arms ends{arms.left_start - n, arms.left_end - n, arms.right_start - n, arms.right_end - n};
            found[ends] = {{ends[0], ends[1], ends[2], ends[3], arms.differences, ends[3] - ends[0] < rules.span},
                           score};
        }
    }
    std::vector<ScoredRow> rows;
    for (const auto& [ends, row] : found) {
        const std::uint64_t back = ends[2] / n * n;
        const Arms other{ends[2] - back, ends[3] - back, ends[0] + n - back, ends[1] + n - back};
        if (!found.contains(other) ||
            std::pair(ends[2] - ends[1], ends[0]) < std::pair(other[2] - other[1], other[0])) {
            rows.push_back(row);
        }
    }
    return rows;
}

}  // namespace palstream::reference
