// The searches of repeats/ with a tuning of the test's choice.
#pragma once

#include <cstdint>
#include <string_view>

#include "repeat_checks.hpp"
#include "repeats/identity/identity_tuning.hpp"

namespace palstream::repeats {

// Each of the five lowest bits shrinks some sizes or budgets, so that a short text reaches their ends.
core::IdentityTuning cramped(std::uint64_t choice);

// A line needs options with an identity. It takes just the memory that it says that it needs.
Found search_tuned(std::string_view text, const RepeatOptions& options, const core::IdentityTuning& tuning,
                   bool is_circle = false);

// What holds under any tuning: each row is real, meets the options and comes once, and the perfect repeats are met.
Fault check_tuned(std::string_view text, const RepeatOptions& options, const core::IdentityTuning& tuning,
                  bool is_circle, Found* found = nullptr);

}  // namespace palstream::repeats
