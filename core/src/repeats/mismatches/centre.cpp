#include "repeats/mismatches/centre.hpp"

#include <algorithm>
#include <array>
#include <bit>

#include "repeats/circle_rule.hpp"
#include "repeats/pair_codes.hpp"

namespace palstream::core {
namespace {

constexpr std::uint64_t mask_size = 64;

std::uint64_t lowest_of(std::uint64_t mask) {
    return static_cast<std::uint64_t>(std::countr_zero(mask));
}

}  // namespace

Centre::Centre(const MismatchRules& rules, const Kernels& kernels, const RecentCodes& codes, std::uint64_t position,
               std::uint64_t parity, Periods* periods)
    : rules_(rules),
      kernels_(kernels),
      codes_(codes),
      periods_(periods),
      behind_(codes.at(position)),
      position_(position),
      parity_(parity),
      pairs_(rules.circle > 0 ? (rules.circle - parity) / 2 : std::min(position, codes.end() - position - parity)) {}

bool Centre::holds(std::uint64_t pair) const {
    return codes_pair(*(behind_ - 1 - pair), behind_[parity_ + pair], rules_.alphabet);
}

std::uint64_t Centre::failing_from(std::uint64_t pair) const {
    return kernels_.failing_pairs(behind_ + parity_ + pair, behind_ - pair, rules_.alphabet == Alphabet::dna);
}

// A repeat starts where a run of holding pairs does, or it would extend inwards.
bool Centre::report(std::uint64_t first, std::uint64_t last, const RepeatFinder::Callback& callback) const {
    if (pairs_ < rules_.min_arm) {
        return true;
    }
    last = std::min({last, (rules_.max_spacer + 2 - parity_) / 2, pairs_ - rules_.min_arm + 1});
    // Each mask also shows the first pairs of its last start.
    const std::uint64_t shown = std::min<std::uint64_t>(rules_.min_arm, 12);
    const std::uint64_t step = mask_size - shown;
    for (; first < last; first += step) {
        const std::uint64_t failing = failing_from(first);
        const std::uint64_t after_failure = failing << 1 | (first == 0 || !holds(first - 1) ? 1 : 0);
        const std::uint64_t wanted = (std::uint64_t{1} << std::min(step, last - first)) - 1;
        for (std::uint64_t starts = ~failing & after_failure & wanted & ~too_many(failing, shown); starts != 0;
             starts &= starts - 1) {
            if (!report_from(first + lowest_of(starts), callback)) {
                return false;
            }
        }
    }
    return true;
}

// The pairs from which more than may fail among the next `shown`. Level k has those with more than k. Allowing few
// failures is what makes rows frequent, so more are left to `grow`.
std::uint64_t Centre::too_many(std::uint64_t failing, std::uint64_t shown) const {
    std::array<std::uint64_t, 4> levels{};
    if (rules_.most_failures >= levels.size()) {
        return 0;
    }
    for (; shown > 0; --shown, failing >>= 1) {
        levels = {levels[0] | failing, levels[1] | (levels[0] & failing), levels[2] | (levels[1] & failing),
                  levels[3] | (levels[2] & failing)};
    }
    return levels[rules_.most_failures];
}

// Until it has seen `most` pairs, the text ends, or one more fails than may.
void Centre::read_on(Arm& arm, std::uint64_t most) const {
    most = std::min(most, pairs_ - arm.start);
    while (arm.seen < most && arm.failures <= rules_.most_failures) {
        const std::uint64_t base = arm.seen;
        const std::uint64_t end = std::min(most, base + mask_size);
        std::uint64_t failing = failing_from(arm.start + base);
        // Whether a run of holding pairs lies between two failures is a coin's toss, so that takes no branch.
        for (std::uint64_t failure = 0; failure < end && arm.failures <= rules_.most_failures; failing &= failing - 1) {
            failure = std::min(end, base + lowest_of(failing));
            const std::uint64_t gains = failure > arm.seen ? UINT64_MAX : 0;
            arm.length ^= (arm.length ^ failure) & gains;
            arm.differences ^= (arm.differences ^ arm.failures) & gains;
            arm.failures += failure < end ? 1 : 0;
            arm.seen = std::min(end, failure + 1);
        }
    }
}

// The same, but on a circle it skips what the text repeats.
void Centre::grow(Arm& arm, std::uint64_t most) const {
    read_on(arm, periods_ == nullptr ? most : std::min(most, periods_->least_arm()));
    most = std::min(most, pairs_ - arm.start);
    // After a skip that was not worth its search, twice as much is read before the next.
    for (std::uint64_t least_read = 0; arm.seen < most && arm.failures <= rules_.most_failures;) {
        const std::uint64_t period = periods_->suggested(2 * position_ + parity_, arm.seen);
        const std::uint64_t failures = arm.failures;
        const std::uint64_t pairs =
            std::max({period > 0 ? period : arm.seen / 4, periods_->least_arm() / 4, least_read});
        read_on(arm, std::min(most, arm.seen + pairs));
        if (period > 0 && arm.failures == failures && arm.seen < most) {
            const std::uint64_t pair = arm.start + arm.seen;
            const std::uint64_t more =
                periods_->repeating(codes_, position_ - 1 - pair, position_ + parity_ + pair, period);
            arm.length = arm.seen = std::min(most, arm.seen + more);
            least_read = more < 16 * pairs ? 2 * pairs : 0;
        }
    }
}

// A candidate that cannot grow outwards lies inside another just when it can take in the next holding pair inwards.
bool Centre::extends_inwards(const Arm& arm) const {
    const std::uint64_t deepest = std::min(arm.start, rules_.most_failures - arm.differences + 1);
    for (std::uint64_t depth = 2; depth <= deepest; ++depth) {
        if (holds(arm.start - depth)) {
            return true;
        }
    }
    return false;
}

Repeat Centre::row_of(const Arm& arm, bool complete) const {
    const std::uint64_t left_end = position_ - arm.start;
    const std::uint64_t right_start = position_ + parity_ + arm.start;
    return {left_end - arm.length, left_end, right_start, right_start + arm.length, arm.differences, complete};
}

// On a circle the arms also face each other around the opposite centre. That is decided before any cut.
bool Centre::has_shorter_spacer(Arm arm) const {
    grow(arm, pairs_);
    return is_across_shorter_spacer(row_of(arm, true), rules_.circle);
}

bool Centre::report_from(std::uint64_t start, const RepeatFinder::Callback& callback) const {
    Arm arm{start};
    grow(arm, rules_.max_arm);
    // A longer arm has a pair that holds among the next most_failures + 1. Any candidate around it was cut before.
    Arm longer = arm;
    if (arm.seen == rules_.max_arm) {
        grow(longer, rules_.max_arm + rules_.most_failures + 1);
    }
    const bool complete = longer.length == arm.length;
    const bool is_row = !complete || (arm.length >= rules_.min_arm && !extends_inwards(arm));
    if (is_row && (rules_.circle == 0 || has_shorter_spacer(longer))) {
        callback(row_of(arm, complete));
    }
    return complete;
}

}  // namespace palstream::core
