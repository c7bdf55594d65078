// Finds longer palindromes by comparing symbols directly. Exact and deterministic.
//
// The obvious method measures the palindrome around every centre, from left to right. Three changes make that fast.
//
// 1. A centre can beat a best length of 4 only if symbols that lie further apart than that pair. CentreFilter tests
//    such pairs for many centres at once. Only a centre that passes, a survivor, is measured.
//
//      . . a b c d c b a . .        around d, the two a's pair: a survivor
//        x . . . | . . . y          around most centres, the pair fails
//
// 2. In periodic text, such as abababab, nearly every centre survives. follow_period skips those together.
// 3. Other text could still have many long survivors. So measuring is paid from a budget that grows with the symbols
//    passed. When it runs out, the caller turns to a search that is slower, but always linear.
//
// A centre is written as start + end, so that one between two symbols is a whole number too.
//
// A Text has what CentreFilter needs, and:
//   pairing(behind, ahead, most)   how many codes in a row, back from `behind` and on from `ahead`, pair
//   repeating(from, period, most)  how many in a row equal the code a period before
//   take_surcharge()               what fetching has cost since the last call, in compared pairs
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <utility>

#include "scanner/centre_filter.hpp"
#include "scanner/parts.hpp"
#include "scanner/tuning.hpp"
#include "symbols/alphabet.hpp"
#include "symbols/palindrome.hpp"

namespace palstream::core {

template <class Machine = NativeParts>
class PairSearch {
    using Word = typename Machine::Word;
    using Loop = typename Machine::Loop;
    using Budget = typename Machine::Budget;
    using Palindrome = GenericPalindrome<Word>;

public:
    // It finds palindromes of up to `cap` symbols.
    PairSearch(Word cap, std::uint8_t flip, const typename Machine::Kernels& kernels, const Tuning& tuning)
        : cap_(std::move(cap)), flip_(flip), filter_(flip, kernels, tuning), budget_(tuning) {}

    void reset(Word origin) {
        origin_ = origin;
        scales_ = 0;
        budget_.renew();
    }

    [[nodiscard]] Budget& budget() { return budget_; }
    [[nodiscard]] bool can_improve(Palindrome best) const { return best.length + length_step(flip_) <= cap_; }

    // `best` is the answer for the text up to `done`. Makes it the answer up to a later position, and returns that:
    // `stop` or beyond, unless the budget runs out or the cap is reached. stop - done <= chunk, and the text ends at
    // `limit`.
    template <class Text>
    Word advance(Text& text, Word done, Word stop, Word limit, Palindrome& best) {
        centre_ = 2 * done - best.length;
        filter_.reset(origin_, best.length);
        horizon_ = stop;
        for (Loop loop("pairs"); position(best) < stop && !budget_.exhausted() && can_improve(best); loop.next()) {
            step(text, stop, limit, best);
        }
        return std::min(limit, position(best));
    }

private:
    // A text may have to fetch all that the filter views. So after moving inwards, it looks only this far ahead.
    // Further would save calls, and make `longest` reread more on the benchmark's broken Fibonacci words.
    static constexpr std::uint64_t near_horizon = 512;

    // Around centre_ or a later one, a palindrome that beats the best ends after this position.
    [[nodiscard]] Word position(Palindrome best) const { return (centre_ + best.length) / 2; }

    template <class Text>
    void step(Text& text, Word stop, Word limit, Palindrome& best) {
        const Word before = position(best);
        if (horizon_ <= before) {
            horizon_ = before + near_horizon;
        }
        // The filter may be set for a shorter palindrome than the best, which ends this much sooner.
        const Word sooner = (best.length - filter_.known()) / 2;
        if (filter_.skip(text, centre_, std::min(stop, horizon_) - sooner)) {
            budget_.spend_on_survivor();
            Palindrome found = measure(text, limit);
            centre_ = follow_period(text, found, limit);
            budget_.spend(text.take_surcharge());
            if (found.length > best.length) {
                best = found;
            }
            // A survivor whose innermost pair fails is likely to be one of many: its outer pairs lie in two runs that
            // mirror each other. So the filter starts again from the middle, and each palindrome moves it outwards.
            if (found.length < 2 || found.length > filter_.known()) {
                if (found.length < filter_.known()) {
                    horizon_ = 0;
                }
                const Word with_parity_of_best = found.length + (best.length - found.length) % 2;
                filter_.reset(origin_, with_parity_of_best);
            }
        }
        // A skip may lead past the end of the text, and the next call goes over that stretch again.
        budget_.earn(std::min(limit, position(best)) - before);
    }

    // The longest palindrome around centre_, within the text and the cap.
    template <class Text>
    Palindrome measure(Text& text, Word limit) {
        const Word left = centre_ / 2;
        const Word right = centre_ - left;
        const Word most = std::min({left - origin_, limit - right, (cap_ - centre_ % 2) / 2});
        const Word radius = text.pairing(left, right, most);
        budget_.spend(radius);
        return {left - radius, 2 * radius + centre_ % 2};
    }

    // Returns the next centre that could beat `found`, which it may lengthen.
    //
    // Two palindromes that cannot grow, and share a start or an end, have the difference of their lengths as a period,
    // which breaks at that shared side. A palindrome cannot hold the break while its mirror image keeps the period, so
    // whole ranges of centres need no measuring. In x a a a a a y, after a and aa from the x, the next is the middle.
    template <class Text>
    Word follow_period(Text& text, Palindrome& found, Word limit) {
        const Word end = found.end();
        if (const bool may_be_cut_short = end == limit || found.length + 2 > cap_; may_be_cut_short) {
            return centre_ + 1;
        }
        const Palindrome before = exchange_similar(found);
        if (const bool period_breaks_at_end = end == before.end() && found.length < before.length;
            period_breaks_at_end) {
            // No palindrome around a centre that is half a period or more from the break gets past it.
            const Word period = before.length - found.length;
            return 2 * end - std::min(found.length, period) + 1;
        }
        if (const bool period_breaks_at_start = found.start == before.start && found.length > before.length;
            period_breaks_at_start) {
            const Word period = found.length - before.length;
            const Word more = text.repeating(end, period, std::min(limit - end, cap_ - found.length));
            budget_.spend(more);
            if (more >= period) {
                // This one may reach further, if the period breaks on both sides of it, so its centre is next.
                found.length += more - more % period;
                budget_.earn_by_skip(found.length, more, period);
                return found.start + found.end();
            }
        }
        return centre_ + 1;
    }

    // Remembers a palindrome that cannot grow, and returns the latest one of about its length, or itself. Periods nest,
    // and those of another scale would hide this one's.
    Palindrome exchange_similar(Palindrome found) {
        using std::bit_width;
        const Word scale = std::min(scales_, static_cast<Word>(bit_width(found.length)) / 2);
        if (scale == scales_) {
            latest_[scales_++] = found;
        }
        return std::exchange(latest_[scale], found);
    }

    Word cap_;
    std::uint8_t flip_;
    CentreFilter<Machine> filter_;  // for the best length, or one that is less by an even number
    Budget budget_;
    Word origin_ = 0;
    Word centre_ = 0;  // no palindrome around an earlier one is longer than the best
    Word horizon_ = 0;
    typename Machine::template Array<Palindrome, 33> latest_;
    Word scales_ = 0;  // how many of latest_ are from this text
};

}  // namespace palstream::core
