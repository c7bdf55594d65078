#include "word.hpp"

#include <map>
#include <optional>

namespace palstream::proof {
namespace {

// By the identities of the operands, which the entries keep from being reused.
struct Divisions {
    std::map<std::pair<unsigned, unsigned>, std::pair<Term, Division>> results;
    int lost_shift = -1;
    bool miscounts = false;
};

// The exponent, if the value is a constant power of two.
std::optional<int> exponent_of(const Term& value) {
    for (int exponent = 0; value.is_numeral() && exponent < 128; ++exponent) {
        if (eq(value, power_of_two(exponent))) {
            return exponent;
        }
    }
    return std::nullopt;
}

Term product(const Term& left, const Term& right) {
    return !follows_paths() || left.is_numeral() || right.is_numeral() ? left * right : unknown("times", {left, right});
}

Division unknown_division(const Term& dividend, const Term& divisor) {
    if (!follows_paths()) {
        return {any_integer(), any_integer(0)};
    }
    Division result{unknown("over", {dividend, divisor}), unknown("modulo", {dividend, divisor})};
    if (!divisor.is_numeral()) {
        hint(division_law(dividend, divisor, result));
    } else if (dividend.is_numeral()) {
        Division constant{(dividend / divisor).simplify(), mod(dividend, divisor).simplify()};
        assume(result.quotient == constant.quotient && result.remainder == constant.remainder);
        return constant;
    }
    return result;
}

Term rounded_down(const Term& value, const Term& divisor) {
    return value - divide(value, divisor).remainder;
}

}  // namespace

Division divide(const Term& dividend, const Term& divisor) {
    auto& results = in_this_run<Divisions>().results;
    const std::pair key(dividend.id(), divisor.id());
    if (!results.contains(key)) {
        const Division result = unknown_division(dividend, divisor);
        results.emplace(key, std::pair(dividend == divisor, result));
        const Term whole = follows_paths() ? product(result.quotient, divisor) : multiply(result.quotient, divisor);
        const Term divided =
            in_this_run<Divisions>().miscounts ? dividend - any_integer(number(0), number(1)) : dividend;
        assume(implies(divisor > 0,
                       divided == whole + result.remainder && 0 <= result.remainder && result.remainder < divisor));
    }
    return results.at(key).second;
}

Term divides(const Term& divisor, const Term& dividend) {
    return follows_paths() && !divisor.is_numeral() ? unknown("modulo", {dividend, divisor}) == 0
                                                    : divide(dividend, divisor).remainder == 0;
}

Term multiply(const Term& left, const Term& right) {
    if (!left.is_numeral() && !right.is_numeral()) {
        hint(product(left, right) == product(right, left));
        scale(left, number(0), right);
        scale(right, number(0), left);
    }
    return product(left, right);
}

Term is_power_of_two(const Term& value) {
    Term holds = unknown("is_power_of_two", {value}) == 1;
    if (value.is_numeral()) {
        assume(holds == truth(exponent_of(value).has_value()));
    }
    return holds;
}

Term trailing_zeros(const Term& value) {
    Term zeros = unknown("trailing_zeros", {value});
    assume(0 <= zeros && zeros <= 128);
    if (const std::optional<int> exponent = exponent_of(value)) {
        assume(zeros == *exponent);
    }
    return zeros;
}

Term scaling_law(const Term& left, const Term& right, const Term& factor) {
    const Term gap = product(right, factor) - product(left, factor);
    return implies(factor >= 0, implies(left < right, gap >= factor) && implies(left == right, gap == 0) &&
                                    implies(left > right, gap <= -factor));
}

Term division_law(const Term& dividend, const Term& divisor, const Division& result) {
    return implies(dividend >= 0 && divisor > 0, 0 <= result.quotient && result.quotient <= dividend &&
                                                     result.remainder <= dividend &&
                                                     (dividend < divisor) == (result.quotient == 0) &&
                                                     (dividend < divisor) == (result.remainder == dividend));
}

Term multiples_law(const Term& near, const Term& other, const Term& divisor) {
    const Term gap = other - rounded_down(near, divisor);
    return implies(divisor > 0 && -2 * divisor < gap && gap < 2 * divisor,
                   divides(divisor, other) == (gap == 0 || gap == divisor || gap == -divisor));
}

Term remainders_law(const Term& one, const Term& other, const Term& divisor) {
    return implies(divisor > 0 && divide(one, divisor).remainder == divide(other, divisor).remainder,
                   one == other || one - other >= divisor || other - one >= divisor);
}

Term product_law(const Term& left, const Term& right) {
    return implies(left > 0, divides(left, multiply(left, right)));
}

Term transitive_law(const Term& least, const Term& middle, const Term& greatest) {
    return implies(least > 0 && middle > 0 && divides(least, middle) && divides(middle, greatest),
                   divides(least, greatest));
}

Term odd_multiple_law(const Term& value, const Term& divisor) {
    const Term left = divide(value, 2 * divisor).remainder;
    return implies(divisor > 0 && divides(divisor, value), left == 0 || left == divisor);
}

Term halfway(const Term& from, const Term& to, const Term& step) {
    return rounded_down(divide(to - from, number(2)).quotient, step);
}

Term halfway_law(const Term& from, const Term& to, const Term& step) {
    const Term half = halfway(from, to, step);
    return implies(step > 0 && divides(step, from) && divides(step, to),
                   divides(step, from + half) && (from + 2 * half == to || from + 2 * half == to - step));
}

Term ring_law(const Term& earlier, const Term& later, const Term& stride, const Term& size) {
    const Division first = divide(earlier, stride);
    const Division second = divide(later, stride);
    return implies(stride > 0 && size > 0 && earlier < later && first.remainder == second.remainder &&
                       divide(first.quotient, size).remainder == divide(second.quotient, size).remainder,
                   later - earlier >= multiply(size, stride));
}

Term trailing_zeros_axiom(const Term& value, const Term& power) {
    return implies(is_power_of_two(power) && value > 0,
                   (divide(value, power).remainder == 0) == (trailing_zeros(value) >= trailing_zeros(power)));
}

void lose_carry_in_twin(int bits) {
    in_this_run<Divisions>().lost_shift = in_twin() ? bits : -1;
}

void miscount_in_twin() {
    in_this_run<Divisions>().miscounts = in_twin();
}

Term shift_right(const Term& value, int bits) {
    return bits == in_this_run<Divisions>().lost_shift ? number(0) : divide(value, power_of_two(bits)).quotient;
}

Term keep_low_bits(const Term& value, const Term& mask) {
    const Term size = (mask + 1).simplify();
    require(size.is_numeral() ? truth(exponent_of(size).has_value()) : is_power_of_two(size));
    return divide(value, size).remainder;
}

}  // namespace palstream::proof
