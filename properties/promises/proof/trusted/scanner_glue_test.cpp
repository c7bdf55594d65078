// Scanner is the proved engine with the caller's options and memory. Each public way into the proved searches hands
// its symbols on whole.
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <set>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <tuple>
#include <utility>
#include <vector>

#include <gtest/gtest.h>
#include <reference/exact.hpp>
#include <reference/inputs.hpp>
#include <reference/rule.hpp>

#include "field/random_base.hpp"
#include "realtime/realtime_engine.hpp"
#include "scanner/scanner_engine.hpp"
#include "space/ledger.hpp"

namespace palstream::proof {
namespace {

using GluedEngine = core::ScannerEngine<core::Field127, core::NativeParts>;

// The engine's type is hidden in its source file. The check of the source shows that it adds nothing to the proved one.
GluedEngine& engine_of(const Scanner& scanner) {
    return *reinterpret_cast<GluedEngine*>(scanner.engine_.get());
}

// Calls check(text, alphabet, its definition, spell) for each alphabet and type of symbol, where spell(part, take)
// calls take with that part of the text in that type. The text's longest palindrome has at least 600 symbols.
template <class Check>
void for_each_spelling(const Check& check) {
    const auto as_octets = [](reference::TextView part) { return std::vector<std::uint8_t>(part.begin(), part.end()); };
    const auto octets = [&](reference::TextView part, auto take) {
        take(std::span<const std::uint8_t>(as_octets(part)));
    };
    const auto bytes = [&](reference::TextView part, auto take) {
        take(std::as_bytes(std::span<const std::uint8_t>(as_octets(part))));
    };
    const auto characters = [](reference::TextView part, auto take) {
        take(std::string_view(std::string(part.begin(), part.end())));
    };
    const auto words = [](reference::TextView part, auto take) { take(std::span<const std::uint32_t>(part)); };
    reference::Random random(1);
    for (const auto& [alphabet, defined] : {std::pair(Alphabet::bytes, reference::Alphabet::bytes),
                                            {Alphabet::letters, reference::Alphabet::letters},
                                            {Alphabet::dna, reference::Alphabet::dna}}) {
        reference::Text text = reference::planted(random, 1000, {300, 600}, reference::to_text("ACGTacgt"), defined);
        text[100] = 0;
        text[101] = 0xFF;
        check(text, alphabet, defined, octets);
        check(text, alphabet, defined, bytes);
        check(text, alphabet, defined, characters);
        text[310] += 1U << 31;
        check(text, alphabet, defined, words);
    }
}

TEST(ScannerGlue, HandsTheEngineItsOptionsBaseKernelsAndMemory) {
    const Options options{Additive{(1UL << 40) + 1}, 70'001, Alphabet::dna, 1UL << 48, Options().memory_limit, 7};
    space::Ledger ledger;
    space::Ledger expected;
    std::pmr::memory_resource* const usual = std::pmr::set_default_resource(std::pmr::null_memory_resource());
    const Scanner scanner(options, &ledger);
    std::pmr::set_default_resource(usual);
    const GluedEngine& engine = engine_of(scanner);
    const GluedEngine proved(core::Plan(options), core::random_base(7), core::chosen_kernels(), {}, &expected);
    EXPECT_EQ(ledger.requests(), expected.requests() + 1);
    EXPECT_EQ(ledger.blocks_.front().size, sizeof proved);

    const auto settings = [](const GluedEngine& each) {
        const auto& [alphabet, exact_below, max_length, bound, parameter, epsilon] = each.plan_.options_;
        return std::tuple(alphabet, exact_below, max_length, bound, parameter, epsilon, each.heads_.checkpoints_.base_,
                          each.heads_.blocks_.base_, &each.recent_.kernels_);
    };
    EXPECT_TRUE(settings(engine) == settings(proved));
    EXPECT_EQ(std::memcmp(&engine.tuning_, &proved.tuning_, sizeof(core::Tuning)), 0);

    // The theorems end at the budget.
    EXPECT_EQ(&engine.window_.pairs_.budget_.tuning_, &engine.tuning_);
}

// Either engine may be the larger.
TEST(ScannerGlue, MemoryRequiredIsTheGreaterOfTheProvedSizes) {
    std::set<bool> scanner_is_larger;
    for (const std::uint64_t window : {0UL, 1000UL, 1UL << 20, (1UL << 31) - 2}) {
        const Options options{Multiplicative{0.05}, window};
        const core::Plan plan(options);
        const std::uint64_t scanner = GluedEngine::bytes_for(plan, {});
        const std::uint64_t finder = core::RealtimeEngine<core::Field127>::bytes_for(plan);
        EXPECT_EQ(memory_required(options), std::max(scanner, finder));
        scanner_is_larger.insert(scanner > finder);
    }
    EXPECT_EQ(scanner_is_larger.size(), 2U);
    static_assert(alignof(GluedEngine) <= core::cache_line &&
                  alignof(core::RealtimeEngine<core::Field127>) <= core::cache_line);
}

TEST(ScannerGlue, IsAdmittedUpToItsMemoryLimitAndDrawsABase) {
    Options options;
    options.memory_limit = memory_required(options);
    EXPECT_FALSE(engine_of(Scanner(options)).heads_.checkpoints_.base_ ==
                 engine_of(Scanner(options)).heads_.checkpoints_.base_);
    --options.memory_limit;
    EXPECT_THROW(Scanner{options}, std::invalid_argument);
}

// With the palindrome inside the window and beyond it. The second stream comes after a move and a reset.
TEST(ScannerGlue, EachFeedFollowsTheRule) {
    for_each_spelling([](const reference::Text& text, Alphabet alphabet, reference::Alphabet defined, auto spell) {
        for (const std::uint64_t window : {20U, 2000U}) {
            Scanner scanner({Multiplicative{0.5}, window, alphabet, text.size(), Options().memory_limit, 1});
            const auto feed = [&scanner](auto symbols) { scanner.feed(symbols); };
            const auto answers = reference::answers_at_prefixes(
                text, reference::Rule{reference::Schedule::for_epsilon(0.5), window, defined});
            ASSERT_GT(answers.back().length, 300U);
            for (const std::size_t piece : {1U, 250U}) {
                EXPECT_EQ(scanner.result(), Result());
                for (std::size_t done = 0; done < text.size();) {
                    spell(reference::TextView(text).subspan(done, piece), feed);
                    done += piece;
                    const reference::Answer& answer = answers[done];
                    ASSERT_EQ(scanner.result(), (Result{answer.start, answer.length, answer.upper_bound, done}));
                }
                EXPECT_THROW(spell(reference::TextView(text).first(1), feed), std::length_error);
                Scanner moved(std::move(scanner));
                scanner = std::move(moved);
                scanner.reset();
            }
        }
    });
}

// Each stream but the first comes after a `finish`, and the last also after half a stream and a reset.
TEST(MaximalGlue, EachFeedReportsEveryPalindrome) {
    for_each_spelling([](reference::Text text, Alphabet alphabet, reference::Alphabet defined, auto spell) {
        text.resize(900);  // so that only `finish` closes the last
        for (const auto& [least, window] : {std::pair(4U, 1000U), {600U, 0U}}) {
            std::vector<Result> expected;
            for (const auto& [start, length] : reference::maximal_palindromes(text, defined, least)) {
                expected.push_back({start, length, length, start + length});
            }
            std::vector<Result> reports;
            const Options options{.exact_below = window, .alphabet = alphabet, .max_length = text.size()};
            space::Ledger ledger;
            MaximalFinder finder(
                least, [&reports](const Result& report) { reports.push_back(report); }, options, &ledger);
            EXPECT_GT(ledger.bytes(), 8 * least);
            const auto feed = [&finder](auto symbols) { finder.feed(symbols); };
            for (const std::size_t piece : {1U, 900U, 300U}) {
                if (piece == 300) {
                    spell(reference::TextView(text).first(700), feed);
                    MaximalFinder moved(std::move(finder));
                    finder = std::move(moved);
                    finder.reset();
                }
                reports.clear();
                for (std::size_t done = 0; done < text.size(); done += piece) {
                    spell(reference::TextView(text).subspan(done, piece), feed);
                }
                EXPECT_THROW(spell(reference::TextView(text).first(1), feed), std::length_error);
                finder.finish();
                ASSERT_EQ(reports, expected);
            }
        }
    });
}

TEST(MaximalGlue, CutsAPalindromeThatOutgrowsTheWindow) {
    std::vector<Result> reports;
    MaximalFinder finder(4, [&reports](const Result& report) { reports.push_back(report); }, {.exact_below = 4});
    finder.feed("xyabcddcbaz");
    finder.finish();
    EXPECT_EQ(reports, (std::vector{Result{4, 4, 12, 8}}));
}

TEST(LongestGlue, EachSpellingGivesTheLongest) {
    for_each_spelling([](const reference::Text& text, Alphabet alphabet, reference::Alphabet defined, auto spell) {
        const auto [start, length] = reference::longest_manacher(text, defined);
        const Result expected{start, length, length, text.size()};
        spell(text, [&](auto symbols) {
            EXPECT_EQ(longest(symbols, alphabet), expected);
            const auto read = [&symbols](std::uint64_t offset, auto into) {
                std::memcpy(into.data(), symbols.data() + offset, into.size_bytes());
            };
            const bool is_wide = sizeof symbols[0] > 1;
            EXPECT_EQ(is_wide ? longest_wide(symbols.size(), read, alphabet) : longest(symbols.size(), read, alphabet),
                      expected);
        });
    });
}

}  // namespace
}  // namespace palstream::proof
