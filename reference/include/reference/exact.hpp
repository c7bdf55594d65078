// Exact answers, with the whole text in memory. "Longest" is the leftmost on ties, and {0, 0} if there is no
// palindrome.
#pragma once

#include <vector>

#include <reference/text.hpp>

namespace palstream::reference {

// Grows a palindrome from every centre: O(n²).
Palindrome longest_quadratic(TextView text, Alphabet alphabet = Alphabet::bytes);

// The rest is Manacher's algorithm: O(n).
Palindrome longest_manacher(TextView text, Alphabet alphabet = Alphabet::bytes);

// Element i is the longest palindrome of the first i symbols, for i from 0 to n.
std::vector<Palindrome> longest_at_prefixes(TextView text, Alphabet alphabet = Alphabet::bytes);

// The palindromes that cannot be extended and have at least min_length >= 1 symbols, in the order of their centres.
std::vector<Palindrome> maximal_palindromes(TextView text, Alphabet alphabet = Alphabet::bytes,
                                            std::uint64_t min_length = 1);

}  // namespace palstream::reference
