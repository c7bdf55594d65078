#include "repeats/filters/dust.hpp"

#include <bit>

#include "symbols/alphabet.hpp"

namespace palstream::core {
namespace {

// The stretches that start here or later can reach the block, or lie inside one that does.
constexpr std::size_t dust_places = Dust::block + 2 * Dust::window;
constexpr std::size_t most_dust_words = Dust::window - 2;
// Two scores that differ do so by 1 / (61 * 60) at least. Rounding moves them by far less than this.
constexpr float score_leeway = 1e-4F;

// For each place, the most words of a masked stretch that starts there. Each length follows from the one before, for
// all places at once, in loops that the compiler turns into vectors.
std::array<float, dust_places> longest_masked(const std::array<float, dust_places + Dust::window>& words) {
    std::array<float, dust_places> like_first{};  // of a stretch, the later words that equal its first
    std::array<float, dust_places + 1> pairs{};
    std::array<float, dust_places + 1> best_inside{};
    std::array<float, dust_places> longest{};
    for (std::size_t place = 0; place < dust_places; ++place) {
        pairs[place] = like_first[place] = words[place] < 0 ? -1e6F : 0;  // which keeps any score below 0
    }
    for (std::size_t last = 1; last < most_dust_words; ++last) {
        const auto count = static_cast<float>(last + 1);
        const float share = 1 / (count - 1);
        for (std::size_t place = 0; place < dust_places; ++place) {
            like_first[place] += words[place] == words[place + last] ? 1.0F : 0.0F;
            pairs[place] = pairs[place + 1] + like_first[place];
            const float score = pairs[place] * share;
            const float inside = std::max(best_inside[place], best_inside[place + 1]);
            best_inside[place] = std::max(score, inside);
            const float found = score > std::max(inside - score_leeway, 2 + score_leeway) ? count : 0.0F;
            longest[place] = std::max(longest[place], found);
        }
    }
    return longest;
}

}  // namespace

Dust::Judged Dust::judge(const Passage& text, std::uint64_t index) {
    const std::int64_t first = static_cast<std::int64_t>(index * block) - std::int64_t{window};
    std::array<float, dust_places + window> words{};
    unsigned word = 0;
    std::size_t bases = 0;  // in a row, from this place on
    for (std::size_t place = dust_places; place-- > 0;) {
        const std::int64_t position = first + static_cast<std::int64_t>(place);
        const std::uint8_t code =
            position >= text.begin && position < text.end()
                ? dna_codes[static_cast<std::uint8_t>(text.symbols[static_cast<std::size_t>(position - text.begin)])]
                : unpaired_code;
        bases = code == unpaired_code ? 0 : bases + 1;
        word = (word << 2 | (code & 3U)) % 64;
        words[place] = bases >= 3 ? static_cast<float>(word) : -1;
    }
    const std::array<float, dust_places> longest = longest_masked(words);
    Judged judged{index, {}};
    std::size_t masked_to = 0;
    for (std::size_t place = 0; place < window + block; ++place) {
        masked_to =
            longest[place] > 0 ? std::max(masked_to, place + static_cast<std::size_t>(longest[place]) + 2) : masked_to;
        if (place >= window && place < masked_to) {
            judged.masked[(place - window) / 64] |= std::uint64_t{1} << place % 64;
        }
    }
    return judged;
}

std::uint64_t Dust::masked_between(const Passage& text, std::uint64_t from, std::uint64_t to) {
    std::uint64_t masked = 0;
    while (from < to) {
        const std::size_t slot = from / block % judged_.size();
        for (; used_ <= slot; ++used_) {
            judged_[used_].index = UINT64_MAX;
        }
        if (judged_[slot].index != from / block) {
            judged_[slot] = judge(text, from / block);
        }
        const std::uint64_t count = std::min(to - from, 64 - from % 64);
        const std::uint64_t bits = judged_[slot].masked[from % block / 64] >> from % 64;
        masked += static_cast<std::uint64_t>(std::popcount(bits << (64 - count)));
        from += count;
    }
    return masked;
}

}  // namespace palstream::core
