// The prover never proves what a native run of the same program contradicts.
//
// Each of a random program's two inputs ranges over three values, and all nine native runs are made. If one has a
// fault, the prover must object to the program. Otherwise it must object to the claim that some run does not happen.
#include "programs.hpp"

#include <cstdlib>
#include <iostream>
#include <map>
#include <sstream>
#include <string>

#include <gtest/gtest.h>
#include <reference/inputs.hpp>

#include "symbolic/machine.hpp"

namespace palstream::proof::programs {
namespace {

struct Fault {};

struct Checked : core::Native {
    static void need(auto test, auto... values) {
        if (!test(values...)) {
            throw Fault();
        }
    }
};

struct Unchecked : Symbolic {
    static void need(const auto&... /*the test and its values*/) {}
};

constexpr std::uint64_t input_range = 3;
using Inputs = std::array<std::uint64_t, 2>;
// By their inputs. Those with a fault are left out.
using NativeRuns = std::map<Inputs, Run<Checked>::Outcome>;

NativeRuns native_runs(const Program& program, const Inputs& least) {
    NativeRuns runs;
    for (std::uint64_t index = 0; index < input_range * input_range; ++index) {
        const Inputs inputs{least[0] + index / input_range, least[1] + index % input_range};
        try {
            runs.emplace(inputs, Run<Checked>::outcome(program, inputs[0], inputs[1]));
        } catch (const Fault&) {
        }
    }
    return runs;
}

// Mostly small, or else just below 2^32, 2^63 or 2^64, with room for the range of an input.
std::uint64_t any_number(reference::Random& random) {
    constexpr std::array<std::uint64_t, 3> edges{(1UL << 32) - 1, (1UL << 63) - 1, ~0UL - 2};
    return random.below(6) == 0 ? edges.at(random.below(3)) : random.below(random.between(1, 5));
}

// A program draws on a few operations only, so that each meets the others.
Instruction any_instruction(reference::Random& random, const std::vector<Operation>& operations) {
    const auto operand = [&random](std::size_t places) {
        return Operand{static_cast<Place>(random.below(places)), random.below(2)};
    };
    return {operations[random.below(operations.size())],
            operand(place_names.size() - 2),
            operand(place_names.size()),
            operand(place_names.size()),
            any_number(random),
            std::array{1, 32, 63, 64}.at(random.below(4))};
}

// With `has_fault`, one instruction may have a fault. A second one would hide it.
Program any_program(reference::Random& random, const Inputs& least, bool has_fault) {
    std::vector operations{Operation::copy, Operation::decrement, Operation::refer, Operation::refer_to_least};
    std::erase_if(operations, [&random](Operation /*any*/) { return random.below(2) == 0; });
    while (operations.size() < 5) {
        operations.push_back(static_cast<Operation>(random.below(operation_names.size())));
    }
    Program program;
    std::size_t sound = input_range * input_range;
    for (std::uint64_t tries = random.between(2, 10); tries > 0 && sound > 0; --tries) {
        program.push_back(any_instruction(random, operations));
        // A stale reference shows only if it is read late.
        if (tries == 1 && random.below(3) != 0) {
            program.back().operation = Operation::copy;
            program.back().left.place = random.below(2) == 0 ? Place::reference : Place::constant_reference;
        }
        const std::size_t left = native_runs(program, least).size();
        if (left == sound || std::exchange(has_fault, false)) {
            sound = left;
        } else {
            program.pop_back();
        }
    }
    return program;
}

// To the claim that the inputs and the outcome are those of one of these runs; or, without `is_among`, of none.
std::string objection(const Program& program, const Inputs& least, const NativeRuns& runs, bool is_among) {
    return objection_to([&] {
        const Word<64> first(any_integer(number(least[0]), number(least[0] + input_range - 1)));
        const Word<64> second(any_integer(number(least[1]), number(least[1] + input_range - 1)));
        const Run<Unchecked>::Outcome outcome = Run<Unchecked>::outcome(program, first, second);
        Term among = truth(false);
        for (const auto& [inputs, native] : runs) {
            Term same = first.value() == number(inputs[0]) && second.value() == number(inputs[1]);
            for (std::size_t index = 0; index < native.size(); ++index) {
                same = same && outcome[index].value() == number(native[index]);
            }
            among = among || same;
        }
        ensure("the outcome", among == truth(is_among));
    });
}

std::uint64_t setting(const char* name, std::uint64_t otherwise) {
    const char* text = std::getenv(name);
    return text == nullptr ? otherwise : std::stoull(text);
}

TEST(Programs, NothingIsProvedThatANativeRunContradicts) {
    const std::uint64_t first_seed = setting("PALSTREAM_FIRST_PROGRAM", 1);
    const std::uint64_t count = setting("PALSTREAM_PROGRAMS", 1000);
    std::uint64_t faulty = 0;
    std::uint64_t proved = 0;
    std::map<Operation, int> uses;
    for (std::uint64_t seed = first_seed; seed < first_seed + count; ++seed) {
        reference::Random random(seed);
        const Inputs least{any_number(random), any_number(random)};
        const Program program = any_program(random, least, seed % 2 == 0);
        std::ostringstream text;
        text << "seed " << seed << ", with inputs from " << least[0] << " and " << least[1];
        for (const Instruction& instruction : program) {
            text << "\n  " << instruction;
            ++uses[instruction.operation];
        }
        const NativeRuns runs = native_runs(program, least);
        if (runs.size() < input_range * input_range) {
            ++faulty;
            ASSERT_NE(objection(program, least, {}, false), "") << "a fault was missed: " << text.str();
        } else {
            proved += objection(program, least, runs, true).empty() ? 1U : 0U;
            const auto run = std::next(runs.begin(), static_cast<std::ptrdiff_t>(random.below(runs.size())));
            ASSERT_NE(objection(program, least, {*run}, false), "") << "a run was ruled out: " << text.str();
        }
    }
    std::cout << count << " programs: " << faulty << " have a fault, and " << proved << " are proved right\n";
    // A prover that objects to everything would pass the rest.
    EXPECT_GE(proved, count / 3);
    EXPECT_GE(faulty, count / 5);
    EXPECT_EQ(uses.size(), operation_names.size());
}

}  // namespace
}  // namespace palstream::proof::programs
