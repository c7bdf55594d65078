// The finders of repeats take all their memory in the constructor, and a short record touches little of it.
#include <palstream/filters.hpp>
#include <palstream/folds.hpp>
#include <reference/inputs.hpp>

#include "heap.hpp"
#include "ledger.hpp"

namespace palstream::space {
namespace {

const std::vector<RepeatOptions> repeat_options{
    {},
    {.min_arm = 12, .max_spacer = 3000, .max_arm = 50, .tolerance = Mismatches{2}, .pairing = Pairing::iupac},
    {.min_arm = 500, .max_spacer = 1'000'000, .alphabet = Alphabet::bytes},
    {.min_arm = 200, .max_spacer = 900, .max_arm = 300, .tolerance = Identity{95}},
    {.min_arm = 100, .tolerance = Identity{65}}};

std::string both_palindromes(std::size_t size) {
    reference::Random random(1);
    const reference::Text bases = reference::to_text("ACGT");
    return reference::to_bytes(reference::random_palindrome(random, size, bases, reference::Alphabet::dna)) +
           reference::to_bytes(reference::random_palindrome(random, size, bases));
}

template <class Finder>
void expect_allocation_to_end_with_the_constructor(std::size_t bound, const std::string& text, const auto&... options) {
    Ledger ledger;
    std::size_t rows = 0;
    std::size_t requests = 0;
    const auto count = [&rows](const auto&) { ++rows; };
    const auto use = [&] {
        Finder finder(options..., count, &ledger);
        requests = ledger.requests();
        finder.feed(text);
        finder.finish();
    };
    EXPECT_EQ(heap_allocations_of(use), 0U);
    EXPECT_GT(rows, 0U);
    EXPECT_EQ(ledger.requests(), requests);
    EXPECT_LE(ledger.bytes(), bound);
    for (std::size_t refused = 0; refused < requests; ++refused) {
        Ledger failing(refused);
        EXPECT_THROW(Finder(options..., count, &failing), std::bad_alloc);
    }
}

TEST(RepeatSpace, AllocationEndsWithTheConstructor) {
    const std::string text = both_palindromes(40'000);
    for (const RepeatOptions& options : repeat_options) {
        expect_allocation_to_end_with_the_constructor<RepeatFinder>(repeat_memory_required(options), text, options);
    }
    // The second has far more rows in a chunk than there is room for.
    for (const ScoreOptions& options : {ScoreOptions{.span = 300}, {1, 60}}) {
        expect_allocation_to_end_with_the_constructor<ScoredFinder>(scored_memory_required(options), text, options);
    }
    const Filters filters{1, Mask::dust, true, true, true, true, 1, 50'000};
    for (const SearchOptions& search : {SearchOptions(RepeatOptions{7}), SearchOptions(ScoreOptions{24, 100})}) {
        expect_allocation_to_end_with_the_constructor<FilteredFinder>(filtered_memory_required(search, filters), text,
                                                                      search, filters);
    }
    const RepeatOptions aligning{200, 900, 30'000, Identity{95}};
    expect_allocation_to_end_with_the_constructor<FilteredFinder>(filtered_memory_required(aligning, {.cigar = true}),
                                                                  text, aligning, Filters{.cigar = true});
    EXPECT_LT(scored_memory_required({}), std::size_t{3} << 20);
}

// One word, on either strand at random: far more repeats than a list has room for.
std::string crowded_record(std::size_t copies) {
    reference::Random random(1);
    const reference::Text bases = reference::to_text("ACGT");
    const reference::Text word = reference::random_text(random, 30, bases);
    std::string text;
    for (; copies > 0; --copies) {
        text += reference::to_bytes(random.below(2) == 0 ? word : mirrored(word, reference::Alphabet::dna));
        text += reference::to_bytes(reference::random_text(random, 30, bases));
    }
    return text;
}

TEST(RepeatSpace, TheListsOfAReadAreWithinItsBound) {
    const std::string read = crowded_record(1500);
    Ledger ledger;
    FoundFolds found;
    EXPECT_LE(heap_allocations_of([&] { found = search_folds(read, {20, 90}, &ledger); }), 1U) << "the result's";
    EXPECT_GT(found.given_up.count, 10'000U);
    EXPECT_LE(ledger.bytes() + found.folds.capacity() * sizeof(Fold), fold_memory_required(read.size(), {20, 90}));
}

TEST(RepeatSpace, SoAreThoseOfACircle) {
    const std::string record = crowded_record(500);
    for (const RepeatOptions& options :
         {RepeatOptions{20, 5000, 20, Identity{90}}, {20, 15'000, 999, Identity{90}}, {20, 2000, 20}}) {
        Ledger ledger;
        std::size_t rows = 0;
        const RepeatFinder::Callback count = [&rows](const Repeat&) { ++rows; };
        EXPECT_EQ(heap_allocations_of([&] { circular_repeats(record, options, count, &ledger); }), 0U);
        EXPECT_GE(rows, 1000U);
        EXPECT_LE(ledger.bytes(), circular_memory_required(record.size(), options));
    }
}

TEST(RepeatSpace, AScoredCircleIsWithinTheBoundOfAnyLongerOne) {
    for (const std::size_t copies : {5U, 500U}) {
        const std::string record = crowded_record(copies);
        const ScoreOptions options{.span = 250};
        Ledger ledger;
        std::size_t rows = 0;
        const ScoredFinder::Callback count = [&rows](const ScoredRepeat&) { ++rows; };
        EXPECT_EQ(heap_allocations_of([&] { circular_scored_repeats(record, options, count, &ledger); }), 0U);
        EXPECT_GT(rows, 0U);
        for (const std::uint64_t symbols : {std::uint64_t{record.size()}, longest_circle}) {
            EXPECT_LE(ledger.bytes(), circular_scored_memory_required(symbols, options));
        }
    }
}

TEST(RepeatSpace, SoIsAFilteredOne) {
    const std::string record = crowded_record(100);
    const Filters filters{1, Mask::dust, true, true, true, true, std::nullopt, 50'000};
    for (const SearchOptions& search :
         {SearchOptions(RepeatOptions{20, 500, 999, Identity{90}}), SearchOptions(ScoreOptions{50, 250})}) {
        Ledger ledger;
        std::size_t rows = 0;
        const FilteredFinder::Callback count = [&rows](const FilteredRepeat&) { ++rows; };
        EXPECT_EQ(heap_allocations_of([&] { circular_filtered_repeats(record, search, filters, count, &ledger); }), 0U);
        EXPECT_GT(rows, 0U);
        EXPECT_LE(ledger.bytes(), circular_filtered_memory_required(record.size(), search, filters));
    }
}

TEST(RepeatSpace, ShortRecordsLeaveTheCellsUntouched) {
    Ledger ledger;
    ledger.paint();
    ScoredFinder finder(
        {.span = 20'000}, [](const ScoredRepeat&) {}, &ledger);
    finder.feed(both_palindromes(100));
    finder.finish();
    EXPECT_GT(ledger.bytes(), std::size_t{10} << 20);
    EXPECT_LE(ledger.pages_written(), 64U);
}

TEST(RepeatSpace, ShortRecordsLeaveTheWindowUntouched) {
    const std::string read = both_palindromes(1000);
    Ledger ledger;
    ledger.paint();
    RepeatFinder finder(
        repeat_options.back(), [](const Repeat&) {}, &ledger);
    for (int record = 0; record < 100; ++record) {
        finder.feed(read);
        finder.finish();
    }
    EXPECT_GT(ledger.bytes(), std::size_t{30} << 20);
    EXPECT_LE(ledger.pages_written(), 32U);
}

}  // namespace
}  // namespace palstream::space
