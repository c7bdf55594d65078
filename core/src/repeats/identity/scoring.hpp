// Two measures of an alignment, both counted in edits. Take arms of 200 bases with 14 edits, at an identity of 90%:
//
//   surplus   The identity allows 20 edits, so 6 are to spare. A row needs a surplus of 0 or more.
//   score     Each pair earns 0.22 and each edit costs 1, which leaves 30. It rises along arms that resemble each
//             other and falls along unrelated ones, so the ends of a repeat are where it is highest.
//
// A pair earns more than the identity allows, so that a repeat which barely has it is found whole, but less than the
// one edit in two that random bases need.
#pragma once

#include <algorithm>
#include <cstdint>

#include "palstream/repeats.hpp"
#include "repeats/identity/course.hpp"

namespace palstream::core {

class EditScores {
public:
    static constexpr std::int64_t edit = 1'000'000;  // the unit of both

    explicit EditScores(Identity identity)
        : allowed_(static_cast<std::int64_t>((100 - identity.least_percent) * (edit / 100.0) + 1e-6)),
          reward_(std::clamp(allowed_ + edit * 12 / 100, edit / 5, edit * 45 / 100) / 2) {}

    [[nodiscard]] std::int64_t surplus(Lengths lengths) const {
        return allowed_ * std::max(lengths.left, lengths.right) - edit * lengths.edits;
    }
    [[nodiscard]] bool has_identity(Lengths lengths) const { return surplus(lengths) >= 0; }
    [[nodiscard]] std::int64_t score(Lengths lengths) const {
        return reward_ * (lengths.left + lengths.right) - edit * lengths.edits;
    }

private:
    std::int64_t allowed_;  // for each symbol of the longer arm
    std::int64_t reward_;   // for each symbol of either arm
};

}  // namespace palstream::core
