// Runs: stretches of at least `head` codes that repeat with a period of at most head / 2, and cannot be extended.
// Every `head` codes of a run have its period as their smallest, so they belong to no other run.
#pragma once

#include <cstddef>
#include <cstdint>

#include "kernels/kernels.hpp"
#include "kernels/recent_codes.hpp"

namespace palstream::core {

struct Run {
    std::size_t period = 0;  // 0: there is no run
    std::uint64_t begin = 0;
};

// The smallest period of the `head` codes before `end` if it is at most head / 2, else 0.
std::size_t short_period(const RecentCodes& recent, std::uint64_t end, std::size_t head, const Kernels& kernels);

// The codes from `from` on have the period. Returns how far back it goes, down to `stop`.
std::uint64_t period_begin(const RecentCodes& recent, std::size_t period, std::uint64_t from, std::uint64_t stop);

}  // namespace palstream::core
