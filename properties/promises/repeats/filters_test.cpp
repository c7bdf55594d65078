// The filters against their definitions, and FilteredFinder as a stream.
#include <map>

#include "../generated/refuses.hpp"
#include "filter_checks.hpp"
#include "planted.hpp"
#include "repeat_cases.hpp"
#include "scored_cases.hpp"

namespace palstream::repeats {
namespace {

class Filtering : public Planted {
protected:
    // Stems, simple repeats and stretches in lower case.
    std::string varied(std::size_t size, std::size_t longest_arm) {
        std::string text;
        while (text.size() < size) {
            std::string arm = below(4) == 0 ? copy_of(tandem(bases(1 + below(4)), 5 + below(12)), 500)
                                            : bases(10 + below(longest_arm));
            const std::string right = mirror_of(arm, 300 * below(3));
            std::transform(arm.begin(), arm.begin() + static_cast<std::ptrdiff_t>(below(2) * below(arm.size())),
                           arm.begin(), [](char base) { return static_cast<char>(base | 0x20); });
            text.append(arm).append(bases(below(30))).append(right).append(bases(below(400)));
        }
        return text;
    }
};

ScoredRows filtered(std::string_view text, const SearchOptions& search, const Filters& filters,
                    bool is_circle = false) {
    ScoredRows rows;
    const auto keep = [&](const FilteredRepeat& row) { rows.push_back({row.repeat, row.score}); };
    if (is_circle) {
        circular_filtered_repeats(text, search, filters, keep);
        return rows;
    }
    FilteredFinder finder(search, filters, keep);
    finder.feed(text);
    finder.finish();
    return rows;
}

void expect_every_step_to_act(const Filtered& counts) {
    for (const std::size_t count : {counts.by_spacer, counts.by_mask, counts.by_best, counts.moved, counts.with_gaps}) {
        EXPECT_GE(count, 100U);
    }
}

TEST_F(Filtering, WorkedExamples) {
    const RepeatOptions four{.min_arm = 4};
    EXPECT_EQ(filtered("CCCCAAGGGG", four, {.min_spacer = 2}).size(), 1U);
    EXPECT_EQ(filtered("CCCCAAGGGG", four, {.min_spacer = 3}).size(), 0U);
    EXPECT_EQ(filtered("azCCAAGGza", RepeatOptions{.min_arm = 2, .max_spacer = 6, .alphabet = Alphabet::bytes},
                       {.mask = Mask::lower})
                  .size(),
              0U);
    const RepeatOptions two_bytes{.min_arm = 2, .max_spacer = 0, .alphabet = Alphabet::bytes};
    EXPECT_EQ(filtered("````X{{{{", two_bytes, {.mask = Mask::lower}).size(), 2U)
        << "the bytes just before a and just after z are no letters";
    EXPECT_EQ(filtered("ccCCAAGGgg", four, {.mask = Mask::lower}).size(), 1U) << "half is not more than half";
    EXPECT_EQ(filtered("CCCCAAGggg", four, {.mask = Mask::lower}).size(), 0U);
    // Six equal bases score 6 / 3, and seven 10 / 4.
    EXPECT_EQ(filtered("CCCCCCNGGGGGG", RepeatOptions{.min_arm = 6}, {.mask = Mask::dust}).size(), 1U);
    EXPECT_EQ(filtered("CCCCCCCNGGGGGGG", RepeatOptions{.min_arm = 6}, {.mask = Mask::dust}).size(), 0U);
    // Three rows of equal worth, each of which overlaps the next. The first beats the second, and that the third.
    EXPECT_EQ(filtered("CCCCNGG", RepeatOptions{.min_arm = 2}, {}).size(), 3U);
    EXPECT_EQ(filtered("CCCCNGG", RepeatOptions{.min_arm = 2}, {.best = true}), (ScoredRows{{{0, 2, 5, 7}}}));
}

TEST_F(Filtering, ByDefaultRowsArePassedOnAsTheyAre) {
    EXPECT_EQ(Filters().max_waiting, 1'000'000U);
    std::size_t rows = 0;
    circular_filtered_repeats("GAATTCNN", RepeatOptions{3}, {}, [&](const FilteredRepeat& row) {
        EXPECT_EQ(std::string(row.text).append(row.cigar), "");
        ++rows;
    });
    EXPECT_EQ(rows, 1U);
}

TEST_F(Filtering, BadOptionsAndTooManyRowsAreRefused) {
    using support::refuses;
    const RepeatOptions letters{.alphabet = Alphabet::letters};
    for (const auto& [search, filters, cause] : std::initializer_list<std::tuple<SearchOptions, Filters, std::string>>{
             {RepeatOptions(), {.mask = Mask{3}}, "mask must"},
             {RepeatOptions(), {.mask = Mask{-1}}, "mask must"},
             {letters, {.mask = Mask::dust}, "alphabet dna"},
             {letters, {.shuffle = 1}, "alphabet dna"},
             {RepeatOptions(), {.max_waiting = 0}, "max_waiting must"},
             {RepeatOptions(), {.max_waiting = (1U << 31) + 1}, "max_waiting must"},
             {ScoreOptions(), {.sort = true, .max_waiting = 1U << 31}, "lower max_waiting"},
             {ScoreOptions{.memory_limit = 9}, {}, "lower span"},
             {RepeatOptions{.memory_limit = 9}, {}, "lower max_spacer"}}) {
        for (const bool is_circle : {false, true}) {
            EXPECT_TRUE(refuses([&, &search = search, &filters = filters] { filtered("", search, filters, is_circle); },
                                cause));
        }
    }
    EXPECT_TRUE(refuses([] { FilteredFinder({}, {}, nullptr); }, "callback"));
    EXPECT_TRUE(refuses([] { circular_filtered_repeats("", {}, {}, nullptr); }, "callback"));
    for (const bool is_circle : {false, true}) {
        const RepeatOptions search{.min_arm = 2, .max_spacer = 3, .max_length = 12};
        EXPECT_EQ(filtered("CCCCNGGNNNNN", search, {.sort = true, .max_waiting = 3}, is_circle).size(), 3U);
        EXPECT_TRUE(refuses<std::overflow_error>(
            [&] { filtered("CCCCNGGNNNNN", search, {.sort = true, .max_waiting = 2}, is_circle); },
            "more than 2 rows"));
        EXPECT_THROW(filtered("CCCCNGGNNNNNN", search, {.shuffle = 1}, is_circle), std::length_error);
        EXPECT_EQ(filtered("", search, {.cigar = true}, is_circle), ScoredRows());
    }
}

TEST_F(Filtering, AFinderMovesAndForgetsItsLastStream) {
    const RepeatOptions search{100, 50'000, 999, Identity{99}};
    const std::string word = bases(150);
    std::size_t rows = 0;
    FilteredFinder first(search, {}, [&](const FilteredRepeat&) { ++rows; });
    FilteredFinder finder(std::move(first));
    first = FilteredFinder(search, {.mask = Mask::dust}, [&](const FilteredRepeat&) { ++rows; });
    first.feed(std::as_bytes(std::span<const char>(tandem(word + std::string(50, 'N'), 200) + mirror_of(word))));
    first.finish();
    EXPECT_GT(rows, 0U);
    EXPECT_GT(first.given_up().count, 0U);
    first.feed("");
    EXPECT_GT(first.given_up().count, 0U);
    first.feed("A");
    EXPECT_EQ(first.given_up().count, 0U) << "though the search has not yet been given that base";
}

TEST_F(Filtering, GeneratedTextsGiveTheDefinitionsRows) {
    for (const bool is_circle : {false, true}) {
        Filtered counts;
        for (std::uint64_t seed = 0; seed < 300; ++seed) {
            const Case by_arms = case_of_seed(seed, seed % 6 == 0);
            const ScoredCase by_score = scored_case_of_seed(seed);
            const bool is_scored = seed % 3 == 1;
            const SearchOptions search = is_scored ? SearchOptions(by_score.plan) : by_arms.options;
            const std::string text = (is_scored ? by_score.text : by_arms.text)
                                         .substr(0, !is_circle      ? 12'000
                                                    : seed % 6 == 0 ? 3000
                                                                    : 1 + seed);
            const Filters filters = filters_of(static_cast<std::uint8_t>(below(256)), search);
            ASSERT_EQ(check_filtered(text, search, filters, is_circle, by_arms.piece, &counts), "") << "seed " << seed;
        }
        expect_every_step_to_act(counts);
    }
}

// Long enough that rows leave on the way, and that the kept text moves.
TEST_F(Filtering, SoDoLongTexts) {
    Filtered counts;
    for (const auto& [search, size] : std::initializer_list<std::pair<SearchOptions, std::size_t>>{
             {RepeatOptions{12, 40, 30, Mismatches{1}}, 40'000},
             {RepeatOptions{20, 100, 200, Identity{85}}, 60'000},
             {ScoreOptions{45, 200}, 120'000}}) {
        const std::string text = varied(size, 100);
        for (const unsigned bits : {0x7FU, 0x6BU, 0x70U, 0x18U, 0x26U, 0xD4U, 0x84U}) {
            const std::size_t before = counts.before_the_end;
            const Filters filters = filters_of(static_cast<std::uint8_t>(bits), search);
            ASSERT_EQ(check_filtered(text, search, filters, false, bits % 2 == 0 ? 30'000 : 300, &counts), "") << bits;
            EXPECT_TRUE(counts.before_the_end > before || filters.shuffle || !(filters.best || filters.sort)) << bits;
        }
    }
    expect_every_step_to_act(counts);
}

TEST_F(Filtering, RowsWaitNoLongerThanTheyMust) {
    const std::string text = tandem("GGATCCGTTTTCGGATCC" + std::string(82, 'N'), 1000);
    const RepeatOptions search{7, 10, 20};
    const std::uint64_t reach = repeat_overlap(search)->symbols;
    EXPECT_EQ(filtered(text, search, {.best = true, .sort = true, .max_waiting = 2 * reach / 100}).size(), 1000U);
}

// Each row, with the number of symbols after which it came.
std::vector<std::pair<std::uint64_t, std::size_t>> rows_of_piece(const std::string& text, const SearchOptions& search,
                                                                 const Filters& filters, std::size_t origin,
                                                                 std::size_t muted) {
    std::vector<std::pair<std::uint64_t, std::size_t>> rows;
    std::size_t read = muted;
    FilteredFinder finder(search, filters,
                          [&](const FilteredRepeat& row) { rows.emplace_back(origin + row.repeat.left_start, read); });
    if (origin > 0) {
        finder.start_piece();
    }
    finder.feed(std::string_view(text).substr(origin, muted - origin));
    for (rows.clear(); read < text.size(); read += 7) {
        finder.feed(std::string_view(text).substr(read, 7));
    }
    finder.finish();
    return rows;
}

TEST_F(Filtering, APieceGivesTheRowsOfTheWhole) {
    const RepeatOptions search{10, 300, 3000, Mismatches{1}};
    const std::string text = varied(90'000, 2500);
    for (const unsigned bits : {0x06U, 0x08U, 0x10U, 0x1EU}) {
        const Filters filters = filters_of(static_cast<std::uint8_t>(bits), search);
        const Overlap overlap = filtered_overlap(search, filters).value();
        for (const std::size_t origin : {overlap.step, 5 * overlap.step}) {
            const auto whole = rows_of_piece(text, search, filters, 0, origin + overlap.symbols);
            EXPECT_EQ(rows_of_piece(text, search, filters, origin, origin + overlap.symbols), whole) << bits;
            EXPECT_GT(whole.size(), 20U);
        }
    }
    // The search lags by DUST's context, and its first row needs as much before it.
    EXPECT_EQ(filtered_overlap(search, {.mask = Mask::dust})->symbols, repeat_overlap(search)->symbols + 2 * 192);
    EXPECT_FALSE(filtered_overlap(search, {.shuffle = 1}));
    EXPECT_FALSE(filtered_overlap(RepeatOptions{.min_arm = 20, .tolerance = Identity{90}}, {}));

    // What comes at its start takes no room.
    const std::string dense = tandem("AT", 100) + std::string(30'000, 'N');
    EXPECT_THROW(rows_of_piece(dense, search, {.sort = true, .max_waiting = 1}, 0, 9), std::overflow_error);
    EXPECT_EQ(rows_of_piece("N" + dense, search, {.sort = true, .max_waiting = 1}, 1, 9).size(), 0U);
}

}  // namespace
}  // namespace palstream::repeats
