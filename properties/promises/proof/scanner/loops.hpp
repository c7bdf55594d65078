// Induction over a loop of the form `while (condition) step();`, whose state is all in what the step is given.
//
// One theorem runs the step from any state that meets the invariant. Another runs the function around the loop, with a
// stand-in for the step that leaps to any such state. If the loop goes on from there, that path needs no more proof.
// The theorems cannot see the loop's form, so source/rules.py checks that.
#pragma once

#include <functional>

#include "rule.hpp"

namespace palstream::proof {

struct Loop {
    std::function<void(Mode)> invariant;
    std::function<Term()> goes_on;    // what a step may rely on, beside the invariant
    std::function<Term()> work_left;  // it falls with each step, so the loop ends
    std::function<void()> forget;     // everything that a step may change
};

// The step returns false if it breaks off the loop.
inline void prove_step(const Loop& loop, const std::function<bool()>& step) {
    loop.forget();
    loop.invariant(Mode::assumed);
    assume(loop.goes_on());
    const Term before = loop.work_left();
    const bool breaks_off = !planted("the loop ends") && !step();
    loop.invariant(Mode::ensured);
    ensure("the loop ends", truth(breaks_off) || (before >= 0 && loop.work_left() < before));
}

struct BackInTheLoop {};

inline void leap_over_steps(const Loop& loop) {
    struct Leap {
        bool is_taken = false;
    };
    loop.invariant(Mode::required);
    require(loop.goes_on());
    if (std::exchange(in_this_run<Leap>().is_taken, true)) {
        throw BackInTheLoop();
    }
    settle_claims();
    loop.forget();
    loop.invariant(Mode::assumed);
}

// For a theorem whose code has one loop that it leaps over.
inline void prove_around_loop(const std::function<void(const Stream&)>& theorem) {
    prove_for_each_alphabet([&theorem](const Stream& text) {
        try {
            theorem(text);
        } catch (const BackInTheLoop&) {
            settle_claims();
        }
    });
}

// For the invariant of a part, whose own theorem has the planted faults.
inline Mode of_a_part(Mode mode) {
    return mode == Mode::ensured ? Mode::required : mode;
}

}  // namespace palstream::proof
