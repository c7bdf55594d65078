// The public classes as objects: their overloads, the end of max_length, moves, and what each symbol pairs with.
#include <algorithm>
#include <utility>

#include <reference/inputs.hpp>

#include "refuses.hpp"
#include "support/passes.hpp"

namespace palstream::support {
namespace {

using reference::to_text;

std::span<const std::byte> as_bytes(std::string_view text) {
    return std::as_bytes(std::span(text));
}

MaximalFinder collecting(Results& reports, const Options& options = {}) {
    return {3, [&reports](const Result& report) { reports.push_back(report); }, options};
}

template <class Finder>
void feed_in_every_spelling(Finder& finder) {
    finder.feed("xa");
    finder.feed(std::string_view());
    finder.feed(as_bytes("b\xff"));
    feed(finder, to_text("b"));
    finder.feed(TextView());
    feed(finder, to_text("a"), true);
    finder.feed("y");
}

TEST(Interface, EverySpellingOfASymbolIsTheSameSymbol) {
    Scanner scanner;
    feed_in_every_spelling(scanner);
    EXPECT_EQ(scanner.result(), (Result{1, 5, 5, 7}));

    Results reports;
    MaximalFinder finder = collecting(reports);
    feed_in_every_spelling(finder);
    finder.finish();
    EXPECT_EQ(reports, (Results{{1, 5, 5, 6}}));
}

TEST(Interface, NoSymbolsHoldNoPalindrome) {
    EXPECT_EQ(RealtimeFinder().result(), Result{});
    EXPECT_EQ(Scanner().result(), Result{});
    for (const Alphabet alphabet : {Alphabet::bytes, Alphabet::letters, Alphabet::dna}) {
        EXPECT_TRUE(passes(check_longest({}, alphabet)));
        EXPECT_TRUE(passes(check_maximal({}, 1, {.alphabet = alphabet}, whole)));
    }
}

// Every symbol against those that are most easily taken for its partner.
TEST(Interface, SymbolsPairAsTheAlphabetSays) {
    for (const Alphabet alphabet : {Alphabet::bytes, Alphabet::letters, Alphabet::dna}) {
        RealtimeFinder finder(options_for(ShortOnly{}, 2, 2, alphabet));
        for (std::uint32_t left = 0; left < 400; ++left) {
            for (const std::uint32_t right : Text{left, left ^ 0x20, left ^ 3, left + 256, 'A', 'c', 'G', 't', 'U'}) {
                finder.reset();
                finder.push(left);
                finder.push(right);
                ASSERT_EQ(finder.result().length == 2, reference::pairs(left, right, reference_alphabet(alphabet)))
                    << left << " and " << right;
            }
        }
    }
}

TEST(Interface, InputPastMaxLengthIsRefusedAndChangesNothing) {
    const auto too_long = [](const std::function<void()>& action) {
        return refuses<std::length_error>(action, "max_length, 5 symbols");
    };
    const Options options = options_for(Additive{0}, 2, 5);
    RealtimeFinder realtime(options);
    Scanner scanner(options);
    Results reports;
    MaximalFinder finder = collecting(reports, {.max_length = 5});
    for (int stream = 0; stream < 2; ++stream) {
        scanner.feed("abc");
        finder.feed("abc");
        for (const bool wide : {false, true}) {
            EXPECT_TRUE(too_long([&] { feed(scanner, to_text("ccc"), wide); }));
            EXPECT_TRUE(too_long([&] { feed(finder, to_text("ccc"), wide); }));
        }
        scanner.feed("ba");
        scanner.feed("");
        finder.feed("ba");
        for (const char symbol : std::string_view("abcba")) {
            realtime.push(static_cast<std::uint32_t>(symbol));
        }
        EXPECT_TRUE(too_long([&] { realtime.push('a'); }));
        EXPECT_TRUE(too_long([&] { scanner.feed("a"); }));
        EXPECT_TRUE(too_long([&] { finder.feed("a"); }));
        finder.finish();
        EXPECT_EQ(realtime.result(), (Result{0, 5, 5, 5}));
        EXPECT_EQ(scanner.result(), (Result{0, 5, 5, 5}));
        EXPECT_EQ(std::exchange(reports, {}), (Results{{0, 5, 5, 5}}));
        realtime.reset();
        scanner.reset();
    }
    EXPECT_THROW(Scanner({.max_length = 0}).feed("a"), std::length_error);
    EXPECT_THROW(RealtimeFinder({.max_length = 0}).push('a'), std::length_error);
}

// The stream goes on through a move construction and a move assignment, between objects on different resources.
template <class Finder, class Give>
Finder moved_twice(Finder first, Finder third, Give give) {
    give(first, "xab");
    Finder second(std::move(first));
    give(second, "cc");
    give(third, "zzzzzzzz");
    third = std::move(second);
    give(third, "bay");
    return third;
}

TEST(Interface, AMoveCarriesTheStream) {
    const Options options = options_for(Additive{0}, 3, 100);
    const auto push = [](RealtimeFinder& finder, std::string_view text) {
        for (const std::uint32_t symbol : to_text(text)) {
            finder.push(symbol);
        }
    };
    const auto give = [](auto& finder, std::string_view text) { finder.feed(text); };
    EXPECT_EQ(moved_twice(RealtimeFinder(options, dirty_memory()), RealtimeFinder(), push).result(),
              (Result{1, 6, 6, 8}));
    EXPECT_EQ(moved_twice(Scanner(options), Scanner({}, dirty_memory()), give).result(), (Result{1, 6, 6, 8}));
    Results reports;
    Results others;
    moved_twice(collecting(reports), collecting(others), give).finish();
    EXPECT_EQ(reports, (Results{{1, 6, 6, 7}}));
}

TEST(Interface, MaximalFinderIsAsNewAfterACallbackThrowsAndAReset) {
    Results reports;
    bool refusing = true;
    MaximalFinder finder(3, [&](const Result& report) {
        if (refusing) {
            throw std::runtime_error("the disk is full");
        }
        reports.push_back(report);
    });
    EXPECT_THROW(finder.feed("xabay"), std::runtime_error);
    refusing = false;
    finder.reset();
    finder.feed("abba");
    finder.finish();
    EXPECT_EQ(reports, (Results{{0, 4, 4, 4}}));
}

TEST(Interface, LongestPassesOnAFailedRead) {
    const auto failing = [](std::uint64_t /*offset*/, auto /*into*/) { throw std::range_error("the disk is gone"); };
    EXPECT_THROW(static_cast<void>(longest(10, failing)), std::range_error);
    EXPECT_THROW(static_cast<void>(longest_wide(10, failing)), std::range_error);
}

TEST(Interface, ResultsAreEqualOnlyInEveryField) {
    const Result result{1, 2, 3, 4};
    EXPECT_EQ(result.end(), 3U);
    for (const Result other : {Result{0, 2, 3, 4}, Result{1, 3, 3, 4}, Result{1, 2, 2, 4}, Result{1, 2, 3, 5}}) {
        EXPECT_NE(result, other);
        EXPECT_EQ(other.exact(), other.length == other.upper_bound);
    }
}

TEST(Interface, TheVersionIsThreeNumbers) {
    EXPECT_EQ(std::count(version().begin(), version().end(), '.'), 2);
    EXPECT_EQ(version().find_first_not_of("0123456789."), std::string_view::npos);
}

}  // namespace
}  // namespace palstream::support
