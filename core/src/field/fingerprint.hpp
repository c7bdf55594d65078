// Karp-Rabin fingerprints of the prefixes of a stream, in a form that needs no inverse.
#pragma once

#include <cstdint>

#include "field/residue.hpp"

namespace palstream::core {

// A code's partner is what it pairs with: itself, or in DNA flip - code. That is linear in the code, so that one set of
// products serves both sums of a block. It equals code ^ flip for the four bases, and is no symbol's code for the
// unpaired one.
//
// Of the codes s[0..n), with a base r, and s' the partner of s:
template <class Field>
struct Fingerprint {
    Field power;     // r^n
    Field forward;   // the sum of s[k] * r^k
    Field backward;  // the sum of s'[k] * r^(n - 1 - k)

    static constexpr Fingerprint empty() { return {Field(1), Field(0), Field(0)}; }

    template <class Code>
    constexpr void append(Code code, std::uint8_t flip, Field base) {
        forward = multiply_add(Field(code), power, forward);
        backward = flip == 0 ? multiply_add(backward, base, Field(code))
                             : multiply_add(backward, base, Field(flip) - Field(code));
        power = power * base;
    }

    // The same for all the codes of another stream.
    constexpr void append(const Fingerprint& next) {
        forward = multiply_add(power, next.forward, forward);
        backward = multiply_add(backward, next.power, next.backward);
        power = power * next.power;
    }

    friend bool operator==(const Fingerprint&, const Fingerprint&) = default;
};

// Whether the symbols that `through` has beyond `before` look like a palindrome. A real one always does. Any other
// string of length l does for at most l - 1 bases: the two sides differ by a power of r times a polynomial of degree
// less than l.
template <class Field>
constexpr bool encloses_palindrome(const Fingerprint<Field>& before, const Fingerprint<Field>& through) {
    return are_equal(Product<Field>{through.power, before.backward, through.forward},
                     Product<Field>{before.power, through.backward, before.forward});
}

}  // namespace palstream::core
