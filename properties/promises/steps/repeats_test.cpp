// The searches for repeats take steps in proportion to their input and their rows, on the texts that have repeats
// everywhere.
#include <gtest/gtest.h>

#include <iostream>
#include <palstream/filters.hpp>
#include <palstream/folds.hpp>
#include <reference/inputs.hpp>

#include "counter.hpp"

namespace palstream::steps {
namespace {

std::vector<std::pair<std::string, reference::Text>> repetitive_dna(std::size_t n) {
    using namespace reference;
    Random random(1);
    const Text bases = to_text("ACGT");
    const Text unit = random_text(random, 171, bases);
    const auto diverged = [&](TextView text) { return with_edits(random, text, 300, bases); };
    const Text satellite = periodic(n / 2, unit);
    const Text element = random_text(random, 300, bases);
    Text family;
    while (family.size() < n) {
        const Text copy = with_edits(random, element, 1000, bases);
        const Text unit_of_family = joined(
            {random.below(2) == 0 ? copy : mirrored(copy, reference::Alphabet::dna), random_text(random, 700, bases)});
        family.insert(family.end(), unit_of_family.begin(), unit_of_family.end());
    }
    return {{"interspersed family", family},
            {"random", random_text(random, n, bases)},
            {"(AT)n", periodic(n, to_text("AT"))},
            {"(AT)n, diverged", diverged(periodic(n, to_text("AT")))},
            {"N", run(n, 'N')},
            {"A against T", joined({run(n / 2, 'A'), run(n / 2, 'T')})},
            {"A against N", joined({run(n / 2, 'N'), run(n / 2, 'T')})},
            {"Fibonacci", as_dna(fibonacci(n / 2))},
            {"satellite", diverged(periodic(n, unit))},
            {"inverted satellite", diverged(joined({satellite, mirrored(satellite, reference::Alphabet::dna)}))},
            {"palindromic satellite", diverged(periodic(n, joined({unit, mirrored(unit, reference::Alphabet::dna)})))}};
}

// For each symbol, and for each pair of the rows if `counts_arms`.
void expect_steps_within(double limit, const RepeatOptions& options, bool counts_arms, std::size_t n) {
    double most = 0;
    for (const auto& [name, symbols] : repetitive_dna(n)) {
        const std::string text = reference::to_bytes(symbols);
        std::uint64_t units = text.size();
        RepeatFinder finder(options,
                            [&](const Repeat& row) { units += counts_arms ? row.left_end - row.left_start : 0; });
        const auto steps = static_cast<double>(steps_of([&] {
            finder.feed(text);
            finder.finish();
        }));
        EXPECT_GT(steps, 0);
        EXPECT_LE(steps / static_cast<double>(units), limit) << name << ", " << n << " symbols";
        most = std::max(most, steps / static_cast<double>(units));
    }
    std::cout << "repeats, arm " << options.min_arm << ", n = " << n << ": at most " << most << " steps a unit\n";
}

TEST(RepeatSteps, MismatchesAreLinearInTheInputAndTheArms) {
    for (const std::size_t n : {5'000U, 30'000U}) {
        expect_steps_within(10, {.min_arm = 10}, true, n);
        expect_steps_within(10, {.min_arm = 10, .tolerance = Mismatches{2}}, true, n);
        // Where every probe passes and gives no row, each centre is read through the whole spacer: a step a base of it.
        expect_steps_within(1000, {.min_arm = 1000, .max_spacer = 1000, .tolerance = Mismatches{5}}, true, n);
    }
}

TEST(RepeatSteps, IdentityIsLinearInTheInput) {
    for (const auto& [min_arm, identity, longest] :
         {std::tuple{1000U, 95.0, 600'000U}, {1000U, 80.0, 100'000U}, {100U, 65.0, 100'000U}, {20U, 80.0, 30'000U}}) {
        for (const std::size_t n : {longest / 20, longest}) {
            // A stream may spend the work of its first 65,536 symbols twice.
            const double limit = 3000 * (1 + std::min(1.0, 65536 / static_cast<double>(n)));
            expect_steps_within(limit, {.min_arm = min_arm, .tolerance = Identity{identity}}, false, n);
        }
    }
}

// The most steps for each cell of the definition, of which a base has as many as the span.
double steps_for_each_cell(const ScoreOptions& options, std::size_t n, bool is_circle, std::string_view only = {}) {
    double most = 0;
    for (const auto& [name, symbols] : repetitive_dna(n)) {
        if (only.empty() || name == only) {
            const std::string text = reference::to_bytes(symbols);
            const ScoredFinder::Callback ignore = [](const ScoredRepeat&) {};
            ScoredFinder finder(options, ignore);
            const std::uint64_t steps = steps_of([&] {
                is_circle ? circular_scored_repeats(text, options, ignore) : finder.feed(text);
                finder.finish();
            });
            most = std::max(most, static_cast<double>(steps) / static_cast<double>(text.size() * options.span));
        }
    }
    std::cout << "score " << options.min_score << ", span " << options.span << ", n = " << n << ": at most " << most
              << " steps a cell\n";
    return most;
}

TEST(RepeatSteps, TheSearchByScoreIsLinearInTheCells) {
    for (const auto& [span, n] : {std::pair{200U, 4000U}, {200U, 40'000U}, {2000U, 4000U}}) {
        EXPECT_LE(steps_for_each_cell({.span = span}, n, false), 2);
        EXPECT_LE(steps_for_each_cell({.span = span}, n, true), 2);
    }
    // Where a row can have a twin, the circle is searched again.
    EXPECT_LE(steps_for_each_cell({.span = 1000}, 1200, true), 2);
    // A cell in six is a row, and they do not fit.
    EXPECT_LE(steps_for_each_cell({1, 100}, 20'000, false, "random"), 40);
    // The exact pass has next to nothing to do.
    EXPECT_LE(steps_for_each_cell({}, 10'000, false, "random"), 0.02);
}

// Beyond those of the search, for each symbol or each of its rows.
TEST(RepeatSteps, FiltersAreLinearAndDustIsJudgedOnlyAroundRows) {
    const RepeatOptions search{14, 100, 2000, Mismatches{1}};
    double most = 0;
    for (const auto& [name, symbols] : repetitive_dna(30'000)) {
        const std::string text = reference::to_bytes(symbols);
        std::uint64_t rows = 0;
        const auto steps_with = [&](const Filters& filters) {
            FilteredFinder finder(search, filters, [&](const FilteredRepeat&) { ++rows; });
            return static_cast<double>(steps_of([&] {
                finder.feed(text);
                finder.finish();
            }));
        };
        const double alone = steps_with({});
        const auto units = static_cast<double>(text.size() + rows);
        for (const Filters& filters : {Filters{.best = true, .sort = true}, {.mask = Mask::dust}}) {
            const double each = (steps_with(filters) - alone) / units;
            EXPECT_LE(each, name == "random" ? 5 : 2000) << name;
            most = std::max(most, each);
        }
    }
    std::cout << "filters: at most " << most << " steps a unit\n";
}

std::vector<std::pair<std::string, reference::Text>> whole_records(std::size_t n) {
    using namespace reference;
    Random random(2);
    const Text bases = to_text("ACGT");
    const Text stem = random_palindrome(random, 200, bases, reference::Alphabet::dna);
    auto records = repetitive_dna(n);
    for (const std::size_t length : {600U, 2000U}) {
        Text molecule = random_text(random, length, bases);
        Text& read = records.emplace_back("passes of " + std::to_string(length), Text{}).second;
        for (; read.size() < n; molecule = mirrored(molecule, reference::Alphabet::dna)) {
            const Text pass = with_edits(random, molecule, 800, bases);
            read.insert(read.end(), pass.begin(), pass.end());
        }
    }
    const Text half = periodic(n / 2, to_text("TTAGGG"));
    records.emplace_back("two arrays", joined({half, mirrored(half, reference::Alphabet::dna)}));
    records.emplace_back("(AT)n with a fault", periodic_with_fault(n, to_text("AT"), n / 3, 'C'));
    records.emplace_back("(AT)n in a plasmid",
                         joined({periodic(n / 2, to_text("AT")), random_text(random, n / 2, bases)}));
    records.emplace_back("clean palindromic satellite", periodic(n, stem));
    records.emplace_back("arrays of (AT)n", periodic(n, joined({periodic(998, to_text("AT")), to_text("GC")})));
    return records;
}

template <class Search>
void expect_ten_times_the_length_in_twelve_times_the_steps(std::string_view job, std::size_t n, Search search) {
    const auto shorter = whole_records(n);
    const auto longer = whole_records(10 * n);
    double most = 0;
    for (std::size_t index = 0; index < shorter.size(); ++index) {
        const auto steps_for = [&](const reference::Text& symbols) {
            const std::string text = reference::to_bytes(symbols);
            return static_cast<double>(steps_of([&] { search(text); }));
        };
        const double ratio = steps_for(longer[index].second) / steps_for(shorter[index].second);
        EXPECT_GT(ratio, 1) << job << ", " << shorter[index].first;
        EXPECT_LE(ratio, 12) << job << ", " << shorter[index].first;
        most = std::max(most, ratio);
    }
    std::cout << job << ": at most " << most << " times the steps for 10 times " << n << " symbols\n";
}

// Each spacer is far shorter than the circle. With a longer one, the rows of a family are themselves quadratic.
TEST(RepeatSteps, CirclesAreLinear) {
    for (const auto& [job, options] : std::initializer_list<std::pair<std::string_view, RepeatOptions>>{
             {"circles", {.min_arm = 10, .max_arm = 100}},
             {"circles with mismatches", {.min_arm = 10, .max_arm = 100, .tolerance = Mismatches{2}}},
             {"circles with short arms", {.min_arm = 20, .max_arm = 100, .tolerance = Identity{90}}},
             {"circles with an identity", {100, 2000, 100, Identity{80}}}}) {
        expect_ten_times_the_length_in_twelve_times_the_steps(
            job, 20'000,
            [&options = options](const std::string& text) { circular_repeats(text, options, [](const Repeat&) {}); });
    }
}

TEST(RepeatSteps, FoldsAreLinear) {
    expect_ten_times_the_length_in_twelve_times_the_steps(
        "folds", 100'000, [](const std::string& text) { std::ignore = find_folds(text); });
}

TEST(RepeatSteps, AShortRecordDoesNotPayForTheWindow) {
    const std::string read = reference::to_bytes(repetitive_dna(150).front().second);
    for (const RepeatOptions& options :
         {RepeatOptions{.max_spacer = 1'000'000}, {.min_arm = 100, .tolerance = Identity{65}}}) {
        RepeatFinder finder(options, [](const Repeat&) {});
        const auto scan_read = [&] {
            finder.feed(read);
            finder.finish();
        };
        EXPECT_LE(steps_of(scan_read), 20 * read.size());
    }
    ScoredFinder finder({.span = widest_span}, [](const ScoredRepeat&) {});
    finder.feed(read);
    EXPECT_LE(steps_of([&] { finder.finish(); }), 100 * read.size());
}

}  // namespace
}  // namespace palstream::steps
