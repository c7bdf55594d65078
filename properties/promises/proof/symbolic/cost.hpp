// Counts what the code does. A unit is one arithmetic operation or comparison on words, or one access to an element.
//
// Copies are free, and so is work on native values, such as the alphabet. Neither can add more than a constant: the
// code can copy no buffer, and a loop whose length depends on the text or the options must compare words on each turn.
#pragma once

#include <functional>
#include <utility>

#include "every.hpp"

namespace palstream::proof {

// On the present path. The calls on it are counted at their contracts' bounds, so this is a plain number.
struct Spent {
    unsigned units = 0;
};

inline void charge(unsigned units = 1) {
    in_this_run<Spent>().units += units;
}

inline unsigned cost_of(const std::function<void()>& call) {
    const unsigned before = in_this_run<Spent>().units;
    call();
    return std::exchange(in_this_run<Spent>().units, before) - before;
}

// The part of a contract that bounds the cost of its call. The twin allows half as much.
inline void costs_at_most(Role role, unsigned most, const std::function<void()>& call) {
    const unsigned spent = cost_of(call);
    if (role.after != Mode::assumed) {
        state(role.after, "the cost", number(spent) <= number(planted("the cost") ? most / 2 : most));
    }
    charge(most);
}

}  // namespace palstream::proof
