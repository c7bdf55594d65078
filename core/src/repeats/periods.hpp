// Lets a long arm on a circle skip the pairs that it need not read. Even an arm that is cut is followed to its end, to
// tell which spacer is the shorter, so every centre of (AT)n would be read all the way round.
//
//   ..A T A T A T A T A T|A T A T A T A T A T..      If the text repeats every 2 symbols on both sides, and 2 pairs
//                     ==== ====                      hold, then all of them hold until it stops repeating.
//
// The period is not searched for. If two centres both have long arms, the text repeats at twice their distance, since
// two reflections make a shift. So the last centre whose arm got about as far suggests a period, and the text decides.
#pragma once

#include <array>
#include <cstdint>

#include "kernels/recent_codes.hpp"
#include "memory/buffer.hpp"

namespace palstream::core {

class Periods {
public:
    // For arms that get past so many failing pairs, each of which may end a repetition.
    static std::uint64_t bytes_for(std::uint64_t failures) { return Buffer<Repetition>::bytes_for(room_for(failures)); }
    // Arms of up to `least_arm` >= 4 pairs are just read.
    Periods(std::uint64_t failures, std::uint64_t least_arm, const Kernels& kernels, std::pmr::memory_resource* memory)
        : least_arm_(least_arm), kernels_(kernels), known_(room_for(failures), memory) {}

    [[nodiscard]] std::uint64_t least_arm() const { return least_arm_; }

    // A period that is worth trying at a centre's pair of this number; or 0. A centre is the sum of the two positions
    // of a pair. The suggestions are best if centres come in order.
    std::uint64_t suggested(std::uint64_t centre, std::uint64_t pair);
    // If the `period` pairs inside of symbols `left` and `right` hold: how many more do so, from those two outwards.
    std::uint64_t repeating(const RecentCodes& codes, std::uint64_t left, std::uint64_t right, std::uint64_t period);

private:
    // Each code from `begin` up to `end` equals the one a period later, and those beside them do not.
    struct Repetition {
        std::uint64_t period;
        std::uint64_t begin;
        std::uint64_t end;
    };
    struct Order {
        std::uint64_t last_centre = 0;
        std::uint64_t period = 0;
    };

    static std::size_t room_for(std::uint64_t failures) { return 16 + 4 * failures; }
    Repetition around(const RecentCodes& codes, std::uint64_t position, std::uint64_t period);

    std::uint64_t least_arm_;
    const Kernels& kernels_;
    std::array<Order, 16> orders_{};  // each for arms four times as long as the one before
    Buffer<Repetition> known_;        // the last that was used comes first
    std::size_t count_ = 0;
};

}  // namespace palstream::core
