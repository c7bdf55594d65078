// The command line.
#pragma once

#include <optional>
#include <string>

#include "pipeline/settings.hpp"

namespace palstream::cli {

struct Request {
    std::optional<std::string> text;  // the help or the version, to print in place of a run
    Flags flags;
};

// Throws UsageError.
Request parse_arguments(int count, const char* const* arguments);

std::string_view usage();

}  // namespace palstream::cli
