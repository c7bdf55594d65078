// The search by identity: its rows are real, and planted repeats are found, once each.
#include "planted.hpp"
#include "repeat_cases.hpp"
#include "repeats/identity/seed_plan.hpp"

namespace palstream::repeats {
namespace {

TEST(Aligned, EveryRowOfGeneratedTextsIsRealAndMeetsTheOptions) {
    std::size_t complete = 0;
    std::size_t cut = 0;
    std::size_t optimal = 0;
    for (std::uint64_t seed = 0; seed < 200; ++seed) {
        const auto [options, text, piece] = case_of_seed(seed, true);
        Rows rows;
        ASSERT_EQ(check_repeats(text, options, piece, &rows), "") << "seed " << seed;
        for (const Repeat& row : rows) {
            ++(row.complete ? complete : cut);
            optimal += edit_distance(text, row) == row.differences ? 1 : 0;
        }
    }
    EXPECT_GT(complete, 300U);
    EXPECT_GT(cut, 100U);
    EXPECT_GT(optimal * 100, (complete + cut) * 85);
}

TEST_F(Planted, NearlyEveryRepeatGivesOneRow) {
    for (const auto& [edits, identity, leeway] :
         {std::tuple{200U, 95.0, 20U}, {1000U, 85.0, 50U}, {2200U, 70.0, 200U}}) {
        int found = 0;
        for (std::size_t trial = 0; trial < 100; ++trial) {
            const std::string arm = bases(1500);
            const std::string image = mirror_of(arm, edits);
            const Rows rows = rows_in({arm, bases(20 * trial), image}, {1000, 3000, 5000, Identity{identity}});
            const Repeat planted{500, 2000, 2000 + 20 * trial, 2000 + 20 * trial + image.size()};
            found += rows.size() == 1 && is_near(rows[0], planted, leeway) ? 1 : 0;
        }
        EXPECT_GE(found, 97) << "identity " << identity;
    }
}

// The text is longer than the search looks ahead, so the options alone pick the words.
TEST_F(Planted, EachLengthOfWordFindsItsRepeatsInALongText) {
    using Case = std::tuple<std::uint64_t, std::uint64_t, double, std::size_t>;
    for (const auto& [min_arm, spacer, identity, word] : {Case{28, 2000, 85, 8},
                                                          {100, 5000, 80, 9},
                                                          {250, 20'000, 75, 10},
                                                          {100, 100'000, 80, 11},
                                                          {100, 600'000, 80, 12},
                                                          {200, 100'000, 88, 14},
                                                          {300, 100'000, 92, 16},
                                                          {400, 100'000, 95, 20},
                                                          {1000, 100'000, 95, 24}}) {
        const RepeatOptions options{min_arm, spacer, 5000, Identity{identity}};
        ASSERT_EQ(core::SeedPlan(options, options.max_length).word, word);
        std::string text = bases(70'000);
        for (int planted = 0; planted < 20; ++planted) {
            const std::string arm = bases(min_arm * 3 / 2);
            text.append(arm).append(bases(300)).append(mirror_of(arm, 200)).append(bases(1000));
        }
        EXPECT_EQ(rows_in({text}, options).size(), 20U) << "words of " << word;
    }
}

TEST_F(Planted, AShortStemWithABulgeGivesOneRow) {
    for (const auto& [min_arm, identity] : {std::pair{20U, 90.0}, {30U, 85.0}, {60U, 90.0}}) {
        int found = 0;
        for (int trial = 0; trial < 100; ++trial) {
            const std::string arm = bases(min_arm + 4);
            const std::string image = mirror_of(arm).insert(below(arm.size()), bases(1));
            const Rows rows = rows_in({arm, bases(30), image}, {.min_arm = min_arm, .tolerance = Identity{identity}});
            const std::uint64_t right = 530 + arm.size();
            found += rows.size() == 1 && is_near(rows[0], {500, right - 30, right, right + image.size()}, 15) ? 1 : 0;
        }
        EXPECT_GE(found, 95) << "arm " << min_arm;
    }
}

TEST_F(Planted, ArmsOfOneAndAHalfMillionGiveOneRow) {
    const std::string arm = bases(1'500'000);
    const std::string text = std::string(arm).append(bases(9000)).append(mirror_of(arm, 3));
    const Rows rows = find_repeats(text, {.min_arm = 1000, .tolerance = Identity{95}});
    ASSERT_EQ(rows.size(), 1U);
    EXPECT_TRUE(is_near(rows[0], {0, 1'500'000, 1'509'000, text.size()}, 20) && rows[0].complete) << rows[0];
    EXPECT_EQ(rows[0].differences, edit_distance(text, rows[0]));
}

TEST_F(Planted, RandomBasesGiveNoRow) {
    EXPECT_EQ(find_repeats(bases(10'000'000), {.min_arm = 200, .tolerance = Identity{65}}), Rows{});
    EXPECT_EQ(find_repeats(bases(5'000'000), {.min_arm = 60, .tolerance = Identity{80}}), Rows{});
}

TEST_F(Planted, TheOptionsAreLimits) {
    const std::string arm = bases(1000);
    const std::string spacer(700, 'N');
    const auto count = [&](const std::string& image, const RepeatOptions& options) {
        return rows_in({spacer, arm, spacer, image, spacer}, options).size();
    };
    EXPECT_EQ(count(mirror_of(arm), {1000, 700, 1000, Identity{100}}), 1U);
    EXPECT_EQ(count(mirror_of(arm), {1001, 700, 2000, Identity{100}}), 0U);
    EXPECT_EQ(count(mirror_of(arm), {1000, 699, 2000, Identity{100}}), 0U);
    std::string masked = mirror_of(arm);
    masked[600] = 'N';
    EXPECT_EQ(count(masked, {1000, 700, 2000, Identity{99.9}}), 1U);
    EXPECT_EQ(count(masked, {1000, 700, 2000, Identity{99.91}}), 0U);
}

TEST_F(Planted, AnEditJustBeforeALimitIsPassed) {
    const std::string arm = bases(1000);
    std::string image = mirror_of(arm);
    image[7] = image[992] = 'N';
    EXPECT_EQ(find_repeats(arm + image, {.min_arm = 1000, .tolerance = Identity{95}}),
              (Rows{{0, 1000, 1000, 2000, 2}}));
}

TEST_F(Planted, ALongRepeatIsCutToOneRowOfItsInnerPart) {
    const std::string arm = bases(60'000);
    for (const std::uint64_t max_arm : {1000U, 7000U, 59'000U}) {
        const Rows rows = rows_in({arm, bases(300), mirror_of(arm, 300)}, {1000, 200'000, max_arm, Identity{90}});
        ASSERT_EQ(rows.size(), 1U) << max_arm;
        EXPECT_FALSE(rows[0].complete);
        EXPECT_TRUE(is_near(rows[0], {60'500 - max_arm, 60'500, 60'800, 60'800 + max_arm}, 80)) << rows[0];
    }
}

TEST_F(Planted, TheShortestMaxArmStillGivesItsRow) {
    const std::string arm = bases(400);
    const Rows rows = rows_in({arm, std::string(50, 'N'), mirror_of(arm)}, {100, 1000, 100, Identity{95}});
    EXPECT_EQ(rows, (Rows{{800, 900, 950, 1050, 0, false}}));
}

TEST_F(Planted, AFlankOfLowIdentityDoesNotHideTheRepeat) {
    const std::string flank = bases(3000);
    const std::string arm = bases(1200);
    const Rows rows =
        rows_in({arm, flank, bases(99), mirror_of(flank, 1200), mirror_of(arm)}, {1000, 9000, 9000, Identity{98}});
    ASSERT_EQ(rows.size(), 1U);
    EXPECT_NEAR(static_cast<double>(rows[0].left_start), 500, 20);
}

}  // namespace
}  // namespace palstream::repeats
