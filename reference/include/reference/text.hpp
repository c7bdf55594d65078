// The definitions that everything else in the reference is read against. Positions are 0-based unless stated.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <iosfwd>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace palstream::reference {

using Symbol = std::uint32_t;
using Text = std::vector<Symbol>;
using TextView = std::span<const Symbol>;

enum class Alphabet {
    bytes,    // a symbol pairs with itself
    letters,  // the same, ignoring ASCII case
    dna,      // A pairs with T or U, C with G, in either case; anything else pairs with nothing
};

// The symbols [start, start + length).
struct Palindrome {
    std::uint64_t start = 0;
    std::uint64_t length = 0;

    friend bool operator==(const Palindrome&, const Palindrome&) = default;
};
std::ostream& operator<<(std::ostream& out, const Palindrome& palindrome);

Symbol upper_case(Symbol symbol);
bool pairs(Symbol left, Symbol right, Alphabet alphabet);

// Whether the first symbol pairs with the last, the second with the last but one, and so on. A middle symbol must pair
// with itself, so a DNA palindrome has even length.
bool is_palindrome(TextView text, Alphabet alphabet = Alphabet::bytes);
// The same for a part of the text; false if the part does not lie within it.
bool is_palindrome(TextView text, Palindrome part, Alphabet alphabet = Alphabet::bytes);

// The text backwards, and under dna complemented too. Symbols that pair with nothing stay as they are.
Text mirrored(TextView text, Alphabet alphabet = Alphabet::bytes);
Text joined(std::initializer_list<TextView> parts);

Text to_text(std::string_view bytes);
// Throws std::invalid_argument if a symbol is past 255.
std::string to_bytes(TextView text);

}  // namespace palstream::reference
