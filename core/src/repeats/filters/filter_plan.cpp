#include "repeats/filters/filter_plan.hpp"

#include <algorithm>

#include "repeats/repeat_plan.hpp"
#include "repeats/scored/score_plan.hpp"

namespace palstream::core {

FilterPlan::FilterPlan(const SearchOptions& search, const Filters& filters, std::uint64_t longest) : Filters(filters) {
    std::optional<Overlap> overlap;
    if (const auto* const by_score = std::get_if<ScoreOptions>(&search)) {
        const ScorePlan plan(*by_score);
        pairing = plan.pairing;
        scoring = plan.scoring;
        max_length = plan.max_length;
        memory_limit = plan.memory_limit;
        longest_arm = plan.widest / 2 + plan.drift;
        most_edits = plan.widest;
        most_gaps = 2 * plan.drift;
        overlap = scored_overlap(plan);
    } else {
        const RepeatOptions options = checked(std::get<RepeatOptions>(search));
        alphabet = options.alphabet;
        pairing = options.pairing;
        max_length = options.max_length;
        memory_limit = options.memory_limit;
        longest_arm = std::min({*options.max_arm, max_length, longest});
        const auto* const mismatches = std::get_if<Mismatches>(&options.tolerance);
        // An identity is at least 60%.
        most_gaps = mismatches != nullptr ? 0 : 2 * longest_arm / 5;
        most_edits = mismatches != nullptr ? mismatches->most : most_gaps;
        overlap = repeat_overlap(options);
        // As RepeatFinder promises from the right_start, and then a spacer and an arm.
        reach = 2 * *options.max_spacer + 4 * *options.max_arm + 16'384;
    }
    has_pieces = overlap && !shuffle;
    reach = overlap ? overlap->symbols : reach;
    const std::uint64_t unit = overlap ? overlap->step : 1;
    step = divided_up(reach / 4 + 1, unit) * unit;

    require_option(mask >= Mask::none && mask <= Mask::lower, "mask must be none, dust or lower");
    require_option(alphabet == Alphabet::dna || (mask != Mask::dust && !shuffle),
                   "the mask dust and a shuffle need the alphabet dna");
    require_option(max_waiting >= 1 && max_waiting <= std::uint64_t{1} << 31, "max_waiting must be from 1 to 2^31");
}

}  // namespace palstream::core
