// The laws that the other proofs take as hints hold for true products and quotients.
#include <gtest/gtest.h>

#include "symbolic/word.hpp"

namespace palstream::proof {
namespace {

// The twin says that a factor of 0 keeps a strict order too.
TEST(Laws, MultiplicationKeepsOrder) {
    prove_nonlinear([](bool planted) {
        const Term left = any_integer();
        const Term right = any_integer();
        const Term factor = any_integer();
        return planted ? implies(factor >= 0 && left < right, left * factor < right * factor)
                       : scaling_law(left, right, factor);
    });
}

// In each of the following, the twin's divisions can be off by one in the dividend, which the law must not survive. Its
// divisor is a constant, which spares the solver a search among products.
Term any_divisor() {
    miscount_in_twin();
    return in_twin() ? number(3) : any_integer(1);
}
Term quotient(const Term& dividend, const Term& divisor) {
    return divide(dividend, divisor).quotient;
}
// Whole multiples of the divisor are apart by at least what their quotients are.
void compare(const Term& left, const Term& right, const Term& divisor) {
    for (int offset = -2; offset <= 2; ++offset) {
        scale(left, right + offset, divisor);
    }
}

TEST(Laws, OfAQuotient) {
    prove([](bool /*planted*/) {
        const Term dividend = any_integer();
        const Term divisor = any_divisor();
        compare(quotient(dividend, divisor), number(0), divisor);
        scale(divisor, number(1), quotient(dividend, divisor));
        return division_law(dividend, divisor, divide(dividend, divisor));
    });
}

TEST(Laws, OfMultiplesAndRemainders) {
    for (const auto law : {multiples_law, remainders_law}) {
        prove([law](bool /*planted*/) {
            const Term one = any_integer();
            const Term other = any_integer();
            const Term divisor = any_divisor();
            compare(quotient(one, divisor), quotient(other, divisor), divisor);
            return law(one, other, divisor);
        });
    }
}

TEST(Laws, OfDivisibility) {
    prove([](bool /*planted*/) {
        const Term left = any_divisor();
        const Term right = any_integer();
        scale(quotient(multiply(left, right), left), right, left);
        return product_law(left, right);
    });
    prove([](bool /*planted*/) {
        const Term least = any_divisor();
        const Term middle = any_integer();
        const Term greatest = any_integer();
        const Term steps = quotient(greatest, middle);
        scale(middle, quotient(middle, least) * least, steps);
        scale(middle, quotient(middle, least) * least, -steps);
        scale(quotient(greatest, least), quotient(middle, least) * steps, least);
        return transitive_law(least, middle, greatest);
    });
    prove([](bool /*planted*/) {
        const Term value = any_integer();
        const Term divisor = any_divisor();
        compare(quotient(value, divisor), 2 * quotient(value, 2 * divisor), divisor);
        return odd_multiple_law(value, divisor);
    });
}

TEST(Laws, OfHalfTheWay) {
    prove([](bool /*planted*/) {
        const Term from = any_integer();
        const Term to = any_integer();
        const Term step = any_divisor();
        const Term steps = quotient(quotient(to - from, number(2)), step);
        compare(quotient(to, step) - quotient(from, step), 2 * steps, step);
        scale(quotient(from + halfway(from, to, step), step), quotient(from, step) + steps, step);
        return halfway_law(from, to, step);
    });
}

TEST(Laws, OfARing) {
    prove([](bool /*planted*/) {
        const Term earlier = any_integer();
        const Term later = any_integer();
        const Term stride = any_divisor();
        const Term size = any_divisor();
        const Term first = quotient(earlier, stride);
        const Term second = quotient(later, stride);
        scale(first, second, stride);
        scale(quotient(first, size), quotient(second, size), size);
        scale(second - first, size, stride);
        return ring_law(earlier, later, stride, size);
    });
}

}  // namespace
}  // namespace palstream::proof
