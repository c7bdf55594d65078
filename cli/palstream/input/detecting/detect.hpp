// Tells the format of an input from its first text.
#pragma once

#include <optional>
#include <string_view>

#include "input/detecting/foreign.hpp"
#include "input/records.hpp"

namespace palstream::cli {

// The most bytes that are looked at.
inline constexpr std::size_t detection_limit = std::size_t{64} << 10;

struct Detected {
    InputFormat format = InputFormat::raw;
    const Foreign* foreign = nullptr;
    std::size_t titles = 0;   // the lines above an annotated format, without the blank ones
    bool after_tags = false;  // of HTML, on its first line
};

// Nothing while more text could change the answer. Text that could be raw input is judged by its first `patience`
// bytes at most. A format that was `asked` for is kept, unless the text is plainly of an annotated or foreign one.
// Text with no annotated format after `most_titles` lines may be raw input without more ado.
std::optional<Detected> detect_format(std::string_view text, bool complete, InputFormat asked, std::size_t patience,
                                      std::size_t most_titles = SIZE_MAX);

// For input of this format that was about to be read as another.
inline std::string misnamed(InputFormat format) {
    return "this is " + title_of(format) + "; use --input " + name_of(format);
}

// For text that was read as one raw record: what it may be, and how to read that; or nothing.
std::string guess_about_format(std::string_view text);

}  // namespace palstream::cli
