// Bytes and words of which the solver sees every bit.
#pragma once

#include <concepts>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "symbolic/word.hpp"

namespace palstream::proof::kernel {

inline z3::context& context() {
    return truth(true).ctx();
}

// Two paths may make the same fresh name, and a script for the second solver may give it only one sort.
inline std::string name_for(const std::string& sort) {
    return fresh_name() + "." + sort;
}

inline Term bits_of(std::uint64_t value, unsigned width) {
    return context().bv_val(value, width);
}

// The first part is the lowest.
inline Term joined(const std::vector<Term>& parts) {
    Term whole = parts.front();
    for (std::size_t part = 1; part < parts.size(); ++part) {
        whole = z3::concat(parts[part], whole);
    }
    return whole;
}

inline Term byte_of(const Term& whole, unsigned byte) {
    return whole.extract(8 * byte + 7, 8 * byte);
}

// C++ widens a narrow operand first, so a narrow one has only the operators to which that makes no difference.
template <unsigned Width>
class Bits : public Cell {
public:
    Bits() : Cell(context().bv_const(name_for("bits" + std::to_string(Width)).c_str(), Width)) {}
    explicit Bits(const Term& value) : Cell(value) {}
    Bits(std::integral auto value) : Cell(bits_of(static_cast<std::uint64_t>(value), Width)) {
        if (std::cmp_less(+value, 0) || std::cmp_greater(+value, ~std::uint64_t{0} >> (64 - Width))) {
            refuse("a constant does not fit");
        }
    }
    template <unsigned Fewer>
    requires(Fewer < Width) Bits(const Bits<Fewer>& other) : Cell(z3::zext(other.value(), Width - Fewer)) {}

    static Bits any() { return {}; }

    friend Bits operator&(const Bits& left, const Bits& right) { return Bits(left.value() & right.value()); }
    friend Bits operator|(const Bits& left, const Bits& right) { return Bits(left.value() | right.value()); }
    friend Bits operator^(const Bits& left, const Bits& right) { return Bits(left.value() ^ right.value()); }
    friend bool operator==(const Bits& left, const Bits& right) { return decide(left.value() == right.value()); }

    Bits<64> operator*(std::same_as<std::uint64_t> auto factor) const {
        return Bits<64>(Bits<64>(*this).value() * bits_of(factor, 64));
    }
    Bits operator<<(unsigned count) const { return Bits(z3::shl(value(), shift(count))); }
    Bits operator>>(unsigned count) const { return Bits(z3::lshr(value(), shift(count))); }

    [[nodiscard]] Term has(unsigned bit) const { return value().extract(bit, bit) == bits_of(1, 1); }

private:
    static Term shift(unsigned count) {
        static_assert(Width == 64);
        require(truth(count < Width));
        return bits_of(count, Width);
    }
};

using Byte = Bits<8>;

// Whole bytes, and then bits of the next.
inline Word<31> countr_zero(const Bits<64>& word) {
    Term bytes = number(8);
    Term next = bits_of(1, 8);
    for (unsigned byte = 8; byte-- > 0;) {
        const Term is_set = byte_of(word.value(), byte) != bits_of(0, 8);
        bytes = ite(is_set, number(byte), bytes);
        next = ite(is_set, byte_of(word.value(), byte), next);
    }
    Term bits = number(7);
    for (unsigned bit = 7; bit-- > 0;) {
        bits = ite(Byte(next).has(bit), number(bit), bits);
    }
    return Word<31>(8 * bytes + bits);
}

inline Bits<64> swap_bytes(const Bits<64>& word) {
    std::vector<Term> bytes;
    for (unsigned byte = 8; byte-- > 0;) {
        bytes.push_back(byte_of(word.value(), byte));
    }
    return Bits<64>(joined(bytes));
}

// The theorems are for a processor that keeps the lowest byte first.
inline Bits<64> little_endian(const Bits<64>& word) {
    return word;
}

}  // namespace palstream::proof::kernel
