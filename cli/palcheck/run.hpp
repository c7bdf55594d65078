#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>

#include "judge/trial.hpp"
#include "replay.hpp"

namespace palcheck {

enum class ReplayForm { input, lines, folder };

struct RunOptions {
    std::string self;  // how palcheck was called
    std::size_t max_length = 0;
    std::optional<std::uint64_t> cases;  // without it: the standard suite, then more until a minute is up
    std::uint64_t seed = 0;
    Seconds shrink_budget{};
    std::optional<std::string> junit;
    std::optional<std::string> save;
    std::optional<std::string> replay;
    ReplayForm replay_form = ReplayForm::input;
    bool keeps_going = false;  // after a failure, with the other families
};

// Prints the result, and returns whether every case passed.
bool run(const SubjectUnder& subject_under, const RunOptions& options);

}  // namespace palcheck
