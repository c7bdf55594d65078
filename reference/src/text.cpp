#include <reference/text.hpp>

#include <ostream>

#include "require.hpp"

namespace palstream::reference {
namespace {

Symbol complement(Symbol symbol) {
    constexpr std::string_view bases = "ACGTUacgtu";
    constexpr std::string_view partners = "TGCAAtgcaa";
    const auto index = symbol < 128 ? bases.find(static_cast<char>(symbol)) : std::string_view::npos;
    return index == std::string_view::npos ? symbol : static_cast<Symbol>(partners[index]);
}

bool bonds(Symbol purine, Symbol pyrimidine) {
    return (purine == 'A' && (pyrimidine == 'T' || pyrimidine == 'U')) || (purine == 'G' && pyrimidine == 'C');
}

}  // namespace

std::ostream& operator<<(std::ostream& out, const Palindrome& palindrome) {
    return out << "length " << palindrome.length << " at " << palindrome.start;
}

Symbol upper_case(Symbol symbol) {
    return symbol >= 'a' && symbol <= 'z' ? symbol - 'a' + 'A' : symbol;
}

bool pairs(Symbol left, Symbol right, Alphabet alphabet) {
    if (alphabet == Alphabet::bytes) {
        return left == right;
    }
    left = upper_case(left);
    right = upper_case(right);
    return alphabet == Alphabet::letters ? left == right : bonds(left, right) || bonds(right, left);
}

bool is_palindrome(TextView text, Alphabet alphabet) {
    for (std::size_t i = 0; 2 * i < text.size(); ++i) {
        if (!pairs(text[i], text[text.size() - 1 - i], alphabet)) {
            return false;
        }
    }
    return true;
}

bool is_palindrome(TextView text, Palindrome part, Alphabet alphabet) {
    return part.start <= text.size() && part.length <= text.size() - part.start &&
           is_palindrome(text.subspan(part.start, part.length), alphabet);
}

Text mirrored(TextView text, Alphabet alphabet) {
    Text image(text.rbegin(), text.rend());
    if (alphabet == Alphabet::dna) {
        for (Symbol& symbol : image) {
            symbol = complement(symbol);
        }
    }
    return image;
}

Text joined(std::initializer_list<TextView> parts) {
    Text text;
    for (const TextView part : parts) {
        text.insert(text.end(), part.begin(), part.end());
    }
    return text;
}

Text to_text(std::string_view bytes) {
    Text text;
    text.reserve(bytes.size());
    for (const char byte : bytes) {
        text.push_back(static_cast<unsigned char>(byte));
    }
    return text;
}

std::string to_bytes(TextView text) {
    std::string bytes;
    bytes.reserve(text.size());
    for (const Symbol symbol : text) {
        require(symbol <= 255, "a symbol does not fit in a byte");
        bytes.push_back(static_cast<char>(symbol));
    }
    return bytes;
}

}  // namespace palstream::reference
