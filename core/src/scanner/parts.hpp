// What this folder is written over. The proof puts symbolic words in place
// of the native ones, and contracts in place of the other parts.
#pragma once

#include <cstdint>

#include "kernels/kernels.hpp"
#include "realtime/machine.hpp"
#include "realtime/plan.hpp"
#include "scanner/budget.hpp"
#include "scanner/recent_symbols.hpp"

namespace palstream::core {

struct NativeParts : Native {
    using Realtime = Native;  // what the plan and the checkpoints are written over
    using Plan = core::Plan;
    using Kernels = core::Kernels;
    using Survivors = core::Survivors;
    using Clues = core::Clues;
    using Weights = core::Weights;
    using Limb = std::int16_t;    // of a weight
    using Signed = std::int64_t;  // a total of limbs
    using Recent = RecentSymbols;
    using Budget = core::Budget;
};

}  // namespace palstream::core
