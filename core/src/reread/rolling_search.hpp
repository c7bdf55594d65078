// The fallback of `longest`: O(1) a symbol on any text, in O(1) memory, after O(best) to start.
//
// It rolls two fingerprints along the last `best` symbols, one for each direction of reading. A palindrome of best + 1
// shows when the next symbol joins them. One of best + 2 is a palindrome of `best` between two symbols that pair.
// A collision can make it accept a string that is no palindrome, but it never misses one.
#pragma once

#include <algorithm>
#include <cstdint>

#include "field/inverse.hpp"
#include "field/residue.hpp"
#include "reread/tape.hpp"
#include "symbols/alphabet.hpp"
#include "symbols/palindrome.hpp"

namespace palstream::core {

// Of the codes s[0..n), with a base r, and s' the partner of s:
template <class Field>
struct RollingFingerprint {
    Field power{1};    // r^n
    Field falling{0};  // the sum of s[k] * r^(n - 1 - k)
    Field rising{0};   // the sum of s'[k] * r^k

    [[nodiscard]] bool looks_palindromic() const { return falling == rising; }

    // Leaves `power` one factor short: roll or grow comes next.
    void take(std::uint32_t code, std::uint8_t flip, Field base) {
        falling = falling * base + Field(code);
        rising = rising + Field(code ^ flip) * power;
    }
    void grow(Field base) { power = power * base; }
    void roll(std::uint32_t first, std::uint8_t flip, Field inverse) {
        falling = falling - Field(first) * power;
        rising = (rising - Field(first ^ flip)) * inverse;
    }
    void prepend(std::uint32_t code, std::uint8_t flip, Field base) {
        falling = falling + Field(code) * power;
        rising = rising * base + Field(code ^ flip);
        grow(base);
    }
};

// `best` is the answer for the tape up to `done`. Makes it the answer up to `stop`, reading `chunk` symbols at a time.
template <class Field, class Symbol>
void rolling_search(Tape<Symbol>& tape, Field base, std::size_t chunk, std::uint64_t done, std::uint64_t stop,
                    Palindrome& best) {
    const std::uint8_t flip = tape.flip();
    const Field inverse = inverse_of(base);
    RollingFingerprint<Field> last;
    std::uint64_t start = done - best.length;
    for (std::uint64_t position = start; position < done; position += chunk) {
        const std::size_t count = std::min<std::uint64_t>(chunk, done - position);
        for (const Symbol code : std::span(tape.codes(0, position, count), count)) {
            last.take(code, flip, base);
            last.grow(base);
        }
    }
    while (done < stop) {
        // The start moves by at most one, either way, for each symbol.
        const std::size_t count = std::min<std::uint64_t>((chunk + 1) / 2, stop - done);
        const std::uint64_t lowest = start - std::min<std::uint64_t>(start, count);
        const Symbol* right = tape.codes(0, done, count);
        const Symbol* left = tape.codes(1, lowest, start + count - lowest);
        for (const Symbol code : std::span(right, count)) {
            const bool grows_by_two =
                last.looks_palindromic() && start != 0 && pairs(left[start - 1 - lowest], code, flip);
            last.take(code, flip, base);
            ++done;
            if (grows_by_two) {
                last.grow(base);
                last.prepend(left[--start - lowest], flip, base);
                best = {start, done - start};
            } else if (flip == 0 && last.looks_palindromic()) {
                last.grow(base);
                best = {start, done - start};
            } else {
                last.roll(left[start++ - lowest], flip, inverse);
            }
        }
    }
}

}  // namespace palstream::core
