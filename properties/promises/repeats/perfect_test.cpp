// The search by identity meets every perfect repeat, unless it says that it gave up. check_repeats and check_circle
// hold that on every text. These are the texts on which seeds alone would fail.
#include "planted.hpp"
#include "tuned_checks.hpp"

namespace palstream::repeats {
namespace {

class Perfect : public Planted {
protected:
    std::string over(std::string_view letters, std::size_t size) {
        std::string text(size, ' ');
        std::generate(text.begin(), text.end(), [&] { return letters[below(letters.size())]; });
        return text;
    }

    // Short arrays of a few units, between bases that are rich in A and T.
    std::string like_plasmodium(std::size_t size, std::size_t longest_array) {
        const std::array<std::string, 8> units{"A", "T", "AT", "AT", "AAT", "ATT", "TTAGGG", "CCCTAA"};
        std::string text;
        while (text.size() < size) {
            const std::string& unit = units[below(units.size())];
            text += over("AAAATTTTCG", below(longest_array * 2));
            text += tandem(unit, below(longest_array) / unit.size());
        }
        return text;
    }
};

TEST_F(Perfect, TwoCleanArraysGiveTheirOneRow) {
    std::vector<std::string> units{"A", "C", "AC", "AG", "AAT", "TTAGGG", "AAAATT"};
    for (std::size_t size = 3; size < 70; size += 1 + size / 8) {
        units.push_back("AC" + bases(size - 3) + "C");
    }
    for (const std::string& unit : units) {
        const std::string array = tandem(unit, std::max<std::size_t>(500 / (1 + unit.size() / 8), 1000 / unit.size()));
        const Found found = search(array + mirror_of(array), {.min_arm = 1000, .tolerance = Identity{95}});
        EXPECT_EQ(found.rows, (Rows{{0, array.size(), array.size(), 2 * array.size()}})) << unit;
        EXPECT_EQ(found.given_up, GivenUp{}) << unit;
    }
}

// No perfect repeat is long enough here, so this is the doing of the words of an array.
TEST_F(Perfect, SoDoTwoArraysWithEdits) {
    for (const std::string unit : {"A", "C", "AC", "AG", "AAT", "AGGC", "AATGG", "TTAGGG", "AAAATATAATATTTATA"}) {
        for (const double identity : {95, 80}) {
            const std::string left = copy_of(tandem(unit, 3000 / unit.size()), 100);
            const std::string text = left + mirror_of(tandem(unit, 3000 / unit.size()), 100);
            const RepeatOptions options{.min_arm = 1000, .tolerance = Identity{identity}};
            ASSERT_EQ(perfect_repeats(text, options, false), Rows{});
            const Rows rows = find_repeats(text, options);
            const Repeat planted{0, left.size(), left.size(), text.size()};
            EXPECT_TRUE(
                std::any_of(rows.begin(), rows.end(), [&](const Repeat& row) { return is_near(row, planted, 100); }))
                << unit << " at " << identity;
        }
    }
}

// No word of two such letters has the trait of those that are looked at. Each phase of the two steps comes up.
TEST_F(Perfect, TheShortestArmsAtTheLongestSpacerAreFound) {
    for (const std::uint64_t arm : {20U, 21U, 30U, 64U, 250U, 1000U, 2001U}) {
        const std::uint64_t spacer = arm < 1000 ? 37 : 1500;
        std::string text;
        Rows planted;
        for (std::size_t phase = 0; phase < (arm < 100 ? 120 : 25); ++phase) {
            const std::string left = over("AT", arm);
            const std::uint64_t start = text.append(phase == 0 ? 0 : spacer + below(60), 'N').size();
            text.append(left).append(spacer - phase % 2, 'N').append(mirror_of(left));
            planted.push_back({start, start + arm, text.size() - arm, text.size()});
        }
        const Found found = search(text, {arm, spacer, arm, Identity{100}});
        EXPECT_EQ(sorted(found.rows), planted) << arm;
        EXPECT_EQ(found.given_up, GivenUp{}) << arm;
        EXPECT_EQ(find_repeats(text, {arm + 1, spacer, arm, Identity{100}}), Rows{}) << arm;
    }
}

// A search that gives up keeps the promise at no cost, so most of these must not.
TEST_F(Perfect, TextsOfLowComplexityLoseNoneInSilence) {
    std::array<std::size_t, 2> met{};
    std::size_t gave_up = 0;
    for (std::uint64_t trial = 0; trial < 240; ++trial) {
        const std::uint64_t arm = std::array{20U, 30U, 45U, 100U}[trial % 4];
        const RepeatOptions options{arm, std::array{0U, 150U, 2000U}[trial % 3], trial % 7 == 0 ? 2 * arm : 100'000,
                                    Identity{std::array{100.0, 100.0, 97.0, 90.0, 75.0}[trial % 5]}};
        const std::string text = like_plasmodium(500 + below(4000), 2 * arm);
        const bool is_circle = trial % 11 < 5;
        Found found;
        const core::IdentityTuning tuning = cramped(trial / 4 % 2 * 8 + trial / 8 % 2);
        ASSERT_EQ(check_tuned(text, options, tuning, is_circle, &found), "") << "trial " << trial;
        met[is_circle ? 1 : 0] += found.given_up.count == 0 ? perfect_repeats(text, options, is_circle).size() : 0;
        gave_up += found.given_up.count > 0 ? 1 : 0;
    }
    EXPECT_GT(std::min(met[0], met[1]), 5000U);
    EXPECT_LT(gave_up, 60U);
}

TEST_F(Perfect, NorDoCirclesThatRepeatAllTheWayRound) {
    std::size_t kept_up = 0;
    for (const std::string unit : {"AT", "GAATTC", "AAAAAAAAAAAATTTTTTTTTTTT"}) {
        for (std::size_t size = 40; size < 200; size += 3) {
            const std::string record = tandem(unit, size).substr(0, size);
            Found found;
            ASSERT_EQ(check_tuned(record, {20, 5, 999, Identity{100}}, cramped(0), true, &found), "") << record;
            kept_up += found.given_up.count == 0 && !found.rows.empty() ? 1 : 0;
        }
    }
    EXPECT_GT(kept_up, 100U);
}

TEST_F(Perfect, WhatLiesBeyondACutIsCountedAndGivesNoRow) {
    const std::string arm = bases(900);
    const std::string text = arm + mirror_of(arm).replace(400, 1, "N") + std::string(5000, 'N');
    for (const bool is_circle : {false, true}) {
        const Found found = search(text, {100, 1000, 200, Identity{95}}, is_circle);
        EXPECT_EQ(found.rows, (Rows{{700, 900, 900, 1100, 0, false}}));
        EXPECT_EQ(found.given_up.count, 1U);
        EXPECT_EQ(search(text, {100, 800, 200, Identity{95}}, is_circle).given_up, GivenUp{});
    }
}

// The outer piece has its shorter spacer on the side where the whole repeat has its longer one.
TEST_F(Perfect, OnACircleARowMayMeetItAcrossTheOtherSpacer) {
    const std::string arm = bases(4000);
    const std::string record =
        arm + std::string(500, 'N') + mirror_of(arm).replace(2500, 1, "N") + std::string(3000, 'N');
    for (std::size_t by = 0; by < record.size(); by += 700) {
        const Found found =
            search(record.substr(by) + record.substr(0, by), {.min_arm = 1000, .tolerance = Identity{95}}, true);
        ASSERT_EQ(found.rows.size(), 1U) << by;
        EXPECT_EQ(found.rows[0].spacer(), 500U) << by;
        EXPECT_EQ(found.given_up, GivenUp{}) << by;
    }
}

}  // namespace
}  // namespace palstream::repeats
