// Runs: stretches of at least `head` codes that repeat with a period of at most head / 2, and cannot be extended.
// Every `head` codes of a run have its period as their smallest, so they belong to no other run.
#pragma once

#include <cstddef>
#include <cstring>

namespace palstream::core {

template <class Word>
struct Run {
    Word period = 0;  // 0: there is no run
    Word begin = 0;
};

// These read only the lowest byte of each code.
template <class Machine>
class Runs {
    using Word = typename Machine::Word;
    using Loop = typename Machine::Loop;
    using Recent = typename Machine::Recent;
    using Kernels = typename Machine::Kernels;

public:
    // The smallest period of the `head` codes from `start` if it is at most head / 2, else 0. If there is one, it is
    // the first place where the first half occurs again (Fine and Wilf).
    static Word short_period(const Recent& recent, const Kernels& kernels, Word start, Word head) {
        using std::memcmp;
        const Word half = head / 2;
        typename Machine::Clues clues = first_clues(half);
        const Word period = 1 + kernels.first_occurrence(recent.at(start + 1), half, recent.at(start), half, clues);
        return period <= half && memcmp(recent.at(start), recent.at(start + period), head - period) == 0 ? period : 0;
    }

    // The codes from `from` on have the period. Returns how far back it goes, down to `stop`.
    static Word begin(const Recent& recent, Word period, Word from, Word stop) {
        // So many codes are compared in a few instructions, without a call.
        return back_by<1>(recent, period, back_by<16>(recent, period, from, stop), stop);
    }

    // The codes just before `from` have the period. Returns how far it goes on, up to `stop`.
    static Word end(const Recent& recent, const Kernels& kernels, Word period, Word from, Word stop) {
        return from + kernels.first_difference(recent.at(from), recent.at(from - period), stop - from);
    }

private:
    template <std::size_t Stride>
    static Word back_by(const Recent& recent, Word period, Word from, Word stop) {
        using std::memcmp;
        for (Loop loop("back through a run", from);
             from - stop >= Stride && memcmp(recent.at(from - Stride), recent.at(from - Stride + period), Stride) == 0;
             loop.next()) {
            from -= Stride;
        }
        return from;
    }
};

}  // namespace palstream::core
