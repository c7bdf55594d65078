// What the jobs that find two arms share.
#pragma once

#include <fmt/format.h>

#include "common/errors.hpp"
#include "jobs/job.hpp"

namespace palstream::cli {

static_assert(limits::circle.value == longest_circle);

inline constexpr std::array<std::string_view, 4> pairing_names{"complement", "wobble", "iupac", "mirror"};

inline Pairing pairing_of(const Flags& flags) {
    return static_cast<Pairing>(flags.choice("--pairing", pairing_names));
}

inline void check_lengths(const Flags& flags) {
    for (const char* flag : {"--arm", "--spacer", "--max-arm"}) {
        if (flags.count(flag).value_or(0) > limits::repeat.value) {
            throw UsageError(fmt::format("{} is past the limit of {} symbols", flag, limits::repeat.text));
        }
    }
}

inline std::string too_long_for_a_circle() {
    return fmt::format("more than {} symbols, which is the limit for --circular", longest_circle);
}

inline std::string circle_hint(const Tally& file, bool is_circular) {
    return file.has_circle && !is_circular
               ? "an entry says that it is circular; --circular also finds the repeats that cross its origin"
               : "";
}

}  // namespace palstream::cli
