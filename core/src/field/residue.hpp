// The two fields, on the arithmetic of mersenne.hpp.
#pragma once

#include <cstdint>

#include "field/mersenne.hpp"

namespace palstream::core {

// A field, as the engines use one: a trivial value type with `modulus`, an explicit constructor, value(), +, -, * and
// ==. The engines construct it from symbol codes, from values below 2^112 (but never Residue<61>) and from modulus - 1.
//
// Wide has 128 bits. It is a parameter so that the proof can run this code on symbolic words.
template <int Bits, class Word, class Wide = Uint128>
class Residue {
    static_assert(Bits == 127 || Bits == 61);

public:
    static constexpr Uint128 modulus = mersenne::all_ones<Bits>;

    Residue() = default;
    // value < modulus
    explicit constexpr Residue(Wide value) : value_(static_cast<Word>(value)) {}

    [[nodiscard]] constexpr Wide value() const { return value_; }

    friend constexpr Residue operator+(Residue left, Residue right) {
        return Residue(mersenne::add<Bits>(left.value_, right.value_));
    }
    friend constexpr Residue operator-(Residue left, Residue right) {
        return Residue(mersenne::subtract<Bits>(left.value_, right.value_));
    }
    friend constexpr Residue operator*(Residue left, Residue right) {
        const Wide folded = Bits == 127 ? mersenne::fold127(left.value(), right.value(), Wide(0U))
                                        : mersenne::fold61<Wide>(left.value() * right.value());
        return Residue(mersenne::reduce<Bits>(static_cast<Word>(folded)));
    }
    friend bool operator==(Residue left, Residue right) = default;

private:
    Word value_;
};

template <class Wide>
using Residue127 = Residue<127, Wide, Wide>;
using Field127 = Residue127<Uint128>;
// Too small to trust on its own: only for answers that are verified afterwards.
using Field61 = Residue<61, std::uint64_t>;

template <class Field>
constexpr Field multiply_add(Field left, Field right, Field addend) {
    return left * right + addend;
}
template <class Wide>
constexpr Residue127<Wide> multiply_add(Residue127<Wide> left, Residue127<Wide> right, Residue127<Wide> addend) {
    return Residue127<Wide>(mersenne::reduce<127>(mersenne::fold127(left.value(), right.value(), addend.value())));
}

// left * right + addend
template <class Field>
struct Product {
    Field left;
    Field right;
    Field addend;
};
template <class Field>
constexpr bool are_equal(const Product<Field>& one, const Product<Field>& other) {
    return one.left * one.right + one.addend == other.left * other.right + other.addend;
}
template <class Wide>
constexpr bool are_equal(const Product<Residue127<Wide>>& one, const Product<Residue127<Wide>>& other) {
    const auto folded = [](const Product<Residue127<Wide>>& sum) {
        return mersenne::fold127(sum.left.value(), sum.right.value(), sum.addend.value());
    };
    return mersenne::are_congruent127(folded(one), folded(other));
}

// low + high * 2^64, for halves below 2^112.
template <class Field, class Word>
constexpr Field from_halves(Word low, Word high) {
    return multiply_add(Field(high), Field(Uint128{1} << 64), Field(low));
}

}  // namespace palstream::core
