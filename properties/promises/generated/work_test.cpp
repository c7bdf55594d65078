// The fallbacks give right answers too, so only counts can show that the fast path is taken. These count what the
// kernels are asked to do, with the shipped budgets.
#include <iostream>
#include <utility>

#include <reference/inputs.hpp>

#include "decoys.hpp"
#include "support/passes.hpp"

namespace palstream::support {
namespace {

using reference::joined;
using reference::run;
using reference::to_text;

constexpr std::size_t n = 200'000;
constexpr Variant counted{.counted = true};

Text random_letters(std::size_t size, std::string_view symbols = "ACGT") {
    reference::Random random(size);
    return reference::random_text(random, size, to_text(symbols));
}

KernelWork shown(const KernelWork& work) {
    std::cout << work.calls << " calls: " << work.filtered << " filtered, " << work.compared << " compared, "
              << work.searched << " searched, " << work.summed << " summed\n";
    return work;
}

KernelWork work_of_scanner(TextView text, const Options& options = {.seed = 1}) {
    kernel_work() = {};
    feed(*internal_scanner(options, counted, dirty_memory()), text);
    return shown(kernel_work());
}

KernelWork work_of_longest(TextView text, Alphabet alphabet = Alphabet::bytes) {
    kernel_work() = {};
    EXPECT_EQ(internal_longest(bytes_of(text), alphabet, Access::in_memory, counted), result_by_oracle(text, alphabet));
    return shown(kernel_work());
}

// A checkpoint every 1,024 symbols, as with the defaults, but a window that short texts fill.
const Options narrow = options_for(Additive{2046}, 1000, 2 * n);

TEST(Work, OrdinaryTextGoesThroughTheFilterOnceAndNeedsNoFingerprints) {
    for (const Alphabet alphabet : {Alphabet::bytes, Alphabet::dna}) {
        for (const KernelWork& work : {work_of_scanner(random_letters(n), {.alphabet = alphabet, .seed = 1}),
                                       work_of_longest(random_letters(n), alphabet)}) {
            EXPECT_NEAR(static_cast<double>(work.filtered), n, 300);
            EXPECT_LT(work.calls, 100U);
            EXPECT_EQ(work.summed, 0U);
        }
    }
}

TEST(Work, TextThatLeavesTheWindowIsFingerprintedOnceInWholeBlocks) {
    const KernelWork work = work_of_scanner(random_letters(n), narrow);
    EXPECT_NEAR(static_cast<double>(work.summed), n, n / 20.0);
    EXPECT_LT(work.calls, n / 100);
    EXPECT_LT(work.searched, n / 3);  // half a head for each checkpoint and each chunk
}

TEST(Work, WideSymbolsTakeTheSamePathWithOnePassForEachByteInUse) {
    for (const std::uint32_t bytes : {1U, 2U, 3U, 4U}) {
        Text text = random_letters(n);
        for (std::uint32_t& symbol : text) {
            symbol |= symbol << (8 * (bytes - 1));
        }
        kernel_work() = {};
        feed(*internal_scanner(narrow, counted, dirty_memory()), text, true);
        const KernelWork work = shown(kernel_work());
        EXPECT_NEAR(static_cast<double>(work.filtered), n, 300);
        EXPECT_NEAR(static_cast<double>(work.summed), bytes * n, bytes * n / 20.0);
        EXPECT_LT(work.calls, n / 40);

        kernel_work() = {};
        EXPECT_EQ(internal_longest(TextView(text), Alphabet::bytes, Access::in_memory, counted),
                  result_by_oracle(text, Alphabet::bytes));
        EXPECT_NEAR(static_cast<double>(shown(kernel_work()).filtered), n, 300);
    }
}

TEST(Work, AfterALongPalindromeOnlyItsRivalsHeadsAreSearchedFor) {
    const Text half = random_letters(5000);
    const KernelWork work = work_of_scanner(joined({half, reference::mirrored(half), random_letters(n)}), narrow);
    EXPECT_LT(work.filtered, 10000U);
    EXPECT_NEAR(static_cast<double>(work.searched), 2.8 * n, 0.3 * n);
    EXPECT_NEAR(static_cast<double>(work.summed), n, n / 20.0);
    EXPECT_LT(work.calls, n / 50);
}

TEST(Work, PeriodicTextIsSkippedInLongStretches) {
    for (const Text& text : {run(n), reference::periodic(n, to_text("aab")), reference::broken_runs(n, 5000),
                             joined({run(n / 2), to_text("bc"), run(n / 2 - 10)})}) {
        const KernelWork scanner = work_of_scanner(text, narrow);
        EXPECT_LT(scanner.calls, n / 25);
        EXPECT_LT(scanner.summed, n + n / 20);
        const KernelWork longest = work_of_longest(text);
        EXPECT_LT(longest.calls, n / 200);
        EXPECT_GT(longest.compared, n / 2);  // the fallback would compare only to verify
    }
}

TEST(Work, ThroughAReadFunctionARunIsSkippedEvenAfterTheFallback) {
    const Text text = joined({run(2399, 'A'), decoys(2400, 10), run(10 * n)});
    kernel_work() = {};
    EXPECT_GE(
        internal_longest(bytes_of(text), Alphabet::bytes, Access::through_reads, counted).value_or(Result{}).length,
        10 * n);
    EXPECT_GT(shown(kernel_work()).compared, 10 * n);  // the fallback would compare half of that, to verify
}

// Runs at the distance of the longest palindrome, with noise between them, would pass a filter of outer pairs
// everywhere.
TEST(Work, TheFilterMovesInwardsBetweenRunsThatMirrorEachOther) {
    Text text = run(899, 'A');
    for (int decoy = 0; decoy < 50; ++decoy) {
        text = joined({text, random_letters(400, "cdefgh"), run(500, 'A')});
    }
    for (const KernelWork& work : {work_of_longest(text), work_of_scanner(text, narrow)}) {
        EXPECT_LT(work.calls, text.size() / 50);
        EXPECT_GT(work.filtered, text.size() / 2);  // the fallback of `longest` filters nothing
    }
}

TEST(Work, TheFallbackTakesOverOnHardTextAndHandsBack) {
    const Text hard = joined({run(2399, 'A'), decoys(2400, 60)});
    const Text text = joined({hard, random_letters(n)});
    const KernelWork longest = work_of_longest(text);
    EXPECT_LT(longest.calls, hard.size() / 8);
    EXPECT_LT(longest.filtered, n + hard.size() / 3);
    EXPECT_GT(longest.filtered, n - n / 20);
    // Scanner's fallback filters too, but only for short palindromes.
    const KernelWork scanner = work_of_scanner(text, options_for(Additive{2046}, 2500, 2 * n));
    EXPECT_GT(scanner.short_filtered, hard.size() / 2);
    EXPECT_LT(scanner.short_filtered, hard.size() + n / 8);  // its last stay
    EXPECT_LT(scanner.compared, 10 * hard.size());
}

// DNA that repeats `unit`, with an N every `interval` bases.
KernelWork work_on_broken(TextView unit, std::size_t interval) {
    Text text = reference::periodic(n, unit);
    for (std::size_t position = 0; position < n; position += interval) {
        text[position] = 'N';
    }
    return work_of_scanner(text, {.alphabet = Alphabet::dna, .seed = 1});
}

TEST(Work, CloseSurvivorsGoToTheFallbackUnlessRunsAreSkippedBetweenThem) {
    Text word = to_text("AT");
    for (Text before = to_text("CG"); word.size() < 1000;) {
        before = std::exchange(word, joined({word, word, before}));
    }
    EXPECT_LT(work_on_broken(word, 1800).calls, n / 20);  // the pair search makes n / 11
    const Text runs = joined({reference::periodic(1398, to_text("ATATCG")), to_text("AT")});
    EXPECT_LT(work_on_broken(runs, 800).calls, n / 20);  // the fallback makes n / 6
}

}  // namespace
}  // namespace palstream::support
