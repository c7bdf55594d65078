// The folds of one read: a search by identity, and the rule of fold_rule.hpp on the repeats that it finds.
#pragma once

#include <cstdint>
#include <string_view>

#include "kernels/kernels.hpp"
#include "palstream/folds.hpp"
#include "repeats/identity/identity_tuning.hpp"

namespace palstream::core {

// Each throws as find_folds does. The bytes include those of the result, which come from the heap.
FoundFolds search_read(std::string_view read, const FoldOptions& options, const Kernels& kernels,
                       std::pmr::memory_resource* memory, const IdentityTuning& tuning = usual_tuning);
std::uint64_t read_bytes_for(std::uint64_t bases, const FoldOptions& options,
                             const IdentityTuning& tuning = usual_tuning);

}  // namespace palstream::core
