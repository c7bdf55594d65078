#include "rational.hpp"

#include <cmath>
#include <limits>

#include <boost/multiprecision/cpp_int.hpp>
#include <reference/rule.hpp>

#include "require.hpp"

namespace palstream::reference {
namespace {

// Holds 2^1126, the largest denominator, times a 64-bit count.
using Integer = boost::multiprecision::number<
    boost::multiprecision::cpp_int_backend<1280, 1280, boost::multiprecision::unsigned_magnitude>>;

struct Fraction {
    Integer numerator;
    Integer denominator;
};

Fraction exact_value(double epsilon) {
    require(std::isfinite(epsilon) && epsilon > 0, "epsilon must be finite and positive");
    constexpr int digits = std::numeric_limits<double>::digits;
    int exponent = 0;
    const Integer mantissa = static_cast<std::uint64_t>(std::ldexp(std::frexp(epsilon, &exponent), digits));
    exponent -= digits;
    return exponent >= 0 ? Fraction{mantissa << exponent, 1} : Fraction{mantissa, Integer{1} << -exponent};
}

std::uint64_t saturated(const Integer& value) {
    return value > unlimited ? unlimited : static_cast<std::uint64_t>(value);
}

}  // namespace

std::uint64_t floor_of_product(std::uint64_t count, double epsilon) {
    const auto [numerator, denominator] = exact_value(epsilon);
    return saturated(count * numerator / denominator);
}

std::uint64_t ceiling_of_quotient(std::uint64_t count, double epsilon) {
    const auto [numerator, denominator] = exact_value(epsilon);
    return saturated((count * denominator + numerator - 1) / numerator);
}

}  // namespace palstream::reference
