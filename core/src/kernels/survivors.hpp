// What the pair filter leaves of the positions before `next`. Bit b of a mask stands for position first + b.
#pragma once

#include <algorithm>
#include <bit>

#include "kernels/byte_machine.hpp"

namespace palstream::core {

template <class Machine>
struct GenericSurvivors {
    using Word = typename Machine::Word;
    using Bits = typename Machine::Bits;
    using Loop = typename Machine::Loop;

    Word first;
    Word next;
    Bits longer;
    Bits shorter;

    // Position i has two places: 2i for its longer palindrome and 2i + 1 for its shorter. Returns the first place from
    // this one on that survives, or else 2 * next. That survivor and those before it are removed. place < 2 * next.
    constexpr Word take_from(Word place) {
        using std::countr_zero;
        for (Loop loop("places", longer, shorter);; loop.next()) {
            const Bits either = longer | shorter;
            const Bits later = longer & (either - 1);
            const Word is_shorter = later == longer ? 1 : 0;
            shorter &= (either - 1) | longer;
            longer = later;
            Word taken = std::min<Word>(2 * next, 2 * (first + static_cast<Word>(countr_zero(either))) + is_shorter);
            if (taken >= place) {
                return taken;
            }
        }
    }
};

}  // namespace palstream::core
