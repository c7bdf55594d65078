// From one input to the symbols of its records, as far as the job admits them.
#pragma once

#include "pipeline/record_search.hpp"

namespace palstream::cli {

// Why a file could not be finished, if it could not.
using Failure = std::optional<std::string>;

// Catches what ends a file, and lets through what ends the run.
Failure attempt(const std::function<void()>& work);

// Throws InputError if that descriptor is open on the same file.
void refuse_own_output(const FileSource& file, int output);

struct Input {
    Source& source;
    bool never_stalls = false;
    bool may_start_thread = true;
};

// `tick` is called before each chunk. The sink is broken off at the end, even after a failure.
Failure scan_input(const Job& job, const Input& input, SymbolSink& sink, const std::function<void()>& tick);

}  // namespace palstream::cli
