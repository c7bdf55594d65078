// Inverted repeats with a spacer and mismatches.
//
// A candidate is two arms of equal length around a spacer of 0 or more symbols, whose innermost and outermost pairs
// both pair, and in which at most K pairs do not. A row is a candidate whose arms lie inside those of no other
// candidate with the same centre, if its arm is at least N and its spacer at most G. Rows come by centre, then by
// spacer. The first of a centre whose arm exceeds M keeps its innermost M pairs, less any failing ones at the outer
// end, and is its last.
#pragma once

#include <cstdint>
#include <vector>

#include <reference/text.hpp>

namespace palstream::reference {

// Under dna. Case is ignored and U is T.
enum class Pairing {
    complement,
    wobble,  // also G with T
    iupac,   // two codes other than N, if some bases that they stand for are complements
    mirror,  // a base with itself
};

struct RepeatRules {
    std::uint64_t min_arm;     // N
    std::uint64_t max_spacer;  // G
    std::uint64_t mismatches;  // K
    std::uint64_t max_arm;     // M >= N
    Alphabet alphabet = Alphabet::dna;
    Pairing pairing = Pairing::complement;
};

struct InvertedRepeat {
    std::uint64_t left_start, left_end, right_start, right_end, differences;
    bool complete;

    friend bool operator==(const InvertedRepeat&, const InvertedRepeat&) = default;
};

bool pairs(Symbol left, Symbol right, const RepeatRules& rules);

// Lists every candidate, and compares each with every other. For short texts.
std::vector<InvertedRepeat> repeats_by_definition(TextView text, const RepeatRules& rules);

// The same rows, from the longest candidate at each spacer.
std::vector<InvertedRepeat> inverted_repeats(TextView text, const RepeatRules& rules);

// The text as a circle of n symbols. An axis pairs each position i with c - i, modulo n, and takes the place of a
// centre. A candidate on it has two spacers, one on each side of the circle, and is written across the shorter; with
// equal ones, from the lesser left_start. That is the spacer which G limits, and its side is the centre for the cut at
// M. left_start is less than n, and a later position p >= n means p - n. The order of the rows is not defined.
std::vector<InvertedRepeat> circular_repeats(TextView text, const RepeatRules& rules);

}  // namespace palstream::reference
