// The inputs from the paper's lower bounds, repaired. Each has a longest palindrome L that is known without an oracle.
// They are mirror palindromes. The padding uses the characters '0' and '1', which x and y must not hold.
// Bad arguments throw std::invalid_argument.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include <reference/text.hpp>

namespace palstream::reference {

// mid(x): the length of the palindrome at the centre of x.
std::uint64_t middle_length(TextView x);

// ν(d): the first d symbols of 01 0011 000111... L <= 3√d.
Text padding(std::size_t d);

// h(w) over '0' and '1', for w over the first sigma letters from 'a'. ⌊L(h(w)) / (2 sigma + 8)⌋ = L(w).
Text binary_morphism(TextView w, std::size_t sigma);

// w(x, k, c), for a 1-based k. mid = 2(|x| - k), and 2 more if c = x[k]: it asks for one symbol of x from memory.
Text recall_probe(TextView x, std::size_t k, Symbol c);

// w(x), for x of even length. L = |x| + 2 + mid(x).
Text centred(TextView x);

// w(x, y), for x and y of one length and not empty. A palindrome if x = y; else L = max(L(ν(d)), L(x yᴿ)).
Text equality_probe(TextView x, TextView y, std::size_t d);

// 0^E x_1 0^E ... x_n 0^E. L = (E + 1) L(x) + E.
Text additive_padding(TextView x, std::size_t error);
// L(x), from any length within E of the padded text's L.
std::uint64_t decode_additive(std::uint64_t length, std::size_t error);

// Growing stretches of ν between the symbols of x, which has even length. The size grows like (1 + ε)^(|x|/2) for a
// small ε, and like its square for a large one; a text past 2^28 symbols is refused.
struct MultiplicativePadding {
    Text text;
    std::vector<std::uint64_t> lengths;  // L = lengths[mid(x) / 2], and each is over 1 + ε times the one before

    // mid(x), from any length within a factor 1 + ε of L.
    std::uint64_t decode(std::uint64_t length) const;
};
MultiplicativePadding multiplicative_padding(TextView x, double epsilon);

}  // namespace palstream::reference
