// A genome's own repeat ends where it likes. A fold's arms run on until one of them meets an end of the read, or the
// next fold. But noise hides stretches of them, most of all around the fold itself.
//
//   |...============......V......============..........................|
//    <->   left arm      fold      right arm <------ the far tail ----->
//    the near tail
//   |<- the shorter side ->|
#include "repeats/fold_rule.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <tuple>

#include "symbols/alphabet.hpp"

namespace palstream::core {
namespace {

std::uint64_t middle_of(const Repeat& repeat) {
    return (repeat.left_end + repeat.right_start) / 2;
}

// Within [from, to), which the read's ends or the neighbouring folds bound. Short repeats are so common that many lie
// at an end by chance, so they must do better than long ones. Looser thresholds find more of the benchmark's known
// folds, and flag more of its reads that have none.
bool runs_to_an_end(const Repeat& repeat, std::uint64_t from, std::uint64_t to) {
    const auto [near_tail, far_tail] =
        std::minmax({repeat.left_start - std::min(repeat.left_start, from), to - std::min(to, repeat.right_end)});
    const std::uint64_t shorter_side = std::min(middle_of(repeat) - from, to - middle_of(repeat));
    const std::uint64_t arm = repeat.arm();
    const bool fills_its_side = arm >= 500 ? 100 * arm >= 55 * shorter_side : near_tail + repeat.spacer() / 2 <= 40;
    const bool is_long_and_at_an_end = arm >= 1000 && 10 * near_tail <= arm && 5 * arm >= shorter_side;
    const bool joins_both_ends = far_tail <= 150;
    return fills_its_side || is_long_and_at_an_end || joins_both_ends;
}

constexpr std::size_t sample_size = 100;

std::size_t edit_distance(std::string_view one, std::string_view other) {
    std::array<std::size_t, sample_size + 1> row{};
    std::iota(row.begin(), row.end(), 0);
    for (const char symbol : one) {
        const std::uint8_t code = dna_codes[static_cast<std::uint8_t>(symbol)];
        std::size_t diagonal = row[0]++;
        for (std::size_t index = 0; index < other.size(); ++index) {
            const std::size_t changed = diagonal + (code == dna_codes[static_cast<std::uint8_t>(other[index])] ? 0 : 1);
            diagonal = row[index + 1];
            row[index + 1] = std::min({changed, diagonal + 1, row[index] + 1});
        }
    }
    return row[other.size()];
}

// DNA of low complexity, such as (AT)n, resembles itself whichever way round it is read, so it shows no turn. Samples
// of the two arms must differ clearly more as they stand than the arms do when one is turned round.
bool shows_a_turn(const Repeat& repeat, std::string_view read) {
    constexpr std::size_t samples = 4;
    const std::size_t arm = repeat.arm();
    const std::size_t size = std::min(arm, sample_size);
    std::size_t edits = 0;
    for (std::size_t sample = 0; sample < samples; ++sample) {
        const std::size_t depth = (arm - size) * sample / (samples - 1);
        edits += edit_distance(read.substr(repeat.left_end - depth - size, size),
                               read.substr(repeat.right_start + depth, size));
    }
    const double same_strand = 100 * (1 - static_cast<double>(edits) / static_cast<double>(samples * size));
    return repeat.identity() >= same_strand + 15;
}

}  // namespace

std::vector<Fold> folds_among(std::vector<Repeat> repeats, std::string_view read) {
    // The repeat that comes closest to a fold places it best.
    const auto rank = [](const Repeat& one) {
        return std::tuple(one.spacer(), one.left_end, one.left_start, one.right_end);
    };
    std::sort(repeats.begin(), repeats.end(),
              [&](const Repeat& one, const Repeat& other) { return rank(one) < rank(other); });
    std::vector<Fold> folds;
    // False if it must wait for a neighbour, which would be an end for it.
    const auto settle = [&](const Repeat& repeat) {
        constexpr std::uint64_t leeway = 100;
        const auto next = std::partition_point(
            folds.begin(), folds.end(), [&](const Fold& fold) { return fold.position + leeway < repeat.left_end; });
        if (next != folds.end() && next->position <= repeat.right_start + leeway) {
            return true;  // arms that face each other across a fold are its doing
        }
        if (!runs_to_an_end(repeat, next == folds.begin() ? 0 : std::prev(next)->position,
                            next == folds.end() ? read.size() : next->position)) {
            return false;
        }
        if (shows_a_turn(repeat, read)) {
            folds.insert(next, {middle_of(repeat), repeat});
        }
        return true;
    };
    // Each round goes one fold further in from the ends, at least. Where the folds are that many, their arms run
    // through their neighbours anyway.
    constexpr int most_rounds = 16;
    for (int round = 0; round < most_rounds && std::erase_if(repeats, settle) > 0; ++round) {
    }
    return folds;
}

}  // namespace palstream::core
