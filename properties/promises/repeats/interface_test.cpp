// The options of RepeatFinder, and what its calls refuse.
#include <cmath>
#include <palstream/folds.hpp>

#include "../generated/refuses.hpp"
#include "repeat_checks.hpp"

namespace palstream::repeats {
namespace {

using support::refuses;

TEST(RepeatInterface, TheDefaultsDependOnTheTolerance) {
    EXPECT_EQ(with_defaults({}).max_spacer, 100U);
    EXPECT_EQ(with_defaults({}).max_arm, 32'768U);
    EXPECT_EQ(RepeatOptions{}.max_length, Options{}.max_length);
    EXPECT_EQ(RepeatOptions{}.memory_limit, Options{}.memory_limit);
    const RepeatOptions aligning = with_defaults({.min_arm = 100, .tolerance = Identity{60}});
    EXPECT_EQ(aligning.max_spacer, 1'000'000U);
    EXPECT_EQ(aligning.max_arm, 2'000'000U);
    EXPECT_EQ(with_defaults({.min_arm = 99, .tolerance = Identity{60}}).max_spacer, 2000U);
    EXPECT_EQ(with_defaults({.min_arm = 50, .max_arm = 49}).max_arm, 50U);
}

TEST(RepeatInterface, BadOptionsNameTheirCause) {
    constexpr std::uint64_t widest = 1 << 30;
    const std::vector<std::pair<RepeatOptions, std::string>> cases{
        {{.min_arm = 0}, "min_arm"},
        {{.min_arm = widest + 1}, "min_arm"},
        {{.max_spacer = widest + 1}, "max_spacer must"},
        {{.max_arm = UINT64_MAX}, "max_arm must"},
        {{.tolerance = Mismatches{10}}, "mismatches"},
        {{.min_arm = 999, .tolerance = Mismatches{256}}, "255"},
        {{.min_arm = 19, .tolerance = Identity{90}}, "at least 20"},
        {{.min_arm = 100, .tolerance = Identity{59.9}}, "60 to 100"},
        {{.min_arm = 100, .tolerance = Identity{100.1}}, "60 to 100"},
        {{.min_arm = 100, .tolerance = Identity{std::nan("")}}, "60 to 100"},
        {{.min_arm = 100, .tolerance = Identity{90}, .alphabet = Alphabet::bytes}, "dna"},
        {{.min_arm = 100, .tolerance = Identity{90}, .pairing = Pairing::wobble}, "complement"},
        {{.alphabet = Alphabet::letters, .pairing = Pairing::mirror}, "dna"},
        {{.alphabet = Alphabet{3}}, "alphabet must"},
        {{.pairing = Pairing{4}}, "pairing must"},
        {{.pairing = Pairing{-1}}, "pairing must"},
        {{.max_length = (std::uint64_t{1} << 48) + 1}, "max_length"},
        {{.memory_limit = repeat_memory_required({}) - 1}, "memory_limit"}};
    for (const auto& refused : cases) {
        EXPECT_TRUE(refuses([&] { find_repeats("", refused.first); }, refused.second));
    }
    EXPECT_TRUE(refuses([] { RepeatFinder({}, nullptr); }, "callback"));
    EXPECT_EQ(find_repeats("", {.memory_limit = repeat_memory_required({})}), Rows{});
    EXPECT_GT(repeat_memory_required(
                  {widest, widest, widest, Mismatches{255}, Alphabet::dna, Pairing::iupac, std::uint64_t{1} << 48}),
              widest);
}

TEST(RepeatInterface, InputPastMaxLengthChangesNothing) {
    Rows rows;
    RepeatFinder first(
        {.min_arm = 3, .max_spacer = 1 << 30, .max_arm = 1 << 30, .max_length = 6, .memory_limit = 1 << 20},
        [&](const Repeat& repeat) { rows.push_back(repeat); });
    first.feed(std::as_bytes(std::span("GAA", 3)));
    RepeatFinder finder({}, [](const Repeat&) {});
    finder = RepeatFinder(std::move(first));
    EXPECT_TRUE(refuses<std::length_error>([&] { finder.feed("AAAA"); }, "max_length"));
    finder.feed("TTC");
    finder.finish();
    EXPECT_EQ(rows, (Rows{{0, 3, 3, 6, 0, true}}));
}

TEST(RepeatInterface, TheIdentityIsOfTheLongerArm) {
    EXPECT_EQ((Repeat{0, 40, 50, 100, 10}).identity(), 80);
    EXPECT_EQ((Repeat{0, 50, 60, 100, 10}).identity(), 80);
}

TEST(RepeatInterface, ResultsAreEqualOnlyInEveryField) {
    EXPECT_NE((GivenUp{1, 2}), (GivenUp{1, 3}));
    EXPECT_NE((GivenUp{1, 2}), (GivenUp{0, 2}));
    EXPECT_NE((Fold{1, {}}), (Fold{2, {}}));
    EXPECT_NE((Fold{1, {}}), (Fold{1, {.complete = false}}));
}

TEST(RepeatInterface, SymbolsPairAsTheReferenceSays) {
    for (const RepeatOptions& options : {RepeatOptions{.pairing = Pairing::wobble}, {.alphabet = Alphabet::letters}}) {
        for (const char left : std::string_view("AaGTN")) {
            for (const char right : std::string_view("AGuN")) {
                EXPECT_EQ(
                    symbols_pair(left, right, options),
                    pairs(static_cast<unsigned char>(left), static_cast<unsigned char>(right), rules_of(options)));
            }
        }
    }
}

}  // namespace
}  // namespace palstream::repeats
