#include "repeats/identity/chains.hpp"

#include <algorithm>
#include <bit>
#include <cstring>

#include "repeats/identity/eights.hpp"

namespace palstream::core {

// Enough for every centre that is within reach, up to a limit.
std::size_t Chains::bins_for(const SeedPlan& plan, const IdentityTuning& tuning) {
    return std::bit_ceil(std::min((plan.window + 2 * plan.most_step) / bin_width + 2, tuning.most_bins));
}

std::uint64_t Chains::bytes_for(const SeedPlan& plan, const IdentityTuning& tuning) {
    return Buffer<Chain>::bytes_for(bins_for(plan, tuning));
}

Chains::Chains(const SeedPlan& plan, const IdentityTuning& tuning, std::pmr::memory_resource* memory)
    : plan_(plan), tuning_(tuning), bins_(bins_for(plan, tuning), memory) {}

void Chains::start(const SeedPlan& plan) {
    plan_ = plan;
    bin_mask_ = std::min(bins_for(plan, tuning_), bins_.size()) - 1;
    std::memset(&bins_[0], 0, sizeof(Chain) * (bin_mask_ + 1));
}

// Whether more of the 16 pairs on either side of the seed hold than chance explains. Of the overlapping
// seeds of one exact match, only the innermost is asked.
bool Chains::has_alike_flanks(const RecentCodes& codes, Anchor seed) const {
    const auto holding = [](const std::uint8_t* ahead, const std::uint8_t* behind) {
        return holding_of_eight(ahead, behind) + holding_of_eight(ahead + 8, behind - 8);
    };
    const std::uint8_t* const left = codes.at(seed.left);
    const std::uint8_t* const right = codes.at(seed.right);
    if (seed.right - seed.left >= 2 && pairs(left[0], right[-1], complement_flip)) {
        return false;
    }
    const int inside = holding(left, right);
    const int outside = holding(right + plan_.word, left - plan_.word);
    return std::max(inside, outside) >= tuning_.alike_on_one_side || inside + outside >= tuning_.alike_on_both_sides;
}

}  // namespace palstream::core
