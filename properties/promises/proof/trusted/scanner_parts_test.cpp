// The real parts of Scanner meet the contracts of the two trusted_parts.hpp, and Scanner is the proved engine on them.
#include <algorithm>
#include <cstdint>
#include <span>
#include <type_traits>
#include <vector>

#include <gtest/gtest.h>
#include <reference/exact.hpp>
#include <reference/inputs.hpp>

#include "scanner/scanner_engine.hpp"
#include "scanner/trusted_parts.hpp"
#include "space/ledger.hpp"

namespace palstream::proof {
namespace {

using ProvedScanner = core::ScannerEngine<core::Field127, core::NativeParts>;
static_assert(std::is_same_v<core::ScannerEngine<core::Field127>, ProvedScanner>);
static_assert(shipped_tuning.chunk >= 1 && 1 <= shipped_tuning.filter_depth &&
              shipped_tuning.filter_depth <= core::kernel_margin);

TEST(ScannerParts, AStayIsWithinItsLimits) {
    const core::Budget budget(shipped_tuning);
    for (std::uint64_t replayed = core::widest_window + 1;; replayed /= 2) {
        EXPECT_TRUE(1 <= budget.stay(replayed) && budget.stay(replayed) <= AnyBudget::longest_stay) << replayed;
        if (replayed == 0) {
            break;
        }
    }
}

TEST(ScannerParts, TheFirstCluesLieInThePattern) {
    for (std::size_t size = 1; size <= 65'536; ++size) {
        const core::Clues clues = core::first_clues(size);
        ASSERT_LT(*std::max_element(clues.begin(), clues.end()), size);
    }
}

TEST(ScannerParts, SurvivorsComeInTheOrderOfTheirPlaces) {
    reference::Random random(1);
    for (int trial = 0; trial < 400; ++trial) {
        const std::size_t first = random.below(3) * 16;
        const std::size_t lanes = trial % 4 == 0 ? 64 : random.below(64);
        std::vector<std::size_t> places;
        core::Survivors survivors{first, first + lanes, 0, 0};
        for (std::size_t place = 0, rarity = random.between(1, 40); place < 2 * lanes; ++place) {
            if (random.below(rarity) == 0) {
                (place % 2 == 0 ? survivors.longer : survivors.shorter) |= std::uint64_t{1} << place / 2;
                places.push_back(2 * first + place);
            }
        }
        places.push_back(2 * survivors.next);
        const std::size_t longest_jump = trial % 3 == 0 ? 1 : 30;
        for (std::size_t place = random.below(longest_jump); place < places.back();
             place += random.between(1, longest_jump)) {
            const std::size_t expected = *std::lower_bound(places.begin(), places.end(), place);
            place = survivors.take_from(place);
            ASSERT_EQ(place, expected) << trial;
        }
        ASSERT_EQ(2 * survivors.next, places.back());
    }
}

// The codes from `begin` on must be held.
void expect_queries_hold(const core::RecentSymbols& recent, const std::vector<std::uint32_t>& codes, std::size_t begin,
                         std::uint8_t flip, reference::Random& random) {
    const std::size_t end = codes.size();
    const std::uint8_t* lowest = recent.view(0, begin, end - begin);
    ASSERT_TRUE(std::equal(codes.begin() + static_cast<std::ptrdiff_t>(begin), codes.end(), lowest,
                           [](std::uint32_t code, std::uint8_t byte) { return (code & 0xFF) == byte; }));
    ASSERT_EQ(recent.at(begin), lowest);
    for (std::size_t position = begin; position < end; ++position) {
        std::uint32_t from_planes = 0;
        for (std::size_t plane = 0; plane < recent.planes(); ++plane) {
            from_planes += std::uint32_t{recent.in_plane(plane, begin)[position - begin]} << (8 * plane);
        }
        ASSERT_TRUE(recent.code(position) == codes[position] && from_planes == codes[position]) << position;
    }
    ASSERT_TRUE(recent.planes() > 1 || *std::max_element(codes.begin(), codes.end()) < 256);
    ASSERT_TRUE(1 <= recent.planes() && recent.planes() <= (flip == 0 ? 4U : 1U));
    const std::size_t behind = random.between(begin, end);
    const std::size_t ahead = std::min(end, behind + random.below(2));
    const std::size_t most = random.below(std::min(behind - begin, end - ahead) + 1);
    std::size_t pairs = 0;
    while (pairs < most && (codes[behind - 1 - pairs] ^ codes[ahead + pairs]) == flip) {
        ++pairs;
    }
    ASSERT_EQ(recent.pairing(behind, ahead, most), pairs);
    const std::size_t period = random.below(std::min<std::size_t>(behind - begin, 4) + 1);
    std::size_t repeats = 0;
    while (behind + repeats < end && codes[behind + repeats] == codes[behind + repeats - period]) {
        ++repeats;
    }
    ASSERT_EQ(recent.repeating(behind, period, end - behind), repeats);
}

// The text is AT repeated, with a few symbols that differ in one bit of any byte. Its start is bytes alone.
TEST(ScannerParts, TheRecentSymbolsKeepAndCompareTheLatestCodes) {
    reference::Random random(1);
    for (int trial = 0; trial < 120 && !HasFailure(); ++trial) {
        SCOPED_TRACE(trial);
        const auto alphabet = static_cast<Alphabet>(trial % 3);
        const core::RecentSymbols::Size size{random.between(1, 400), random.between(1, 200)};
        core::RecentSymbols recent(size, alphabet, core::chosen_kernels(), std::pmr::get_default_resource());
        for (const std::size_t origin : {0U, 77U}) {
            recent.reset(origin);
            std::vector<std::uint32_t> codes(origin);
            std::size_t begin = origin;
            const auto feed = [&](const auto& piece) {
                for (std::span rest(piece); !rest.empty();) {
                    const auto before = rest;
                    recent.take(rest,
                                [&] { begin = codes.size() - std::min<std::size_t>(size.kept, codes.size() - begin); });
                    ASSERT_TRUE(rest.size() < before.size() && rest.end() == before.end());
                    for (const std::uint32_t symbol : before.first(before.size() - rest.size())) {
                        codes.push_back(core::code_of(alphabet, symbol));
                    }
                    ASSERT_EQ(recent.end(), codes.size());
                    expect_queries_hold(recent, codes, begin, core::flip_of(alphabet), random);
                }
            };
            while (codes.size() < 8 * size.kept + origin && !HasFailure()) {
                const bool is_wide = codes.size() > 2 * size.kept && random.below(2) == 0;
                std::vector<std::uint32_t> piece(random.between(1, 300));
                for (std::size_t index = 0; index < piece.size(); ++index) {
                    const std::uint32_t change = random.below(100) == 0 ? 1U << random.below(is_wide ? 32 : 8) : 0;
                    piece[index] = ((codes.size() + index) % 2 == 0 ? 0x41U : 0x54U) ^ change;
                }
                is_wide ? feed(piece) : feed(std::vector<std::uint8_t>(piece.begin(), piece.end()));
            }
        }
    }
}

// That the templates mean on native words what they do on symbolic ones, in the pair search and in its fallback.
TEST(ScannerParts, MakeUpAScannerThatIsExactBelowTheWindow) {
    reference::Random random(1);
    for (const auto& [alphabet, defined] : {std::pair(Alphabet::bytes, reference::Alphabet::bytes),
                                            {Alphabet::letters, reference::Alphabet::letters},
                                            {Alphabet::dna, reference::Alphabet::dna}}) {
        const Options options{.exact_below = 100'000, .alphabet = alphabet, .seed = 1};
        space::Ledger ledger;
        Scanner scanner(options, &ledger);
        core::Tuning without_credit;
        without_credit.opening_credit = without_credit.credit_per_symbol = 0;
        ProvedScanner fallback(core::Plan(options), core::Field127(2), core::chosen_kernels(), without_credit, &ledger);
        const reference::Text text =
            reference::planted(random, 90'000, {9'000, 70'000}, reference::to_text("ACGTacgt"), defined);
        scanner.feed(std::span(text));
        fallback.feed(std::span(text));
        const auto [start, length] = reference::longest_manacher(text, defined);
        EXPECT_EQ(scanner.result(), (Result{start, length, length, text.size()}));
        EXPECT_EQ(fallback.result(), scanner.result());
        EXPECT_GT(fallback.window_.fallback_end_, 0U);
    }
}

}  // namespace
}  // namespace palstream::proof
