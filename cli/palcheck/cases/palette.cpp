#include "cases/palette.hpp"

#include <algorithm>
#include <bitset>
#include <charconv>
#include <stdexcept>

namespace palcheck {
namespace {

// Takes one character or escape off the front.
Symbol take_symbol(std::string_view& set) {
    const auto first = static_cast<unsigned char>(set.front());
    if (first > 127) {
        throw std::invalid_argument(R"(a symbol is one byte; write those past ASCII as \xHH)");
    }
    if (first != '\\' || set.size() == 1) {
        set.remove_prefix(1);
        return first;
    }
    if (const auto escape = std::string_view("nrt\\-").find(set[1]); escape != std::string_view::npos) {
        set.remove_prefix(2);
        return static_cast<Symbol>("\n\r\t\\-"[escape]);
    }
    Symbol value = 0;
    if (set[1] != 'x' || set.size() < 4 || std::from_chars(&set[2], &set[2] + 2, value, 16).ptr != &set[2] + 2) {
        throw std::invalid_argument(R"(the escapes are \n, \r, \t, \\, \- and \xHH)");
    }
    set.remove_prefix(4);
    return value;
}

std::bitset<256> parse_set(std::string_view set) {
    std::bitset<256> members;
    while (!set.empty()) {
        const Symbol low = take_symbol(set);
        Symbol high = low;
        if (set.size() >= 2 && set.front() == '-') {
            set.remove_prefix(1);
            high = take_symbol(set);
        }
        if (high < low) {
            throw std::invalid_argument(R"(a range runs backwards; write a hyphen first, last or as \-)");
        }
        for (Symbol symbol = low; symbol <= high; ++symbol) {
            members.set(symbol);
        }
    }
    return members;
}

std::bitset<256> parse_option(const std::string& option, std::string_view set) {
    try {
        return parse_set(set);
    } catch (const std::invalid_argument& error) {
        throw std::invalid_argument(option + ": " + error.what());
    }
}

Symbol flipped(Symbol symbol) {
    return symbol >= 'A' && symbol <= 'Z' ? symbol - 'A' + 'a' : ref::upper_case(symbol);
}

}  // namespace

Palette::Palette(Alphabet alphabet, const std::optional<std::string>& set, const std::optional<std::string>& excluded)
    : alphabet_(alphabet), set_(set), excluded_(excluded) {
    std::bitset<256> left =
        parse_option("--symbols", set.value_or(R"(\x00-\xff)")) & ~parse_option("--exclude", excluded.value_or(""));
    Text order = ref::to_text(dna() ? "ATCGUatcguNn" : "");
    for (Symbol i = 0; i < 26 + 256; ++i) {  // the lower-case letters, then round from "!" to the blank
        order.push_back(i < 26 ? 'a' + i : (i - 26 + '!') % 256);
    }
    for (const Symbol symbol : order) {
        if (left[symbol] && !(dna() && is_white_space(symbol))) {
            all_.push_back(symbol);
            left.reset(symbol);
        }
    }
    if (all_.empty()) {
        throw std::invalid_argument(excluded ? "--exclude leaves no symbol" : "--symbols: the set holds no symbol");
    }
    for (Symbol symbol = 0; symbol < 256; ++symbol) {
        substitutes_[symbol] = substitute(symbol);
    }
}

Symbol Palette::substitute(Symbol symbol) const {
    if (std::find(all_.begin(), all_.end(), symbol) != all_.end()) {
        return symbol;
    }
    if (const auto alike = std::find(all_.begin(), all_.end(), flipped(symbol));
        alphabet_ == Alphabet::letters && alike != all_.end()) {
        return *alike;
    }
    // The same base in another spelling, or else the base in its place in the other pair.
    const std::size_t base = std::string_view("ATUCG").find(static_cast<char>(ref::upper_case(symbol)));
    if (dna() && base != std::string_view::npos) {
        for (const char partner : {"TAAGC"[base], "GCCTA"[base]}) {
            for (const Symbol candidate : all_) {
                if (ref::pairs(candidate, static_cast<Symbol>(partner), alphabet_)) {
                    return candidate;
                }
            }
        }
    }
    return all_[symbol % all_.size()];
}

Text Palette::plain(std::size_t count) const {
    if (dna()) {
        return ref::to_text(count <= 2 ? "AT" : "ATCG");
    }
    return {all_.begin(), all_.begin() + static_cast<std::ptrdiff_t>(std::min(count, all_.size()))};
}

Symbol Palette::other_case(Symbol symbol) const {
    const Symbol other = flipped(symbol);
    return alphabet_ == Alphabet::letters && substitutes_.at(other) == other ? other : symbol;
}

Text Palette::conformed(Text text) const {
    for (Symbol& symbol : text) {
        symbol = substitutes_.at(symbol);
    }
    // Under dna a reader may drop a byte-order mark, of UTF-8 or of UTF-16.
    if (dna() && text.size() >= 2 && ((text[0] == 0xEF && text[1] == 0xBB) || text[0] + text[1] == 0xFE + 0xFF)) {
        text[0] = text[1];
    }
    return text;
}

}  // namespace palcheck
