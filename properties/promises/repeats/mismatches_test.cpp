// The search with mismatches against the reference.
#include <gtest/gtest.h>

#include <map>
#include <reference/inputs.hpp>

#include "repeat_cases.hpp"
#include "repeat_checks.hpp"

namespace palstream::repeats {
namespace {

TEST(Mismatches, WorkedExamples) {
    EXPECT_EQ(find_repeats("GGATCCGTTTTCGGATCC", {.min_arm = 7}), (Rows{{0, 7, 11, 18, 0, true}}));
    // The pairs of this centre hold, fail, hold, fail and hold: one mismatch gives two rows, and neither holds the
    // other.
    const RepeatOptions one{.min_arm = 3, .tolerance = Mismatches{1}};
    EXPECT_EQ(find_repeats("CNCNCGNGNG", one),
              (Rows{{0, 3, 5, 8, 1, true}, {2, 5, 5, 8, 1, true}, {0, 3, 7, 10, 1, true}, {2, 5, 7, 10, 1, true}}));
    RepeatOptions cut = one;
    cut.max_arm = 3;
    cut.max_spacer = 0;
    EXPECT_EQ(find_repeats("CNCCGGNG", cut), (Rows{{2, 4, 4, 6, 0, false}}));
}

TEST(Mismatches, GeneratedTextsGiveTheReferencesRows) {
    std::map<std::string, int> reached;
    for (std::uint64_t seed = 0; seed < 500; ++seed) {
        const auto [options, text, piece] = case_of_seed(seed, false);
        Rows rows;
        ASSERT_EQ(check_repeats(text, options, piece, &rows), "") << "seed " << seed;
        const auto note = [&](const std::string& what, auto is_so) {
            reached[what] += std::any_of(rows.begin(), rows.end(), is_so) ? 1 : 0;
        };
        const RepeatOptions limits = options;
        const std::size_t size = text.size();
        const auto centre = [](const Repeat& row) { return (row.left_end + row.right_start) / 2; };
        note("the last centre of a block", [&](const Repeat& row) { return centre(row) % 512 == 511; });
        note("the first centre of a chunk", [&](const Repeat& row) { return centre(row) % 4096 == 0; });
        note("a window that has moved",
             [&](const Repeat& row) { return *limits.max_arm < 400 && centre(row) > 24'000; });
        note("the widest spacer",
             [&](const Repeat& row) { return row.right_start - row.left_end == limits.max_spacer; });
        note("a later band", [](const Repeat& row) { return row.right_start - row.left_end >= 128; });
        note("the shortest arm", [&](const Repeat& row) { return row.left_end - row.left_start == limits.min_arm; });
        note("a cut", [](const Repeat& row) { return !row.complete; });
        note("a cut with failures left off",
             [&](const Repeat& row) { return !row.complete && row.left_end - row.left_start < limits.max_arm; });
        note("the start of the text", [](const Repeat& row) { return row.left_start == 0; });
        note("the end of the text", [&](const Repeat& row) { return row.right_end == size; });
    }
    for (const auto& [what, cases] : reached) {
        EXPECT_GE(cases, 10) << what;
    }
}

// A lone repeat of the least length, with its failures at one end, must hold a probe wherever it starts.
// Each row, with the number of symbols after which it came. The finder starts at `origin`.
std::vector<std::pair<Repeat, std::size_t>> rows_after(std::size_t muted, std::string_view text,
                                                       const RepeatOptions& options, std::size_t origin) {
    std::vector<std::pair<Repeat, std::size_t>> rows;
    std::size_t read = origin;
    RepeatFinder finder(options, [&](Repeat row) {
        for (std::uint64_t* position : {&row.left_start, &row.left_end, &row.right_start, &row.right_end}) {
            *position += origin;
        }
        rows.emplace_back(row, read);
    });
    finder.feed(text.substr(origin, muted - origin));
    rows.clear();
    for (read = muted + 1; read <= text.size(); ++read) {
        finder.feed(text.substr(read - 1, 1));
    }
    finder.finish();
    return rows;
}

// The rows of a run of AT reach as far from their centres as the options allow.
TEST(Mismatches, APieceGivesTheRowsOfTheWholeAfterItsOverlap) {
    reference::Random random(1);
    for (int trial = 0; trial < 12; ++trial) {
        const RepeatOptions options{.min_arm = 8,
                                    .max_spacer = random.below(20),
                                    .max_arm = random.between(8, 600),
                                    .tolerance = Mismatches{static_cast<std::uint32_t>(trial % 3)}};
        const auto [symbols, step] = repeat_overlap(options).value_or(Overlap{});
        std::string text = reference::to_bytes(reference::random_text(random, 4 * symbols, reference::to_text("ACGT")));
        for (std::size_t position = step / 2; position < 3 * step / 2; ++position) {
            text[position] = "AT"[position % 2];
        }
        const auto whole = rows_after(step + symbols, text, options, 0);
        ASSERT_FALSE(whole.empty());
        ASSERT_TRUE(rows_after(step + symbols, text, options, step) == whole) << trial;
        ASSERT_FALSE(rows_after(2 * step, text, options, step) == rows_after(2 * step, text, options, 0)) << trial;
    }
    EXPECT_FALSE(repeat_overlap({.min_arm = 20, .tolerance = Identity{90}}));
}

TEST(Mismatches, TheShortestRepeatIsFoundAtEverySpacer) {
    for (const auto& [arm, most] : {std::pair{9U, 0U},
                                    {13U, 0U},
                                    {14U, 0U},
                                    {19U, 0U},
                                    {31U, 0U},
                                    {32U, 0U},
                                    {10U, 2U},
                                    {26U, 1U},
                                    {27U, 1U},
                                    {60U, 16U},
                                    {61U, 17U},
                                    {600U, 255U},
                                    {900U, 255U}}) {
        for (const bool fails_inside : {false, true}) {
            std::string right(arm, 'G');
            std::fill_n(right.begin() + (fails_inside ? 1 : arm - 1 - most), most, 'N');
            Rows rows;
            RepeatFinder finder({.min_arm = arm, .max_spacer = 300, .tolerance = Mismatches{most}},
                                [&](const Repeat& repeat) { rows.push_back(repeat); });
            for (std::uint64_t spacer = 0; spacer <= 301; ++spacer) {
                rows.clear();
                finder.feed(std::string(arm, 'C').append(spacer, 'N').append(right));
                finder.finish();
                const Repeat whole{0, arm, arm + spacer, 2 * arm + spacer, most, true};
                ASSERT_EQ(rows, spacer <= 300 ? Rows{whole} : Rows{}) << "arm " << arm << ", spacer " << spacer;
            }
        }
    }
}

TEST(Mismatches, ASpacerWiderThanAChunkIsSearchedToItsEnd) {
    reference::Random random(1);
    const reference::Text bases = reference::to_text("ACGT");
    for (const auto& [arm, most] : {std::pair{26U, 0U}, {40U, 0U}, {34U, 3U}, {200U, 3U}}) {
        const reference::Text left = reference::random_text(random, arm, bases);
        const std::string text = std::string(150'001, 'N') + reference::to_bytes(left) + 'N' +
                                 reference::to_bytes(reference::random_text(random, 29'998, bases)) + 'N' +
                                 reference::to_bytes(reference::mirrored(left, reference::Alphabet::dna));
        const Repeat planted{150'001, 150'001 + arm, 180'001 + arm, text.size(), 0, true};
        const Rows rows = find_repeats(text + std::string(40'000, 'N'), {arm, 30'000, 400, Mismatches{most}});
        EXPECT_TRUE(most > 0 ? rows.size() == 1 && rows[0].left_start == planted.left_start : rows == Rows{planted})
            << arm;
    }
}

TEST(Mismatches, WithNoneAndNoSpacerTheRowsAreTheMaximalPalindromes) {
    std::size_t count = 0;
    for (std::uint64_t seed = 0; seed < 100; ++seed) {
        const std::string text = case_of_seed(seed, false).text;
        Rows expected;
        MaximalFinder maximal(6,
                              [&](const Result& found) {
                                  const std::uint64_t centre = found.start + found.length / 2;
                                  expected.push_back({found.start, centre, centre, found.start + found.length});
                              },
                              {.alphabet = Alphabet::dna});
        maximal.feed(text);
        maximal.finish();
        ASSERT_EQ(find_repeats(text, {.min_arm = 3, .max_spacer = 0}), expected) << "seed " << seed;
        count += expected.size();
    }
    EXPECT_GT(count, 10'000U);
}

}  // namespace
}  // namespace palstream::repeats
