// The ways a run fails. Each message gives the cause in the user's terms.
#pragma once

#include <stdexcept>
#include <string>
#include <system_error>

namespace palstream::cli {

// Wrong flags. Nothing is read.
struct UsageError : std::runtime_error {
    using std::runtime_error::runtime_error;
};

// One file cannot be finished. The remaining files are still read.
struct InputError : std::runtime_error {
    using std::runtime_error::runtime_error;
};

// The bytes arrived intact, but are not the FASTA or FASTQ that they were taken for.
struct ParseError : InputError {
    using InputError::InputError;
};

// The records are sound, but the output's format cannot hold them.
struct UnwritableInput : InputError {
    using InputError::InputError;
};

// The output cannot be written, which ends the run.
struct OutputError : std::runtime_error {
    using std::runtime_error::runtime_error;
};

// Nobody reads the output any more. The run ends without a message.
struct ClosedPipe : std::exception {};

inline std::string system_message(int code) {
    return std::generic_category().message(code);
}

}  // namespace palstream::cli
