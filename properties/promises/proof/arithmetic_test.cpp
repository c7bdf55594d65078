// The templates of mersenne.hpp give the right residue and never wrap around, for all operands and both moduli.
#include <gtest/gtest.h>
#include <boost/multiprecision/cpp_int.hpp>

#include "field/residue.hpp"
#include "symbolic/word.hpp"

namespace palstream::proof {
namespace {

namespace mersenne = core::mersenne;

template <class Field>
struct Shape;

// The modulus and the width of the word are read off the shipped field.
template <int Bits, class Native>
struct Shape<core::Residue<Bits, Native>> {
    static constexpr int bits = Bits;
    using Symbolic = Word<8 * sizeof(Native)>;

    static Term modulus() { return number(core::Residue<Bits, Native>::modulus); }
    static Symbolic any_residue() { return Symbolic(any_integer(number(0), modulus() - 1)); }
    static Term is_residue_of(const Symbolic& result, const Term& value) {
        return result.value() == divide(value, modulus()).remainder;
    }
};

template <class Field>
class Arithmetic : public testing::Test {};
using Fields = testing::Types<core::Field127, core::Field61>;
TYPED_TEST_SUITE(Arithmetic, Fields);

TYPED_TEST(Arithmetic, Reduces) {
    using Field = Shape<TypeParam>;
    prove([](bool /*planted*/) {
        lose_carry_in_twin(Field::bits);
        const typename Field::Symbolic value(any_integer(number(0), 2 * Field::modulus() - 1));
        return Field::is_residue_of(mersenne::reduce<Field::bits>(value), value.value());
    });
}

TYPED_TEST(Arithmetic, Adds) {
    using Field = Shape<TypeParam>;
    prove([](bool /*planted*/) {
        lose_carry_in_twin(Field::bits);
        const auto left = Field::any_residue();
        const auto right = Field::any_residue();
        return Field::is_residue_of(mersenne::add<Field::bits>(left, right), left.value() + right.value());
    });
}

TYPED_TEST(Arithmetic, Subtracts) {
    using Field = Shape<TypeParam>;
    prove([](bool /*planted*/) {
        lose_carry_in_twin(Field::bits);
        const auto left = Field::any_residue();
        const auto right = Field::any_residue();
        return Field::is_residue_of(mersenne::subtract<Field::bits>(left, right), left.value() - right.value());
    });
}

TEST(Multiplication, IsRightModulo127) {
    using Field = Shape<core::Field127>;
    prove([](bool planted) {
        lose_carry_in_twin(63);
        const auto left = Field::any_residue();
        const auto right = Field::any_residue();
        const auto addend = Field::any_residue();
        const Term largest = Field::modulus() - 1;
        if (planted) {
            assume(left.value() == largest);  // spares the solver a search among products
        }
        scale(left.value(), largest, right.value());

        // The product is the sum of four partial products, each of which is in range.
        const Term half = power_of_two(64);
        const auto [left_high, left_low] = divide(left.value(), half);
        const auto [right_high, right_low] = divide(right.value(), half);
        scale(left.value(), left_high * half + left_low, right.value());
        for (const Term& part : {left_high, left_low}) {
            scale(right.value(), right_high * half + right_low, part);
            scale(right_low, half - 1, part);
            scale(right_high, power_of_two(63) - 1, part);
        }
        const Term folded = mersenne::fold127(left, right, addend).value();
        return folded < 2 * Field::modulus() &&
               divides(Field::modulus(), multiply(left.value(), right.value()) + addend.value() - folded);
    });
}

TEST(Comparison, IsRightModulo127) {
    using Field = Shape<core::Field127>;
    prove_every_path([] {
        const Field::Symbolic left(any_integer(number(0), 2 * Field::modulus() - 1));
        const Field::Symbolic right(any_integer(number(0), 2 * Field::modulus() - 1));
        const Term gap = left.value() - right.value();
        const bool same = in_twin() ? left == right : mersenne::are_congruent127(left, right);
        ensure("congruence", truth(same) == (gap == 0 || gap == Field::modulus() || gap == -Field::modulus()));
    });
}

// As Residue::operator* puts it together: a 128-bit product is folded, narrowed and reduced.
TEST(Multiplication, IsRightModulo61) {
    using Field = Shape<core::Field61>;
    prove([](bool planted) {
        lose_carry_in_twin(Field::bits);
        const Term left = Field::any_residue().value();
        const Term right = Field::any_residue().value();
        const Term largest = Field::modulus() - 1;
        if (planted) {
            assume(left == largest);
        }
        scale(left, largest, right);
        const Term product = multiply(left, right);
        const Field::Symbolic folded(mersenne::fold61(Word<128>(product)).value());
        return Field::is_residue_of(mersenne::reduce<Field::bits>(folded), product);
    });
}

// 2^bits - 1, for an odd prime `bits`, is prime exactly if this sequence ends in 0.
bool passes_lucas_lehmer(core::Uint128 candidate, int bits) {
    const boost::multiprecision::uint256_t modulus(candidate);
    boost::multiprecision::uint256_t term = 4;
    for (int step = 0; step < bits - 2; ++step) {
        term = (term * term + modulus - 2) % modulus;
    }
    return modulus + 1 == boost::multiprecision::uint256_t{1} << bits && term == 0;
}

TEST(Moduli, ArePrime) {
    EXPECT_TRUE(passes_lucas_lehmer(core::Field127::modulus, 127));
    EXPECT_TRUE(passes_lucas_lehmer(core::Field61::modulus, 61));
    EXPECT_FALSE(passes_lucas_lehmer(mersenne::all_ones<67>, 67));  // 193707721 * 761838257287
}

}  // namespace
}  // namespace palstream::proof
