// What keeps the search linear on any text: a stream earns work at a fixed rate, and what it has not earned is given
// up.
#pragma once

#include <algorithm>
#include <cstdint>

#include "palstream/repeats.hpp"
#include "repeats/identity/identity_tuning.hpp"

namespace palstream::core {

class Allowance {
public:
    Allowance() = default;
    // For a stream of at least so many symbols.
    Allowance(const IdentityTuning& tuning, std::uint64_t symbols) : rate_(tuning.work_per_symbol) {
        earn(std::min(symbols, tuning.symbols_in_advance));
    }

    void earn(std::uint64_t symbols) { earned_ += rate_ * symbols; }
    void spend(std::uint64_t work) { spent_ += work; }
    [[nodiscard]] bool is_spent() const { return spent_ > earned_; }

private:
    std::uint64_t rate_ = 0;
    std::uint64_t earned_ = 0;
    std::uint64_t spent_ = 0;
};

// Counts one more place.
inline void give_up_at(std::uint64_t position, GivenUp& given_up) {
    given_up = {given_up.count + 1, given_up.count == 0 ? position : given_up.first};
}

inline GivenUp together(GivenUp one, GivenUp other) {
    return {one.count + other.count, one.count > 0 ? one.first : other.first};
}

}  // namespace palstream::core
