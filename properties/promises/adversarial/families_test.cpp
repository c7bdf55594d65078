// The texts that are hardest for palindrome finders, as bytes and carried over to DNA.
#include <reference/inputs.hpp>
#include <reference/lower_bounds.hpp>

#include "agreed.hpp"
#include "support/grid.hpp"
#include "support/saving_checks.hpp"

namespace palstream::support {
namespace {

using namespace reference;  // the generators
using palstream::Alphabet;

Text noise(std::size_t n) {
    Random random(n);
    return random_text(random, n, to_text("abcd"));
}

Text palindrome(std::size_t n) {
    return joined({noise(n / 2), mirrored(noise(n / 2))});
}

struct Family {
    const char* name;
    Text (*make)(std::size_t n);  // about n symbols
};

std::ostream& operator<<(std::ostream& out, const Family& family) {
    return out << family.name;
}

const Family families[] = {
    {"Run", [](std::size_t n) { return run(n); }},
    {"RunThenOther", run_then_other},
    {"Fibonacci", fibonacci},
    {"ThueMorse", thue_morse},
    {"Zimin", zimin},
    {"Alternating", [](std::size_t n) { return periodic(n, to_text("ab")); }},
    {"RunWithFault", [](std::size_t n) { return periodic_with_fault(n, to_text("a"), n / 3, 'b'); }},
    {"ShortPeriodWithFault", [](std::size_t n) { return periodic_with_fault(n, to_text("aab"), n / 2 + 1, 'c'); }},
    {"MiddlePeriodWithFault", [](std::size_t n) { return periodic_with_fault(n, palindrome(30), n / 3, 'e'); }},
    {"HalfHeadPeriodWithFault", [](std::size_t n) { return periodic_with_fault(n, palindrome(128), n / 3, 'e'); }},
    {"LongPeriodWithFault", [](std::size_t n) { return periodic_with_fault(n, palindrome(130), n / 3, 'e'); }},
    {"RunsBrokenOften", [](std::size_t n) { return broken_runs(n, 67); }},
    {"RunsBrokenSeldom", [](std::size_t n) { return broken_runs(n, n / 5 + 1); }},
    {"PalindromeThenNoise",
     [](std::size_t n) {
         return joined({noise(77), palindrome(n / 2), noise(n / 2)});
     }},
    {"PalindromeThenRun",
     [](std::size_t n) {
         return joined({palindrome(n / 3), run(2 * n / 3)});
     }},
    {"Padding", padding},
    {"MirroredPadding",
     [](std::size_t n) {
         return joined({mirrored(padding(n / 2)), padding(n / 2)});
     }},
    {"BinaryMorphism", [](std::size_t n) { return binary_morphism(fibonacci(n / 12), 2); }},
    {"RecallProbe", [](std::size_t n) { return recall_probe(noise(n / 2), n / 7, 'a'); }},
    {"Centred", [](std::size_t n) { return centred(palindrome(n / 4 * 2)); }},
    {"EqualityProbe", [](std::size_t n) { return equality_probe(noise(n / 8), noise(n / 8), 3 * n / 8); }},
    {"AdditivePadding", [](std::size_t n) { return additive_padding(thue_morse(n / 201), 200); }},
    {"MultiplicativePadding",
     [](std::size_t n) { return multiplicative_padding(palindrome(n < 10000 ? 8 : 14), 1).text; }},
};

class HardTexts : public testing::TestWithParam<Family> {
protected:
    static std::array<std::pair<Text, Alphabet>, 2> in_both_alphabets(std::size_t n) {
        return {{{GetParam().make(n), Alphabet::bytes}, {as_dna(GetParam().make(n / 2)), Alphabet::dna}}};
    }
};

TEST_P(HardTexts, EnginesFollowTheRuleOnTheWholeGrid) {
    for (const auto& [text, alphabet] : in_both_alphabets(1500)) {
        std::uint32_t budgets = 0;
        for (const Options& options : option_grid(text.size(), alphabet)) {
            const Results expected = results_by_rule(text, rule_of(options));
            ++budgets;
            const auto shrunken = internal_scanner(options, {budgets, budgets}, dirty_memory());
            ASSERT_TRUE(passes(check_results(*internal_realtime(options, dirty_memory()), text, expected, one_by_one) +
                               check_results(*public_scanner(options), text, expected, {.most = 300, .seed = budgets}) +
                               check_results(*shrunken, text, expected, {.most = 50, .seed = budgets}) +
                               check_promises(text, options, expected)))
                << options;
        }
    }
}

// Long enough for the default window to fill and to slide.
TEST_P(HardTexts, EnginesKeepTheirPromisesAtLength) {
    for (const auto& [text, alphabet] : in_both_alphabets(300'000)) {
        agreed_result(text, {.alphabet = alphabet, .seed = 1});
    }
    for (const auto& [text, alphabet] : in_both_alphabets(40'000)) {
        agreed_result(text, options_for(Additive{500}, 0, text.size(), alphabet));
        agreed_result(text, options_for(Multiplicative{1}, 1000, text.size(), alphabet));
        agreed_result(text, options_for(Multiplicative{7}, 500, text.size(), alphabet));
        agreed_result(text, options_for(ShortOnly{}, 5000, text.size(), alphabet));
    }
}

TEST_P(HardTexts, RestoredEnginesGoOnAsIfTheyHadNeverStopped) {
    RestoreReach reach;
    const auto check = [&](TextView text, const Options& options, Variant variant) {
        const Results expected = results_of(*public_realtime(options), text);
        const Split split{.most = 1 + text.size() / 40, .seed = 1 + variant.budgets};
        EXPECT_TRUE(passes(check_restoring(text, options, expected, variant, split, 6, reach))) << options;
    };
    for (const auto& [text, alphabet] : in_both_alphabets(600)) {
        std::uint32_t budgets = 0;
        for (const Options& options : option_grid(text.size(), alphabet)) {
            ++budgets;
            check(text, options, {budgets, budgets});
        }
    }
    for (const auto& [text, alphabet] : in_both_alphabets(20'000)) {
        check(text, options_for(Additive{500}, 0, text.size(), alphabet), {});
        check(text, options_for(Multiplicative{1}, 1000, text.size(), alphabet), {});
        check(text, options_for(Multiplicative{7}, 500, text.size(), alphabet), {});
        check(text, options_for(ShortOnly{}, 5000, text.size(), alphabet), {});
    }
    check(GetParam().make(200'000), {.seed = 1}, {});
    EXPECT_GT(reach.in_short_answer + reach.in_long_answer, 0U);
}

TEST_P(HardTexts, LongestAndMaximalFinderAreExact) {
    for (const auto& [text, alphabet] : in_both_alphabets(100'000)) {
        EXPECT_TRUE(passes(check_longest(text, alphabet)));
        EXPECT_TRUE(passes(check_longest(text, alphabet, {.kernel = 1})));
        EXPECT_TRUE(passes(check_maximal(text, 12, options_for(ShortOnly{}, 3000, text.size(), alphabet), whole)));
    }
}

INSTANTIATE_TEST_SUITE_P(Each, HardTexts, testing::ValuesIn(families),
                         [](const auto& family) { return family.param.name; });

}  // namespace
}  // namespace palstream::support
