// Unsigned words whose operators build formulas, and the arithmetic behind them.
//
// A lemma has true products and quotients. In a theorem, those of two variables are unknown functions, of which the
// solver knows only the laws below. Each law is itself proved as a lemma.
#pragma once

#include <algorithm>
#include <concepts>
#include <deque>
#include <initializer_list>
#include <span>
#include <utility>

#include "cell.hpp"
#include "cost.hpp"

namespace palstream::proof {

struct Division {
    Term quotient;
    Term remainder;
};

// Rounds down. It is stated with fresh unknowns, which the solver handles far better than its own div and mod.
Division divide(const Term& dividend, const Term& divisor);
// A remainder of 0. In a theorem, nothing is assumed about it.
Term divides(const Term& divisor, const Term& dividend);
// The product, with what follows for its sign.
Term multiply(const Term& left, const Term& right);
Term is_power_of_two(const Term& value);
Term trailing_zeros(const Term& value);

// Multiplying two terms by a factor that is not negative keeps their order.
Term scaling_law(const Term& left, const Term& right, const Term& factor);
inline void scale(const Term& left, const Term& right, const Term& factor) {
    hint(scaling_law(left, right, factor));
}
// A quotient is at most the dividend, and 0 for a small one.
Term division_law(const Term& dividend, const Term& divisor, const Division& result);
// Less than two divisors from the multiple that `near` rounds down to, only that and its neighbours are multiples.
Term multiples_law(const Term& near, const Term& other, const Term& divisor);
// Two numbers with one remainder are equal, or at least a divisor apart.
Term remainders_law(const Term& one, const Term& other, const Term& divisor);
Term product_law(const Term& left, const Term& right);
Term transitive_law(const Term& least, const Term& middle, const Term& greatest);
// An odd multiple of the divisor leaves it as the remainder of twice the divisor.
Term odd_multiple_law(const Term& value, const Term& divisor);
// The most whole steps that go at most half the way between two multiples. Twice as many arrive, or stop one short.
Term halfway(const Term& from, const Term& to, const Term& step);
Term halfway_law(const Term& from, const Term& to, const Term& step);
// Two numbers that are a multiple of the stride apart, and whose quotients meet in a ring, are a whole ring apart.
Term ring_law(const Term& earlier, const Term& later, const Term& stride, const Term& size);
// What it means to count trailing zeros. Unlike the laws, it is not proved.
Term trailing_zeros_axiom(const Term& value, const Term& power);

// In a lemma's twin, every right shift by this many bits gives 0.
void lose_carry_in_twin(int bits);
// In a lemma's twin, every division may be that of a dividend that is one less.
void miscount_in_twin();
Term shift_right(const Term& value, int bits);
// That the mask is 2^k - 1 becomes part of the claim.
Term keep_low_bits(const Term& value, const Term& mask);

// That no operation wraps around, divides by 0 or shifts too far becomes part of the claim. A comparison branches.
// Each operation costs one unit.
template <int Width>
class Word : public Cell {
public:
    // Like a native word that is given no value, it may hold anything.
    Word() = default;
    Word(Uint128 value) : Word(number(value)) {}
    // Beside a fraction, a native word becomes one too.
    Word(std::floating_point auto value) = delete;
    explicit Word(const Term& value) : Cell(value) { require(0 <= value && value < power_of_two(Width)); }
    template <int Other>
    explicit(Other > Width) Word(const Word<Other>& other) : Cell(other.value()) {
        if (Other > Width) {
            require(value() < power_of_two(Width));
        }
    }

    static Word any() { return Word(any_integer(number(0), power_of_two(Width) - 1)); }

    friend Word operator+(const Word& left, const Word& right) { return of(left.value() + right.value()); }
    friend Word operator-(const Word& left, const Word& right) { return of(left.value() - right.value()); }
    friend Word operator*(const Word& left, const Word& right) { return of(multiply(left.value(), right.value())); }
    friend Word operator/(const Word& left, const Word& right) { return of(left.over(right).quotient); }
    friend Word operator%(const Word& left, const Word& right) { return of(left.over(right).remainder); }
    friend Word operator&(const Word& left, const Word& mask) { return of(keep_low_bits(left.value(), mask.value())); }
    Word operator<<(int bits) const { return of(value() * power_of_two(checked_shift(bits))); }
    Word operator>>(int bits) const { return of(shift_right(value(), checked_shift(bits))); }

    // Only by the trailing zeros of a power of two, which divides by it.
    Word operator>>(const Word& zeros) const {
        const Term power = zeros.value().arg(0);
        require(zeros.value() == trailing_zeros(power) && proof::is_power_of_two(power));
        return *this / Word(power);
    }

    Word& operator+=(const Word& other) { return *this = *this + other; }
    Word& operator-=(const Word& other) { return *this = *this - other; }
    Word& operator*=(const Word& other) { return *this = *this * other; }
    Word& operator/=(const Word& other) { return *this = *this / other; }
    Word& operator++() { return *this += 1; }
    Word& operator--() { return *this -= 1; }
    Word operator++(int) { return std::exchange(*this, *this + 1); }
    Word operator--(int) { return std::exchange(*this, *this - 1); }

    friend bool operator==(const Word& left, const Word& right) { return test(left.value() == right.value()); }
    friend bool operator<(const Word& left, const Word& right) { return test(left.value() < right.value()); }
    friend bool operator>(const Word& left, const Word& right) { return right < left; }
    friend bool operator<=(const Word& left, const Word& right) { return !(right < left); }
    friend bool operator>=(const Word& left, const Word& right) { return !(left < right); }

    // The native test takes 64 bits, and says yes to 0.
    friend bool is_power_of_two(const Word& word) {
        static_assert(Width <= 64);
        require(word.value() > 0);
        return test(proof::is_power_of_two(word.value()));
    }
    // The native count is an int.
    friend Word<31> countr_zero(const Word& word) {
        charge();
        return Word<31>(trailing_zeros(word.value()));
    }
    friend Word bit_ceil(const Word& word) {
        const Term power = unknown("bit_ceil", {word.value()});
        assume(word.value() <= power && power <= max(2 * word.value() - 1, number(1)) && power >= 1 &&
               proof::is_power_of_two(power));
        return of(power);
    }

private:
    static bool test(const Term& condition) {
        charge();
        return decide(condition);
    }

    // The result of an operation. Constants stay constants.
    static Word of(const Term& value) {
        charge();
        return Word(value.num_args() == 2 && value.arg(0).is_numeral() && value.arg(1).is_numeral() ? value.simplify()
                                                                                                    : value);
    }

    static int checked_shift(int bits) {
        require(truth(0 <= bits && bits < Width));
        return bits;
    }

    [[nodiscard]] Division over(const Word& divisor) const {
        require(divisor.value() > 0);
        return divide(value(), divisor.value());
    }
};

// In place of a reference to one of two words. It may be read while both are as they were.
inline const Word<64>& either(const Word<64>& one, const Word<64>& other, const Term& value) {
    charge();
    Word<64>& chosen = in_this_run<std::deque<Word<64>>>().emplace_back(value);
    const auto read = [value, check_one = one.check_unchanged(), check_other = other.check_unchanged()] {
        check_one(), check_other();
        return value;
    };
    chosen.pass_on(read, nullptr);
    return chosen;
}

}  // namespace palstream::proof

// These would branch on each comparison. As one term they give the same value on far fewer paths.
// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name): the library's names are reserved
template <>
inline const palstream::proof::Word<64>& std::min(const palstream::proof::Word<64>& one,
                                                  const palstream::proof::Word<64>& other) {
    return palstream::proof::either(one, other, z3::min(one.value(), other.value()));
}
template <>
inline const palstream::proof::Word<64>& std::max(const palstream::proof::Word<64>& one,
                                                  const palstream::proof::Word<64>& other) {
    return palstream::proof::either(one, other, z3::max(one.value(), other.value()));
}
template <>
inline palstream::proof::Word<64> std::min(std::initializer_list<palstream::proof::Word<64>> words) {
    palstream::proof::Word<64> least = *words.begin();
    for (const palstream::proof::Word<64>& word : std::span(words).subspan(1)) {
        least = std::min(least, word);
    }
    return least;
}
// NOLINTEND(readability-inconsistent-declaration-parameter-name)
