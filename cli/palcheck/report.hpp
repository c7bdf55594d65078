// What a run tells people and CI systems.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "cases/family.hpp"
#include "judge/trial.hpp"

namespace palcheck {

// Records up to this size are spelled out in the commands of a report; longer ones need a file.
inline constexpr std::size_t longest_inline = 240;

struct Failure {
    Trial trial;
    std::string_view test;            // the family, or the name of a replay
    std::optional<Case> origin = {};  // before shrinking
    std::string source = {};          // the saved failure that was replayed
    std::string file = {};            // holds the input, if it is not empty
    bool repeats = true;
    Text needed_symbols = {};
    Text unshrunk = {};

    // What is saved of it: the input, or if it needs earlier cases, the lines of --batch.
    std::string record() const;
};

// `self` is how palcheck was called.
std::string describe(const std::string& self, const Subject& subject, const Failure& failure);

// One shrunk input, which is reported and saved once.
struct Finding {
    Input input;
    std::string file;
    std::vector<std::string_view> families;  // that led to it; the report names the first
};

// A line for each input that several families led to.
std::string shared_inputs(const std::vector<Finding>& findings);

struct Tally {
    std::uint64_t cases = 0;
    Seconds time{};
    Alphabet alphabet = Alphabet::bytes;
    Fault fault = Fault::none;
    std::string description;  // of its failure
};
using Tallies = std::map<std::string_view, Tally>;  // by family or replay

// One test for each family or replay that was run.
std::string junit(const Subject& subject, const Tallies& tallies);
// Stands in for the report until the run ends, so that an earlier one is never taken for it.
std::string unfinished_junit();

}  // namespace palcheck
