// The fields of residue.hpp, with the templates of mersenne.hpp, give the right residue at a constant cost and never
// wrap around, for all operands and both moduli.
#include <functional>

#include <gtest/gtest.h>
#include <boost/multiprecision/cpp_int.hpp>

#include "costs.hpp"
#include "field/residue.hpp"
#include "symbolic/members.hpp"
#include "symbolic/word.hpp"

namespace palstream::proof {
namespace {

namespace mersenne = core::mersenne;

// A word on which fold127 and are_congruent127 are replaced by their contracts.
struct OverFolds : Word<128> {
    using Word::Word;
    OverFolds(const Word<128>& word) : Word(word) {}
};

struct Folds {
    Term addends = number(0);  // their sum
};

// For values below twice the modulus.
Term are_congruent(const Term& left, const Term& right) {
    const Term modulus = number(core::Field127::modulus);
    return left == right || left == right + modulus || right == left + modulus;
}

}  // namespace
}  // namespace palstream::proof

// Multiplication.FoldsRightModulo127 proves this.
// NOLINTBEGIN(performance-unnecessary-value-param): the shipped signature
template <>
palstream::proof::OverFolds palstream::core::mersenne::fold127(proof::OverFolds left, proof::OverFolds right,
                                                               proof::OverFolds addend) {
    using namespace proof;
    const Term modulus = number(Field127::modulus);
    require(left.value() < modulus && right.value() < modulus && addend.value() < modulus);
    in_this_run<Folds>().addends = in_this_run<Folds>().addends + addend.value();
    charge(cost::fold);
    const Term least = divide(multiply(left.value(), right.value()) + addend.value(), modulus).remainder;
    return {Word<128>(least + ite(any_integer() == 0, number(0), modulus))};
}

// Comparison.OfFoldsIsRight proves this.
template <>
bool palstream::core::mersenne::are_congruent127(proof::OverFolds left, proof::OverFolds right) {
    using namespace proof;
    require(max(left.value(), right.value()) < 2 * number(Field127::modulus));
    charge(cost::congruence);
    return decide(are_congruent(left.value(), right.value()));
}
// NOLINTEND(performance-unnecessary-value-param)

namespace palstream::proof {
namespace {

template <class Field>
struct Shape;

// The modulus and the width of the word are read off the shipped field.
template <int Bits, class Native>
struct Shape<core::Residue<Bits, Native, Uint128>> {
    static constexpr int bits = Bits;
    using Symbolic = Word<8 * sizeof(Native)>;
    using Element = core::Residue<Bits, Symbolic, Word<128>>;

    static Term modulus() { return number(core::Residue<Bits, Native>::modulus); }
    static Symbolic any_residue() { return Symbolic(any_integer(number(0), modulus() - 1)); }
    static Term is_residue_of(const Word<128>& result, const Term& value) {
        return result.value() == divide(value, modulus()).remainder;
    }

    // Whether the operator does in the field what it does to integers.
    template <class Operator>
    static Term agrees(Operator apply, const Symbolic& left, const Symbolic& right) {
        Element result;
        const unsigned spent = cost_of([&] { result = apply(Element(left), Element(right)); });
        require(number(spent) <= number(cost::in_field));
        return is_residue_of(result.value(), apply(left.value(), right.value()));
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
        return Field::agrees(std::plus(), left, Field::any_residue());
    });
}

TYPED_TEST(Arithmetic, Subtracts) {
    using Field = Shape<TypeParam>;
    prove([](bool /*planted*/) {
        lose_carry_in_twin(Field::bits);
        const auto left = Field::any_residue();
        return Field::agrees(std::minus(), left, Field::any_residue());
    });
}

TYPED_TEST(Arithmetic, ComparesWholeResidues) {
    using Field = Shape<TypeParam>;
    prove_every_path([] {
        const auto left = Field::any_residue();
        const auto right = Field::any_residue();
        const typename Field::Element one(left);
        const typename Field::Element other(in_twin() ? right / 2 : right);
        has_only(one, one.value_);
        bool same = false;
        require(number(cost_of([&] { same = one == other; })) <= number(cost::in_field));
        ensure("equality", truth(same) == (left.value() == right.value()));
    });
}

TEST(Multiplication, FoldsRightModulo127) {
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
        Term folded = number(0);
        const unsigned spent = cost_of([&] { folded = mersenne::fold127(left, right, addend).value(); });
        require(number(spent) <= number(cost::fold));
        return folded < 2 * Field::modulus() &&
               divides(Field::modulus(), multiply(left.value(), right.value()) + addend.value() - folded);
    });
}

TEST(Comparison, OfFoldsIsRight) {
    using Field = Shape<core::Field127>;
    prove_every_path([] {
        const Field::Symbolic left(any_integer(number(0), 2 * Field::modulus() - 1));
        const Field::Symbolic right(any_integer(number(0), 2 * Field::modulus() - 1));
        bool same = false;
        costs_at_most(as_callee, cost::congruence,
                      [&] { same = planted("congruence") ? left == right : mersenne::are_congruent127(left, right); });
        ensure("congruence", truth(same) == are_congruent(left.value(), right.value()));
    });
}

using Folding = core::Residue127<OverFolds>;
static_assert(std::is_same_v<core::Field127, core::Residue127<Uint128>>);

core::Product<Folding> any_product() {
    const auto any = [] { return Folding(Shape<core::Field127>::any_residue()); };
    return {any(), any(), any()};
}

Term residue_of(const core::Product<Folding>& sum) {
    const Term whole = multiply(sum.left.value().value(), sum.right.value().value()) + sum.addend.value().value();
    return divide(whole, number(core::Field127::modulus)).remainder;
}

// The other theorems run the general forms of multiply_add and are_equal, and count each of their operations. These
// run the overloads that ship, which fold the addend in.
void require_folded(const Term& addends) {
    require(in_this_run<Folds>().addends == addends);
}

TEST(Multiplication, IsRightModulo127) {
    prove_every_path([] {
        const core::Product<Folding> sum = any_product();
        const Term error = number(in_twin() ? 1 : 0);
        Folding result;
        costs_at_most(as_callee, cost::in_field, [&] { result = multiply_add(sum.left, sum.right, sum.addend); });
        require_folded(sum.addend.value().value());
        ensure("with an addend", result.value().value() == residue_of(sum) + error);
        costs_at_most(as_callee, cost::in_field, [&] { result = sum.left * sum.right; });
        ensure("without", result.value().value() == residue_of({sum.left, sum.right, Folding(0U)}) + error);
    });
}

TEST(Comparison, IsRightModulo127) {
    prove_every_path([] {
        const core::Product<Folding> one = any_product();
        const core::Product<Folding> other = any_product();
        bool same = false;
        costs_at_most(as_callee, 3 * cost::in_field, [&] { same = are_equal(one, other); });
        ensure("equality", truth(same) == (residue_of(one) == residue_of(other) + (in_twin() ? 1 : 0)));
        require_folded(one.addend.value().value() + other.addend.value().value());
    });
}

TEST(Multiplication, IsRightModulo61) {
    using Field = Shape<core::Field61>;
    prove([](bool planted) {
        lose_carry_in_twin(Field::bits);
        const auto left = Field::any_residue();
        const auto right = Field::any_residue();
        const Term largest = Field::modulus() - 1;
        if (planted) {
            assume(left.value() == largest);
        }
        scale(left.value(), largest, right.value());
        return Field::agrees(std::multiplies(), left, right);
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
