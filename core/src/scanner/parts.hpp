// What the search in the window, and the sizes of all buffers, are written over. The proof puts symbolic words in place
// of the native ones, and contracts in place of the other parts.
#pragma once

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
    using Recent = RecentSymbols;
    using Budget = core::Budget;
};

}  // namespace palstream::core
