// The rows of the search by score on a circle.
#pragma once

#include <cstdint>
#include <span>

#include "kernels/kernels.hpp"
#include "repeats/scored/score_plan.hpp"

namespace palstream::core {

void search_scored_circle(std::span<const std::uint8_t> record, const ScorePlan& plan, const Kernels& kernels,
                          const ScoredFinder::Callback& report, std::pmr::memory_resource* memory);

std::uint64_t scored_circle_bytes_for(std::uint64_t symbols, const ScorePlan& plan);

}  // namespace palstream::core
