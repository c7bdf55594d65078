// Manacher's algorithm in a sliding window, on only those centres that survive the filter. Amortised O(1) a symbol.
//
// The pivot is the centre whose palindrome has reached furthest. Inside that palindrome, a centre has what its mirror
// image has, as far as the palindrome goes. So the mirror image of a survivor has survived too, and its length is
// known:
//
//   x a b a c a b a y     the pivot's palindrome is abacaba
//       ^   ^   ^
//   image   |   centre    the image has aba, so the centre has at least aba, and is measured from there
//         pivot
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <memory_resource>

#include "scanner/centre_filter.hpp"
#include "scanner/parts.hpp"
#include "scanner/tuning.hpp"

namespace palstream::core {

template <class Machine = NativeParts>
class CentreSearch {
    using Word = typename Machine::Word;
    using Loop = typename Machine::Loop;
    using Half = typename Machine::Half;
    using Plan = typename Machine::Plan;
    using Recent = typename Machine::Recent;
    using Palindrome = GenericPalindrome<Word>;
    using Lengths = typename Machine::template Buffer<Half>;

public:
    static Word bytes_for(const Plan& plan) { return Lengths::bytes_for(length_slots(plan)); }
    // The codes that `recent` must keep: the longest palindrome, and the one before it.
    static Word kept(const Plan& plan) { return plan.covered() + 1; }

    CentreSearch(const Plan& plan, const Recent& recent, const typename Machine::Kernels& kernels, const Tuning& tuning,
                 std::pmr::memory_resource* memory)
        : window_(plan.window()),
          flip_(flip_of(plan.alphabet())),
          recent_(recent),
          filter_(flip_, kernels, tuning),
          lengths_(length_slots(plan), memory) {}

    // For the palindromes from `origin` on that have at least `least` symbols.
    void reset(Word origin, Word least) {
        // The filter compares a short stretch whole, so a survivor that has no mirror image costs little to measure.
        const Word shorter = std::max<Word>(1, std::min({least, window_, 2 * filter_.most_pairs()})) - 1;
        filter_.reset(origin, flip_ == 0 ? shorter : shorter - shorter % 2);
        reached_ = origin;
        pivot_ = 2 * origin;
        centre_ = 2 * origin + filter_.known();
    }

    // Calls closed(palindrome, outgrown) for each of them in the order of their centres, and for some shorter ones,
    // when it can grow no further. One that has `window` symbols or more is not extended. Unless the stream ends at
    // `stop`, the longest that ends there is left open, and is returned.
    template <class Closed>
    Palindrome advance(Word stop, const bool at_end, Closed&& closed) {
        for (Loop loop("centres"); filter_.position(centre_) < stop; loop.next()) {
            if (!step(stop, at_end, closed)) {
                return {centre_ - stop, 2 * stop - centre_};
            }
        }
        return {};
    }

    [[nodiscard]] bool is_valid() const {
        return pivot_ <= centre_ && reached_ <= recent_.end() && filter_.origin() + reached_ <= pivot_ &&
               2 * reached_ <= pivot_ + window_ + 1;
    }

private:
    struct Measured {
        Word length;
        bool outgrown;  // it would go on beyond the window
    };

    static Word length_slots(const Plan& plan) {
        using std::bit_ceil;
        return bit_ceil(2 * plan.window());
    }
    [[nodiscard]] Half& length_at(Word centre) const { return lengths_[centre & (lengths_.size() - 1)]; }

    // Closes the next survivor, if the filter has one. Returns false if that has to stay open.
    template <class Closed>
    bool step(Word stop, bool at_end, Closed& closed) {
        if (!filter_.skip(recent_, centre_, stop)) {
            return true;
        }
        const Measured found = measure(stop);
        if (centre_ + found.length == 2 * stop && !at_end) {
            filter_.reset(filter_.origin(), filter_.known());  // so that it gives this centre again
            return false;
        }
        length_at(centre_) = static_cast<Half>(found.length);
        const Palindrome palindrome{(centre_ - found.length) / 2, found.length};
        ++centre_;
        closed(palindrome, found.outgrown);
        return true;
    }

    // The longest palindrome around centre_, a survivor, that fits the window and does not pass `stop`.
    Measured measure(Word stop) {
        if (filter_.position(centre_) >= reached_) {
            return extend(centre_ % 2, stop);  // the stretch that survived is not inside the pivot's palindrome
        }
        const Word reach = 2 * reached_ - centre_;
        const Word mirrored = centre_ == pivot_ ? reach : Word(length_at(2 * pivot_ - centre_));
        return mirrored < reach ? Measured{mirrored, false} : extend(reach, stop);
    }

    // Goes on from a palindrome of this length. If the result reaches as far as the pivot's, centre_ becomes the pivot.
    Measured extend(Word length, Word stop) {
        const Word start = (centre_ - length) / 2;
        const Word end = start + length;
        const Word to_window = (window_ + 1 - length) / 2;
        const Word room = std::min(start - filter_.origin(), stop - end);
        const Word pairs = recent_.pairing(start, end, std::min(room, to_window + 1));
        const Word kept_pairs = std::min(pairs, to_window);
        // A branch here would be taken for every centre of a run, and pass the limit on steps.
        pivot_ += static_cast<Word>(end + kept_pairs >= reached_) * (centre_ - pivot_);
        reached_ = std::max(reached_, end + kept_pairs);
        return {length + 2 * kept_pairs, pairs > to_window};
    }

    Word window_;
    std::uint8_t flip_;
    const Recent& recent_;
    CentreFilter<Machine> filter_;
    Lengths lengths_;  // of the survivors before centre_
    Word pivot_ = 0;
    Word centre_ = 0;   // those before it are closed
    Word reached_ = 0;  // the end of the pivot's palindrome
};

}  // namespace palstream::core
