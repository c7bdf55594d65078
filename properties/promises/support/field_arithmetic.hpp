// A field of residue.hpp against Boost.Multiprecision.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include <boost/multiprecision/cpp_int.hpp>

#include "field/residue.hpp"
#include "support/words.hpp"

namespace palstream::support {

// Each check returns what is wrong, or nothing.
template <class Field, int Bits>
class FieldArithmetic {
    using Uint128 = core::Uint128;
    using Number = boost::multiprecision::uint256_t;

public:
    static std::string check(Uint128 left, Uint128 right) {
        static const Number prime = (Number(1) << Bits) - 1;
        const Field one(left);
        const Field other(right);
        const bool agrees =
            number((one + other).value()) == (number(left) + number(right)) % prime &&
            number((one - other).value()) == (number(left) + prime - number(right)) % prime &&
            number((one * other).value()) == number(left) * number(right) % prime &&
            number(multiply_add(one, other, one).value()) == (number(left) * number(right) + number(left)) % prime &&
            are_equal(core::Product<Field>{one, other, one}, core::Product<Field>{Field(1), one * other, other}) ==
                (left == right) &&
            (one == other) == (left == right) && joins_halves(left % half_limit, right % half_limit, prime);
        return agrees ? "" : words("the arithmetic differs on ", number(left), " and ", number(right));
    }

    static std::string check_edges() {
        std::vector<Uint128> edges;
        for (const int bit : {1, 31, 32, 60, 63, 64, 65, 96, 126}) {
            for (const Uint128 value : {(Uint128{1} << bit) - 2, (Uint128{1} << bit) - 1, Uint128{1} << bit}) {
                edges.push_back(value % Field::modulus);
                edges.push_back(Field::modulus - 1 - value % Field::modulus);
            }
        }
        for (const Uint128 left : edges) {
            for (const Uint128 right : edges) {
                if (std::string fault = check(left, right); !fault.empty()) {
                    return fault;
                }
            }
        }
        return "";
    }

    // Of four 64-bit words.
    static std::string check_words(const auto& halves) {
        return check((Uint128{halves[0]} << 64 | halves[1]) % Field::modulus,
                     (Uint128{halves[2]} << 64 | halves[3]) % Field::modulus);
    }

private:
    static constexpr Uint128 half_limit = Uint128{1} << 112;

    static Number number(Uint128 value) {
        return Number(static_cast<std::uint64_t>(value >> 64)) << 64 | static_cast<std::uint64_t>(value);
    }

    // The small field is never built from halves.
    static bool joins_halves(Uint128 low, Uint128 high, const Number& prime) {
        return Bits < 112 ||
               number(core::from_halves<Field>(low, high).value()) == (number(low) + (number(high) << 64)) % prime;
    }
};
using LargeField = FieldArithmetic<core::Field127, 127>;
using SmallField = FieldArithmetic<core::Field61, 61>;

}  // namespace palstream::support
