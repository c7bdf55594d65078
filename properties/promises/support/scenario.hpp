// Turns any bytes into a text that is rich in palindromes, with options and a way to feed it. RapidCheck and libFuzzer
// both supply the bytes. Smaller and fewer bytes give a simpler scenario, so that a failure shrinks.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <iosfwd>
#include <span>
#include <vector>

#include "support/checks.hpp"

namespace palstream::support {

struct Program {
    using Settings = std::array<std::uint8_t, 16>;
    // An operation on the text (append, mirror, repeat, alter, plant) and its three operands.
    using Step = std::array<std::uint8_t, 4>;

    Settings settings{};
    std::vector<Step> steps;
};

Program program_of(std::span<const std::uint8_t> bytes);

enum class Scale {
    small,   // up to 400 symbols, mostly with shrunken budgets
    medium,  // up to 2,500, with the shipped budgets and checkpoints far enough apart to keep heads
    large,   // the same, up to 20,000
};

struct Scenario {
    Text text;
    Options options;
    std::uint64_t origin = 0;  // 0, small, or such that the text crosses 2^32 or ends at 2^40 or 2^48
    Variant variant;
    Split split;
    std::uint64_t min_length = 1;  // for MaximalFinder
};
std::ostream& operator<<(std::ostream& out, const Scenario& scenario);

Scenario scenario_of(const Program& program, Scale scale);

// So few that the definition can soon write their state, even far from 0.
Options with_few_checkpoints(Options options);

// The distance between the checkpoints that serve palindromes beyond the window; 0 if there are none.
std::uint64_t checkpoint_spacing(const reference::Rule& rule);

// Both internal engines against the answer rule, new and after a reset, and the rule's results against the promises.
Fault check_engines(const Scenario& scenario);

}  // namespace palstream::support
