#pragma once

#include "field/mersenne.hpp"

namespace palstream::core {

// By Fermat's little theorem. value != 0
template <class Field>
constexpr Field inverse_of(Field value) {
    Field inverse(1);
    for (Uint128 exponent = Field::modulus - 2; exponent != 0; exponent /= 2, value = value * value) {
        if (exponent % 2 == 1) {
            inverse = inverse * value;
        }
    }
    return inverse;
}

}  // namespace palstream::core
