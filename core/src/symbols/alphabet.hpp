// Symbols become codes, chosen so that every alphabet pairs by one test: (left ^ right) == flip.
#pragma once

#include <array>
#include <cstdint>
#include <stdexcept>

#include "palstream/palstream.hpp"

namespace palstream::core {

// A, C, G and T are 0 to 3, so a base and its complement differ in both low bits.
inline constexpr std::uint8_t complement_flip = 3;
// It would pair with 7, which is no symbol's code.
inline constexpr std::uint8_t unpaired_code = 4;
inline constexpr std::uint8_t lower_case_bit = 0x20;

inline constexpr std::array<std::uint8_t, 256> dna_codes = [] {
    std::array<std::uint8_t, 256> codes{};
    codes.fill(unpaired_code);
    codes['A'] = codes['a'] = 0;
    codes['C'] = codes['c'] = 1;
    codes['G'] = codes['g'] = 2;
    codes['T'] = codes['t'] = codes['U'] = codes['u'] = 3;
    return codes;
}();

inline void check_alphabet(Alphabet alphabet) {
    if (alphabet != Alphabet::bytes && alphabet != Alphabet::letters && alphabet != Alphabet::dna) {
        throw std::invalid_argument("alphabet must be bytes, letters or dna");
    }
}

constexpr std::uint8_t flip_of(Alphabet alphabet) {
    return alphabet == Alphabet::dna ? complement_flip : 0;
}

// Two palindromes differ in length by a multiple of this: no base pairs with itself, so DNA has even lengths only.
constexpr std::uint64_t length_step(std::uint8_t flip) {
    return flip == 0 ? 1 : 2;
}

// A byte's code is a byte.
constexpr std::uint32_t code_of(Alphabet alphabet, std::uint32_t symbol) {
    if (alphabet == Alphabet::dna) {
        return symbol < dna_codes.size() ? dna_codes[symbol] : unpaired_code;
    }
    const bool folds = alphabet == Alphabet::letters && symbol - 'A' <= 'Z' - 'A';
    return folds ? symbol | lower_case_bit : symbol;
}

constexpr bool pairs(auto left, auto right, std::uint8_t flip) {
    return (left ^ right) == flip;
}

}  // namespace palstream::core
