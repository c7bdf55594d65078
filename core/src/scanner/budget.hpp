// What the pair search may spend on measuring, counted in compared pairs. It decides when a fallback takes over, and so
// changes the speed and never an answer.
#pragma once

#include <cstdint>

#include "scanner/tuning.hpp"

namespace palstream::core {

class Budget {
public:
    explicit Budget(const Tuning& tuning) : tuning_(tuning) {}

    void renew() {
        earned_ = tuning_.opening_credit;
        spent_ = 0;
    }
    void earn(std::uint64_t symbols) { earned_ += symbols * tuning_.credit_per_symbol; }
    void spend(std::uint64_t pairs) { spent_ += pairs; }
    void spend_on_survivor() { spent_ += tuning_.survivor_cost; }
    [[nodiscard]] bool exhausted() const { return spent_ > earned_; }

    // For how many symbols a fallback runs, if starting it takes `replayed` symbols: long enough to pay for that.
    [[nodiscard]] std::uint64_t stay(std::uint64_t replayed) const {
        return tuning_.least_stay + tuning_.stay_per_replayed * replayed;
    }

private:
    const Tuning& tuning_;
    std::uint64_t earned_ = 0;
    std::uint64_t spent_ = 0;
};

}  // namespace palstream::core
