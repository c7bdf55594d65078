// Writes what this processor makes of the trials: real_instructions avx2|avx512
//
// It is a program of its own, because the intrinsics and their models have the same names.
#include <cstdio>
#include <string_view>

#ifdef __x86_64__

#include <immintrin.h>

#include "instructions.hpp"
#include "trials.hpp"

int main(int count, char** arguments) {
    using namespace palstream;
    using Real = core::loops::Instructions<core::NativeBytes>;
    const bool is_wide = count == 2 && std::string_view(arguments[1]) == "avx512";
    const std::vector<std::uint8_t> bytes = proof::kernel::real_results([is_wide](auto&&... given) {
        is_wide ? Real::avx512(given..., proof::kernel::Shifts()) : Real::avx2(given..., proof::kernel::Shifts());
    });
    return std::fwrite(bytes.data(), 1, bytes.size(), stdout) == bytes.size() ? 0 : 1;
}

#else

int main() {
    return 1;
}

#endif
