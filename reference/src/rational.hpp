// The formulas in ε, without rounding: a double is a fraction whose denominator is a power of two.
// Results past 64 bits become `unlimited`. An ε that is not finite and positive throws std::invalid_argument.
#pragma once

#include <cstdint>

namespace palstream::reference {

std::uint64_t floor_of_product(std::uint64_t count, double epsilon);     // ⌊count · ε⌋
std::uint64_t ceiling_of_quotient(std::uint64_t count, double epsilon);  // ⌈count / ε⌉

}  // namespace palstream::reference
