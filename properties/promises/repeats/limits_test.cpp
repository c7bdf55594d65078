// The search by identity at the ends of its tables and budgets, which a cramped tuning brings within a short text.
#include "planted.hpp"
#include "repeat_cases.hpp"
#include "repeats/reads/read.hpp"
#include "tuned_checks.hpp"

namespace palstream::repeats {
namespace {

TEST(Cramped, EveryPromiseHoldsOnGeneratedTexts) {
    std::array<std::size_t, 5> changed{};  // by each way of cramping
    for (std::uint64_t seed = 0; seed < 240; ++seed) {
        const auto [options, whole, piece] = case_of_seed(seed, true);
        const bool is_circle = seed % 2 == 1;
        const std::string text = whole.substr(0, is_circle ? 3000 : 9000);
        Found found;
        ASSERT_EQ(check_tuned(text, options, cramped(1U << seed % 5), is_circle, &found), "") << "seed " << seed;
        changed[seed % 5] += found.rows == search_tuned(text, options, {}, is_circle).rows ? 0 : 1;
        ASSERT_EQ(check_tuned(text, options, cramped(seed / 2), is_circle), "") << "seed " << seed;
    }
    EXPECT_GE(*std::min_element(changed.begin(), changed.end()), 3U);
}

class AtTheLimits : public Planted {
protected:
    std::string hairpins(std::size_t count, std::size_t arm, std::size_t apart) {
        std::string text;
        for (; count > 0; --count) {
            const std::string left = bases(arm);
            text.append(left).append("NNN").append(mirror_of(left).replace(arm / 2, 1, "N")).append(apart, 'N');
        }
        return text;
    }

    static FoundFolds folds_in(const std::string& read, const core::IdentityTuning& tuning) {
        return core::search_read(read, {100, 95}, core::chosen_kernels(), support::dirty_memory(), tuning);
    }
};

TEST_F(AtTheLimits, AFullListReportsEarlyOrGivesUp) {
    const RepeatOptions options{40, 50, 1000, Identity{95}};
    const Found apart = search_tuned(hairpins(9, 50, 1300), options, {.recent_alignments = 2});
    EXPECT_EQ(apart.rows.size(), 9U);
    EXPECT_EQ(apart.given_up, GivenUp{});
    const Found close = search_tuned(hairpins(4, 50, 60), options, {.recent_alignments = 2});
    EXPECT_EQ(close.rows.size(), 2U);
    EXPECT_GE(close.given_up.count, 2U);
    EXPECT_NEAR(static_cast<double>(close.given_up.first), 2 * 163 + 78, 25);
}

TEST_F(AtTheLimits, ASpentBudgetIsCountedAndIsEarnedAgain) {
    const std::string arm = bases(600);
    const std::string text = tandem("AT", 200) + std::string(9000, 'N') + arm + mirror_of(arm, 300);
    const Found found =
        search_tuned(text, {100, 100, 1000, Identity{90}}, {.work_per_symbol = 1, .symbols_in_advance = 0});
    EXPECT_GT(found.given_up.count, 0U);
    EXPECT_LT(found.given_up.first, 400U);
    ASSERT_FALSE(found.rows.empty());
    EXPECT_TRUE(is_near(found.rows.back(), {9400, 10'000, 10'000, text.size()}, 20)) << found.rows.back();
}

TEST_F(AtTheLimits, ARepeatThatIsGivenUpCountsOnce) {
    const Found found = search_tuned(hairpins(4, 150, 100), {100, 50, 1000, Identity{95}}, {.work_per_symbol = 0});
    EXPECT_EQ(found.rows.size(), 1U);
    EXPECT_GE(found.given_up.count, 3U);
    EXPECT_LE(found.given_up.count, 9U) << "each of the two searches may count it";
}

TEST_F(AtTheLimits, AShortRecordMaySpendInAdvance) {
    const std::string text = tandem("AT", 150);
    const RepeatOptions options{.min_arm = 20, .tolerance = Identity{90}};
    EXPECT_LT(search(text, options).given_up.count,
              search_tuned(text, options, {.symbols_in_advance = 0}).given_up.count);
}

TEST_F(AtTheLimits, SeedsThatWereNotEarnedAreNotSpent) {
    const std::string text = hairpins(9, 50, 100);
    const RepeatOptions options{40, 50, 1000, Identity{95}};
    EXPECT_EQ(search_tuned(text, options, {.seeds_per_symbol = 1, .most_saved_seeds = 100}).rows.size(), 9U);
    EXPECT_EQ(search_tuned(text, options, {.seeds_per_symbol = 0, .most_saved_seeds = 100}).rows.size(), 3U);
}

TEST_F(AtTheLimits, ALongInsertionIsCrossedInARepeatThatIsCut) {
    const std::string inner = bases(2500);
    const std::string outer = bases(5000);
    const Rows rows =
        rows_in({outer, bases(200), inner, mirror_of(inner), mirror_of(outer)}, {1000, 0, 4000, Identity{90}});
    ASSERT_EQ(rows.size(), 1U);
    EXPECT_TRUE(is_near(rows[0], {4200, 8200, 8200, 12'000}, 20) && !rows[0].complete) << rows[0];
}

TEST_F(AtTheLimits, ACircleWithoutRoomForItsRowsSaysSo) {
    const std::string record = hairpins(12, 50, 10);
    const core::IdentityTuning tight{.least_circle_rows = 2, .symbols_per_circle_row = 10'000};
    for (const std::uint64_t max_arm : {1000U, 45U}) {
        const RepeatOptions options{40, 50, max_arm, Identity{95}};
        const Found roomy = search(record, options, true);
        EXPECT_EQ(roomy.rows.size(), 12U);
        EXPECT_EQ(roomy.given_up, GivenUp{});
        const Found found = search_tuned(record, options, tight, true);
        EXPECT_LT(found.rows.size(), 12U);
        EXPECT_GE(found.rows.size() + found.given_up.count, 12U);
    }
}

TEST_F(AtTheLimits, SoDoesOneWithoutRoomForItsCutRowsOrTimeToCompareThem) {
    const std::string record = hairpins(900, 50, 60);
    const Found cut =
        search_tuned(record, {40, 50, 45, Identity{95}},
                     {.circle_leeway = 0, .least_circle_rows = 10, .symbols_per_circle_row = 100'000}, true);
    EXPECT_EQ(cut.rows.size(), 22U);
    EXPECT_EQ(cut.given_up.count, 878U);
    core::IdentityTuning hurried{.work_per_symbol = 16, .symbols_in_advance = 0, .wait = 0, .circle_leeway = 0};
    EXPECT_EQ(search_tuned(record, {40, 50, 99, Identity{95}}, hurried, true).given_up, GivenUp{});
    hurried.circle_leeway = 100'000;
    const Found held = search_tuned(record, {40, 50, 99, Identity{95}}, hurried, true);
    EXPECT_LT(held.rows.size(), 900U);
    EXPECT_GE(held.rows.size() + held.given_up.count, 900U);
}

// Only from outside can the identity afford the insertion, and by then the inner part has been reported.
TEST_F(AtTheLimits, ARepeatThatIsFoundAgainAfterItWasForgottenIsNotCutAgain) {
    const std::string inner = bases(400);
    const std::string outer = bases(16'000);
    const std::string text =
        outer + inner + mirror_of(inner) + std::string(2500, 'N') + mirror_of(outer, 300) + std::string(9000, 'N');
    for (const bool is_circle : {false, true}) {
        const Found found = search_tuned(text, {200, 5000, 300, Identity{75}},
                                         {.sure_score = 8, .inserted_for_an_edit = 100, .wait = 0}, is_circle);
        EXPECT_EQ(std::count(found.rows.begin(), found.rows.end(), Repeat{16'100, 16'400, 16'400, 16'700, 0, false}),
                  1);
    }
}

TEST_F(AtTheLimits, AReadWithTooManyRepeatsKeepsTheLikeliestFolds) {
    const std::string arm = bases(700);
    const std::string fold = arm + mirror_of(arm);
    const std::string others = std::string(900, 'N') + hairpins(6, 120, 900);
    for (const std::string& read : {others + fold, fold + others}) {
        const FoundFolds roomy = folds_in(read, {.least_read_repeats = 7, .bases_per_read_repeat = 100'000});
        ASSERT_EQ(roomy.folds.size(), 1U);
        EXPECT_EQ(roomy.given_up, GivenUp{});
        const FoundFolds tight = folds_in(read, {.least_read_repeats = 2, .bases_per_read_repeat = 100'000});
        EXPECT_EQ(tight.folds, roomy.folds);
        EXPECT_EQ(tight.given_up.count, 5U);
    }
}

}  // namespace
}  // namespace palstream::repeats
