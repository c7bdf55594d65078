// The search by identity, on what real genomes put in its way: copies, insertions, tandem repeats and damaged ends.
#include "planted.hpp"
#include "repeats/identity/aligner.hpp"

namespace palstream::repeats {
namespace {

class Obstacles : public Planted {
protected:
    std::string copies_then_image(std::size_t count, std::size_t length, std::size_t apart) {
        const std::string arm = bases(length);
        std::string text;
        for (; count > 0; --count) {
            text += copy_of(arm, 20) + bases(apart);
        }
        return text + mirror_of(arm);
    }

    static GivenUp given_up_in(const std::string& text, const RepeatOptions& options) {
        return search(text, options).given_up;
    }
};

TEST_F(Obstacles, EachOfManyCopiesPairsWithTheImage) {
    const RepeatOptions options{.min_arm = 1000, .tolerance = Identity{95}};
    for (const std::size_t count : {8U, 8U, 8U, 100U}) {
        const std::string text = copies_then_image(count, count == 8 ? 3000 : 1300, count == 8 ? 2000 : 200);
        EXPECT_EQ(rows_in({text}, options).size(), count);
        EXPECT_EQ(given_up_in(text, options), GivenUp{});
    }
}

TEST_F(Obstacles, AnInsertionThatTheIdentityAffordsIsCrossed) {
    for (const std::size_t place : {600U, 1500U, 2400U}) {
        int found = 0;
        for (int trial = 0; trial < 20; ++trial) {
            std::string left = bases(3000);
            std::string right = mirror_of(left, 100);
            (trial % 2 == 0 ? left : right).insert(place, bases(300));
            const Rows rows = rows_in({left, bases(400), right}, {.min_arm = 2500, .tolerance = Identity{85}});
            const std::uint64_t end = 500 + left.size();
            found += rows.size() == 1 && is_near(rows[0], {500, end, end + 400, end + 400 + right.size()}, 40) ? 1 : 0;
        }
        EXPECT_GE(found, 19) << "at " << place;
    }
}

// With no spacer allowed, the words beyond the insertion are too far apart to be seeds.
TEST_F(Obstacles, OnlyAnInsertionThatIsTooLongSplitsARepeat) {
    const std::string inner = bases(20'000);
    const std::string outer = bases(20'000);
    using Case = std::tuple<std::size_t, std::uint64_t, double, std::size_t>;
    for (const auto& [inserted, spacer, identity, pieces] :
         {Case{30, 0, 95, 1}, {2000, 0, 95, 1}, {2200, 60'000, 95, 2}, {7500, 0, 80, 1}, {8500, 60'000, 80, 2}}) {
        const RepeatOptions options{1000, spacer, 60'000, Identity{identity}};
        const std::string more = bases(inserted);
        for (const Rows& rows : {rows_in({outer, more, inner, mirror_of(inner), mirror_of(outer)}, options),
                                 rows_in({outer, inner, mirror_of(inner), more, mirror_of(outer)}, options)}) {
            ASSERT_EQ(rows.size(), pieces) << inserted;
            EXPECT_LT(rows.back().left_start, 600U) << inserted;
        }
    }
}

TEST_F(Obstacles, ATandemRepeatDoesNotMoveTheCentre) {
    for (const auto& [unit, copies] : {std::pair<std::string, std::size_t>{"TTAGGG", 400}, {bases(70), 40}}) {
        int found = 0;
        for (int trial = 0; trial < 20; ++trial) {
            const std::string arm = bases(3000) + tandem(unit, copies);
            const std::string left = copy_of(arm, 300);
            const std::string right = mirror_of(arm, 300);
            const Rows rows = rows_in({left, right}, {.min_arm = 1000, .tolerance = Identity{85}});
            const std::uint64_t centre = 500 + left.size();
            found += rows.size() == 1 && is_near(rows[0], {500, centre, centre, centre + right.size()}, 40) ? 1 : 0;
        }
        EXPECT_GE(found, 19) << "a unit of " << unit.size();
    }
}

// Here no copies are looked for in the spacer, and the gap of one unit is too short to count as a long insertion.
TEST_F(Obstacles, WhatFollowsAGapOfOneUnitPlacesTheCentre) {
    const std::string unit = bases(14);
    const std::string arm = bases(1000) + tandem(unit, 60);
    const std::string text = arm + mirror_of(arm);
    const core::IdentityTuning tuning{.least_arm_for_arrays = UINT64_MAX};
    const RepeatOptions options = with_defaults({.min_arm = 1000, .tolerance = Identity{90}});
    const core::Kernels& kernels = core::chosen_kernels();
    core::RecentCodes codes({text.size(), 0, 0}, support::dirty_memory());
    codes.append(text.size(), [&](std::uint8_t* into) {
        core::write_codes(kernels, {reinterpret_cast<const std::uint8_t*>(text.data()), text.size()}, Alphabet::dna,
                          into);
    });
    core::Aligner aligner(options, text.size(), tuning, kernels, support::dirty_memory());
    const core::Anchor one_copy_off{arm.size() - 84 - unit.size(), arm.size() + 84};
    EXPECT_EQ(aligner.through(codes, one_copy_off, text.size()).as_row(true),
              (Repeat{0, arm.size(), arm.size(), text.size()}));
}

TEST_F(Obstacles, AnEndRegainsAFewPairsToMeetTheOptions) {
    const std::string arm = bases(145);
    const std::string spacer(50, 'N');
    const auto rows = [&](std::size_t place, std::size_t erased, const char* inserted, std::uint64_t min_arm) {
        const std::string image = mirror_of(arm).replace(place, erased, inserted);
        return find_repeats(arm + spacer + image, {min_arm, 50, 1000, Identity{90}});
    };
    EXPECT_EQ(rows(1, 1, "N", 145), (Rows{{0, 145, 195, 340, 1}}));
    EXPECT_EQ(rows(143, 1, "N", 145), (Rows{{0, 145, 195, 340, 1}}));
    EXPECT_EQ(rows(143, 0, "N", 145), (Rows{{0, 145, 195, 341, 1}}));
    EXPECT_EQ(rows(1, 1, "N", 100), (Rows{{0, 145, 195, 340, 1}})) << "for the spacer's sake";
    EXPECT_EQ(rows(143, 1, "N", 143), (Rows{{2, 145, 195, 338, 0}})) << "only where it is needed";
    EXPECT_EQ(rows(144, 1, "N", 145), Rows{}) << "it must end in a pair that holds";
}

TEST_F(Obstacles, AnArmIsNotPaddedWithUnrelatedBases) {
    for (int trial = 0; trial < 100; ++trial) {
        const std::string arm = bases(275);
        EXPECT_EQ(find_repeats(bases(99) + arm + bases(99) + mirror_of(arm) + bases(99), {300, 200, 999, Identity{90}}),
                  Rows{});
    }
}

TEST_F(Obstacles, ASatelliteHidesNothingAfterIt) {
    const std::string half = bases(85);
    const std::string arm = bases(600);
    const Rows rows = rows_in(
        {copy_of(tandem(half + mirror_of(half), 176), 300).substr(0, 29'000), bases(21'000), arm, mirror_of(arm)},
        {200, 1000, 20'000, Identity{80}});
    ASSERT_GT(rows.size(), 1U);
    EXPECT_TRUE(is_near(rows.back(), {50'500, 51'100, 51'100, 51'700}, 30)) << rows.back();
}

TEST_F(Obstacles, WhatIsGivenUpIsCounted) {
    const std::string crowded = copies_then_image(200, 1300, 100);
    const GivenUp copies = given_up_in(crowded, {.min_arm = 1000, .tolerance = Identity{95}});
    EXPECT_GT(copies.count, 0U);
    EXPECT_GE(copies.first, crowded.size() - 1300);

    const std::string costly = bases(5000) + copy_of(tandem("AT", 10'000), 1000);
    const GivenUp work = given_up_in(costly, {.min_arm = 100, .tolerance = Identity{70}});
    EXPECT_GT(work.count, 0U);
    EXPECT_GT(work.first, 5000U);
    EXPECT_EQ(given_up_in(costly, {.min_arm = 100}), GivenUp{});
}

TEST_F(Obstacles, SoIsARepeatWhoseInnerPartLacksTheIdentity) {
    const std::string arm = bases(3000);
    std::string image = mirror_of(arm);
    for (std::size_t place = 15; place < 1000; place += 15) {
        image[place] = 'N';
    }
    const std::string text = arm + image + std::string(2000, 'N');
    ASSERT_EQ(find_repeats(text, {1000, 100, 3000, Identity{95}}).size(), 1U);
    const RepeatOptions cutting{1000, 100, 1000, Identity{95}};
    EXPECT_EQ(find_repeats(text, cutting), Rows{});
    EXPECT_GT(given_up_in(text, cutting).count, 0U);
    EXPECT_EQ(circular_repeats(text, cutting, [](const Repeat&) {}), (GivenUp{1, 3000}));
}

TEST_F(Obstacles, TheCountLastsUntilTheNextStream) {
    const std::string crowded = copies_then_image(200, 1300, 100);
    RepeatFinder finder({.min_arm = 1000, .tolerance = Identity{95}}, [](const Repeat&) {});
    for (const auto& start_anew : std::initializer_list<std::function<void()>>{
             [&] { finder.feed("A"); }, [&] { finder.finish(); }, [&] { finder.reset(); }}) {
        finder.feed(crowded);
        finder.finish();
        finder.feed("");
        EXPECT_GT(finder.given_up().count, 0U);
        start_anew();
        EXPECT_EQ(finder.given_up(), GivenUp{});
    }
}

}  // namespace
}  // namespace palstream::repeats
