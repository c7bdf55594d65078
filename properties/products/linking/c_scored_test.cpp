// The C interface to ScoredFinder.
#include <array>
#include <palstream/scored.hpp>
#include <string>

#include "handles.hpp"

namespace palstream::linking {
namespace {

using ScoredRows = std::vector<ScoredRepeat>;

palstream_scored_options scored_defaults() {
    palstream_scored_options options;
    EXPECT_EQ(palstream_scored_options_init(&options), PALSTREAM_OK);
    return options;
}

int collect_scored(void* context, const palstream_scored_repeat* row) {
    const auto [left_start, left_end, right_start, right_end, differences, complete] = row->repeat;
    static_cast<ScoredRows*>(context)->push_back(
        {{left_start, left_end, right_start, right_end, differences, complete == 1}, row->score});
    return 0;
}

// From an arena of the promised size.
ScoredRows scored_through_c(palstream_scored_options options, const std::string& text, bool is_circle) {
    std::size_t bytes = 0;
    EXPECT_EQ(is_circle ? palstream_circular_scored_memory_required(&options, text.size(), &bytes)
                        : palstream_scored_memory_required(&options, &bytes),
              PALSTREAM_OK);
    Arena arena(bytes, options.allocator);
    ScoredRows rows;
    if (is_circle) {
        EXPECT_EQ(palstream_circular_scored_repeats(&options, text.data(), text.size(), collect_scored, &rows),
                  PALSTREAM_OK);
        return rows;
    }
    palstream_scored* scored = nullptr;
    EXPECT_EQ(palstream_scored_create(&options, collect_scored, &rows, &scored), PALSTREAM_OK);
    EXPECT_EQ(palstream_scored_feed(scored, "GG", 2), PALSTREAM_OK);
    EXPECT_EQ(palstream_scored_reset(scored), PALSTREAM_OK);
    EXPECT_EQ(palstream_scored_feed(scored, text.data(), text.size()), PALSTREAM_OK);
    EXPECT_EQ(palstream_scored_finish(scored), PALSTREAM_OK);
    palstream_scored_destroy(scored);
    return rows;
}

TEST(CScored, EachOptionReachesTheFinder) {
    std::string text;
    for (unsigned state = 1; text.size() < 2500; state = state * 1103515245 + 12345) {
        text +=
            text.size() == 300 ? "ATATATATATATATATATATATATATATATATATATATAT" : std::string(1, "ACGT"[state >> 20 & 3]);
    }
    const palstream_scored_options changed{sizeof changed, PALSTREAM_WOBBLE, 25, 90, 4, 7, 9, 9, 40, 2500, 1 << 25, {}};
    for (const auto& [given, options] :
         {std::pair{scored_defaults(), ScoreOptions{}}, {changed, {25, 90, {4, 7, 9}, Pairing::wobble, 9, 40, 2500}}}) {
        ScoredRows expected;
        const auto keep = [&](const ScoredRepeat& row) { expected.push_back(row); };
        ScoredFinder finder(options, keep);
        finder.feed(text);
        finder.finish();
        EXPECT_GT(expected.size(), 3U);
        EXPECT_EQ(scored_through_c(given, text, false), std::exchange(expected, {}));
        circular_scored_repeats(text, options, keep);
        EXPECT_EQ(scored_through_c(given, text, true), expected);
    }
}

TEST(CScored, FailuresHaveTheirStatusAndTheirCause) {
    palstream_scored_options options = scored_defaults();
    EXPECT_EQ(std::vector({options.min_score, options.span, options.pair, options.mismatch, options.gap,
                           options.min_arm, options.max_length, options.memory_limit}),
              std::vector<std::uint64_t>({50, 2000, 3, 4, 12, 1, 1ULL << 40, 1 << 30}));
    std::array<char, 100> cause{};
    options.min_score = 9;
    options.max_length = 6;
    EXPECT_EQ(palstream_scored_options_check(&options, cause.data(), cause.size()), PALSTREAM_OK);
    EXPECT_EQ(palstream_circular_scored_options_check(&options, 7, cause.data(), cause.size()), PALSTREAM_TOO_LONG);
    EXPECT_STREQ(cause.data(), "the input is longer than max_length, 6 symbols");

    const palstream_scored_report stop = [](void*, const palstream_scored_repeat*) { return 1; };
    EXPECT_EQ(palstream_circular_scored_repeats(&options, "GAATTC", 6, stop, nullptr), PALSTREAM_STOPPED);
    palstream_scored* scored = nullptr;
    ASSERT_EQ(palstream_scored_create(&options, stop, nullptr, &scored), PALSTREAM_OK);
    const Owner<palstream_scored> owner(scored, palstream_scored_destroy);
    EXPECT_EQ(palstream_scored_feed(scored, "GAATTC", 6), PALSTREAM_OK);
    EXPECT_EQ(palstream_scored_feed(scored, "A", 1), PALSTREAM_TOO_LONG);
    EXPECT_EQ(palstream_scored_finish(scored), PALSTREAM_STOPPED);
    EXPECT_EQ(palstream_scored_feed(scored, "A", 1), PALSTREAM_OK) << "it was reset";

    EXPECT_EQ(palstream_scored_create(&options, nullptr, nullptr, &scored), PALSTREAM_NULL_POINTER);
    EXPECT_EQ(scored, nullptr);
    options.span = 1;
    EXPECT_EQ(palstream_scored_options_check(&options, cause.data(), cause.size()), PALSTREAM_BAD_OPTION);
    EXPECT_STREQ(cause.data(), "span must be from 2 to 32,768");
}

}  // namespace
}  // namespace palstream::linking
