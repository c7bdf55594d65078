// The repeats of a circular record. It is written out twice, so that every repeat lies whole somewhere in the text:
//
//   |-------- the record --------|-------- and again ---------|
//                  [ the centres that are searched )
//
// Each of those centres has half a turn of text on either side, and together they are every centre of the circle.
#pragma once

#include <cstdint>
#include <span>

#include "kernels/kernels.hpp"
#include "palstream/repeats.hpp"
#include "repeats/identity/identity_tuning.hpp"

namespace palstream::core {

// The options are checked, and the record is within their max_length.
GivenUp search_circle(std::span<const std::uint8_t> record, const RepeatOptions& options, const Kernels& kernels,
                      const RepeatFinder::Callback& report, std::pmr::memory_resource* memory,
                      const IdentityTuning& tuning = usual_tuning);

std::uint64_t circle_bytes_for(std::uint64_t symbols, const RepeatOptions& options,
                               const IdentityTuning& tuning = usual_tuning);

}  // namespace palstream::core
