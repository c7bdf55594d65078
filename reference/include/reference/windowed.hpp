// The paper's EBasic with its sliding window: Manacher's algorithm online, in O(m) memory and amortised O(1) time.
//
// Departures from the printed pseudocode:
// 1. A centre is start + end, twice the paper's, and lengths are stored in place of radii.
// 2. The first symbol is read like any other, and the left end is found by index, not by a marker.
// 3. The length at a new centre is written, since a ring does not start from zeros.
// 4. No palindrome of m or more symbols is extended.
// 5. Under dna only the centres between symbols are used, and the longest suffix may be empty.
#pragma once

#include <cstdint>
#include <vector>

#include <reference/text.hpp>

namespace palstream::reference {

class EBasic {
public:
    explicit EBasic(std::uint64_t m, Alphabet alphabet = Alphabet::bytes);  // m >= 1

    void push(Symbol symbol);
    // The leftmost longest palindrome of at most m + 1 symbols.
    Palindrome answer() const { return answer_; }

private:
    std::uint64_t& length_at(std::uint64_t centre) { return lengths_[centre % lengths_.size()]; }
    bool extends(std::uint64_t suffix, Symbol symbol) const;

    std::uint64_t m_;
    Alphabet alphabet_;
    Text window_;                         // the last m symbols
    std::vector<std::uint64_t> lengths_;  // at the last 2m centres
    std::uint64_t symbols_ = 0;
    std::uint64_t centre_ = 0;  // of the longest suffix that is a palindrome of at most m + 1 symbols
    Palindrome answer_;
};

}  // namespace palstream::reference
