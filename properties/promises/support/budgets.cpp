#include "support/budgets.hpp"

#include <array>
#include <random>

namespace palstream::support {
namespace {

// In turn: a fallback after every survivor; long stays in it; no fallback at all; and a little credit.
core::Tuning least_tuning(std::uint32_t set) {
    const auto pick = [set](std::array<std::size_t, Variant::least_budget_sets> values) { return values[set - 1]; };
    core::Tuning tuning;
    tuning.chunk = pick({1, 3, 16, 5});
    tuning.filter_depth = pick({1, 1, 2, 3});
    tuning.opening_credit = pick({0, 0, 1000, 2});
    tuning.credit_per_symbol = pick({0, 0, 0, 1});
    tuning.survivor_cost = pick({1, 1, 0, 1});
    tuning.least_survivor_gap = 0;
    tuning.stay_per_replayed = 1;
    tuning.least_stay = pick({1, 4, 1, 1});
    tuning.block = pick({2, 3, 4, 6});
    tuning.least_block = pick({2, 2, 2, 3});
    tuning.head = pick({2, 3, 4, 6});
    tuning.heads_per_spacing = 1;
    tuning.least_head_spacing = pick({2, 2, 3, 2});
    return tuning;
}

core::Tuning random_tuning(std::uint32_t seed) {
    std::mt19937 random(seed);
    const auto below = [&random](std::size_t limit) { return random() % limit; };
    core::Tuning tuning = least_tuning(1);
    tuning.chunk += below(below(2) == 0 ? 12 : 200);
    tuning.filter_depth += below(below(2) == 0 ? 9 : core::kernel_margin);
    tuning.opening_credit = below(3) == 0 ? 1 << 30 : below(100);
    tuning.credit_per_symbol = below(5);
    tuning.survivor_cost = below(5);
    tuning.least_stay += below(9);
    tuning.block += below(70);
    tuning.least_block += below(4);
    tuning.head += below(below(4) == 0 ? 24 : 7);
    tuning.least_head_spacing += below(4);
    tuning.heads_per_spacing += below(4);
    tuning.most_long_heads = below(4) == 0 ? 0 : tuning.most_long_heads;
    tuning.least_survivor_gap = below(3) == 0 ? below(8) : 0;
    tuning.opening_survivors = below(4);
    return tuning;
}

std::vector<const core::Kernels*> supported() {
    std::vector<const core::Kernels*> found;
    for (const core::Kernels* kernels : core::all_kernels()) {
        if (kernels->runs_with(core::processor_features())) {
            found.push_back(kernels);
        }
    }
    return found;
}

}  // namespace

const core::Kernels& kernels_of(Variant variant) {
    static const auto kernels = supported();
    return variant.counted ? counted_kernels() : *kernels[variant.kernel % kernels.size()];
}

core::Tuning tuning_of(Variant variant) {
    if (variant.budgets == Variant::shipped_budgets) {
        return {};
    }
    return variant.budgets <= Variant::least_budget_sets ? least_tuning(variant.budgets)
                                                         : random_tuning(variant.budgets);
}

std::vector<std::string_view> supported_kernels() {
    std::vector<std::string_view> names;
    for (const core::Kernels* kernels : supported()) {
        names.push_back(kernels->name);
    }
    return names;
}

std::size_t chunk_size(Variant variant) {
    return tuning_of(variant).chunk;
}

std::size_t block_size(Variant variant) {
    return tuning_of(variant).block;
}

}  // namespace palstream::support
