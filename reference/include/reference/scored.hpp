// Inverted repeats of DNA that reach a score. For positions i < j with j - i < W, where H is 0 if i >= j:
//
//   H(i, j) = max(0, H(i+1, j-1) + (M if i pairs with j, else -X), H(i, j-1) - G, H(i+1, j) - G)
//
// On a tie, the earlier term wins. A cell above 0 has a root: the cell itself if the second term wins and H(i+1, j-1)
// is 0, and otherwise the root of the cell that it came from. For each root, its best cell is a row if it has at least
// S: among equal cells, that of the least j, and then of the greatest i. The arms run from the root out to that cell.
#pragma once

#include <cstdint>
#include <vector>

#include <reference/repeats.hpp>

namespace palstream::reference {

struct ScoreRules {
    std::int64_t min_score;     // S
    std::uint64_t span = 2000;  // W
    std::int64_t pair = 3;      // M
    std::int64_t mismatch = 4;  // X
    std::int64_t gap = 12;      // G
    Pairing pairing = Pairing::complement;
};

// The differences are the mismatches and the bases left out. It is not complete if it spans all of W.
struct ScoredRow {
    InvertedRepeat arms;
    std::int64_t score;
};

// By centre, which is left_end + right_start, and then by spacer.
std::vector<ScoredRow> scored_repeats(TextView text, const ScoreRules& rules);

// The text as a circle of n symbols: i and j run over the unrolled record, and span at most n. Two arms that are a row
// across both of their spacers are given across the shorter; with equal ones, from the lesser left_start. left_start is
// less than n, and a later position p >= n means p - n. The order of the rows is not defined.
std::vector<ScoredRow> circular_scored_repeats(TextView text, const ScoreRules& rules);

}  // namespace palstream::reference
