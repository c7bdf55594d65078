// The most that each call costs, in the units of symbolic/cost.hpp. A function's theorem proves its bound, and those
// of its callers count it in full. None depends on the options or the text.
#pragma once

#include "symbolic/cost.hpp"

namespace palstream::proof::cost {

// RealtimeFinder.
inline constexpr unsigned push = 1069;
inline constexpr unsigned result = 14;
inline constexpr unsigned reset = 8;

// Its parts.
inline constexpr unsigned window_push = 107;
inline constexpr unsigned window_step = 30;
inline constexpr unsigned search_push = 881;
inline constexpr unsigned check = 140;
inline constexpr unsigned candidates = 226;
inline constexpr unsigned list_candidates = 208;
inline constexpr unsigned slot = 53;
inline constexpr unsigned level_of = 47;

// Fingerprints.
inline constexpr unsigned take_into_stride = 12;
inline constexpr unsigned finish_stride = 270;
inline constexpr unsigned append_code = 162;
inline constexpr unsigned comparison = 135;
inline constexpr unsigned in_field = 27;  // a sum, a difference, a product or a test for equality
inline constexpr unsigned fold = 23;
inline constexpr unsigned congruence = 15;

// code_of and floor_of_product, which are not run on symbols. The rules for the source allow them no loop.
inline constexpr unsigned glue = 10;

}  // namespace palstream::proof::cost
