// Standard output and standard error.
#pragma once

#include <cstddef>
#include <string_view>

namespace palstream::cli {

// Throws ClosedPipe or OutputError.
void write_output(std::string_view text);
// Throws OutputError. A network file system may report a failed write only now.
void close_output();

// To standard error. A failure there has nowhere to be told, and is ignored.
void write_diagnostics(std::string_view text);
// One line, after the command's name, with its control characters escaped.
void write_message(std::string_view message);

// The cells of a terminal that valid UTF-8 takes.
std::size_t display_width(std::string_view text);

}  // namespace palstream::cli
