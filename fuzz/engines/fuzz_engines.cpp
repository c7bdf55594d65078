// The input is a program that builds a text and picks the options, the splits, the kernel and the budgets. Its first
// byte picks what runs on them. Every result is compared with the reference, and every invariant checked, at each step.
#include <cstdlib>
#include <cstring>
#include <iostream>

#include "support/scenario.hpp"
#include "support/tiny_field.hpp"

namespace palstream::support {
namespace {

// Modulo 13 the streaming engines may err but must stay sound, and `longest` must still be right.
Fault check_collisions(const Scenario& scenario) {
    const auto& [text, options, origin, variant, split, min_length] = scenario;
    const auto base = static_cast<unsigned>(1 + options.seed.value_or(0) % 12);
    Fault fault;
    for (const auto& engine : {Tiny<13>::realtime(options, base, dirty_memory()),
                               Tiny<13>::scanner(options, base, variant, dirty_memory())}) {
        engine->reset(origin);
        fault += check_soundness(*engine, text, split, origin);
    }
    std::uint64_t retries = 0;
    const Result found = fits_bytes(text) ? Tiny<13>::longest(bytes_of(text), options.alphabet, base, variant, retries)
                                          : Tiny<13>::longest(text, options.alphabet, base, variant, retries);
    return found == result_by_oracle(text, options.alphabet) ? fault : "longest was fooled by a collision";
}

Fault check(unsigned what, const Scenario& scenario) {
    switch (what) {
        case 5:
            return check_longest(scenario.text, scenario.options.alphabet, scenario.variant);
        case 6:
            return check_maximal(scenario.text, scenario.min_length, scenario.options, scenario.split);
        case 7:
            return check_collisions(scenario);
        default:
            return check_engines(scenario);
    }
}

}  // namespace
}  // namespace palstream::support

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace palstream::support;
    if (size == 0) {
        return 0;
    }
    const Scenario scenario =
        scenario_of(program_of(std::span(data, size).subspan(1)), data[0] >= 240 ? Scale::medium : Scale::small);
    if (const Fault fault = check(data[0] % 8U, scenario); !fault.empty()) {
        std::cerr << fault << "\non " << scenario << '\n';
        std::abort();
    }
    return 0;
}
