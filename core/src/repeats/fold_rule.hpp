// Tells the folds of a read from the inverted repeats that its genome has anyway.
#pragma once

#include <string_view>
#include <vector>

#include "palstream/folds.hpp"

namespace palstream::core {

// `repeats` are the aligned repeats of the read, in any order.
std::vector<Fold> folds_among(std::vector<Repeat> repeats, std::string_view read);

}  // namespace palstream::core
