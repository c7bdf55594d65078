// A centre is start + end, from 0 to 2n: odd on a symbol, even between two.
#pragma once

#include <cstdint>

#include <reference/text.hpp>

namespace palstream::reference {

inline Palindrome around(std::uint64_t centre, std::uint64_t length) {
    return {(centre - length) / 2, length};
}

// The length of the longest palindrome at a centre, given one there of length `known`, or 0 if none is known.
inline std::uint64_t grown(TextView text, Alphabet alphabet, std::uint64_t centre, std::uint64_t known = 0) {
    std::uint64_t length = known;
    std::uint64_t next = known == 0 && centre % 2 == 1 ? 1 : known + 2;
    while (next <= centre && centre + next <= 2 * text.size() &&
           pairs(text[(centre - next) / 2], text[(centre + next) / 2 - 1], alphabet)) {
        length = next;
        next += 2;
    }
    return length;
}

}  // namespace palstream::reference
