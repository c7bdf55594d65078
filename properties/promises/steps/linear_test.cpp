// Scanner, MaximalFinder and `longest` take a linear number of steps, with a constant that holds for every window.
#include <algorithm>
#include <cstdint>
#include <cstring>
#include <iostream>
#include <span>
#include <string>
#include <string_view>
#include <utility>

#include <gtest/gtest.h>
#include <palstream/palstream.hpp>

#include "../saved/stored_state.hpp"
#include "counter.hpp"
#include "hard_cases.hpp"

namespace palstream::steps {
namespace {

// The constants that docs/verification.md states. All but the last are for each symbol.
constexpr double scanner_limit = 120;
constexpr double default_guarantee_limit = 50;
constexpr double single_symbol_limit = 400;
constexpr double highest_byte_limit = 300;
constexpr double maximal_limit = 60;
constexpr double longest_limit = 50;
constexpr double state_limit = 20;
constexpr std::uint64_t rereading_limit = 50;
constexpr std::uint64_t constant_call_limit = 20;

// A limit on the steps for each symbol. It prints the most that it saw.
class Rate {
public:
    Rate(std::string name, double limit) : name_(std::move(name)), limit_(limit) {}
    ~Rate() { std::cout << name_ << ": at most " << most_ << " steps a symbol, on " << dearest_ << '\n'; }

    template <class Action>
    void expect(const std::string& what, std::size_t symbols, Action&& action) {
        expect_steps(what, symbols, steps_of(action));
    }

    void expect_steps(const std::string& what, std::size_t symbols, std::uint64_t steps) {
        const double rate = static_cast<double>(steps) / static_cast<double>(symbols);
        EXPECT_GT(rate, 0) << "the core is not traced";
        EXPECT_LE(rate, limit_) << name_ << ", " << what << ", " << symbols << " symbols, " << kernel_name();
        if (rate > most_) {
            most_ = rate;
            dearest_ = what;
        }
    }

private:
    std::string name_;
    double limit_;
    double most_ = 0;
    std::string dearest_;
};

// The filters read only the lowest byte, and so see one long run.
reference::Text in_highest_byte(reference::Text symbols, palstream::Alphabet alphabet) {
    for (reference::Symbol& symbol : symbols) {
        symbol <<= alphabet == palstream::Alphabet::bytes ? 24 : 0;
    }
    return symbols;
}

void scan(Rate& rate, const HardText& hard, std::string_view text, const Setting& setting, std::uint64_t window,
          std::size_t piece) {
    const std::string what = hard.name + ", " + setting.name + ", exact below " + std::to_string(window);
    Scanner scanner(setting.options(window, hard, text.size()));
    rate.expect(what, text.size(), [&] {
        for (std::size_t done = 0; done < text.size(); done += piece) {
            scanner.feed(text.substr(done, piece));
        }
    });
    EXPECT_LE(steps_of([&] { EXPECT_EQ(scanner.result().symbols, text.size()); }), constant_call_limit) << what;
    EXPECT_LE(steps_of([&] { scanner.reset(); }), constant_call_limit) << what;
}

// Its run has passed 2^29 checkpoints, and only the few that are alive are told where it ends.
TEST(Scanner, IsRestoredAndEndsARunInStepsThatDoNotGrowWithTheStream) {
    const std::vector<std::byte> state = support::stored_state("v1-scanner-long-run");
    Rate("Restoring, feeding one symbol and saving, for each byte of the state", state_limit)
        .expect("a run", state.size(), [&] {
            Scanner scanner = Scanner::restore(state);
            scanner.feed("b");
            EXPECT_GT(scanner.save().size(), state.size() / 2);
        });
}

TEST(Scanner, IsLinearUnderEverySetting) {
    Rate whole("Scanner", scanner_limit);
    Rate single("Scanner, one symbol a call", single_symbol_limit);
    Rate wide("Scanner, 32-bit symbols", scanner_limit);
    Rate blind("Scanner, symbols that differ only in their highest byte", highest_byte_limit);
    for (const HardText& hard : hard_texts()) {
        const reference::Text symbols = hard.make(10'000);
        const std::string text = reference::to_bytes(symbols);
        const reference::Text shifted = in_highest_byte(symbols, hard.alphabet);
        for (const Setting& setting : settings()) {
            for (const std::uint64_t window : {0U, 20U, 3000U}) {
                scan(whole, hard, text, setting, window, text.size());
                scan(single, hard, text, setting, window, 1);
                Scanner scanner(setting.options(window, hard, text.size()));
                wide.expect(hard.name + ", " + setting.name, text.size(), [&] { scanner.feed(symbols); });
                scanner.reset();
                blind.expect(hard.name + ", " + setting.name, text.size(), [&] { scanner.feed(shifted); });
            }
        }
    }
}

// The text is long enough for many handovers and for the recent codes to be moved, even with a wide window. Any cost in
// proportion to the window, at each of them or at each call, would show.
TEST(Scanner, HasOneConstantForEveryWindow) {
    for (const std::uint64_t window : {256U, 4096U, 65536U, 1U << 20}) {
        Rate whole("Scanner, exact below " + std::to_string(window), default_guarantee_limit);
        Rate single("Scanner, one symbol a call, exact below " + std::to_string(window), single_symbol_limit);
        Rate blind("Scanner, the highest byte, exact below " + std::to_string(window), highest_byte_limit);
        for (const HardText& hard : hard_texts()) {
            const reference::Text symbols = hard.make(400'000);
            const std::string text = reference::to_bytes(symbols);
            const reference::Text shifted = in_highest_byte(symbols, hard.alphabet);
            Scanner scanner(settings().front().options(window, hard, text.size()));
            // The rate is highest just after the fallback has replayed the window, so each prefix is held to it.
            std::uint64_t steps = 0;
            for (std::size_t done = 0; done < shifted.size();) {
                const auto piece = std::span(shifted).subspan(done, std::min<std::size_t>(4000, shifted.size() - done));
                steps += steps_of([&] { scanner.feed(piece); });
                done += piece.size();
                blind.expect_steps(hard.name, done, steps);
            }
            scan(whole, hard, text, settings().front(), window, text.size());
            scan(single, hard, std::string_view(text).substr(0, 100'000), settings().front(), window, 1);
        }
    }
}

TEST(Scanner, IsLinearOnLongStreams) {
    Rate rate("Scanner, 10^7 symbols", default_guarantee_limit);
    for (const HardText& hard : hard_texts()) {
        const std::string text = reference::to_bytes(hard.make(10'000'000));
        scan(rate, hard, text, settings().front(), 1 << 20, text.size());
    }
}

TEST(MaximalFinder, IsLinear) {
    Rate rate("MaximalFinder", maximal_limit);
    Rate blind("MaximalFinder, the highest byte", highest_byte_limit);
    for (const HardText& hard : hard_texts()) {
        for (const std::size_t n : {1'000U, 200'000U}) {
            const reference::Text symbols = hard.make(n);
            const std::string text = reference::to_bytes(symbols);
            const reference::Text shifted = in_highest_byte(symbols, hard.alphabet);
            for (const std::uint64_t window : {1U, 256U, 65536U}) {
                for (const std::uint64_t least : {1U, 20U, 250U}) {
                    MaximalFinder finder(least, [](const Result&) {},
                                         {.exact_below = window, .alphabet = hard.alphabet});
                    rate.expect(hard.name + ", window " + std::to_string(window), text.size(), [&] {
                        finder.feed(text);
                        finder.finish();
                    });
                    EXPECT_LE(steps_of([&] { finder.reset(); }), constant_call_limit);
                }
                MaximalFinder finder(20, [](const Result&) {}, {.exact_below = window, .alphabet = hard.alphabet});
                blind.expect(hard.name + ", window " + std::to_string(window), text.size(), [&] {
                    finder.feed(shifted);
                    finder.finish();
                });
            }
        }
    }
}

TEST(Longest, IsLinearInStepsAndInSymbolsRead) {
    for (const std::size_t n : {10'000U, 1'000'000U}) {
        Rate rate("longest, n = " + std::to_string(n), longest_limit);
        double most_read = 0;
        for (const HardText& hard : hard_texts()) {
            const reference::Text symbols = hard.make(n);
            const std::string text = reference::to_bytes(symbols);
            const auto expect_linear = [&](const std::string& source, auto find) {
                rate.expect(hard.name + source, text.size(), [&] { EXPECT_EQ(find().symbols, text.size()); });
            };
            expect_linear("", [&] { return longest(text, hard.alphabet); });
            expect_linear(", 32-bit symbols", [&] { return longest(symbols, hard.alphabet); });
            const reference::Text shifted = in_highest_byte(symbols, hard.alphabet);
            expect_linear(", the highest byte", [&] { return longest(shifted, hard.alphabet); });
            std::uint64_t read = 0;
            const ReadBytes from_text = [&](std::uint64_t offset, std::span<std::byte> into) {
                std::memcpy(into.data(), &text[offset], into.size());
                read += into.size();
            };
            expect_linear(", through a callback", [&] { return longest(text.size(), from_text, hard.alphabet); });
            std::uint64_t read_wide = 0;
            const ReadWide from_symbols = [&](std::uint64_t offset, std::span<std::uint32_t> into) {
                std::copy_n(&symbols[offset], into.size(), into.data());
                read_wide += into.size();
            };
            expect_linear(", a wide callback", [&] { return longest_wide(text.size(), from_symbols, hard.alphabet); });
            read = std::max(read, read_wide);
            EXPECT_LE(read, rereading_limit * text.size()) << hard.name;
            most_read = std::max(most_read, static_cast<double>(read) / static_cast<double>(text.size()));
        }
        std::cout << "longest, n = " << n << ": reads the data at most " << most_read << " times over\n";
    }
}

}  // namespace
}  // namespace palstream::steps
