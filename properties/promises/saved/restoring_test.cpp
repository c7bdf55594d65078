// A restored engine gives the results of one that never stopped.
#include "generated/for_all.hpp"
#include "support/passes.hpp"
#include "support/saving_checks.hpp"
#include "support/states.hpp"

namespace palstream::support {
namespace {

RestoreReach restore_at_random(Scale scale, int cases) {
    RestoreReach reach;
    EXPECT_TRUE(passes(for_all_scenarios(scale, cases, [&](const Scenario& scenario) {
        Options options = scenario.options;
        options.max_length -= scenario.origin;
        const Results expected = results_by_rule(scenario.text, rule_of(options));
        return check_restoring(scenario.text, options, expected, scenario.variant, scenario.split, 4, reach);
    })));
    return reach;
}

TEST(Restoring, ChangesNoResultOfSmallTexts) {
    const auto [in_short_answer, in_long_answer, in_run, after_wide_codes] = restore_at_random(Scale::small, 6000);
    EXPECT_GT(std::min({in_short_answer, in_long_answer, in_run, after_wide_codes}), 20U);
}

TEST(Restoring, ChangesNoResultUnderTheShippedBudgets) {
    const auto [in_short_answer, in_long_answer, in_run, after_wide_codes] = restore_at_random(Scale::medium, 1000);
    EXPECT_GT(std::min({in_short_answer, in_long_answer, in_run, after_wide_codes}), 0U);
    restore_at_random(Scale::large, 60);
}

// The lowest bytes form one run, and the only wide code has left the window.
TEST(Restoring, RemembersThatThereWasAWideCode) {
    Text text(60, 'a');
    text[9] += 256;
    for (std::uint32_t budgets = 1; budgets <= Variant::least_budget_sets; ++budgets) {
        for (std::size_t stop = 17; stop < 25; ++stop) {
            const Options options = options_for(Additive{12}, 0, text.size());
            const Results expected = results_by_rule(text, rule_of(options));
            const auto engine = internal_scanner(options, {.budgets = budgets}, dirty_memory());
            feed(*engine, TextView(text).first(stop));
            EXPECT_TRUE(passes(check_results(*restored_internal(engine->save(), {.budgets = budgets}),
                                             TextView(text).subspan(stop), std::span(expected).subspan(stop), whole)));
        }
    }
}

TEST(Restoring, KeepsARunThatIsOnlyAsLongAsAHead) {
    const Text text(20, 'a');
    std::size_t shortest_runs = 0;
    for (std::uint32_t budgets = 1; budgets <= Variant::least_budget_sets; ++budgets) {
        const auto engine = internal_scanner(options_for(Additive{12}, 0, 60), {.budgets = budgets}, dirty_memory());
        for (std::size_t stop = 1; stop <= text.size(); ++stop) {
            feed(*engine, TextView(text).first(1));
            const State state = engine->save();
            EXPECT_TRUE(restored_internal(state, {.budgets = budgets})->save() == state) << budgets << ' ' << stop;
            shortest_runs += number_in(state, Slot::head) == stop && number_in(state, Slot::last_run) == stop ? 1U : 0U;
        }
    }
    EXPECT_GT(shortest_runs, 0U);
}

// The other calls ask for the size first, which does the work that a scanner has put off.
TEST(Restoring, TheFirstCallMayBeTheOneThatFillsABuffer) {
    const Options options{.seed = 1};
    Scanner scanner(options);
    Scanner twin(options);
    State buffer(memory_required(options));
    for (int round = 0; round < 5; ++round) {
        const std::string text(3001, static_cast<char>('a' + round));
        scanner.feed(text);
        twin.feed(text);
        const std::size_t size = scanner.save(buffer);
        EXPECT_TRUE(std::ranges::equal(std::span(buffer).first(size), twin.save())) << round;
    }
}

// No engine could read so many symbols in a test, so the state is that of the definition. N pairs with nothing.
TEST(Restoring, WorksUpToTheLongestStream) {
    std::uint64_t far = 0;
    EXPECT_TRUE(passes(for_all_scenarios(Scale::small, 1500, [&](const Scenario& scenario) -> Fault {
        const TextView text = scenario.text;
        const std::uint64_t origin = scenario.origin;
        const Variant variant = scenario.variant;
        const Split split = scenario.split;
        const Options options = with_few_checkpoints(scenario.options);
        if (options.alphabet != Alphabet::dna || origin == 0) {
            return {};
        }
        const Results expected = results_by_rule(text, rule_of(options, origin));
        const std::size_t stop = split.seed * text.size() / 255;
        far += origin > UINT32_MAX ? 1U : 0U;
        Fault fault;
        for (const auto& fresh :
             {internal_realtime(options, dirty_memory()), internal_scanner(options, variant, dirty_memory())}) {
            const auto state_after = [&](std::size_t count) {
                return state_by_definition({text.first(count), origin}, options, expected[count], fresh->save());
            };
            const auto engine = restored_internal(state_after(stop), variant);
            fault += check_results(*engine, text.subspan(stop), std::span(expected).subspan(stop), split);
            fault += engine->save() == state_after(text.size()) ? "" : "the last state is not that of the definition";
        }
        return fault;
    })));
    EXPECT_GT(far, 0U);
}

TEST(Restoring, KeepsTheOptionsAndTheBaseForTheNextStream) {
    const Text text = reference::to_text("xyabcdedcbaz");
    Options options = options_for(Multiplicative{2}, 2, 12, Alphabet::letters);
    options.seed.reset();
    for (const auto& engine : {public_realtime(options), public_scanner(options)}) {
        const State at_start = engine->save();
        feed(*engine, text);
        const auto copy = restored_public(engine->save());
        EXPECT_THROW(feed(*copy, TextView(text).first(1)), std::length_error);
        copy->reset(0);
        EXPECT_TRUE(copy->save() == at_start);
        EXPECT_TRUE(passes(check_results(*copy, text, results_by_rule(text, rule_of(options)), whole)));
        EXPECT_EQ(testing::PrintToString(saved_options(at_start)), testing::PrintToString(options));
    }
}

}  // namespace
}  // namespace palstream::support
