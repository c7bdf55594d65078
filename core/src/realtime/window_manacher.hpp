// Manacher's algorithm in a sliding window: the paper's E. Deterministic, O(window) memory.
// It finds every palindrome of up to window + 1 symbols, because it extends none that has `window` or more.
//
// A symbol is settled once the longest palindrome that ends with it is known. The centre of that palindrome is the
// pivot. Symbols that have been received but are not yet settled are waiting.
//
// Departures from the paper:
// 1. A centre is start + end and the ring holds lengths, so there are no halves.
// 2. There is no end marker: the start of the stream is tested by position.
// 3. Every length is written before it is read, so the rings are never cleared.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <memory_resource>

#include "realtime/machine.hpp"
#include "symbols/alphabet.hpp"
#include "symbols/palindrome.hpp"

namespace palstream::core {

template <class Machine = Native>
class WindowManacher {
    using Word = typename Machine::Word;
    using Half = typename Machine::Half;
    using Code = typename Machine::Code;
    using Palindrome = GenericPalindrome<Word>;
    template <class Element>
    using Buffer = typename Machine::template Buffer<Element>;

public:
    static Word bytes_for(Word window) {
        return Buffer<Code>::bytes_for(code_slots(window)) + Buffer<Half>::bytes_for(length_slots(window));
    }

    // With a window of 0, nothing may be pushed.
    WindowManacher(Word window, std::uint8_t flip, std::pmr::memory_resource* memory)
        : window_(window), flip_(flip), codes_(code_slots(window), memory), lengths_(length_slots(window), memory) {}

    // Starts a stream whose first symbol is at `origin`.
    void reset(Word origin) {
        origin_ = received_ = settled_ = origin;
        centre_ = pivot_ = 2 * origin;
    }

    // Whether the window could still hold a longer palindrome than `best`.
    [[nodiscard]] bool can_improve(Palindrome best) const {
        return window_ != 0 && best.length + length_step(flip_) <= window_ + 1;
    }

    // Worst-case O(1). Symbols may be left waiting, but none that could improve `best`.
    void push(Code code, Palindrome& best) {
        receive(code);
        for (int steps = 0; steps < 3 && settled_ != received_; ++steps) {
            step();
            keep_suffix(best);
        }
    }

    [[nodiscard]] Word waiting() const { return received_ - settled_; }

    [[nodiscard]] bool is_valid() const {
        return origin_ <= settled_ && settled_ <= received_ && waiting() <= (window_ + 1) / 3 && pivot_ <= centre_ &&
               centre_ <= 2 * settled_ && 2 * settled_ - pivot_ <= std::min(window_ + 1, settled_ - origin_);
    }

private:
    template <class Engine>
    friend class Saving;

    // The longest palindrome and a symbol on each side of it. Symbols wait only beside one that is that much shorter.
    static Word code_slots(Word window) {
        using std::bit_ceil;
        return bit_ceil(window + 3);
    }
    static Word length_slots(Word window) {
        using std::bit_ceil;
        return bit_ceil(2 * window);
    }

    [[nodiscard]] Code& code_at(Word position) const { return codes_[position & (codes_.size() - 1)]; }
    [[nodiscard]] Half& length_at(Word centre) const { return lengths_[centre & (lengths_.size() - 1)]; }

    void receive(Code code) { code_at(received_++) = code; }

    void keep_suffix(Palindrome& best) const {
        const Word length = 2 * settled_ - pivot_;
        if (length > best.length) {
            best = {settled_ - length, length};
        }
    }

    // Tries one centre against the next symbol.
    void step() {
        const Word reach = 2 * settled_ - centre_;
        // Inside the pivot's palindrome, a centre has what its mirror image has.
        const Word length = centre_ == pivot_ ? reach : std::min<Word>(length_at(2 * pivot_ - centre_), reach);
        const bool extends = length < window_ && length == reach && settled_ - reach > origin_ &&
                             pairs(code_at(settled_ - reach - 1), code_at(settled_), flip_);
        if (!extends) {
            length_at(centre_) = static_cast<Half>(length);
            centre_ += length_step(flip_);
            if (centre_ <= 2 * settled_) {
                return;
            }
        }
        pivot_ = centre_;
        ++settled_;
    }

    Word window_;
    std::uint8_t flip_;
    Buffer<Code> codes_;
    Buffer<Half> lengths_;  // final for the centres before centre_
    Word origin_ = 0;
    Word received_ = 0;
    Word settled_ = 0;
    Word pivot_ = 0;   // of the longest palindrome in the window that ends at settled_
    Word centre_ = 0;  // the next to try
};

}  // namespace palstream::core
