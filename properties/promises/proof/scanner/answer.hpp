// What it means that `best` is the leftmost longest palindrome of at most `cap` symbols. Nothing here is shipped code.
#pragma once

#include "trusted_parts.hpp"

namespace palstream::proof {

inline Term centre_of(const Span& span) {
    return span.start + span.end;
}

// A palindrome that ends by `end`, with none as long to its left. The empty answer starts at 0.
inline void is_leftmost_palindrome(Mode mode, const Span& best, const Term& cap, const Term& end) {
    state(mode, "the answer is a palindrome within the cap",
          fits_alphabet(best.length()) && ite(best.length() == 0, best.start == 0,
                                              stream().is_palindrome(best) && best.length() <= cap && best.end <= end));
    stream().spans.state(mode, "none as long lies to its left", [=](const Span& rival) {
        return implies(stream().is_palindrome(rival) && rival.length() == best.length(), best.start <= rival.start);
    });
}

// Of the palindromes within the cap, none that `is_seen` is longer than the answer.
inline void none_is_longer(Mode mode, const std::string& name, const Span& best, const Term& cap,
                           const std::function<Term(const Span&)>& is_seen) {
    stream().spans.state(mode, name, [=](const Span& rival) {
        return implies(stream().is_palindrome(rival) && rival.length() <= cap && is_seen(rival),
                       rival.length() <= best.length());
    });
}

// For the text up to `end`.
inline void is_answer(Mode mode, const Span& best, const Term& cap, const Term& end) {
    is_leftmost_palindrome(mode, best, cap, end);
    none_is_longer(mode, "none that has ended is longer", best, cap,
                   [=](const Span& rival) { return rival.end <= end; });
}

inline Term can_improve(const Span& best, const Term& cap) {
    return best.length() + (stream().flip() == 0 ? 1 : 2) <= cap;
}

// For the twins of the three statements of is_answer.
inline void spoil_answer(Best& best) {
    if (planted("the answer is a palindrome within the cap")) {
        ++best.length;
    } else if (planted("none as long lies to its left")) {
        ++best.start;
    } else if (planted("none that has ended is longer")) {
        best = {};
    }
}

}  // namespace palstream::proof
