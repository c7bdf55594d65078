#include "repeats/repeat_plan.hpp"

#include <algorithm>
#include <stdexcept>

#include "symbols/alphabet.hpp"

namespace palstream::core {

void require_option(bool holds, const char* cause) {
    if (!holds) {
        throw std::invalid_argument(cause);
    }
}

RepeatOptions checked(RepeatOptions options) {
    constexpr std::uint64_t widest = std::uint64_t{1} << 30;
    const Identity* const identity = std::get_if<Identity>(&options.tolerance);
    // Short arms pair by chance with something in a million bases.
    const std::uint64_t aligned_spacer = options.min_arm < 100 ? 2000 : 1'000'000;
    options.max_spacer = options.max_spacer.value_or(identity != nullptr ? aligned_spacer : 100);
    options.max_arm = std::max(options.min_arm, options.max_arm.value_or(identity != nullptr ? 2'000'000 : 32'768));

    check_alphabet(options.alphabet);
    require_option(options.pairing >= Pairing::complement && options.pairing <= Pairing::mirror,
                   "pairing must be complement, wobble, iupac or mirror");
    require_option(options.alphabet == Alphabet::dna || options.pairing == Pairing::complement,
                   "a pairing needs the alphabet dna");
    require_option(options.min_arm >= 1, "min_arm must be at least 1");
    require_option(options.max_arm <= widest, "min_arm and max_arm must be at most 2^30");
    require_option(options.max_spacer <= widest, "max_spacer must be at most 2^30");
    require_option(options.max_length <= std::uint64_t{1} << 48, "max_length must be at most 2^48");
    if (identity != nullptr) {
        require_option(identity->least_percent >= 60 && identity->least_percent <= 100,
                       "the identity must be from 60 to 100");
        require_option(options.min_arm >= 20, "with an identity, min_arm must be at least 20");
        require_option(options.alphabet == Alphabet::dna && options.pairing == Pairing::complement,
                       "an identity needs the alphabet dna and the pairing complement");
    } else {
        require_option(std::get<Mismatches>(options.tolerance).most < std::min<std::uint64_t>(options.min_arm, 256),
                       "the mismatches must be fewer than min_arm, and at most 255");
    }
    return options;
}

}  // namespace palstream::core
