// Scanner's search for the palindromes that fit the window: the pair filter, and Manacher's algorithm whenever the
// filter's budget runs out. Amortised O(1) a symbol, with a constant that does not depend on the window.
#pragma once

#include <algorithm>
#include <cstdint>
#include <memory_resource>

#include "history.hpp"
#include "pair_search.hpp"
#include "plan.hpp"
#include "window_manacher.hpp"

namespace palstream::core {

class ShortSearch {
public:
    static std::uint64_t bytes_for(const Plan& plan) { return WindowManacher::bytes_for(plan.window()); }

    // The history must keep plan.covered() codes.
    ShortSearch(const Plan& plan, const History& history, const Kernels& kernels, const Tuning& tuning,
                std::pmr::memory_resource* memory)
        : covered_(plan.covered()),
          history_(history),
          filter_(covered_, flip_of(plan.alphabet()), kernels, tuning),
          fallback_(plan.window(), flip_of(plan.alphabet()), memory) {}

    void reset(std::uint64_t origin) {
        done_ = fallback_end_ = origin;
        filter_.reset(origin);
    }

    // Searches the chunk that the history has just received.
    void advance(Palindrome& best);

    // For symbols that the history cannot hold. Call leave_history once, and then only push until the next reset.
    void leave_history(Palindrome& best);
    void push(std::uint32_t code, Palindrome& best) {
        if (fallback_.can_improve(best)) {
            fallback_.push(code, best);
        }
    }

    [[nodiscard]] bool is_valid() const { return done_ <= history_.end() && fallback_.is_valid(); }

private:
    void start_fallback(Palindrome& best);
    void run_fallback(std::uint64_t from, std::uint64_t stop, Palindrome& best);

    std::uint64_t covered_;
    const History& history_;
    PairSearch filter_;
    WindowManacher fallback_;
    std::uint64_t done_ = 0;
    std::uint64_t fallback_end_ = 0;  // the fallback is running while done_ is before this
};

}  // namespace palstream::core
