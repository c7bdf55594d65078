// The search by score against the reference.
#include <map>

#include "../generated/refuses.hpp"
#include "planted.hpp"
#include "repeats/scored/best_cells.hpp"
#include "scored_cases.hpp"
#include "scored_checks.hpp"

namespace palstream::repeats {
namespace {

using Scored = Planted;

TEST_F(Scored, WorkedExamples) {
    // Six pairs, a base left out and six more: 18 - 12 + 18. Without the outer six, the inner ones are best alone.
    EXPECT_EQ(find_scored("GACTGACCATGCNNNNNGCATGGNTCAGTC", {19}), (ScoredRows{{{0, 12, 17, 30, 1, true}, 24}}));
    EXPECT_EQ(find_scored("NNNTGACCATGCNNNNNGCATGGNTCAGTC", {18}), (ScoredRows{{{6, 12, 17, 23, 0, true}, 18}}));
    // Four pairs after the bulge only tie with the inner part, which has the lesser j.
    EXPECT_EQ(find_scored("NNCTGACCATGCNNNNNGCATGGNTCAGTC", {18}), (ScoredRows{{{6, 12, 17, 23, 0, true}, 18}}));
    EXPECT_EQ(find_scored("CCCCNGGGG", {9, 7}), (ScoredRows{{{1, 4, 5, 8, 0, false}, 9}}));
    // Gaps that are cheaper than a mismatch can outnumber an arm.
    const ScoredRows gapped = find_scored("CNNNCGNNNG", {194, 10, {100, 1000, 1}});
    EXPECT_EQ(gapped, (ScoredRows{{{0, 5, 5, 10, 6, false}, 194}}));
    EXPECT_EQ(gapped.at(0).repeat.identity(), 0);
}

TEST_F(Scored, OptionsPastTheLimitsAreRefused) {
    using support::refuses;
    for (const auto& [options, cause] :
         std::initializer_list<std::pair<ScoreOptions, std::string>>{{{0}, "min_score"},
                                                                     {{64'001}, "min_score"},
                                                                     {{50, 1}, "span must"},
                                                                     {{50, 32'769, {1}}, "span must"},
                                                                     {{50, 1282, {100}}, "half the span"},
                                                                     {{50, 9, {0}}, "a pair"},
                                                                     {{50, 9, {101}}, "a pair"},
                                                                     {{50, 9, {3, 0}}, "a mismatch"},
                                                                     {{50, 9, {3, 1001}}, "a mismatch"},
                                                                     {{50, 9, {3, 4, 0}}, "a gap"},
                                                                     {{50, 9, {3, 4, 1001}}, "a gap"},
                                                                     {{.pairing = Pairing{4}}, "pairing"},
                                                                     {{.min_arm = 0}, "min_arm"},
                                                                     {{.max_spacer = UINT64_MAX}, "max_spacer"},
                                                                     {{.max_length = UINT64_MAX}, "max_length"},
                                                                     {{.memory_limit = 1000}, "lower span"}}) {
        for (const bool is_circle : {false, true}) {
            EXPECT_TRUE(refuses([&, &options = options] { find_scored("", options, is_circle); }, cause)) << cause;
        }
    }
    EXPECT_TRUE(refuses([] { ScoredFinder({}, nullptr); }, "callback"));
    EXPECT_TRUE(refuses([] { circular_scored_repeats("", {}, nullptr); }, "callback"));
    for (const bool is_circle : {false, true}) {
        EXPECT_THROW(find_scored("GAATTC", {.max_length = 5}, is_circle), std::length_error);
        EXPECT_EQ(find_scored("GAATTC", {.min_score = 9, .max_length = 6}, is_circle).size(), 1U);
        EXPECT_EQ(find_scored("", {.max_length = 0}, is_circle), ScoredRows{});
    }
    EXPECT_THROW(std::ignore = circular_scored_memory_required(longest_circle + 1, {}), std::length_error);
}

TEST_F(Scored, AFinderMovesAndStartsAgain) {
    ScoredRows rows;
    const ScoreOptions options{.min_score = 9, .max_length = 8};
    ScoredFinder first(options, [&](const ScoredRepeat& row) { rows.push_back(row); });
    first.feed("GGG");
    first.reset();
    first.feed("GAA");
    ScoredFinder second(std::move(first));
    EXPECT_THROW(second.feed("TTCAAA"), std::length_error);
    first = std::move(second);
    first.feed(std::as_bytes(std::span("TTC", 3)));
    first.finish();
    EXPECT_EQ(rows, (ScoredRows{{{0, 3, 3, 6, 0, true}, 9}}));
}

TEST_F(Scored, GeneratedTextsGiveTheReferencesRows) {
    std::map<std::string, int> reached;
    for (std::uint64_t seed = 0; seed < 700; ++seed) {
        const ScoredCase tried = scored_case_of_seed(seed);
        const core::ScorePlan& plan = tried.plan;
        ScoredRows rows;
        ASSERT_EQ(check_scored(std::span(&tried.text, 1), plan, tried.piece, &rows), "") << "seed " << seed;
        const auto note = [&](const std::string& what, auto is_so) {
            const bool is_filtered = std::min<std::uint64_t>(plan.min_score, 255) > 3 * plan.scoring.pair;
            reached[what] += is_filtered && std::any_of(rows.begin(), rows.end(), is_so) ? 1 : 0;
        };
        const auto centre = [](const ScoredRepeat& row) {
            return (row.repeat.left_end + row.repeat.right_start - 1) / 2;
        };
        const auto drift = [](const ScoredRepeat& row) {
            return (std::max(row.repeat.left_arm(), row.repeat.right_arm()) - row.repeat.arm()) / 2;
        };
        note("the least score", [&](const auto& row) { return row.score == plan.min_score; });
        note("a score past a byte", [&](const auto& row) { return row.score > 255 && plan.min_score < 255; });
        note("a least score past a byte", [&](const auto&) { return plan.min_score > 255; });
        note("the whole span", [&](const auto& row) { return !row.repeat.complete; });
        note("no spacer", [&](const auto& row) { return row.repeat.spacer() == 0; });
        note("the first centre of a chunk", [&](const auto& row) { return centre(row) % plan.chunk == 0; });
        note("the last centre of a chunk", [&](const auto& row) { return (centre(row) + 1) % plan.chunk == 0; });
        note("the edge of a lane", [&](const auto& row) { return (centre(row) + 1) % plan.tuning.most_registers < 2; });
        note("a second block",
             [&](const auto& row) { return centre(row) % plan.chunk > 32 * plan.tuning.most_registers; });
        note("a drift into another tile", [&](const auto& row) { return drift(row) >= 16; });
        note("a drift into another chunk", [&](const auto& row) {
            return centre(row) / plan.chunk != (row.repeat.left_start + row.repeat.right_end - 1) / 2 / plan.chunk;
        });
        note("more rows than there is room for", [&](const ScoredRepeat& row) {
            const auto index = static_cast<std::size_t>(&row - rows.data());
            return index >= plan.rows && centre(rows[index - plan.rows]) / plan.chunk == centre(row) / plan.chunk;
        });
        note("the start of the text", [](const auto& row) { return row.repeat.left_start == 0; });
        note("the end of the text", [&](const auto& row) { return row.repeat.right_end == tried.text.size(); });
    }
    for (const auto& [what, cases] : reached) {
        EXPECT_GE(cases, 10) << what;
    }
}

// Nothing else is flagged, so the first pass must find each: at every place in a band, and in a tile, with a bulge
// just outside the root, which takes the alignment into the next tile.
TEST_F(Scored, ALoneRepeatOfTheLeastScoreIsFoundWhereverItsRootIs) {
    for (const std::uint64_t bulge : {0U, 1U, 5U}) {
        const core::ScorePlan plan({15 * 6 - bulge, 64, {6, 30, 1}}, {.most_registers = 16});
        std::vector<std::string> texts;
        for (std::size_t place = 0; place < 16 * 8 * 2; ++place) {
            const std::string left = "CCCCCCCCCCCCCC" + std::string(place < 128 ? bulge : 0, 'N') + "A";
            const std::string right = "T" + std::string(place < 128 ? 0 : bulge, 'N') + "GGGGGGGGGGGGGG";
            texts.push_back(std::string(place % 16, 'N').append(left).append(place / 16 % 8, 'N').append(right));
        }
        ScoredRows rows;
        EXPECT_EQ(check_scored(texts, plan, 100, &rows), "");
        EXPECT_EQ(rows.size(), texts.size());
    }
}

// AATT would go on into the outer pairs, but CCCGGG wins them. The two are 45 centres apart, which is more than a
// drift.
TEST_F(Scored, ARootLosesItsCellsToOneFarOutsideItsChunk) {
    const core::ScorePlan plan({200, 64, {100, 1000, 1}}, {.least_chunk = 1, .drifts_per_chunk = 1});
    ASSERT_LT(plan.drift, 45U);
    const std::string rivals = "AAAACCCGGG" + std::string(40, 'N') + "AATTTTTT";
    std::vector<std::string> texts;
    for (std::size_t place = 0; place < plan.chunk; ++place) {
        texts.push_back(std::string(place, 'N') + rivals);
        texts.push_back(std::string(place, 'N') + mirror_of(rivals));
    }
    ScoredRows rows;
    EXPECT_EQ(check_scored(texts, plan, 100, &rows), "");
    const auto is_loser = [](const ScoredRepeat& row) { return row.score == 200 && row.repeat.spacer() == 0; };
    EXPECT_EQ(std::count_if(rows.begin(), rows.end(), is_loser), std::ssize(texts));
}

// In bytes, the score falls to 0 in the stretch of N. In truth it does not, so there is one row and not two.
TEST_F(Scored, AnAlignmentGoesOnWhereABytesScoreHasEnded) {
    const std::string inner = bases(150);
    const std::string outer = bases(200);
    const std::string dip(100, 'N');
    const std::string text = outer + dip + inner + mirror_of(inner) + dip + mirror_of(outer);
    ScoredRows rows;
    EXPECT_EQ(check_scored(std::span(&text, 1), core::ScorePlan({400}), 1000, &rows), "");
    EXPECT_EQ(rows, (ScoredRows{{{0, 450, 450, 900, 100, true}, 650}}));
}

TEST_F(Scored, TheUsualTuningHasTheReferencesRowsAtItsEdges) {
    const ScoreOptions options{.min_score = 30, .span = 120};
    const core::ScorePlan plan(options);
    std::string text;
    while (text.size() < 2 * plan.chunk + 500) {
        const std::string arm = bases(10 + below(50));
        text.append(arm).append(bases(below(30))).append(mirror_of(arm, 500));
    }
    text.replace(plan.chunk - 100, 200, tandem("AT", 100));
    ScoredRows rows;
    EXPECT_EQ(check_scored(std::span(&text, 1), plan, 50'000, &rows), "");
    EXPECT_GT(rows.size(), 500U);

    // A finder that starts a chunk later gives the same rows, once it is past the overlap.
    const Overlap overlap = scored_overlap(options);
    ASSERT_EQ(overlap.step, plan.chunk);
    text += text;
    std::array<std::vector<std::pair<std::uint64_t, std::uint64_t>>, 2> late;
    for (const std::uint64_t start : {std::uint64_t{0}, overlap.step}) {
        auto& kept = late.at(start / overlap.step);
        ScoredFinder finder(options,
                            [&](const auto& row) { kept.emplace_back(start + row.repeat.left_start, row.score); });
        finder.feed(std::string_view(text).substr(start, overlap.step + overlap.symbols - start));
        kept.clear();
        finder.feed(std::string_view(text).substr(overlap.step + overlap.symbols));
    }
    EXPECT_EQ(late[0], late[1]);
    EXPECT_GT(late[0].size(), 500U);
}

TEST_F(Scored, TheHighestScoreAndTheWidestSpanAreExact) {
    const std::string arm = bases(widest_span / 2);
    const std::string text = arm + mirror_of(arm);
    EXPECT_EQ(find_scored(text, {49'000, widest_span, {3, 1000, 1000}}),
              (ScoredRows{{{0, 16'384, 16'384, 32'768, 0, false}, 49'152}}));
    const std::string middle = text.substr(arm.size() - 650, 1300);
    ScoredRows rows;
    EXPECT_EQ(check_scored(std::span(&middle, 1), core::ScorePlan({64'000, 1281, {100, 1000, 1000}}), 999, &rows), "");
    EXPECT_EQ(rows, (ScoredRows{{{10, 650, 650, 1290, 0, true}, 64'000}}));
}

// Centres are kept in 16 bits, and a chunk for so wide a drift has more.
TEST_F(Scored, AChunkMayHaveMoreCentresThan16BitsCount) {
    const std::string arm = bases(40);
    const std::string stem = arm + std::string(arm).replace(0, 40, mirror_of(arm)).insert(20, "NNNN");
    const std::string text = std::string(65'536 - 41, 'N') + stem + std::string(100, 'N') + stem;
    ScoredRows rows;
    EXPECT_EQ(check_scored(std::span(&text, 1), core::ScorePlan({70, 90}, {.least_chunk = 70'000}), 9999, &rows), "");
    EXPECT_EQ(rows.size(), 2U);
}

TEST_F(Scored, CirclesGiveTheReferencesRows) {
    std::map<std::string, int> reached;
    for (std::uint64_t seed = 0; seed < 300; ++seed) {
        const ScoredCase tried = scored_case_of_seed(seed);
        const std::uint64_t span = tried.plan.span;
        const std::string record = tried.text.substr(0, std::min<std::uint64_t>(250, span * (1 + seed % 5) / 2));
        ScoredRows rows;
        ASSERT_EQ(check_scored_circle(record, tried.plan, &rows), "") << "seed " << seed;
        const auto note = [&](const std::string& what, auto is_so) {
            reached[what] +=
                std::any_of(rows.begin(), rows.end(), [&](const auto& row) { return is_so(row.repeat); }) ? 1 : 0;
        };
        const auto other_spacer = [&](const Repeat& row) { return record.size() - row.right_end + row.left_start; };
        note("across the origin", [&](const Repeat& row) { return row.right_end > record.size(); });
        note("a whole turn", [&](const Repeat& row) { return other_spacer(row) == 0 && row.complete; });
        note("equal spacers", [&](const Repeat& row) { return other_spacer(row) == row.spacer(); });
        note("a row across the longer spacer alone",
             [&](const Repeat& row) { return other_spacer(row) < row.spacer(); });
        note("more rows than there is room for", [&](const Repeat&) { return rows.size() > tried.plan.rows; });
    }
    for (const auto& [what, cases] : reached) {
        EXPECT_GE(cases, 10) << what;
    }
}

TEST_F(Scored, ArmsThatFaceEachOtherBothWaysComeOnce) {
    const std::string arm = bases(30);
    const std::string record = arm + std::string(50, 'N') + mirror_of(arm) + std::string(20, 'N');
    EXPECT_EQ(find_scored(record, {}), (ScoredRows{{{0, 30, 80, 110, 0, true}, 90}}));
    EXPECT_EQ(find_scored(record, {}, true), (ScoredRows{{{80, 110, 130, 160, 0, true}, 90}}));
}

// Two roots of one diagonal take turns, so each peak takes a place of its own until the cells are settled.
TEST(BestCells, MakeRoomByKeepingOnlyTheBestOfEachRoot) {
    core::ScorePlan plan({});
    plan.rows = 4;
    core::BestCells cells(plan, std::pmr::get_default_resource());
    const auto add = [&](std::uint16_t root_distance, int score) {
        return cells.add({7, static_cast<std::uint16_t>(core::zero_score + score), root_distance, 7, 0}, 40);
    };
    cells.restart(0, 10);
    for (const int score : {50, 70, 60, 55, 65}) {
        ASSERT_TRUE(add(2, score) && add(20, 200 - score));
    }
    const std::span best = cells.settle();
    ASSERT_EQ(best.size(), 2U);
    EXPECT_EQ(best[0].score, 70);
    EXPECT_EQ(best[1].score, 150);
    EXPECT_TRUE(add(4, 50) && add(6, 50));
    EXPECT_FALSE(add(8, 50)) << "four roots take more than half the room";
}

}  // namespace
}  // namespace palstream::repeats
