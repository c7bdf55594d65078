// A unit of its own, because the intrinsics and their models have the same names.
#include "real_instructions.hpp"

#ifdef __x86_64__

#include <immintrin.h>

#include "instructions.hpp"

namespace palstream::proof {

using RealInstructions = core::loops::Instructions<core::NativeBytes>;

RealResults real_avx2(const Operands& operands) {
    std::array<std::uint8_t, 64> room{};
    RealResults results;
    RealInstructions::avx2(operands.data(), room.data(), results, Shifts());
    return results;
}

RealResults real_avx512(const Operands& operands) {
    std::array<std::uint8_t, 64> room{};
    RealResults results;
    RealInstructions::avx512(operands.data(), room.data(), results, Shifts());
    return results;
}

}  // namespace palstream::proof

#endif
