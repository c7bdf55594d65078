// A run of bases is a walk among the four of them, which takes each of its steps once. Any other such walk has the same
// pairs of neighbours, and the same first and last base. As Kandel, Matias, Unger and Winkler (1996) do, this picks
// each base's last step so that they all lead to the end, and takes the other steps in a random order.
#include "repeats/filters/shuffle.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "symbols/alphabet.hpp"

namespace palstream::core {
namespace {

// SplitMix64, because the standard's distributions differ between libraries.
class Dice {
public:
    void stir(std::uint64_t value) { state_ = next() ^ value; }
    std::size_t below(std::size_t limit) { return (next() >> 32) * limit >> 32; }

private:
    std::uint64_t next() {
        std::uint64_t mixed = state_ += 0x9E37'79B9'7F4A'7C15;
        mixed = (mixed ^ mixed >> 30) * 0xBF58'476D'1CE4'E5B9;
        mixed = (mixed ^ mixed >> 27) * 0x94D0'49BB'1331'11EB;
        return mixed ^ mixed >> 31;
    }

    std::uint64_t state_ = 0;
};

void shuffle_bases(std::span<std::uint8_t> bases, Dice& dice) {
    std::array<std::array<std::uint8_t, shuffled_stretch>, 4> steps;  // from each base, the letters that follow it
    std::array<std::size_t, 4> counts{};
    for (std::size_t index = 1; index < bases.size(); ++index) {
        const std::uint8_t from = dna_codes[bases[index - 1]];
        steps[from][counts[from]++] = bases[index];
        dice.stir(bases[index]);  // so that the same stretch of two records is not shuffled in the same way
    }
    // Wilson's method: walk at random until a base that leads to the end, and keep the last step from each on the way.
    std::array<bool, 4> leads_to_end{};
    const std::uint8_t end = dna_codes[bases.back()];
    leads_to_end[end] = true;
    for (std::size_t start = 0; start < steps.size(); ++start) {
        const auto last_step = [&](std::size_t from) -> std::uint8_t& { return steps[from][counts[from] - 1]; };
        for (std::size_t at = start; counts[start] > 0 && !leads_to_end[at]; at = dna_codes[last_step(at)]) {
            std::swap(last_step(at), steps[at][dice.below(counts[at])]);
        }
        for (std::size_t at = start; counts[start] > 0 && !leads_to_end[at]; at = dna_codes[last_step(at)]) {
            leads_to_end[at] = true;
        }
    }
    std::array<std::size_t, 4> taken{};
    for (std::size_t index = 1; index < bases.size(); ++index) {
        const std::uint8_t from = dna_codes[bases[index - 1]];
        const std::size_t next = taken[from]++;
        const std::size_t free = counts[from] - next - (from == end ? 0 : 1);
        std::swap(steps[from][next], steps[from][next + dice.below(free)]);
        bases[index] =
            static_cast<std::uint8_t>((steps[from][next] & ~lower_case_bit) | (bases[index] & lower_case_bit));
    }
}

}  // namespace

void shuffle_stretches(std::span<std::uint8_t> symbols, std::uint64_t position, std::uint64_t seed) {
    for (std::size_t first = 0, end = 0; first < symbols.size(); first = std::max(end, first + 1)) {
        const std::size_t stop = std::min(symbols.size(), (first / shuffled_stretch + 1) * shuffled_stretch);
        for (end = first; end < stop && dna_codes[symbols[end]] != unpaired_code;) {
            ++end;
        }
        if (end > first) {
            Dice dice;
            dice.stir(seed);
            dice.stir(position + first);
            shuffle_bases(symbols.subspan(first, end - first), dice);
        }
    }
}

}  // namespace palstream::core
