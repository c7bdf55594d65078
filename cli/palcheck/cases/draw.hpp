// The parts from which the families build their texts.
//
// A text must be the same under every compiler, so no expression draws twice unless the language fixes the order, as
// it does within braces.
#pragma once

#include <cstddef>
#include <cstdint>
#include <initializer_list>

#include <reference/inputs.hpp>

#include "cases/palette.hpp"
#include "guarantee.hpp"

namespace palcheck {

// What is known of the program under test.
struct Claim {
    Palette palette;
    Guarantee guarantee;
};

// From [low, high], with each power of two about as likely as the next.
std::uint64_t spread(ref::Random& random, std::uint64_t low, std::uint64_t high);

inline std::size_t minus(std::size_t a, std::size_t b) {
    return a > b ? a - b : 0;
}

void append(Text& text, TextView more);

struct Draw {
    Draw(const Claim& claim, std::size_t length, std::uint64_t case_seed);

    const Palette& palette;
    const Guarantee& guarantee;
    const std::size_t n;
    const std::uint64_t seed;
    ref::Random random;
    Text symbols;             // what the parts below are made of: a choice that varies from case to case
    bool keeps_case = false;  // set by a family that chooses the case of each letter itself

    bool one_in(std::uint64_t odds) { return random.below(odds) == 0; }
    std::size_t one_of(std::initializer_list<std::size_t> values);
    bool pairs(Symbol left, Symbol right) const { return ref::pairs(left, right, palette.alphabet()); }

    Text noise(std::size_t length) { return ref::random_text(random, length, symbols); }
    // Noise that avoids palindromes as far as the symbols allow, so that even a short planted one is the longest.
    Text filler(std::size_t length);
    // What completes `half` to a palindrome. Under dna the spelling of each base is drawn anew.
    Text image(TextView half);
    // Under dna, an odd length is rounded down.
    Text palindrome(std::size_t length);
    // One that does not pair with `symbol`, if there is one.
    Symbol mismatch(Symbol symbol);
    // n symbols: the piece, as near to `start` as it fits, in filler that does not extend it.
    Text placed(TextView piece, std::size_t start);
    Text placed_anywhere(TextView piece);

    // A mirror word, given in any symbols, is spelled in the palette. Under dna that doubles its length.
    std::size_t word_length() const { return palette.dna() ? (n + 1) / 2 : n; }
    Text spelled(TextView word) const;
};

}  // namespace palcheck
