// RealtimeFinder is the proved engine on native words, with the caller's options and memory and a random base.
#include <bit>
#include <cmath>
#include <stdexcept>
#include <tuple>
#include <type_traits>
#include <utility>
#include <vector>

#include <gtest/gtest.h>
#include <reference/inputs.hpp>
#include <reference/rule.hpp>

#include "api/admission.hpp"
#include "field/random_base.hpp"
#include "realtime/realtime_engine.hpp"
#include "space/ledger.hpp"

namespace palstream::proof {
namespace {

using ProvedEngine = core::RealtimeEngine<core::Field127, core::Native>;
static_assert(std::is_same_v<core::RealtimeEngine<core::Field127>, ProvedEngine> &&
              std::is_same_v<core::Plan, core::GenericPlan<core::Native>> &&
              std::is_same_v<core::Schedule, core::GenericSchedule<core::Native>> &&
              std::is_same_v<core::Candidates, core::GenericCandidates<core::Native>> &&
              std::is_same_v<core::Palindrome, core::GenericPalindrome<std::uint64_t>>);

// The engine's type is hidden in its source file. A test below shows that it has the size of the proved one.
ProvedEngine& engine_of(const RealtimeFinder& finder) {
    return *reinterpret_cast<ProvedEngine*>(finder.engine_.get());
}

struct Setting {
    Options options;
    reference::Rule rule;
};

// Each bound and alphabet: with no window, a small one, and one that is wide enough for strides.
std::vector<Setting> every_kind_of_setting() {
    using reference::Schedule;
    std::vector<Setting> all;
    for (const auto& [guarantee, schedule] :
         {std::pair<decltype(Options::guarantee), Schedule>(ShortOnly{}, Schedule::short_only()),
          {Additive{90}, Schedule::for_error(90)},
          {Multiplicative{1.5}, Schedule::for_epsilon(1.5)},
          {Multiplicative{7.5}, Schedule::for_epsilon(7.5)}}) {
        for (const auto& [alphabet, defined] : {std::pair(Alphabet::bytes, reference::Alphabet::bytes),
                                                {Alphabet::letters, reference::Alphabet::letters},
                                                {Alphabet::dna, reference::Alphabet::dna}}) {
            for (const std::uint64_t window : {0U, 5U, 150U}) {
                all.push_back({{guarantee, window, alphabet, 800, Options().memory_limit, all.size()},
                               {schedule, window, defined}});
            }
        }
    }
    return all;
}

TEST(Finder, TakesTheEnginesBlocksFromTheCallerAndNoMoreThanIsAdmitted) {
    for (const auto& [options, rule] : every_kind_of_setting()) {
        const core::Plan plan(options);
        std::vector<std::size_t> expected{sizeof(ProvedEngine), 4 * std::bit_ceil(plan.window() + 3),
                                          4 * std::bit_ceil(2 * plan.window()), 48 * plan.schedule().slots()};
        std::erase(expected, 0);
        space::Ledger ledger;
        const RealtimeFinder finder(options, &ledger);
        std::vector<std::size_t> sizes;
        for (const auto& block : ledger.blocks_) {
            sizes.push_back(block.size);
        }
        ASSERT_EQ(sizes, expected);
        EXPECT_LE(ledger.bytes(), ProvedEngine::bytes_for(plan));
        EXPECT_LE(ProvedEngine::bytes_for(plan), ledger.bytes() + 2 * core::cache_line);
        EXPECT_LE(ProvedEngine::bytes_for(plan), memory_required(options));
    }
}

TEST(Finder, IsAdmittedUpToItsMemoryLimit) {
    for (auto [options, rule] : every_kind_of_setting()) {
        options.memory_limit = memory_required(options);
        EXPECT_NO_THROW(RealtimeFinder{options});
        --options.memory_limit;
        EXPECT_THROW(RealtimeFinder{options}, std::invalid_argument);
    }
    for (const Options& huge :
         {Options{.exact_below = 1UL << 31}, Options{.guarantee = Additive{0}, .max_length = 1UL << 48}}) {
        EXPECT_GE(memory_required(huge), std::max(12 * huge.exact_below, 48 * core::Plan(huge).schedule().slots()));
        EXPECT_THROW(core::admit(huge), std::invalid_argument);
    }
}

TEST(Finder, HasTheCallersOptions) {
    for (const Options& options : {Options{Additive{(1UL << 63) + 1}, 70'001, Alphabet::dna, 1UL << 48},
                                   Options{Multiplicative{7.1}, 3, Alphabet::letters, (1UL << 48) - 1},
                                   Options{ShortOnly{}, ~0UL, Alphabet::bytes, 9}}) {
        const RealtimeFinder finder(options);
        const auto fields = [](const core::CheckedOptions<std::uint64_t>& whole) {
            const auto& [alphabet, exact_below, max_length, bound, parameter, epsilon] = whole;
            return std::tuple(alphabet, exact_below, max_length, bound, parameter, epsilon);
        };
        EXPECT_TRUE(fields(engine_of(finder).plan_.options_) == fields(core::checked(options)));
    }
}

// Two bases from the system are equal with a chance of 2^-127.
TEST(Finder, DrawsABaseWheneverItHasCheckpoints) {
    for (auto [options, rule] : every_kind_of_setting()) {
        const auto base_under = [](const Options& given) {
            return engine_of(RealtimeFinder(given)).checkpoints_.base_;
        };
        if (!std::holds_alternative<ShortOnly>(options.guarantee)) {
            EXPECT_TRUE(base_under(options) == core::random_base(options.seed));
            options.seed.reset();
            EXPECT_FALSE(base_under(options) == base_under(options));
        }
    }
}

TEST(Finder, StatesTheChanceOfThreeComparisonsASymbol) {
    for (const int exponent : {0, 20, 48}) {
        EXPECT_DOUBLE_EQ(collision_bound(std::uint64_t{1} << exponent), 3 * std::ldexp(1, 2 * exponent - 128));
    }
}

// A lost bit of a symbol shows in the fingerprint, and one of a position in the result.
TEST(Finder, HandsOnEveryBitOfASymbolAndOfAResult) {
    const Options options{.exact_below = 0, .max_length = 1UL << 48, .seed = 1};
    RealtimeFinder finder(options);
    ProvedEngine engine(core::Plan(options), core::random_base(1), std::pmr::get_default_resource());
    for (std::uint32_t bit = 1; bit != 0; bit <<= 1) {
        for (const std::uint32_t symbol : {bit, ~bit, 0U}) {
            finder.push(symbol);
            engine.push(symbol);
            ASSERT_TRUE(engine_of(finder).checkpoints().prefix() == engine.checkpoints().prefix()) << symbol;
        }
    }
    for (ProvedEngine* each : {&engine, &engine_of(finder)}) {
        each->symbols_ = 1UL << 48;
        each->best_ = {(1UL << 47) - 1, (1UL << 47) - 3};
    }
    EXPECT_EQ(finder.result(), engine.result());
    EXPECT_TRUE((Result{1, 1UL << 40, 1UL << 40, 1UL << 41}).exact());
    EXPECT_FALSE((Result{0, 1UL << 40, 1UL << 41, 1UL << 41}).exact() || (Result{0, 4, 5, 9}).exact());
}

// That the templates mean on native words what they do on symbolic ones; also after a reset and a move.
TEST(Finder, FollowsTheRuleOnNativeWords) {
    reference::Random random(1);
    for (const auto& [options, rule] : every_kind_of_setting()) {
        RealtimeFinder finder(options);
        for (int stream = 0; stream < 2; ++stream) {
            const reference::Text text = reference::planted(random, options.max_length, {random.below(300), 480},
                                                            reference::to_text("ACGTacgt"), rule.alphabet);
            for (const reference::Answer& answer : reference::answers_at_prefixes(text, rule)) {
                ASSERT_EQ(finder.result(), (Result{answer.start, answer.length, answer.upper_bound, answer.symbols}));
                if (answer.symbols < text.size()) {
                    finder.push(text[answer.symbols]);
                }
            }
            EXPECT_THROW(finder.push(0), std::length_error);
            RealtimeFinder moved(std::move(finder));
            finder = std::move(moved);
            finder.reset();
        }
    }
}

}  // namespace
}  // namespace palstream::proof
