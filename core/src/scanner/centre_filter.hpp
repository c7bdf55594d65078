// Passes over the centres that cannot have a palindrome of more than `known` symbols. A centre is start + end.
//
// Such a palindrome can be trimmed to known + 1 or known + 2 symbols, whichever fits its centre. The filter compares
// the outermost pairs of that stretch, by their lowest bytes, for many centres at once. With known = 4 and two pairs:
//
//   position   0 1 2 3 4 5 6
//   text       a b x y b a c
//   centre 6   a b . . b a     survives, though it is no palindrome
//   centre 7     b x . b a     is passed over
//
// A Text has:
//   view(reader, position, count)  the codes' lowest bytes, with the kernels' margin; one at a time for reader 0 and 1
#pragma once

#include <algorithm>
#include <cstdint>

#include "scanner/parts.hpp"
#include "scanner/tuning.hpp"
#include "symbols/alphabet.hpp"

namespace palstream::core {

template <class Machine>
class CentreFilter {
    using Word = typename Machine::Word;
    using Kernels = typename Machine::Kernels;

public:
    CentreFilter(std::uint8_t flip, const Kernels& kernels, const Tuning& tuning)
        : flip_(flip), most_pairs_(tuning.filter_depth), kernels_(kernels) {}

    // For a text that starts at `origin`, and centres from 2 * origin + known on. In DNA, `known` is even.
    void reset(Word origin, Word known) {
        origin_ = origin;
        known_ = known;
        sifted_ = 0;
    }

    [[nodiscard]] Word origin() const { return origin_; }
    [[nodiscard]] Word known() const { return known_; }
    [[nodiscard]] Word most_pairs() const { return most_pairs_; }
    // Around this centre or a later one, a palindrome of more than `known` symbols ends after this position.
    [[nodiscard]] Word position(Word centre) const { return (centre + known_) / 2; }

    // Moves `centre` on to the next survivor and returns true, or past some that fail and returns false.
    // position(centre) < stop. Between two resets `stop` may not go back, and `centre` must pass each survivor.
    template <class Text>
    bool skip(Text& text, Word& centre, Word stop) {
        if (centre >= sifted_) {
            const Word done = position(centre);
            if (done - origin_ == known_) {
                // A stretch of known + 2 symbols would start before the text, and DNA has none of known + 1.
                centre = 2 * origin_ + known_ + length_step(flip_);
                return flip_ == 0;
            }
            sift(text, done, stop - done);
        }
        centre = first_ + survivors_.take_from(centre - first_);
        return centre < sifted_;
    }

private:
    // The kernel's position i is the end done + 1 + i.
    template <class Text>
    void sift(Text& text, Word done, Word count) {
        const Word depth = std::min<Word>(most_pairs_, known_ / 2 + 1);
        const auto right = text.view(0, done + 1 - depth, count + depth - 1) + (depth - 1);
        const auto left = text.view(1, done - known_ - 1, count + depth);
        kernels_.first_survivors(left, right, count, depth, flip_, &survivors_);
        first_ = 2 * done - known_;
        sifted_ = first_ + 2 * survivors_.next;
    }

    std::uint8_t flip_;
    Word most_pairs_;
    const Kernels& kernels_;
    Word origin_ = 0;
    Word known_ = 0;
    typename Machine::Survivors survivors_{};  // of the centres from first_ to sifted_
    Word first_ = 0;
    Word sifted_ = 0;
};

}  // namespace palstream::core
