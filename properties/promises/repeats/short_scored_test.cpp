// Every short text: the search by score against the reference, and that against the definition read literally.
#include <gtest/gtest.h>

#include <map>
#include <tuple>

#include "../exhaustive/texts_up_to.hpp"
#include "scored_checks.hpp"

namespace palstream::repeats {
namespace {

// The whole table of H, and each root by walking back through it.
ScoredRows scored_by_definition(const std::string& text, const ScoreOptions& options) {
    const auto [pair, mismatch, gap] =
        std::array{static_cast<int>(options.scoring.pair), static_cast<int>(options.scoring.mismatch),
                   static_cast<int>(options.scoring.gap)};
    std::array<std::array<int, 16>, 16> table{};
    const auto terms = [&, pair = pair, mismatch = mismatch, gap = gap](std::size_t i, std::size_t j) {
        const int step = symbols_pair(text[i], text[j], {.pairing = options.pairing}) ? pair : -mismatch;
        return std::array{0, table[i + 1][j - 1] + step, table[i][j - 1] - gap, table[i + 1][j] - gap};
    };
    std::map<std::pair<std::size_t, std::size_t>, ScoredRepeat> best;
    for (std::size_t distance = 1; distance < options.span; ++distance) {
        for (std::size_t i = 0, j = distance; j < text.size(); ++i, ++j) {
            const std::array all = terms(i, j);
            table[i][j] = *std::max_element(all.begin(), all.end());
            ScoredRepeat row{{i, i, j + 1, j + 1, 0, distance + 1 < options.span}, static_cast<unsigned>(table[i][j])};
            Repeat& arms = row.repeat;
            while (table[arms.left_end][arms.right_start - 1] > 0) {
                const int here = table[arms.left_end][arms.right_start - 1];
                const std::array each = terms(arms.left_end, arms.right_start - 1);
                const auto winner = std::max_element(each.begin(), each.end()) - each.begin();
                arms.left_end += winner != 2 ? 1 : 0;
                arms.right_start -= winner != 3 ? 1 : 0;
                arms.differences += table[arms.left_end][arms.right_start - 1] > here ? 1 : 0;
            }
            if (row.score >= options.min_score) {
                ScoredRepeat& kept = best[{arms.left_end + arms.right_start, arms.spacer()}];
                if (std::tuple(row.score, kept.repeat.right_end, i) >
                    std::tuple(kept.score, j + 1, kept.repeat.left_start)) {
                    kept = row;
                }
            }
        }
    }
    ScoredRows rows;
    for (const auto& [root, row] : best) {
        rows.push_back(row);
    }
    return rows;
}

// Short texts have gaps and ties only where those are cheap. The first pass filters from four pairs on.
const std::array<ScoreOptions, 5> short_options{
    {{1, 16, {2, 1, 1}}, {3, 7, {2, 2, 1}}, {10, 16, {3, 2, 1}}, {10, 9, {3, 4, 2}}, {7, 16, {2, 1, 3}}}};

std::vector<std::string> short_strings(std::string_view symbols, std::size_t most, std::size_t n_before = 0) {
    std::vector<std::string> texts;
    for (const reference::Text& text : support::texts_up_to(symbols, most)) {
        texts.push_back(std::string(n_before, 'N') + reference::to_bytes(text));
    }
    return texts;
}

TEST(ShortScored, TheReferenceIsTheDefinition) {
    for (const auto& [symbols, most] : {std::pair{"AT", 9U}, {"ATN", 6U}}) {
        for (const ScoreOptions& options : short_options) {
            for (const std::string& text : short_strings(symbols, most)) {
                ASSERT_EQ(expected_scored(text, options), scored_by_definition(text, options)) << text;
            }
        }
    }
}

TEST(ShortScored, InTinyChunksAndAcrossTheEdgeOfATile) {
    for (const ScoreOptions& options : short_options) {
        ScoredRows rows;
        for (const auto& [chunk, before] : {std::pair{5U, 0U}, {64U, 10U}}) {
            const core::ScorePlan plan(options, {chunk, 0, 16, 1, 0});
            EXPECT_EQ(check_scored(short_strings("AT", 11, before), plan, 7, &rows), "");
            EXPECT_EQ(check_scored(short_strings("ATN", 7, before), plan, 7, &rows), "");
        }
        EXPECT_TRUE(std::any_of(rows.begin(), rows.end(), [](const auto& row) { return row.repeat.differences > 0; }));
    }
}

TEST(ShortScored, UnderEachPairing) {
    for (const auto& [symbols, pairing] : {std::pair{"ACGT", Pairing::complement},
                                           {"AGUC", Pairing::wobble},
                                           {"ARYN", Pairing::iupac},
                                           {"tUCN", Pairing::mirror}}) {
        ScoredRows rows;
        EXPECT_EQ(check_scored(short_strings(symbols, 6), core::ScorePlan({3, 16, {2, 1, 1}, pairing}), 7, &rows), "");
        EXPECT_GT(rows.size(), 1000U);
    }
}

TEST(ShortScored, OnACircle) {
    for (const ScoreOptions& options : short_options) {
        std::size_t across_the_origin = 0;
        for (const std::string& text : short_strings("AT", 9)) {
            ScoredRows rows;
            ASSERT_EQ(check_scored_circle(text, core::ScorePlan(options, {5, 0, 16, 1, 0}), &rows), "");
            across_the_origin += !rows.empty() && rows.back().repeat.right_end > text.size() ? 1 : 0;
        }
        EXPECT_GT(across_the_origin, 0U);
    }
}

}  // namespace
}  // namespace palstream::repeats
