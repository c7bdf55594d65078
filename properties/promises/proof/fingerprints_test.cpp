// A palindrome always passes the comparison, and a stride extends a fingerprint as its codes would one by one.
#include <string>
#include <vector>

#include <gtest/gtest.h>

#include "costs.hpp"
#include "realtime/stride_fingerprints.hpp"
#include "symbolic/machine.hpp"

namespace palstream::proof {
namespace {

// An element of any commutative ring, so that an identity holds modulo every prime. It stands for a code and for a
// stride's words too, which is right as long as those do not wrap.
class Polynomial {
public:
    Polynomial() : term_(any_integer()) {}
    Polynomial(Uint128 constant) : term_(number(constant)) {}
    explicit Polynomial(Term term) : term_(std::move(term)) {}
    static Polynomial any() { return Polynomial(any_integer()); }

    [[nodiscard]] Polynomial value() const { return *this; }
    [[nodiscard]] Term is(const Polynomial& other) const {
        z3::params as_sums_of_products(term_.ctx());
        as_sums_of_products.set("som", true);
        as_sums_of_products.set("som_blowup", 1'000'000U);
        return (term_ - other.term_).simplify(as_sums_of_products) == 0;
    }

    Polynomial operator+(const Polynomial& other) const { return Polynomial(term_ + other.term_); }
    Polynomial operator-(const Polynomial& other) const { return Polynomial(term_ - other.term_); }
    Polynomial operator*(const Polynomial& other) const { return Polynomial(term_ * other.term_); }
    Polynomial& operator+=(const Polynomial& other) { return *this = *this + other; }

    Polynomial operator>>(int bits) const { return named("over 2^" + std::to_string(bits)); }
    Polynomial operator&(const Polynomial& mask) const {
        require(mask.term_ == power_of_two(64) - 1);
        return *this - (*this >> 64) * Polynomial(power_of_two(64));
    }

    // Says what the lemma has told it to, and remembers what it was asked.
    struct Questions {
        bool answer = false;
        std::vector<Polynomial> differences;
    };
    bool operator==(const Polynomial& other) const;

private:
    // An unknown that depends on this element alone.
    [[nodiscard]] Polynomial named(const std::string& name) const {
        in_this_run<std::vector<Term>>().push_back(term_);  // which keeps its identity
        return Polynomial(unknown(name + " of " + std::to_string(term_.id()), {}));
    }

    Term term_;
};

bool Polynomial::operator==(const Polynomial& other) const {
    in_this_run<Questions>().differences.push_back(*this - other);
    return in_this_run<Questions>().answer;
}

using Print = core::Fingerprint<Polynomial>;

// The engine's theorems show that these are the flips that it hands on.
class Fingerprints : public testing::TestWithParam<std::uint8_t> {};
INSTANTIATE_TEST_SUITE_P(EachFlip, Fingerprints, testing::Values(0, 3));

Print any_print() {
    return {Polynomial::any(), Polynomial::any(), Polynomial::any()};
}
Term are_equal(const Print& one, const Print& other) {
    has_only(one, one.power, one.forward, one.backward);
    return one.power.is(other.power) && one.forward.is(other.forward) && one.backward.is(other.backward);
}
Print joined(Print first, const Print& second) {
    first.append(second);
    return first;
}
Print extended(Print print, const Polynomial& code, const Polynomial& base) {
    print.append(code, Fingerprints::GetParam(), base);
    return print;
}

// By induction on v, the fingerprint of uv is that of u joined with that of v.
TEST_P(Fingerprints, Join) {
    prove([](bool planted) {
        const Print first = any_print();
        const Print second = any_print();
        const Polynomial code = Polynomial::any();
        const Polynomial base = Polynomial::any();
        return are_equal(joined(first, Print::empty()), first) &&
               are_equal(extended(joined(first, second), code, base),
                         joined(first, extended(second, planted ? code + 1 : code, base)));
    });
}

// By induction from the middle outwards, the two sums of a palindrome are equal: each step multiplies their difference.
TEST_P(Fingerprints, OfAPalindromeHaveEqualSums) {
    prove([](bool planted) {
        const Polynomial base = Polynomial::any();
        const Polynomial left = Polynomial::any();
        const Polynomial right = Polynomial::any();
        const Print inner = any_print();
        const auto difference = [](const Print& print) { return print.forward - print.backward; };
        const Print single = extended(Print::empty(), left, base);
        const Print outer = extended(joined(single, inner), right, base);
        // The terms that vanish when the codes pair.
        const auto partner = [](const Polynomial& code) {
            return GetParam() == 0 ? code : Polynomial(GetParam()) - code;
        };
        const Polynomial unpaired = left - partner(right) + (right - partner(left)) * inner.power * base;
        return difference(Print::empty()).is(0) && difference(single).is(left - partner(left)) &&
               difference(outer).is(difference(inner) * base + (planted ? 0 : unpaired));
    });
}

// So a palindrome passes, and any other string passes only if the base is a root of a polynomial that is not 0.
TEST_P(Fingerprints, AComparisonTestsThoseSumsAndNothingLess) {
    prove([](bool planted) {
        const Print before = any_print();
        const Print enclosed = any_print();
        const Polynomial expected = before.power * (enclosed.forward - (planted ? 0 : enclosed.backward));
        Term all = truth(true);
        for (const bool answer : {false, true}) {
            auto& questions = in_this_run<Polynomial::Questions>() = {answer, {}};
            const bool passes = encloses_palindrome(before, joined(before, enclosed));
            const Polynomial asked = questions.differences.at(0);
            all = all && truth(passes == answer && questions.differences.size() == 1) &&
                  truth(asked.is(expected).simplify().is_true() || (asked + expected).is(0).simplify().is_true());
        }
        return all;
    });
}

template <class Strides>
Term is_reset(const Strides& strides) {
    has_only(strides, strides.flip_, strides.powers_, strides.flips_, strides.taken_, strides.forward_,
             strides.backward_);
    Term all = truth(strides.taken() == 0);
    for (const auto& [low, high] : {strides.forward_, strides.backward_}) {
        all = all && low.is(0) && high.is(0);
    }
    return all;
}

// A whole stride runs from a reset, and `finish` leaves the same state.
TEST_P(Fingerprints, OfAStrideAreThoseOfItsCodes) {
    struct Machine : core::Native {
        using Wide = Polynomial;
        using Code = Polynomial;
    };
    prove([](bool planted) {
        const Polynomial base = planted ? 2 : Polynomial::any();
        core::StrideFingerprints<Polynomial, Machine> strides(base, GetParam());
        const auto constructed = strides;
        strides.taken_ = 5;
        strides.forward_ = strides.backward_ = {Polynomial::any(), Polynomial::any()};
        strides.reset();
        Term all = is_reset(strides);
        const Print prefix = any_print();
        Print expected = prefix;
        for (std::size_t taken = 0; taken < Machine::stride; ++taken) {
            const Polynomial code = Polynomial::any();
            strides.take(code);
            expected = extended(expected, planted && taken == 7 ? 0 : code, base);
            all = all && truth(strides.taken() == taken + 1);
        }
        const Print result = strides.finish(prefix);
        for (std::size_t exponent = 0; exponent < strides.powers_.size(); ++exponent) {
            all = all && strides.powers_[exponent].is(constructed.powers_[exponent]);
        }
        return all && truth(strides.flip_ == constructed.flip_) && strides.flips_.is(constructed.flips_) &&
               are_equal(result, expected) && is_reset(strides);
    });
}

// Any residue. What the constructor is given must be one.
struct AnyResidue {
    AnyResidue() = default;
    explicit AnyResidue(const Word<128>& value) {
        ensure("a sum fits the field", value.value() < power_of_two(in_twin() ? 100 : 112));
    }

    [[nodiscard]] Word<128> value() const {
        return Word<128>(any_integer(number(0), number(core::Field127::modulus - 1)));
    }
    AnyResidue operator+(const AnyResidue& /*other*/) const {
        charge(cost::in_field);
        return {};
    }
    AnyResidue operator-(const AnyResidue& other) const { return *this + other; }
    AnyResidue operator*(const AnyResidue& other) const { return *this + other; }
    bool operator==(const AnyResidue& /*other*/) const {
        charge(cost::in_field);
        return decide(any_integer() == 0);
    }
};

// Its products are of two bounded factors.
struct Factor : Word<128> {
    using Word::Word;
    Factor(const Word<128>& word) : Word(word) {}

    friend Word<128> operator*(const Factor& code, const Word<128>& half) {
        scale(code.value(), number(0xFFFF'FFFF), half.value());
        return Word<128>(code) * half;
    }
};

struct AnyCode : Factor {
    AnyCode() : Factor(Word<32>::any()) {}
};

TEST_P(Fingerprints, DoNotWrapAndCostAConstant) {
    struct Machine : core::Native {
        using Wide = Factor;
        using Code = AnyCode;
    };
    prove_every_path([] {
        core::StrideFingerprints<AnyResidue, Machine> strides({}, GetParam());
        const auto bound_sums = [&strides](Mode mode) {
            for (const auto& [low, high] : {strides.forward_, strides.backward_}) {
                state(mode, "each code adds less than 2^96",
                      max(low.value(), high.value()) <= number(core::Uint128{strides.taken()} << 96));
            }
        };
        while (strides.taken_ < Machine::stride && decide(any_integer() == 0)) {
            ++strides.taken_;
        }
        forget(strides.forward_.low, strides.forward_.high, strides.backward_.low, strides.backward_.high);
        bound_sums(Mode::assumed);
        if (strides.taken() < Machine::stride) {
            costs_at_most(as_callee, cost::take_into_stride, [&] { strides.take({}); });
            strides.taken_ -= in_twin() ? 1U : 0U;
        } else {
            costs_at_most(as_callee, cost::finish_stride, [&] { strides.finish({}); });
        }
        bound_sums(Mode::ensured);

        using AnyPrint = core::Fingerprint<AnyResidue>;
        require(truth(cost_of([&] { strides.reset(), AnyPrint::empty(); }) == 0));
        costs_at_most(as_callee, cost::append_code, [] { AnyPrint().append(AnyCode(), GetParam(), {}); });
        costs_at_most(as_callee, cost::comparison, [] { encloses_palindrome(AnyPrint(), AnyPrint()); });
    });
}

}  // namespace
}  // namespace palstream::proof
