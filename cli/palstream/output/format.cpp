#include "output/format.hpp"

namespace palstream::cli {

#include "formats.inc"

std::span<const Format* const> all_formats() {
    return listed_formats;
}

}  // namespace palstream::cli
