// The repeats of one centre, exactly. Its pairs are numbered from the inside out, and a repeat is a range of them.
#pragma once

#include <cstdint>

#include "kernels/recent_codes.hpp"
#include "palstream/repeats.hpp"
#include "repeats/periods.hpp"

namespace palstream::core {

struct MismatchRules {
    std::uint64_t min_arm;
    std::uint64_t max_arm;
    std::uint64_t max_spacer;
    std::uint64_t most_failures;
    Alphabet alphabet;
    std::uint64_t circle = 0;  // its symbols, if the text is a circle written out twice
};

class Centre {
public:
    // Pair 0 is the symbol before `position` and the one `parity` after it. A circle needs periods.
    Centre(const MismatchRules& rules, const Kernels& kernels, const RecentCodes& codes, std::uint64_t position,
           std::uint64_t parity, Periods* periods);

    // Reports the repeats whose innermost pair is in [first, last). False if one was cut, and so is the centre's last.
    [[nodiscard]] bool report(std::uint64_t first, std::uint64_t last, const RepeatFinder::Callback& callback) const;

private:
    // A candidate that grows outwards.
    struct Arm {
        std::uint64_t start;
        std::uint64_t length = 0;  // up to the last pair that holds
        std::uint64_t differences = 0;
        std::uint64_t seen = 0;  // pairs, and the failures among them
        std::uint64_t failures = 0;
    };

    [[nodiscard]] bool holds(std::uint64_t pair) const;
    [[nodiscard]] std::uint64_t failing_from(std::uint64_t pair) const;
    [[nodiscard]] std::uint64_t too_many(std::uint64_t failing, std::uint64_t shown) const;
    void read_on(Arm& arm, std::uint64_t most) const;
    void grow(Arm& arm, std::uint64_t most) const;
    [[nodiscard]] bool extends_inwards(const Arm& arm) const;
    [[nodiscard]] Repeat row_of(const Arm& arm, bool complete) const;
    [[nodiscard]] bool has_shorter_spacer(Arm arm) const;
    [[nodiscard]] bool report_from(std::uint64_t start, const RepeatFinder::Callback& callback) const;

    const MismatchRules& rules_;
    const Kernels& kernels_;
    const RecentCodes& codes_;
    Periods* periods_;
    const std::uint8_t* behind_;
    std::uint64_t position_;
    std::uint64_t parity_;
    std::uint64_t pairs_;  // within the text; on a circle, up to the opposite centre
};

}  // namespace palstream::core
