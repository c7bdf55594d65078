// A genome's own repeat ends where it likes. A fold's arms run on until one of them meets an end of the read, or the
// next fold. But noise hides stretches of them, most of all around the fold itself.
//
//   |...============......V......============..........................|
//    <->   left arm      fold      right arm <------ the far tail ----->
//    the near tail
//   |<- the shorter side ->|
#include "repeats/reads/fold_rule.hpp"

#include <algorithm>
#include <tuple>

#include "memory/buffer.hpp"
#include "repeats/reads/sample_distance.hpp"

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

// A whole molecule may have inverted ends: those of a phage, or the same primer twice. Nothing but noise hides the
// middle of a fold, and that leaves its arms at most 86% alike. Short arms are alike by chance or by design, so they
// must be most of what there is.
bool may_be_whole(const Repeat& repeat, std::uint64_t from, std::uint64_t to) {
    const std::uint64_t arm = repeat.arm();
    return arm < 250 ? repeat.spacer() > arm || 4 * arm < to - from
                     : repeat.spacer() > std::max<std::uint64_t>(arm, 1000) && repeat.identity() > 88;
}

// DNA of low complexity, such as (AT)n, resembles itself whichever way round it is read, so it shows no turn. Samples
// of the two arms must differ clearly more as they stand than the arms do when one is turned round.
bool shows_a_turn(const Repeat& repeat, std::string_view read) {
    constexpr std::size_t samples = 4;
    constexpr std::size_t sample_size = 100;
    const std::size_t arm = repeat.arm();
    const std::size_t size = std::min(arm, sample_size);
    std::size_t edits = 0;
    for (std::size_t sample = 0; sample < samples; ++sample) {
        const std::size_t depth = (arm - size) * sample / (samples - 1);
        edits += sample_distance(read.substr(repeat.left_end - depth - size, size),
                                 read.substr(repeat.right_start + depth, size));
    }
    const double same_strand = 100 * (1 - static_cast<double>(edits) / static_cast<double>(samples * size));
    return repeat.identity() >= same_strand + 15;
}

using Verdict = ReadRepeat::Verdict;

// Stopped repeats that overlap are one row of folds, and the arms of each would run to the nearer end of that row.
void measure_what_was_stopped(std::span<ReadRepeat> repeats) {
    const auto end =
        std::partition(repeats.begin(), repeats.end(), [](const ReadRepeat& one) { return one.was_stopped; });
    std::sort(repeats.begin(), end,
              [](const ReadRepeat& one, const ReadRepeat& other) { return one.left_start < other.left_start; });
    for (auto next = repeats.begin(); next != end;) {
        const auto first = next;
        std::uint32_t row_end = first->right_end;
        for (; next != end && next->left_start < row_end; ++next) {
            row_end = std::max(row_end, next->right_end);
        }
        for (ReadRepeat& repeat : std::span(first, next)) {
            repeat.unaligned = std::min(repeat.left_start - first->left_start, row_end - repeat.right_end);
        }
    }
}

// Somewhere in it, a read turns round.
struct Spacer {
    std::uint32_t start;
    std::uint32_t end;

    [[nodiscard]] std::uint64_t middle() const { return (start + end) / 2; }
};

// It keeps the spacers of the folds so far, in order. They do not meet.
class Judge {
public:
    Judge(std::string_view read, std::size_t repeats, std::pmr::memory_resource* memory)
        : read_(read), folds_(repeats, memory) {}

    // Judges the repeats of at most that spacer in the order of their ranks. Some stay open, and wait for a neighbour,
    // which would be an end for them. Returns whether it found a fold.
    template <class Rank>
    bool go_through(std::span<ReadRepeat> repeats, std::uint64_t spacer, Rank rank) {
        const std::size_t known = count_;
        const auto key = [&](const ReadRepeat& one) {
            return std::tuple(rank(one.arms()), one.left_end, one.left_start, one.right_end, one.right_start);
        };
        std::sort(repeats.begin(), repeats.end(),
                  [&](const ReadRepeat& one, const ReadRepeat& other) { return key(one) < key(other); });
        for (ReadRepeat& repeat : repeats) {
            if (repeat.verdict == Verdict::open && repeat.arms().spacer() <= spacer) {
                repeat.verdict = verdict_on(repeat);
            }
        }
        return count_ > known;
    }

    [[nodiscard]] std::size_t folds() const { return count_; }

private:
    Verdict verdict_on(const ReadRepeat& found) {
        const Repeat repeat = found.arms();
        constexpr std::uint64_t leeway = 100;
        Spacer* const first = &folds_[0];
        Spacer* const end = first + count_;
        Spacer* const next =
            std::partition_point(first, end, [&](Spacer fold) { return fold.end + leeway < repeat.left_end; });
        if (next != end && next->start <= repeat.right_start + leeway) {
            return Verdict::no_fold;  // arms that face each other across a fold are its doing
        }
        const std::uint64_t from = next == first ? 0 : next[-1].middle();
        const std::uint64_t to = next == end ? read_.size() : next->middle();
        if (!runs_to_an_end(found.in_full(), from, to) || may_be_whole(repeat, from, to)) {
            return Verdict::open;
        }
        if (!shows_a_turn(repeat, read_)) {
            return Verdict::no_fold;
        }
        std::copy_backward(next, end, end + 1);
        *next = {found.left_end, found.right_start};
        ++count_;
        return Verdict::fold;
    }

    std::string_view read_;
    Buffer<Spacer> folds_;
    std::size_t count_ = 0;
};

}  // namespace

ReadRepeat ReadRepeat::of(const Repeat& repeat) {
    const auto half = [](std::uint64_t count) { return static_cast<std::uint32_t>(count); };
    return {half(repeat.left_start),  half(repeat.left_end),
            half(repeat.right_start), half(repeat.right_end),
            half(repeat.differences), 0,
            !repeat.complete,         Verdict::open};
}

std::vector<Fold> folds_among(std::span<ReadRepeat> repeats, std::string_view read, std::pmr::memory_resource* memory) {
    measure_what_was_stopped(repeats);
    Judge judge(read, repeats.size(), memory);
    std::vector<Fold> folds;
    // The repeat that comes closest to a fold places it best, and a long spacer may hold several folds. Each fold is an
    // end for the next, so a sweep from either end of the read settles a whole row of them.
    for (const std::uint64_t spacer : {std::uint64_t{1000}, longest_read}) {
        if (judge.go_through(repeats, spacer, [](const Repeat& one) { return one.spacer(); })) {
            judge.go_through(repeats, spacer, [](const Repeat& one) { return one.right_start; });
            judge.go_through(repeats, spacer, [](const Repeat& one) { return ~one.left_end; });
        }
    }
    folds.reserve(judge.folds());
    for (const ReadRepeat& repeat : repeats) {
        if (repeat.verdict == Verdict::fold) {
            folds.push_back({middle_of(repeat.arms()), repeat.arms()});
        }
    }
    std::sort(folds.begin(), folds.end(),
              [](const Fold& one, const Fold& other) { return one.position < other.position; });
    return folds;
}

std::uint64_t fold_rule_bytes_for(std::size_t repeats) {
    return Buffer<Spacer>::bytes_for(repeats) + repeats * sizeof(Fold);
}

}  // namespace palstream::core
