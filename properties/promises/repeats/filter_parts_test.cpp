// DUST, the shuffle and the aligner of cigars, each by itself.
#include <cmath>
#include <map>
#include <set>

#include "filter_checks.hpp"
#include "planted.hpp"
#include "repeats/filters/cigars.hpp"
#include "repeats/filters/dust.hpp"
#include "repeats/filters/shuffle.hpp"

namespace palstream::repeats {
namespace {

using FilterParts = Planted;

std::string shuffled(std::string text, std::uint64_t seed, std::uint64_t position = 0) {
    core::shuffle_stretches({reinterpret_cast<std::uint8_t*>(text.data()), text.size()}, position, seed);
    return text;
}

TEST_F(FilterParts, DustMasksEachBaseAsItsDefinitionDoes) {
    std::string text;
    while (text.size() < 20'000) {
        text += copy_of(tandem(bases(1 + below(14)), 2 + below(14)), 400 * below(4)) + bases(below(50));
        text += std::array{"", "", "N", "uuUTtuu", "aaaaaaR"}[below(5)];
    }
    text += "AAAAAAA";
    const std::vector<bool> expected = dust_by_definition(text);
    const auto masked = static_cast<std::uint64_t>(std::count(expected.begin(), expected.end(), true));
    EXPECT_TRUE(masked > text.size() / 4 && masked < text.size() * 3 / 4) << masked;
    core::Dust dust(300, support::dirty_memory());
    EXPECT_EQ(dust.masked_between({std::string(500, 'A'), 0}, 0, 500), 500U);
    dust.reset();
    for (std::size_t at = 0; at < text.size(); ++at) {
        ASSERT_EQ(dust.masked_between({text, 0}, at, at + 1), expected[at] ? 1U : 0U) << at;
    }
    EXPECT_EQ(dust.masked_between({text, 0}, 0, text.size()), masked);
}

TEST_F(FilterParts, AShuffleKeepsTheNeighboursOfEachStretch) {
    std::string text = bases(1500) + "NNNN" + tandem("AAT", 100) + "R" + bases(1) + "-" + bases(1393);
    std::transform(text.begin() + 700, text.begin() + 1100, text.begin() + 700,
                   [](char c) { return static_cast<char>(c | 0x20); });
    const auto neighbours = [](const std::string& of) {
        std::map<std::tuple<std::size_t, int, int>, int> counts;
        for (std::size_t at = 1; at < of.size(); ++at) {
            ++counts[{at / 1000, std::toupper(of[at - 1]), std::toupper(of[at])}];
        }
        return counts;
    };
    const std::string copy = shuffled(text, 1);
    EXPECT_EQ(neighbours(copy), neighbours(text));
    std::size_t changed = 0;
    for (std::size_t at = 0; at < text.size(); ++at) {
        const bool is_base = std::string_view("ACGTacgt").find(text[at]) != std::string_view::npos;
        ASSERT_TRUE(is_base ? (copy[at] & 0x20) == (text[at] & 0x20) : copy[at] == text[at]) << at;
        changed += copy[at] != text[at] ? 1 : 0;
    }
    EXPECT_GT(changed, 2000U);
    EXPECT_EQ(shuffled(text.substr(2000), 1, 2000), copy.substr(2000));
    EXPECT_NE(shuffled(text.substr(2000), 1), copy.substr(2000));
    EXPECT_NE(shuffled(text, 2), copy);
    EXPECT_EQ(shuffled("GAUUACAGGCAUCAACGUUCAGGA", 1), "GAAUUACACAGGAGUUCAUCGGCA")
        << "a seed gives the same copy everywhere";
}

// Every order with these neighbours is listed. 12,000 shuffles must hit each about equally often.
TEST_F(FilterParts, EachShuffleIsAsLikelyAsAnyOther) {
    std::string text = "ACACGATCAG";
    const auto neighbours = [](const std::string& of) {
        std::multiset<std::string> pairs{of.substr(0, 1)};
        for (std::size_t at = 1; at < of.size(); ++at) {
            pairs.insert(of.substr(at - 1, 2));
        }
        return pairs;
    };
    std::map<std::string, double> counts;
    std::string order = "AAAACCCGGT";
    do {
        if (order[0] == 'A' && order[9] == 'G' && neighbours(order) == neighbours(text)) {
            counts[order] = 0;
        }
    } while (std::next_permutation(order.begin(), order.end()));
    const std::size_t orders = counts.size();
    ASSERT_EQ(orders, 18U);
    for (std::uint64_t seed = 0; seed < 12'000; ++seed) {
        ++counts[shuffled("N" + text, seed).substr(1)];
    }
    EXPECT_EQ(counts.size(), orders);
    const double mean = 12'000 / static_cast<double>(orders);
    for (const auto& [each, count] : counts) {
        EXPECT_NEAR(count, mean, 4.5 * std::sqrt(mean)) << each;
    }
}

// The row claims no more differences than edlib finds, so only a best alignment will do.
TEST_F(FilterParts, ArmsThatAreCutInHalvesStillGetABestAlignment) {
    const RepeatOptions search{20, 9, 5000, Identity{60}};
    const core::FilterPlan plan(search, {.cigar = true});
    for (const std::size_t table : {std::size_t{4}, std::size_t{200}, core::Cigars::usual_table}) {
        core::Cigars cigars(plan, support::dirty_memory(), table);
        for (int trial = 0; trial < 150; ++trial) {
            const std::size_t size = 1 + below(trial % 30 == 0 ? 3000 : 60);
            const std::string left = trial % 4 == 0 ? copy_of(tandem("AT", size), 500) + "C" : bases(size);
            std::string right = mirror_of(left, 700 * below(4)) + "G";
            right.insert(below(right.size()), bases(trial % 5 == 0 ? below(size) : 0));
            const std::string text = trial % 2 == 0 ? left + right : mirror_of(left + right);
            const std::size_t middle = trial % 2 == 0 ? left.size() : right.size();
            Repeat row{0, middle, middle, text.size()};
            row.differences = edit_distance(text, row);
            if (row.differences <= plan.most_edits) {
                ASSERT_EQ(check_cigar(cigars.of({row}, text), {row}, text, search), "") << table << ", " << trial;
            }
        }
    }
}

TEST_F(FilterParts, PastItsLimitACigarHasTheOuterPartAlone) {
    const RepeatOptions search{20, 9, 5000, Identity{60}};
    const core::FilterPlan plan(search, {.cigar = true, .cigar_limit = 30});
    core::Cigars cigars(plan, support::dirty_memory());
    const std::string outer = bases(14) + "C";
    const std::string rest = "C" + bases(184);
    const std::string text = outer + rest + mirror_of(rest) + "NN" + mirror_of(outer);
    EXPECT_EQ(cigars.of({{0, 200, 200, 402, 30}}, text), "15=2D185=");
    EXPECT_EQ(cigars.of({{0, 200, 200, 402, 31}}, text), "15=2D13=");
    EXPECT_EQ(cigars.of({{0, 202, 202, 402, 31}}, mirror_of(text)), "15=2I13=");
}

TEST_F(FilterParts, TheWidestWavesFitTheMemoryThatIsAskedFor) {
    const RepeatOptions search{20, 9, 1000, Identity{60}};
    const core::FilterPlan plan(search, {.cigar = true, .cigar_limit = 399});
    const std::string inner = bases(600);
    const std::string text = std::string(400, 'N') + inner + mirror_of(inner) + std::string(400, 'N');
    std::vector<std::byte> bytes(core::Cigars::bytes_for(plan));
    std::pmr::monotonic_buffer_resource arena(bytes.data(), bytes.size(), std::pmr::null_memory_resource());
    for (std::pmr::memory_resource* memory :
         {support::dirty_memory(), static_cast<std::pmr::memory_resource*>(&arena)}) {
        EXPECT_EQ(core::Cigars(plan, memory).of({{0, 1000, 1000, 2000, 400}}, text), "399I");
    }
}

TEST_F(FilterParts, TheLongestCigarsFit) {
    const RepeatOptions search{511, 0, 511, Mismatches{255}};
    const std::string text = tandem("CN", 255) + "C" + std::string(511, 'G');
    const core::FilterPlan plan(search, {.cigar = true});
    core::Cigars cigars(plan, support::dirty_memory());
    EXPECT_EQ(cigars.of({{0, 511, 511, 1022, 255}}, text), tandem("1=1X", 255) + "1=");
}

}  // namespace
}  // namespace palstream::repeats
