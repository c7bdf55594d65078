// What the jobs for repeats and folds share.
#pragma once

#include <fmt/format.h>

#include "common/errors.hpp"
#include "jobs/job.hpp"
#include "shared/numbers.hpp"

namespace palstream::cli {

inline std::optional<double> identity_of(const Flags& flags) {
    const std::optional<std::string_view> text = flags.text("--identity");
    if (!text) {
        return std::nullopt;
    }
    const double percent = commands::parse_real(*text).value_or(0);
    if (percent < static_cast<double>(limits::least_identity.value) || percent > 100) {
        throw UsageError(fmt::format("--identity takes a percentage from {} to 100, such as 95, not '{}'",
                                     limits::least_identity.text, *text));
    }
    return percent;
}

inline void check_lengths(const Flags& flags) {
    for (const char* flag : {"--arm", "--spacer", "--max-arm"}) {
        if (flags.count(flag).value_or(0) > limits::repeat.value) {
            throw UsageError(fmt::format("{} is past the limit of {} symbols", flag, limits::repeat.text));
        }
    }
}

inline bool may_be_dna(const ReadOptions& reading) {
    return reading.alphabet == AlphabetChoice::automatic || reading.alphabet == AlphabetChoice::dna;
}

// Empty if the search gave nothing up.
inline std::string given_up_warning(const Job& job, const Tally& file, std::string_view ending) {
    const GivenUp& given_up = file.given_up;
    if (given_up.count == 0) {
        return {};
    }
    return fmt::format(
        "{}s may be missing: the search gave up at {} {}, first in {} at position {}; among too many repeats, a higher "
        "--arm or --identity {}",
        job.rows.name, given_up.count, given_up.count == 1 ? "place" : "places", file.first_given_up, given_up.first,
        ending);
}

}  // namespace palstream::cli
