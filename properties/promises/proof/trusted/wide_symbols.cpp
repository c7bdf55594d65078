// It is a file of its own because it needs the optimiser.
#include "wide_symbols.hpp"

#include "symbols/alphabet.hpp"

namespace palstream::proof {

std::uint64_t miscoded_wide_symbols() {
    std::uint64_t count = 0;
    for (std::uint32_t symbol = ~std::uint32_t{0}; symbol >= 256; --symbol) {
        if (core::code_of(Alphabet::bytes, symbol) != symbol || core::code_of(Alphabet::letters, symbol) != symbol ||
            core::code_of(Alphabet::dna, symbol) != core::code_of(Alphabet::dna, 'N')) {
            ++count;
        }
    }
    return count;
}

}  // namespace palstream::proof
