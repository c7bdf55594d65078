// States that version 0.4.0 saved are restored, and go on to the right results.
#include <reference/inputs.hpp>

#include "stored_state.hpp"
#include "support/passes.hpp"
#include "support/states.hpp"

namespace palstream::support {
namespace {

// A palindrome whose left arm holds runs, after a few other symbols.
Text text_of(TextView symbols, Alphabet alphabet) {
    reference::Random random(1);
    const auto noise = [&](std::size_t size) { return reference::random_text(random, size, symbols); };
    const Text period = noise(3);
    const Text arm =
        reference::joined({reference::periodic(400, period), noise(500), reference::periodic(300, period)});
    return reference::joined({noise(21), arm, reference::mirrored(arm, reference_alphabet(alphabet)), noise(20)});
}

struct Stored {
    const char* name;
    Options options;
    Text symbols;
    std::size_t stop;
};

const Stored stored[] = {
    {"v1-scanner-dna", options_for(Multiplicative{1}, 300, 1U << 20, Alphabet::dna), reference::to_text("ACGTu"), 1150},
    {"v1-scanner-wide", options_for(Additive{300}, 100, 5000, Alphabet::letters), {'a', 'B', 'b', 0x1'0061}, 1500},
    {"v1-scanner-short-only", options_for(ShortOnly{}, 900, 1U << 20), reference::to_text("abc"), 1400},
    {"v1-realtime-k-ary", options_for(Multiplicative{7}, 200, 1U << 20), reference::to_text("abcd"), 1300},
    {"v1-realtime-dna", options_for(Multiplicative{0.5}, 0, 3000, Alphabet::dna), reference::to_text("ACGT"), 1221}};

TEST(StoredStates, GoOnToTheResultsOfTheWholeText) {
    for (const auto& [name, options, symbols, stop] : stored) {
        const Text text = text_of(symbols, options.alphabet);
        const Results expected = results_by_rule(text, rule_of(options));
        ASSERT_TRUE(expected.back().start < stop && stop < expected.back().end()) << name;
        const State state = stored_state(name);
        const auto engine = restored_public(state);
        EXPECT_TRUE(engine->save() == state) << name;
        EXPECT_TRUE(state_by_definition({TextView(text).first(stop)}, options, expected[stop], state) == state) << name;
        EXPECT_TRUE(passes(check_results(*engine, TextView(text).subspan(stop), std::span(expected).subspan(stop),
                                         {.most = 100, .seed = 1})))
            << name;
    }
}

// A Scanner read 2^36 times the letter a. The answer starts at a power of two, and grows until the run ends.
TEST(StoredStates, GoOnFarIntoAStream) {
    constexpr std::uint64_t symbols = std::uint64_t{1} << 36;
    const State state = stored_state("v1-scanner-long-run");
    const Options options = saved_options(state);
    const reference::Schedule schedule = rule_of(options).schedule;
    std::uint64_t number = 1;
    while (number + schedule.lifetime(number) <= symbols + 1000) {
        number *= 2;
    }
    Scanner scanner = Scanner::restore(state);
    EXPECT_TRUE(state_by_definition({{}, symbols, 'a'}, options, scanner.result(), state) == state);
    scanner.feed(std::string(1000, 'a') + "b" + std::string(1000, 'a'));
    EXPECT_EQ(scanner.result().start, number - 1);
    EXPECT_EQ(scanner.result().end(), symbols + 1000);
}

}  // namespace
}  // namespace palstream::support
