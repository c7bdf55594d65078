// find_folds, on reads whose folds are known and on reads that have none.
#include <palstream/folds.hpp>

#include "../generated/refuses.hpp"
#include "planted.hpp"
#include "repeats/reads/sample_distance.hpp"

namespace palstream::repeats {
namespace {

class Folds : public Planted {
protected:
    // Every fold's repeat is real, and the folds lie in order.
    static std::vector<std::uint64_t> positions_in(const std::string& read, const FoldOptions& options = {}) {
        std::vector<std::uint64_t> positions;
        for (const auto& [position, repeat] : find_folds(read, options, support::dirty_memory())) {
            EXPECT_GT(position, positions.empty() ? 0 : positions.back());
            EXPECT_EQ(position, (repeat.left_end + repeat.right_start) / 2);
            EXPECT_EQ(check_aligned(read, {options.min_arm, 10'000, read.size(), Identity{options.identity}}, repeat),
                      "");
            positions.push_back(position);
        }
        return positions;
    }

    static bool are_near(const std::vector<std::uint64_t>& found, const std::vector<std::uint64_t>& known,
                         std::uint64_t leeway) {
        return std::equal(found.begin(), found.end(), known.begin(), known.end(),
                          [=](std::uint64_t one, std::uint64_t other) { return one + leeway - other <= 2 * leeway; });
    }
};

TEST_F(Folds, EachTurnOfManyPassesIsFound) {
    for (int trial = 0; trial < 32; ++trial) {
        const std::string molecule = bases(600 + below(1400));
        std::string read = copy_of(molecule, 500);
        std::vector<std::uint64_t> turns;
        for (int pass = 1; pass < 3 + trial % 8; ++pass) {
            turns.push_back(read.size() + 22);
            read += bases(45);
            read += pass % 2 == 0 ? copy_of(molecule, 500) : mirror_of(molecule, 500);
        }
        EXPECT_TRUE(are_near(positions_in(read), turns, 60)) << "trial " << trial;
    }
}

TEST_F(Folds, AccurateEndsAroundAWideSpacerAreAWholeMolecule) {
    const auto folds = [&](std::size_t arm, std::size_t spacer) {
        const std::string end = bases(arm);
        return positions_in(end + std::string(spacer, 'N') + mirror_of(end)).size();
    };
    EXPECT_EQ(folds(600, 1000), 1U);
    EXPECT_EQ(folds(600, 1001), 0U);
    EXPECT_EQ(folds(1500, 1500), 1U);
    EXPECT_EQ(folds(1500, 1501), 0U);
    // On both sides of 88%, with edits in runs that leave words whole.
    for (const auto& [edits, expected] : {std::pair{119U, 0U}, {120U, 1U}}) {
        const std::string end = bases(1000);
        std::string back = mirror_of(end);
        for (std::size_t edit = 0; edit < edits; ++edit) {
            back[50 + edit / 4 * 30 + edit % 4] = 'N';
        }
        EXPECT_EQ(positions_in(end + back.insert(0, 3000, 'N')).size(), expected) << edits;
    }
}

TEST_F(Folds, ShortArmsMustBeMostOfTheRead) {
    const auto folds = [&](std::size_t arm, std::size_t spacer, std::size_t tail) {
        const std::string end = bases(arm);
        return positions_in(end + std::string(spacer, 'N') + mirror_of(end) + std::string(tail, 'N'), {50}).size();
    };
    EXPECT_EQ(folds(100, 100, 0), 1U);
    EXPECT_EQ(folds(100, 101, 0), 0U);
    EXPECT_EQ(folds(100, 0, 200), 1U);
    EXPECT_EQ(folds(100, 0, 201), 0U);
    EXPECT_EQ(folds(249, 0, 2000), 0U);
    EXPECT_EQ(folds(250, 0, 2000), 1U);
}

// No alignment at this identity gets across such turns, so the middle fold has only its neighbours to go by.
TEST_F(Folds, ANeighbouringFoldIsAnEnd) {
    const std::string outer = bases(3000);
    const std::string inner = bases(700);
    const std::string turn(300, 'N');
    const std::string read = bases(20) + outer + inner + turn + mirror_of(inner) + mirror_of(outer);
    EXPECT_TRUE(are_near(positions_in(read, {.identity = 99}), {3870}, 5));
    std::string passes = inner;
    for (int pass = 1; pass < 8; ++pass) {
        passes += turn + (pass % 2 == 0 ? inner : mirror_of(inner));
    }
    EXPECT_TRUE(are_near(positions_in(passes, {.identity = 99}), {850, 1850, 2850, 3850, 4850, 5850, 6850}, 5));
}

TEST_F(Folds, AFoldInATelomereIsPlaced) {
    for (int trial = 0; trial < 20; ++trial) {
        const std::string molecule = bases(trial % 2 == 0 ? 0 : 2000) + tandem("TTAGGG", 100 + below(700));
        const std::string out = copy_of(molecule, 300);
        EXPECT_TRUE(are_near(positions_in(out + mirror_of(molecule, 300)), {out.size()}, 100)) << "trial " << trial;
    }
}

TEST_F(Folds, AFoldInACleanArrayIsPlacedExactly) {
    for (const std::string unit : {"A", "G", "AC", "AAT", "CCG", "AAAT", "AATGG", "TTAGGG", "AAAATT", "AACCCTG"}) {
        const std::string array = tandem(unit, 500);
        const FoundFolds found = search_folds(array + mirror_of(array));
        const std::uint64_t half = array.size();
        EXPECT_EQ(found.folds, (std::vector<Fold>{{half, {0, half, half, 2 * half}}})) << unit;
        EXPECT_EQ(found.given_up, GivenUp{}) << unit;
    }
}

// In the second, no alignment gets across a turn. In the third, no arm reaches an end of the read.
TEST_F(Folds, AllOfHundredsOfFoldsAreFound) {
    using Case = std::tuple<std::size_t, std::uint64_t, std::size_t, double, std::size_t>;
    for (const auto& [length, edits, turn, identity, tails] :
         {Case{2000, 800, 0, 65, 0}, {1000, 0, 150, 99, 0}, {600, 300, 0, 65, 100'000}}) {
        const std::string molecule = bases(length);
        std::string read = std::string(tails, 'N') + copy_of(molecule, edits);
        std::vector<std::uint64_t> turns;
        for (int pass = 1; pass < 500; ++pass) {
            const std::size_t hidden = turn + below(turn + 1);
            turns.push_back(read.size() + hidden / 2);
            read.append(hidden, 'N').append(pass % 2 == 0 ? copy_of(molecule, edits) : mirror_of(molecule, edits));
        }
        const FoundFolds found = search_folds(read.append(tails, 'N'), {.identity = identity});
        std::vector<std::uint64_t> positions;
        for (const Fold& fold : found.folds) {
            positions.push_back(fold.position);
            EXPECT_TRUE(fold.repeat.complete && fold.repeat.arm() < 8100) << fold.repeat;
        }
        EXPECT_TRUE(are_near(positions, turns, 60)) << positions.size() << " folds, in passes of " << length;
        EXPECT_EQ(found.given_up, GivenUp{}) << length;
    }
}

// Its middle repeat must fill 55% of a side, as it would if its arms were aligned to the end.
TEST_F(Folds, AnArrayOfPalindromesFarFromBothEndsIsNone) {
    const std::string unit = bases(3000);
    const std::string array = tandem(unit + mirror_of(unit), 8);
    const auto folds_between = [&](std::size_t before, std::size_t after) {
        return find_folds(std::string(before, 'N') + array + std::string(after, 'N')).size();
    };
    EXPECT_EQ(folds_between(21'000, 21'000), 0U);
    EXPECT_EQ(folds_between(12'000, 12'000), 15U);
    const std::string gap(60'000, 'N');
    const std::string other = bases(3000);
    EXPECT_EQ(find_folds(gap + array + gap + tandem(other + mirror_of(other), 8) + gap).size(), 0U);
}

TEST_F(Folds, ARepeatIsAFoldOnlyIfItRunsToAnEnd) {
    using Case = std::array<std::size_t, 5>;  // bases before, arm, spacer, bases after, folds
    for (const auto& [before, length, spacer, after, folds] : {Case{5000, 300, 20, 10, 1},
                                                               {5000, 300, 20, 200, 0},
                                                               {5000, 300, 400, 0, 0},
                                                               {100, 300, 2000, 100, 1},
                                                               {300, 300, 2000, 100, 0},
                                                               {5000, 600, 400, 200, 1},
                                                               {5000, 600, 1400, 0, 0},
                                                               {50, 1500, 8000, 5000, 1},
                                                               {400, 1500, 8000, 5000, 0},
                                                               {50, 1100, 8300, 5000, 1},
                                                               {50, 1100, 8900, 5000, 0},
                                                               {3000, 1500, 0, 3000, 0},
                                                               {0, 240, 0, 0, 0}}) {
        const std::string arm = bases(length);
        // Around a wide spacer, only noisy arms can be a fold.
        const std::string read = std::string(before, 'N') + arm + std::string(spacer, 'N') +
                                 mirror_of(arm, spacer > 1000 ? 1700 : 100) + std::string(after, 'N');
        EXPECT_EQ(positions_in(read).size(), folds) << before << ' ' << length << ' ' << spacer << ' ' << after;
    }
}

TEST_F(Folds, DnaOfLowComplexityHasNone) {
    for (const std::string unit : {"AT", "CG", "AATT", "ACGT", "GAATTC"}) {
        EXPECT_EQ(positions_in(tandem(unit, 1000)).size(), 0U) << unit;
        const std::string read = bases(3000) + copy_of(tandem(unit, 400), 200);
        ASSERT_NE(find_repeats(read, {.min_arm = 250, .tolerance = Identity{65}}), Rows{});
        EXPECT_EQ(positions_in(read).size(), 0U) << unit;
    }
    EXPECT_EQ(positions_in(bases(100'000)).size() + positions_in("").size(), 0U);
}

TEST_F(Folds, TheDistanceOfSamplesIsEdlibs) {
    for (std::size_t size = 1; size <= 128; ++size) {
        const std::string one = bases(size);
        const std::string other = copy_of(one, size % 4 * 2000) + "A";
        const std::string text = one + mirror_of(other);
        EXPECT_EQ(core::sample_distance(one, other), edit_distance(text, {0, size, size, text.size()})) << text;
    }
}

TEST_F(Folds, TheOptionsAndTheLengthAreLimits) {
    const std::string arm = bases(100);
    const std::string read = arm + mirror_of(arm).replace(50, 1, "N");
    EXPECT_EQ(find_folds(read, {100, 99}), (std::vector<Fold>{{100, {0, 100, 100, 200, 1}}}));
    EXPECT_EQ(find_folds(read, {100, 99.5}).size() + find_folds(read, {101, 90}).size(), 0U);
    EXPECT_TRUE(support::refuses([] { std::ignore = find_folds("", {.min_arm = 19}); }, "min_arm"));
    EXPECT_TRUE(support::refuses([] { std::ignore = find_folds("", {.identity = 59}); }, "identity"));
    EXPECT_TRUE(support::refuses<std::length_error>([] { std::ignore = fold_memory_required(longest_read + 1); },
                                                    "at most 67108864"));

    const std::string end = bases(250);
    const std::string longer = bases(40'000) + end + mirror_of(end);
    std::vector<std::byte> bytes(fold_memory_required(longer.size(), {100, 90}));
    std::pmr::monotonic_buffer_resource arena(bytes.data(), bytes.size(), std::pmr::null_memory_resource());
    EXPECT_EQ(find_folds(longer, {100, 90}, &arena).size(), 1U);
}

}  // namespace
}  // namespace palstream::repeats
