// The contract of a class Lanes. The loops are proved from it, and each instruction set is proved to meet it.
//
// Each function confines its pointers to the bytes that the call may touch, and gives what each lane must answer or
// write. A mask has no lane from `width` on.
#pragma once

#include <cstdint>
#include <vector>

#include "arrays.hpp"
#include "symbols/alphabet.hpp"

namespace palstream::proof::kernel {

// The shipped function, as a table of its value for each byte.
inline Byte code_of(Alphabet alphabet, const Byte& symbol) {
    const bool is_dna = alphabet == Alphabet::dna;
    Term code = is_dna ? bits_of(core::unpaired_code, 8) : symbol.value();
    for (std::uint32_t byte = 0; byte < 256; ++byte) {
        if (const std::uint32_t own = core::code_of(alphabet, byte); own != (is_dna ? core::unpaired_code : byte)) {
            code = ite(symbol.value() == bits_of(byte, 8), bits_of(own, 8), code);
        }
    }
    return Byte(code);
}

inline Sequence codes_of(Alphabet alphabet, const Input& symbols) {
    return [alphabet, bytes = symbols.bytes()](const Term& index) {
        return code_of(alphabet, Byte(bytes(index))).value();
    };
}

inline Sequence mirror_of(const Input& behind, const Byte& flip) {
    return [bytes = behind.bytes(), flip = flip.value()](const Term& index) { return bytes(-1 - index) ^ flip; };
}

inline Sequence agreement(const Sequence& one, const Sequence& other) {
    return [=](const Term& index) { return one(index) == other(index); };
}

// Whether a pair of the filter holds at a position. The shorter palindrome has a shift of 1, and the longer of 0.
inline auto pair_test(const Input& left, const Input& right, std::uint8_t flip) {
    return
        [left = left.bytes(), right = right.bytes(), flip](const Term& position, const Term& shift, const Term& pair) {
            return left(position + shift + pair) == (right(position - pair) ^ bits_of(flip, 8));
        };
}

inline Term may_survive(std::uint8_t flip, const Term& shift) {
    return truth(flip == 0) || shift == 0;
}

struct LanesContract {
    Term width;

    // The pairs are those below `round`. The flip is that of an alphabet, and the round is 1, 3 or 6.
    Sequence pair_mask(Input& left, Input& right, std::uint8_t flip, int round, unsigned shift) const {
        require(truth((flip == 0 || flip == core::complement_flip) && (round == 1 || round == 3 || round == 6)));
        left.confine(number(0), width + 16);
        right.confine(-number(16), width);
        return [=, holds = pair_test(left, right, flip)](const Term& lane) {
            Term all = may_survive(flip, number(shift));
            for (int pair = 0; pair < round; ++pair) {
                all = all && holds(lane, number(shift), context().int_val(pair));
            }
            return all;
        };
    }

    Sequence mirror_mask(Input& ahead, Input& behind, const Byte& flip) const {
        ahead.confine(number(0), width);
        behind.confine(-width, number(0));
        return agreement(ahead.bytes(), mirror_of(behind, flip));
    }

    // There is one place, or six. Each is below 2^16.
    Sequence match_mask(Input& codes, Input& pattern, const std::vector<Word<64>>& places) const {
        require(truth(places.size() == 1 || places.size() == 6));
        Term last = places.front().value();
        std::vector<std::pair<Sequence, Term>> wanted;
        for (const Word<64>& place : places) {
            last = max(last, place.value());
            wanted.emplace_back((codes + place).bytes(), pattern[place].value());
        }
        require(last < power_of_two(16));
        codes.confine(number(0), last + width);
        pattern.confine(number(0), last + 1);
        return [wanted](const Term& lane) {
            Term all = truth(true);
            for (const auto& [bytes, code] : wanted) {
                all = all && bytes(lane) == code;
            }
            return all;
        };
    }

    Sequence encode(Input& symbols, Alphabet alphabet, Output& codes) const {
        require(truth(alphabet != Alphabet::bytes) &&
                (truth(&symbols.array() != &codes.array()) || symbols.offset() == codes.offset()));
        symbols.confine(number(0), width);
        codes.confine(number(0), width);
        return codes_of(alphabet, symbols);
    }

    Sequence write_mirror(Input& behind, const Byte& flip, Output& mirror) const {
        require(truth(&behind.array() != &mirror.array()));
        behind.confine(-width, number(0));
        mirror.confine(number(0), width);
        return mirror_of(behind, flip);
    }
};

}  // namespace palstream::proof::kernel
