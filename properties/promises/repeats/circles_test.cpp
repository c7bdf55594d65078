// circular_repeats: the definition's rows with mismatches, and the same pairs of arms wherever the record starts.
#include "../generated/refuses.hpp"
#include "planted.hpp"
#include "repeat_cases.hpp"
#include "tuned_checks.hpp"

namespace palstream::repeats {
namespace {

using ArmPair = std::array<std::uint64_t, 4>;  // the start and the length of each, the lesser first

std::string turned(const std::string& record, std::size_t by) {
    return record.substr(by) + record.substr(0, by);
}

// As places in the record before it was turned.
std::vector<ArmPair> arm_pairs(const Rows& rows, std::uint64_t size, std::uint64_t turned_by) {
    std::vector<ArmPair> pairs;
    for (const Repeat& row : rows) {
        const std::uint64_t left = (row.left_start + turned_by) % size;
        const std::uint64_t right = (row.right_start + turned_by) % size;
        pairs.push_back(std::min(ArmPair{left, row.left_arm(), right, row.right_arm()},
                                 ArmPair{right, row.right_arm(), left, row.left_arm()}));
    }
    std::sort(pairs.begin(), pairs.end());
    return pairs;
}

TEST(Circles, GeneratedRecordsGiveTheDefinitionsRowsHoweverTheyAreTurned) {
    std::size_t across_the_origin = 0;
    std::size_t cut = 0;
    for (std::uint64_t seed = 0; seed < 150; ++seed) {
        auto [options, text, piece] = case_of_seed(seed, false);
        text = turned(text.substr(0, 90 + seed), std::min<std::size_t>(text.size(), 9));
        Rows rows;
        ASSERT_EQ(check_circle(text, options, &rows), "") << "seed " << seed;
        ASSERT_EQ(sorted(search_tuned(text, options, cramped(seed), true).rows), rows) << "seed " << seed;
        for (const Repeat& row : rows) {
            across_the_origin += row.right_end > text.size() ? 1 : 0;
            cut += row.complete ? 0 : 1;
        }
        options.max_arm = 1000;
        const std::size_t by = text.size() * (seed % 7) / 7;
        ASSERT_EQ(arm_pairs(find_circular_repeats(turned(text, by), options), text.size(), by),
                  arm_pairs(find_circular_repeats(text, options), text.size(), 0))
            << "seed " << seed;
    }
    EXPECT_GT(across_the_origin, 1000U);
    EXPECT_GT(cut, 100U);
}

class Circle : public Planted {};

// Longer than a chunk, so the rows of a line tell what is right.
TEST_F(Circle, ALongRecordHasTheRowsOfItsMiddleTurn) {
    const std::string record = bases(20'011);
    const RepeatOptions options{.min_arm = 8, .tolerance = Mismatches{1}};
    Rows expected = find_repeats(record + record + record, options);
    std::erase_if(expected, [&](const Repeat& row) { return row.left_start / record.size() != 1; });
    ASSERT_GT(expected.size(), 100U);
    EXPECT_EQ(arm_pairs(find_circular_repeats(record, options), record.size(), 0),
              arm_pairs(expected, record.size(), 0));
}

// Arrays within arrays, each a little damaged: long arms then skip at several periods, and must stop at each fault.
TEST_F(Circle, SkippingWhatRepeatsChangesNoRow) {
    const core::IdentityTuning never{.least_skipping_arm = UINT64_MAX};
    std::size_t cut = 0;
    for (std::uint32_t trial = 0; trial < 60; ++trial) {
        const std::string half = bases(1 + below(3));
        std::string unit = tandem(half + mirror_of(half), 1 + below(trial % 2 == 0 ? 3 : 100));
        unit += trial % 3 == 0 ? "" : "GC";
        std::string record = tandem(unit, 1 + 2500 / unit.size()) + bases(trial % 5 == 0 ? below(9) : 0);
        for (std::uint32_t fault = 0; fault < trial % 4; ++fault) {
            record[below(record.size())] = "ACGTN"[below(5)];
        }
        const RepeatOptions options{10,
                                    9,
                                    trial % 7 == 0 ? 700 : 20,
                                    Mismatches{trial / 4 % 4},
                                    Alphabet::dna,
                                    trial % 6 == 1 ? Pairing::wobble : Pairing::complement};
        const Rows rows = find_circular_repeats(record, options);
        ASSERT_EQ(difference_of(rows, search_tuned(record, options, never, true).rows), "") << "trial " << trial;
        cut += static_cast<std::size_t>(
            std::count_if(rows.begin(), rows.end(), [](const Repeat& row) { return !row.complete; }));
    }
    EXPECT_GT(cut, 10'000U);
}

TEST(Circles, EveryAlignedRowOfGeneratedRecordsIsRealAndComesOnce) {
    std::size_t across_the_origin = 0;
    for (std::uint64_t seed = 0; seed < 100; ++seed) {
        const auto [options, text, piece] = case_of_seed(seed, true);
        const std::string record = text.substr(0, 3000);
        Rows rows;
        ASSERT_EQ(check_circle(turned(record, record.size() / 3), options, &rows), "") << "seed " << seed;
        across_the_origin += static_cast<std::size_t>(
            std::count_if(rows.begin(), rows.end(), [&](const Repeat& row) { return row.right_end > record.size(); }));
    }
    EXPECT_GT(across_the_origin, 30U);
}

// The second has equal spacers, and the third none at all.
TEST_F(Circle, AnAlignedRepeatGivesOneRowWhereverTheRecordStarts) {
    for (const auto& [one, other] : {std::pair{2000U, 9000U}, {3000U, 3000U}, {0U, 0U}}) {
        const std::string arm = bases(2500);
        const std::string record = arm + bases(one) + mirror_of(arm, 200) + bases(other);
        for (std::size_t by = 0; by < record.size(); by += record.size() / 40) {
            Rows rows;
            ASSERT_EQ(check_circle(turned(record, by), {.min_arm = 1000, .tolerance = Identity{95}}, &rows), "");
            ASSERT_EQ(rows.size(), 1U) << one << " and " << other << ", turned by " << by;
            EXPECT_NEAR(static_cast<double>(rows[0].arm()), 2500, 30);
            EXPECT_NEAR(static_cast<double>(rows[0].spacer()), one, 30);
        }
    }
}

TEST_F(Circle, TwoAlignmentsThatEndDifferentlyAreStillOneRepeat) {
    const std::string record = "GCACCTTTAATCCAAAGGGCCCTTTGGATTAAAGGTGCCCCGCGAAGAAAGACGCGTGCACGACGTCTTTCTTCGCGGG";
    for (std::size_t by = 0; by < record.size(); ++by) {
        EXPECT_EQ(find_circular_repeats(turned(record, by), {.min_arm = 20, .tolerance = Identity{90}}).size(), 1U)
            << by;
    }
}

TEST_F(Circle, SoAreThoseOfShortArmsWithEditsBetweenEqualSpacers) {
    for (int trial = 0; trial < 20; ++trial) {
        const std::string arm = bases(60);
        std::string record = arm + bases(10);
        record.append(mirror_of(arm, 500)).append(bases(10));
        for (std::size_t by = 0; by < record.size(); ++by) {
            ASSERT_EQ(find_circular_repeats(turned(record, by), {.min_arm = 40, .tolerance = Identity{80}}).size(), 1U)
                << record << " turned by " << by;
        }
    }
}

TEST_F(Circle, TheSpacerIsChosenBeforeTheCut) {
    const std::string arm = bases(3000);
    const std::string record = arm + std::string(900, 'N') + mirror_of(arm) + std::string(500, 'N');
    for (const decltype(RepeatOptions::tolerance) tolerance :
         {decltype(RepeatOptions::tolerance)(Identity{99}), {Mismatches{0}}}) {
        EXPECT_EQ(find_circular_repeats(record, {1000, 2000, 1200, tolerance}),
                  (Rows{{5700, 6900, 7400, 8600, 0, false}}));
        EXPECT_EQ(find_circular_repeats(record, {1000, 499, 5000, tolerance}), Rows{});
    }
}

TEST_F(Circle, ItsLimitsAreRefusedAndItsMemoryIsEnough) {
    using support::refuses;
    EXPECT_TRUE(
        refuses<std::length_error>([] { std::ignore = circular_memory_required(longest_circle + 1, {}); }, "at most"));
    EXPECT_TRUE(refuses<std::length_error>([] { find_circular_repeats("ACGT", {.max_length = 3}); }, "max_length"));
    EXPECT_TRUE(refuses([] { find_circular_repeats("ACGT", {.memory_limit = 9}); }, "memory_limit"));
    EXPECT_TRUE(refuses([] { circular_repeats("ACGT", {}, nullptr); }, "callback"));
    const std::string arm = bases(5000);
    for (const RepeatOptions& options : {RepeatOptions{.min_arm = 100}, {.min_arm = 100, .tolerance = Identity{70}}}) {
        std::vector<std::byte> bytes(circular_memory_required(2 * arm.size(), options));
        std::pmr::monotonic_buffer_resource arena(bytes.data(), bytes.size(), std::pmr::null_memory_resource());
        int rows = 0;
        circular_repeats(
            arm + mirror_of(arm), options, [&](const Repeat&) { ++rows; }, &arena);
        EXPECT_EQ(rows, 1);
    }
}

}  // namespace
}  // namespace palstream::repeats
