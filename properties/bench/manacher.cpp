#include "manacher.hpp"

#include <algorithm>
#include <array>

namespace palstream::bench {
namespace {

constexpr std::array<char, 256> complements = [] {
    std::array<char, 256> table{};
    table['A'] = 'T';
    table['C'] = 'G';
    table['G'] = 'C';
    table['T'] = 'A';
    return table;
}();

// The palindrome at centre i with radius r is [i - r, i + Odd + r).
template <int Odd, bool Dna>
void pass(std::string_view text, std::int32_t* __restrict radii, Found& found) {
    const char* symbols = text.data();
    const auto size = static_cast<std::int64_t>(text.size());
    Found best = found;
    for (std::int64_t centre = 0, pivot = 0, reach = 0; centre < size; ++centre) {
        std::int64_t radius = 0;
        if (centre < reach) {
            radius = radii[2 * pivot - centre];
            if (radius < reach - centre) {
                radii[centre] = static_cast<std::int32_t>(radius);
                continue;
            }
            radius = reach - centre;
        }
        for (const std::int64_t most = std::min(centre, size - centre - Odd); radius < most; ++radius) {
            const char left = symbols[centre - radius - 1];
            if ((Dna ? complements[static_cast<unsigned char>(left)] : left) != symbols[centre + Odd + radius]) {
                break;
            }
        }
        radii[centre] = static_cast<std::int32_t>(radius);
        pivot = centre;
        reach = centre + radius;
        if (2 * radius + Odd > best.length) {
            best = {static_cast<std::uint32_t>(centre - radius), static_cast<std::uint32_t>(2 * radius + Odd)};
        }
    }
    found = best;
}

}  // namespace

Found manacher(std::string_view text, bool dna, std::int32_t* radii) {
    Found best;
    if (dna) {
        pass<0, true>(text, radii, best);
    } else {
        pass<1, false>(text, radii, best);
        pass<0, false>(text, radii, best);
    }
    return best;
}

}  // namespace palstream::bench
