#include "repeats/identity/words.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>
#include <utility>

#include "repeats/identity/eights.hpp"

namespace palstream::core {
namespace {

constexpr std::size_t starts_in_a_mask = 64;

using TwoMasks [[gnu::vector_size(16)]] = std::uint64_t;
using Masks = std::array<std::uint64_t, WordChooser::chunk / starts_in_a_mask + 2>;

TwoMasks two_at(const void* bytes) {
    TwoMasks two;
    std::memcpy(&two, bytes, sizeof two);
    return two;
}

// A bit for each start: whether its word has the trait. That has four conditions, of which `rarity` count. They are on
// the two planes of the codes: their low bits, and their high bits.
Masks with_trait(const SeedPlan& plan, const Kernels& kernels, const std::uint8_t* codes, std::size_t count) {
    const std::size_t masks = (count + starts_in_a_mask - 1) / starts_in_a_mask;
    std::array<Masks, 2> planes{};
    for (std::size_t bit = 0; bit < 2; ++bit) {
        kernels.slice(codes, masks + 1, bit == 0 ? 1 : 2, false, reinterpret_cast<std::uint8_t*>(planes[bit].data()));
        std::transform(planes[bit].begin(), planes[bit].end(), planes[bit].begin(), little_endian);
    }
    const auto waived = [&](int condition) { return condition < plan.rarity ? 0 : UINT64_MAX; };
    Masks chosen{};
    for (std::size_t mask = 0; mask < masks; mask += 2) {
        // Between the base so far from the start and the one as far from the end.
        const auto differs = [&](const Masks& plane, std::size_t depth) {
            const TwoMasks here = two_at(&plane[mask]);
            const TwoMasks next = two_at(&plane[mask + 1]) << 1;
            const std::size_t far = plan.word - 1 - depth;
            return (here >> depth | next << (63 - depth)) ^ (here >> far | next << (63 - far));
        };
        const TwoMasks all = (differs(planes[0], 0) | waived(0)) & (~differs(planes[1], 0) | waived(1)) &
                             (~differs(planes[0], 1) | waived(2)) & (differs(planes[1], 1) | waived(3));
        std::memcpy(&chosen[mask], &all, sizeof all);
    }
    return chosen;
}

// Each unit of up to 12 bases divides one of these shifts.
bool may_have_short_unit(const std::uint8_t* codes) {
    const auto recurs = [codes](std::size_t shift) { return eight_codes(codes) == eight_codes(codes + shift); };
    return recurs(7) || recurs(8) || recurs(9) || recurs(10) || recurs(11) || recurs(12);
}

// A word and its reverse complement, as numbers. It is read as overlapping parts of eight bases: two, or three if it
// is long. A symbol that is no base counts as A.
template <bool IsLong>
std::pair<std::uint64_t, std::uint64_t> both_strands(const std::uint8_t* codes, std::size_t size) {
    const auto eight_bases = [codes](std::size_t from) { return eight_codes(codes + from) & 3 * each_byte; };
    const std::uint64_t first = eight_bases(0);
    const std::uint64_t middle = IsLong ? eight_bases(size / 2 - 4) << 2 : 0;
    const std::uint64_t last = eight_bases(size - 8);
    return {first | middle | last << 4,
            __builtin_bswap64(last | middle | first << 4) ^ (IsLong ? 0x3F : 0x33) * each_byte};
}

template <bool IsLong>
ChosenWord* spell(const Masks& masks, const std::uint8_t* codes, std::size_t count, std::size_t size,
                  std::uint64_t pairs_of_buckets, ChosenWord* next) {
    for (std::size_t base = 0; base < count; base += starts_in_a_mask) {
        for (std::uint64_t chosen = masks[base / starts_in_a_mask]; chosen != 0; chosen &= chosen - 1) {
            const std::size_t index = base + static_cast<std::size_t>(std::countr_zero(chosen));
            const auto [forward, backward] = both_strands<IsLong>(codes + index, size);
            const std::uint64_t hash = hash_of(std::min(forward, backward));
            *next++ = {2 * static_cast<std::uint32_t>((hash >> 32) * pairs_of_buckets >> 32),
                       static_cast<std::uint32_t>(hash >> 8), static_cast<std::uint16_t>(index), forward > backward,
                       forward < backward};
        }
    }
    return next;
}

}  // namespace

// Mends the choice among `count` starts, if an array goes on from the first.
std::uint64_t WordChooser::with_array(const SeedPlan& plan, const std::uint8_t* codes, std::size_t count,
                                      std::uint64_t chosen) const {
    constexpr std::size_t opening = 12;  // too long to recur by chance
    Clues clues = first_clues(opening);
    const std::size_t unit = 1 + kernels_.first_occurrence(codes + 1, tuning_.longest_unit, codes, opening, clues);
    if (unit > tuning_.longest_unit || codes[0] == unpaired_code) {
        return chosen;
    }
    const std::size_t length = unit + kernels_.first_difference(codes, codes + unit, count + plan.word - 1);
    if (length < std::max(plan.word + unit, tuning_.least_array)) {
        return chosen;
    }
    // The same word in every array of this unit, on either strand. One with the trait also meets the words of a copy
    // that was too damaged to be taken for an array.
    std::size_t start = 0;
    std::pair least{true, UINT64_MAX};
    for (std::size_t index = 0; index < unit; ++index) {
        const auto [forward, backward] = plan.word > 16 ? both_strands<true>(codes + index, plan.word)
                                                        : both_strands<false>(codes + index, plan.word);
        if (const std::pair rank{(chosen >> index & 1) == 0, std::min(forward, backward)}; rank < least) {
            least = rank;
            start = index;
        }
    }
    const std::size_t starts = std::min(count, length - plan.word + 1);
    chosen &= unit < plan.array_step ? UINT64_MAX << (starts - 1) << 1 : UINT64_MAX;
    for (const std::size_t step = (plan.array_step + unit - 1) / unit * unit; start < starts; start += step) {
        chosen |= std::uint64_t{1} << start;
    }
    return chosen;
}

std::span<const ChosenWord> WordChooser::choose(const SeedPlan& plan, const std::uint8_t* codes, std::size_t count,
                                                std::uint64_t pairs_of_buckets) {
    Masks masks = with_trait(plan, kernels_, codes, count);
    for (std::size_t base = 0; base < count && plan.array_step > 0; base += starts_in_a_mask) {
        if (std::uint64_t& chosen = masks[base / starts_in_a_mask]; chosen == 0 || may_have_short_unit(codes + base)) {
            chosen = with_array(plan, codes + base, std::min(starts_in_a_mask, count - base), chosen);
        }
    }
    masks[count / starts_in_a_mask] &= (std::uint64_t{1} << count % starts_in_a_mask) - 1;
    ChosenWord* const words = &words_[0];
    ChosenWord* const next =
        (plan.word > 16 ? spell<true> : spell<false>)(masks, codes, count, plan.word, pairs_of_buckets, words);
    std::fill_n(next, foresight, ChosenWord{});
    return {words, next};
}

}  // namespace palstream::core
