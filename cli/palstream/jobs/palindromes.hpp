// What the two jobs for palindromes share.
#pragma once

#include <fmt/format.h>

#include "common/errors.hpp"
#include "jobs/job.hpp"

namespace palstream::cli {

// The options of an engine, but for the alphabet, which each input settles.
inline Options engine_options(const Job& job, const Flags& flags, std::uint64_t least_window) {
    if ((job.format->shapes & span_shape) == 0) {
        throw UsageError(fmt::format("--format {} needs --arm N, the least length of an arm", job.format->name));
    }
    const std::uint64_t window = std::max(flags.count("--exact-below").value_or(Options().exact_below), least_window);
    if (std::min(window, job.max_length) > limits::window.value) {
        throw UsageError(fmt::format("{} is past the limit of {} symbols for the window, whatever the --memory-limit",
                                     window == least_window ? "--all" : "--exact-below", limits::window.text));
    }
    return {.exact_below = window,
            .max_length = job.max_length,
            .memory_limit = job.memory_limit,
            .seed = flags.count("--seed")};
}

inline Options in_alphabet(Options options, const Layout& layout) {
    options.alphabet = alphabet_of(layout.alphabet);
    return options;
}

inline std::string in_window(std::uint64_t window) {
    return fmt::format("E (Manacher's algorithm in a window of {} symbols)", window);
}

}  // namespace palstream::cli
