// The file of --summary.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "shared/descriptor.hpp"

namespace palstream::cli {

// Both throw OutputError.
class SummaryFile {
public:
    // It is opened at once, so that a wrong path costs no run. It may be neither an input nor the output.
    SummaryFile(std::string path, const std::vector<std::string>& inputs, int output);

    void write(std::string_view text) const;

private:
    [[noreturn]] void fail(std::string_view cause) const;

    std::string path_;
    commands::Descriptor file_;
};

}  // namespace palstream::cli
