#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include <reference/text.hpp>

namespace palcheck {

namespace ref = palstream::reference;
using ref::Alphabet;
using ref::Palindrome;
using ref::Symbol;
using ref::Text;
using ref::TextView;

inline constexpr std::string_view utf8_mark = "\xEF\xBB\xBF";

inline bool is_white_space(Symbol symbol) {
    return symbol == ' ' || (symbol >= '\t' && symbol <= '\r');
}

inline const char* name_of(Alphabet alphabet) {
    return alphabet == Alphabet::dna ? "dna" : alphabet == Alphabet::letters ? "letters" : "bytes";
}

// The symbols that a program takes, and how they pair.
class Palette {
public:
    // Both sets are in the syntax of --symbols. Without `set`, every byte is a symbol. Throws std::invalid_argument.
    Palette(Alphabet alphabet, const std::optional<std::string>& set, const std::optional<std::string>& excluded);

    Alphabet alphabet() const { return alphabet_; }
    bool dna() const { return alphabet_ == Alphabet::dna; }
    const std::optional<std::string>& set() const { return set_; }
    const std::optional<std::string>& excluded() const { return excluded_; }

    // Never empty, and the most readable first.
    const Text& all() const { return all_; }
    // Up to `count` ordinary symbols. Under dna that is A and T, or all four bases.
    Text plain(std::size_t count) const;

    // Under letters, the same letter in its other case if the program takes that. Otherwise the symbol itself.
    Symbol other_case(Symbol symbol) const;

    // Replaces each symbol that the program does not take, where possible by one that pairs alike.
    Text conformed(Text text) const;

private:
    Symbol substitute(Symbol symbol) const;

    Alphabet alphabet_;
    std::optional<std::string> set_;
    std::optional<std::string> excluded_;
    Text all_;
    std::array<Symbol, 256> substitutes_{};
};

}  // namespace palcheck
