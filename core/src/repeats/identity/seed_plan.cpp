#include "repeats/identity/seed_plan.hpp"

#include <algorithm>
#include <utility>

namespace palstream::core {
namespace {

// The chance that no edit falls into a word.
double chance_intact(double identity, std::size_t word) {
    double chance = 1;
    for (; word > 0; --word) {
        chance *= identity;
    }
    return chance;
}

// The mean number of pairs that go by until a word is both intact and looked at.
std::uint64_t mean_wait(double identity, std::size_t word, int rarity) {
    double wait = 0;
    for (std::size_t base = 0; base < word; ++base) {
        wait = (wait + 1) / identity;
    }
    return static_cast<std::uint64_t>(wait + ((1 << rarity) - 1) / chance_intact(identity, word));
}

}  // namespace

std::uint64_t SeedPlan::distance_for(const RepeatOptions& options, const IdentityTuning& tuning) {
    const std::uint64_t planned_arm = std::min(options.min_arm, tuning.longest_planned_arm);
    return std::min(*options.max_spacer + 2 * std::max(options.min_arm, 4 * planned_arm), std::uint64_t{1} << 31);
}

SeedPlan::SeedPlan(const RepeatOptions& options, std::uint64_t symbols, const IdentityTuning& tuning, Seeding seeding) {
    const double identity = std::get<Identity>(options.tolerance).least_percent / 100;
    const std::uint64_t arm = std::min(options.min_arm, tuning.longest_planned_arm);
    distance = distance_for(options, tuning);
    window = std::min({distance, options.max_length, symbols});

    // Where seeds are scarce: the shortest word of which few have a partner by chance.
    const std::uint64_t rarer_than_chance =
        arm < 30 ? tuning.words_per_chance_seed_in_short_arms : tuning.words_per_chance_seed;
    while (word < 12 && std::uint64_t{1} << 2 * word < rarer_than_chance * window) {
        ++word;
    }
    const bool is_sparse = seeding == Seeding::sparse && window > 3000 && arm >= 250;
    if (word <= 10) {
        rarity = arm >= 500 || is_sparse ? 2 : arm >= 250 ? 1 : 0;
    }
    // Otherwise: the longest and rarest of which an arm is expected to keep enough.
    for (const auto& [size, rarer] : {std::pair<std::size_t, int>{14, 1}, {16, 2}, {20, 3}, {longest_word, 4}}) {
        const std::uint64_t looked_at = (arm - std::min<std::uint64_t>(arm, size - 1)) >> rarer;
        if (static_cast<double>(looked_at) * chance_intact(identity, size) >= tuning.enough_seeds) {
            word = size;
            rarity = rarer;
        }
    }
    places = std::clamp(std::size_t{16} << rarity, tuning.fewest_places, tuning.most_places);

    // Four mean waits are seldom exceeded, between two seeds or at the two ends of an arm together.
    const std::uint64_t long_wait = 4 * mean_wait(identity, word, rarity);
    const std::uint64_t usual_span = arm - std::min(arm, long_wait);
    const std::uint64_t two_seeds = std::min<std::uint64_t>(std::max<std::uint64_t>(arm / 8, word) + word, arm * 3 / 4);
    // Under half of an arm, so that one of the two parts that a long insertion leaves is still enough.
    least_span = std::max(std::min(usual_span, arm * 2 / 5), two_seeds);
    // Arms that are far less alike than they must be have far fewer seeds than these.
    const double usual_seeds = static_cast<double>((least_span - word) >> rarity) * chance_intact(identity, word);
    least_seeds = static_cast<std::uint16_t>(usual_span < two_seeds ? (is_sparse ? 3 : 1) : usual_seeds * 0.8);
    most_step = std::min(std::max(long_wait + 32, least_span / 2), (arm < 100 ? arm : 2 * arm));
    // The places of an array's word then span several chains.
    array_step = arm < tuning.least_arm_for_arrays ? 0 : 1 + 4 * least_span / places;
    judges_lone_seeds = rarity == 0 && usual_span < two_seeds;
}

}  // namespace palstream::core
