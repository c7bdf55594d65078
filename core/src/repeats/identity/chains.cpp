#include "repeats/identity/chains.hpp"

#include <algorithm>
#include <bit>
#include <cstring>

#include "repeats/identity/course.hpp"

namespace palstream::core {

// Enough for every centre that is within reach, up to a size that stays in the processor's cache.
std::size_t Chains::bins_for(const SeedPlan& plan) {
    constexpr std::uint64_t most = 16384;
    return std::bit_ceil(std::min((plan.window + 2 * plan.most_step) / bin_width + 2, most));
}

std::uint64_t Chains::bytes_for(const SeedPlan& plan) {
    return Buffer<Chain>::bytes_for(bins_for(plan));
}

Chains::Chains(const SeedPlan& plan, std::pmr::memory_resource* memory) : plan_(plan), bins_(bins_for(plan), memory) {}

void Chains::start(const SeedPlan& plan) {
    plan_ = plan;
    bin_mask_ = std::min(bins_for(plan), bins_.size()) - 1;
    std::memset(&bins_[0], 0, sizeof(Chain) * (bin_mask_ + 1));
}

// Whether more of the 16 pairs on either side of the seed hold than chance explains, which is about 4 a side. Of the
// overlapping seeds of one exact match, only the innermost is asked.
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
    return std::max(inside, outside) >= 10 || inside + outside >= 15;
}

}  // namespace palstream::core
