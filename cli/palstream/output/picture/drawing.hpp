// The picture of the repeats: one SVG document that refers to nothing outside itself.
#pragma once

#include <string>

#include "output/picture/selection.hpp"

namespace palstream::cli {

// `subject` is what a row is called: "repeat" or "fold".
std::string as_svg(const Selection& selection, std::string_view subject, bool after_error);

}  // namespace palstream::cli
