#include "repeats/pair_codes.hpp"

#include <string_view>

#include "symbols/alphabet.hpp"

namespace palstream::core {
namespace {

constexpr unsigned base_a = 1;
constexpr unsigned base_c = 2;
constexpr unsigned base_g = 4;
constexpr unsigned base_t = 8;

unsigned bases_of(std::uint8_t symbol, Pairing pairing) {
    constexpr std::string_view by_set = "acmgrsvtwyhkdb";  // the IUPAC codes of the sets 1 to 14
    const auto letter = static_cast<char>(symbol | lower_case_bit);
    const auto set = static_cast<unsigned>(by_set.find(letter == 'u' ? 't' : letter) + 1);
    return pairing == Pairing::iupac || (set & (set - 1)) == 0 ? set : 0;
}

unsigned partners_of(unsigned bases, Pairing pairing) {
    const auto if_has = [bases](unsigned base, unsigned partner) { return (bases & base) != 0 ? partner : 0; };
    const unsigned complements =
        if_has(base_a, base_t) | if_has(base_c, base_g) | if_has(base_g, base_c) | if_has(base_t, base_a);
    if (pairing == Pairing::wobble) {
        return complements | if_has(base_g, base_t) | if_has(base_t, base_g);
    }
    return pairing == Pairing::mirror ? bases : complements;
}

}  // namespace

std::uint8_t pair_code(std::uint8_t symbol, Alphabet alphabet, Pairing pairing) {
    if (alphabet == Alphabet::dna) {
        const unsigned bases = bases_of(symbol, pairing);
        return static_cast<std::uint8_t>(partners_of(bases, pairing) << 4 | bases);
    }
    // One to one. The two low bits become the planes, and then tell apart neighbouring digits, and A, C, G and T.
    const std::uint32_t code = code_of(alphabet, symbol);
    return static_cast<std::uint8_t>(code ^ ((code >> 2 ^ code >> 4) & 3));
}

std::array<std::uint8_t, 256> pair_codes(Alphabet alphabet, Pairing pairing) {
    std::array<std::uint8_t, 256> codes{};
    for (std::size_t symbol = 0; symbol < codes.size(); ++symbol) {
        codes[symbol] = pair_code(static_cast<std::uint8_t>(symbol), alphabet, pairing);
    }
    return codes;
}

PlaneRule plane_rule(Alphabet alphabet, Pairing pairing) {
    if (alphabet != Alphabet::dna) {
        return {false, {1, 2}, {1, 2}, true};
    }
    if (pairing == Pairing::wobble || pairing == Pairing::iupac) {
        return {true, {base_a << 4, base_c << 4, base_g << 4, base_t << 4}, {base_a, base_c, base_g, base_t}, false};
    }
    // Two bits name the one partner, and their opposites the base. N has none on either side, so a run of it fails.
    return {false, {(base_g | base_t) << 4, (base_c | base_t) << 4}, {base_a | base_c, base_a | base_g}, false};
}

}  // namespace palstream::core
