// The C interface to FilteredFinder.
#include <array>
#include <palstream/filters.hpp>
#include <string>

#include "handles.hpp"

namespace palstream::linking {
namespace {

using Told = std::vector<std::tuple<std::uint64_t, std::uint64_t, std::string, std::string>>;

int collect_filtered(void* context, const palstream_filtered_repeat* row) {
    const palstream_repeat& arms = row->repeat;
    static_cast<Told*>(context)->emplace_back(
        arms.left_start, row->score, row->cigar,
        row->text == nullptr ? "" : std::string(row->text, arms.right_end - arms.left_start));
    return 0;
}

// From an arena of the promised size.
Told filtered_through_c(palstream_filtered_options options, const std::string& text, bool is_circle) {
    std::size_t bytes = 0;
    EXPECT_EQ(is_circle ? palstream_circular_filtered_memory_required(&options, text.size(), &bytes)
                        : palstream_filtered_memory_required(&options, &bytes),
              PALSTREAM_OK);
    Arena arena(bytes, options.allocator);
    Told rows;
    palstream_given_up given_up{1, 1};
    if (is_circle) {
        EXPECT_EQ(
            palstream_circular_filtered_repeats(&options, text.data(), text.size(), collect_filtered, &rows, &given_up),
            PALSTREAM_OK);
    } else {
        palstream_filtered* filtered = nullptr;
        EXPECT_EQ(palstream_filtered_create(&options, collect_filtered, &rows, &filtered), PALSTREAM_OK);
        EXPECT_EQ(palstream_filtered_feed(filtered, "GG", 2), PALSTREAM_OK);
        EXPECT_EQ(palstream_filtered_reset(filtered), PALSTREAM_OK);
        EXPECT_EQ(palstream_filtered_feed(filtered, text.data(), text.size()), PALSTREAM_OK);
        EXPECT_EQ(palstream_filtered_finish(filtered), PALSTREAM_OK);
        EXPECT_EQ(palstream_filtered_given_up(filtered, &given_up), PALSTREAM_OK);
        palstream_filtered_destroy(filtered);
    }
    EXPECT_EQ(given_up.count, 0U);
    return rows;
}

TEST(CFiltered, EachOptionReachesTheFinder) {
    std::string text;
    for (unsigned state = 1; text.size() < 1500; state = state * 1103515245 + 12345) {
        text += text.size() == 300 ? "ATATATATATATATATATATAT" : std::string(1, "ACGTacgt"[state >> 20 & 7]);
    }
    palstream_repeats_options repeats;
    palstream_scored_options scored;
    palstream_filtered_options plain;
    ASSERT_EQ(palstream_repeats_options_init(&repeats) | palstream_scored_options_init(&scored) |
                  palstream_filtered_options_init(&plain),
              0);
    EXPECT_EQ(plain.max_waiting, Filters().max_waiting);
    repeats.min_arm = 5;
    scored.min_score = 21;
    for (unsigned choice = 0; choice < 16; ++choice) {
        const bool is_scored = choice >= 8;
        palstream_filtered_options given = plain;
        given.scored = is_scored ? &scored : nullptr;
        given.repeats = is_scored ? nullptr : &repeats;
        Filters filters;
        filters.max_waiting = given.max_waiting = 5000;
        filters.min_spacer = given.min_spacer = choice % 8 == 0 ? 30 : 0;
        filters.mask = Mask{given.mask = choice % 8 == 1   ? PALSTREAM_MASK_DUST
                                         : choice % 8 == 2 ? PALSTREAM_MASK_LOWER
                                                           : 0};
        given.best = filters.best = choice % 8 == 3;
        given.sort = filters.sort = choice % 8 == 4;
        given.cigar = filters.cigar = choice % 8 == 5;
        given.text = filters.text = choice % 8 == 6;
        given.shuffle = choice % 8 == 7 ? 1 : 0;
        given.seed = 9;
        filters.shuffle = given.shuffle == 1 ? std::optional(given.seed) : std::nullopt;

        const SearchOptions search = is_scored ? SearchOptions(ScoreOptions{21}) : RepeatOptions{5};
        Told expected;
        const auto keep = [&](const FilteredRepeat& row) {
            expected.emplace_back(row.repeat.left_start, row.score, row.cigar, row.text);
        };
        FilteredFinder finder(search, filters, keep);
        finder.feed(text);
        finder.finish();
        EXPECT_GT(expected.size(), 3U);
        EXPECT_EQ(filtered_through_c(given, text, false), std::exchange(expected, {})) << choice;
        circular_filtered_repeats(text, search, filters, keep);
        EXPECT_EQ(filtered_through_c(given, text, true), expected) << choice;
    }
}

TEST(CFiltered, FailuresHaveTheirStatusAndTheirCause) {
    palstream_repeats_options repeats;
    palstream_filtered_options options;
    ASSERT_EQ(palstream_repeats_options_init(&repeats) | palstream_filtered_options_init(&options), 0);
    std::array<char, 100> cause{};
    EXPECT_EQ(palstream_filtered_options_check(&options, cause.data(), cause.size()), PALSTREAM_BAD_OPTION);
    EXPECT_STREQ(cause.data(), "exactly one of repeats and scored must be set");
    repeats.min_arm = 2;
    repeats.max_length = 7;
    options.repeats = &repeats;
    options.sort = 1;
    options.max_waiting = 2;
    EXPECT_EQ(palstream_filtered_options_check(&options, cause.data(), cause.size()), PALSTREAM_OK);
    EXPECT_EQ(palstream_circular_filtered_options_check(&options, 8, cause.data(), cause.size()), PALSTREAM_TOO_LONG);

    Told rows;
    palstream_filtered* filtered = nullptr;
    ASSERT_EQ(palstream_filtered_create(&options, collect_filtered, &rows, &filtered), PALSTREAM_OK);
    const Owner<palstream_filtered> owner(filtered, palstream_filtered_destroy);
    EXPECT_EQ(palstream_filtered_feed(filtered, "CCCCNGG", 7), PALSTREAM_OK);
    EXPECT_EQ(palstream_filtered_finish(filtered), PALSTREAM_TOO_MANY_ROWS);
    EXPECT_EQ(palstream_filtered_feed(filtered, "CCNGG", 5), PALSTREAM_OK) << "it was reset";
    EXPECT_EQ(palstream_filtered_finish(filtered), PALSTREAM_OK);
    EXPECT_EQ(rows.size(), 1U);
    EXPECT_EQ(palstream_filtered_create(&options, nullptr, nullptr, &filtered), PALSTREAM_NULL_POINTER);
    EXPECT_EQ(filtered, nullptr);
}

}  // namespace
}  // namespace palstream::linking
