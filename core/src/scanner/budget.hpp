// What the pair search may spend on measuring, counted in compared pairs. It decides when a fallback takes over, and so
// changes the speed and never an answer. The credit keeps the time linear. A second account, of the room between
// survivors, hands over sooner where the fallback is the quicker.
#pragma once

#include <algorithm>
#include <cstdint>

#include "scanner/tuning.hpp"

namespace palstream::core {

class Budget {
public:
    explicit Budget(const Tuning& tuning) : tuning_(tuning) {}

    void renew() {
        earned_ = tuning_.opening_credit;
        spent_ = 0;
        room_ = tuning_.opening_survivors * tuning_.least_survivor_gap;
        occupied_ = 0;
    }
    void earn(std::uint64_t symbols) {
        earned_ += symbols * tuning_.credit_per_symbol;
        room_ += symbols;
    }
    // A run has lengthened a palindrome by `more` symbols, to `length`. The fallback would have stopped at each period
    // of that, once the palindrome is long enough to pass its filter.
    void earn_by_skip(std::uint64_t length, std::uint64_t more, std::uint64_t period) {
        if (length > 2 * tuning_.filter_depth) {
            room_ += std::min(more, length - 2 * tuning_.filter_depth) / period * tuning_.symbols_per_skip;
        }
    }
    void spend(std::uint64_t pairs) { spent_ += pairs; }
    void spend_on_survivor() {
        spent_ += tuning_.survivor_cost;
        occupied_ += tuning_.least_survivor_gap;
    }
    [[nodiscard]] bool exhausted() const { return spent_ > earned_ || occupied_ > room_; }

    // For how many symbols a fallback runs, if starting it takes `replayed` symbols: long enough to pay for that.
    [[nodiscard]] std::uint64_t stay(std::uint64_t replayed) const {
        return tuning_.least_stay + tuning_.stay_per_replayed * replayed;
    }

private:
    const Tuning& tuning_;
    std::uint64_t earned_ = 0;
    std::uint64_t spent_ = 0;
    std::uint64_t room_ = 0;
    std::uint64_t occupied_ = 0;
};

}  // namespace palstream::core
