// RepeatFinder takes all its memory in the constructor, and a short record touches little of it.
#include <palstream/repeats.hpp>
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

TEST(RepeatSpace, AllocationEndsWithTheConstructor) {
    const std::string text = both_palindromes(40'000);
    for (const RepeatOptions& options : repeat_options) {
        Ledger ledger;
        std::size_t rows = 0;
        std::size_t requests = 0;
        const auto use = [&] {
            RepeatFinder finder(
                options, [&rows](const Repeat&) { ++rows; }, &ledger);
            requests = ledger.requests();
            finder.feed(text);
            finder.finish();
        };
        EXPECT_EQ(heap_allocations_of(use), 0U);
        EXPECT_GT(rows, 0U);
        EXPECT_EQ(ledger.requests(), requests);
        EXPECT_LE(ledger.bytes(), repeat_memory_required(options));
        for (std::size_t refused = 0; refused < requests; ++refused) {
            Ledger failing(refused);
            EXPECT_THROW(RepeatFinder(
                             options, [](const Repeat&) {}, &failing),
                         std::bad_alloc);
        }
    }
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
