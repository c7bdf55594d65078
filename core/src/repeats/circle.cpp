#include "repeats/circle.hpp"

#include <algorithm>
#include <set>
#include <vector>

#include "repeats/identity/identity_search.hpp"
#include "repeats/mismatches/mismatch_search.hpp"

namespace palstream::core {
namespace {

bool has_identity(const RepeatOptions& options) {
    return std::holds_alternative<Identity>(options.tolerance);
}

// The shorter of two spacers is at most half a turn. An alignment is cut only once its spacer has been chosen.
RepeatOptions for_two_turns(RepeatOptions options, std::uint64_t turn) {
    options.max_spacer = std::min(*options.max_spacer, turn / 2);
    options.max_arm = has_identity(options) ? 2 * turn : options.max_arm;
    options.max_length = 2 * turn;
    return options;
}

RecentCodes::Size size_of_two_turns(std::uint64_t turn) {
    return {2 * turn, 0, 0};
}

template <class Search>
void search_two_turns(Search& search, std::size_t chunk, RecentCodes& codes, std::span<const std::uint8_t> record,
                      std::uint64_t from, std::uint64_t to, const RepeatFinder::Callback& report) {
    for (int turn = 0; turn < 2; ++turn) {
        codes.append(record.size(), [&](std::uint8_t* into) { search.encode(record, into); });
    }
    for (; from < to; from += chunk) {
        search.advance(codes, from, std::min(from + chunk, to), report);
    }
}

// Two alignments of one repeat need not end at quite the same places. So a repeat that the text shows twice is held
// back, and the better one is reported. That is one near the seam, where the centres that are searched begin and end,
// or one whose two spacers are about equal.
class AlignedCircle {
public:
    AlignedCircle(const RecentCodes& codes, std::uint64_t turn, const RepeatOptions& options, Aligner& cutter,
                  const RepeatFinder::Callback& report)
        : codes_(codes), turn_(turn), options_(options), cutter_(cutter), report_(report) {}

    void add(const Repeat& row) {
        Alignment arms{{row.left_end, row.right_start}, {row.left_start, row.right_end}, row.differences};
        const auto centre = static_cast<std::int64_t>(arms.inner.centre() / 2);
        const auto turn = static_cast<std::int64_t>(turn_);
        const std::int64_t from_seam = std::min(centre - turn / 2, turn / 2 + turn - centre);
        const auto from_tie = static_cast<std::int64_t>(other_spacer(arms) - arms.spacer());
        if (std::min(from_seam, from_tie) < -leeway) {
            return;
        }
        arms = in_first_turn(arms);
        if (const Alignment other = turned_round(arms);
            std::pair(other.spacer(), other.outer.left) < std::pair(arms.spacer(), arms.outer.left)) {
            arms = other;
        }
        std::min(from_seam, from_tie) <= 3 * leeway ? held_.push_back(arms) : report(arms);
    }

    // Returns the repeats whose inner part lacked the identity, so that the cut lost them.
    GivenUp finish() {
        std::stable_sort(held_.begin(), held_.end(),
                         [](const Alignment& one, const Alignment& other) { return one.merit() > other.merit(); });
        for (auto next = held_.begin(), kept = next; next != held_.end(); ++next) {
            const auto holds_it = [&](const Alignment& better) {
                return holds(better, *next) || holds(turned_round(better), *next);
            };
            if (std::none_of(held_.begin(), kept, holds_it)) {
                report(*kept++ = *next);
            }
        }
        return lost_;
    }

private:
    // More than the ends of two alignments of one repeat usually differ.
    static constexpr std::int64_t leeway = 512;

    void report(const Alignment& whole) {
        const bool is_cut = whole.longer_arm() > *options_.max_arm;
        const std::optional<Alignment> row = is_cut ? cutter_.inner_part(codes_, whole) : whole;
        if (!row) {
            lost_ = {lost_.count + 1, lost_.count == 0 ? whole.inner.right % turn_ : lost_.first};
        } else if (!is_cut || cut_at_.emplace(whole.inner.left % turn_, whole.inner.right % turn_).second) {
            report_(in_first_turn(*row).as_row(!is_cut));
        }
    }

    [[nodiscard]] std::uint64_t other_spacer(const Alignment& arms) const {
        return turn_ - std::min(turn_, arms.outer.right - arms.outer.left);
    }

    // A move backwards is given modulo 2^64.
    static Alignment moved(const Alignment& arms, std::uint64_t by) {
        return {
            {arms.inner.left + by, arms.inner.right + by}, {arms.outer.left + by, arms.outer.right + by}, arms.edits};
    }

    [[nodiscard]] Alignment in_first_turn(const Alignment& arms) const {
        return moved(arms, arms.outer.left < turn_ ? 0 : 0 - turn_);
    }

    // The same arms across their other spacer.
    [[nodiscard]] Alignment turned_round(const Alignment& arms) const {
        return in_first_turn(
            {{arms.outer.right, arms.outer.left + turn_}, {arms.inner.right, arms.inner.left + turn_}, arms.edits});
    }

    [[nodiscard]] bool holds(const Alignment& whole, const Alignment& part) const {
        constexpr std::uint64_t parts = 4;
        return part.lies_within(whole, parts) || moved(part, turn_).lies_within(whole, parts) ||
               part.lies_within(moved(whole, turn_), parts);
    }

    const RecentCodes& codes_;
    std::uint64_t turn_;
    const RepeatOptions& options_;
    Aligner& cutter_;
    const RepeatFinder::Callback& report_;
    std::vector<Alignment> held_;
    std::set<std::pair<std::uint64_t, std::uint64_t>>
        cut_at_;  // two repeats with the same inner ends have the same cut
    GivenUp lost_;
};

}  // namespace

GivenUp search_circle(std::span<const std::uint8_t> record, const RepeatOptions& options, const Kernels& kernels,
                      const RepeatFinder::Callback& report, std::pmr::memory_resource* memory) {
    const std::uint64_t turn = record.size();
    if (turn < 2 * options.min_arm) {
        return {};
    }
    const RepeatOptions wide = for_two_turns(options, turn);
    RecentCodes codes(size_of_two_turns(turn), memory);
    if (!has_identity(options)) {
        MismatchSearch search(wide, kernels, memory, turn);
        search_two_turns(search, MismatchSearch::reach_of(wide).chunk, codes, record, turn / 2, turn / 2 + turn,
                         [&](const Repeat& row) {
                             const std::uint64_t back = row.left_start < turn ? 0 : turn;
                             report({row.left_start - back, row.left_end - back, row.right_start - back,
                                     row.right_end - back, row.differences, row.complete});
                         });
        return {};
    }
    Aligner cutter(options, turn, kernels, memory);
    AlignedCircle circle(codes, turn, options, cutter, report);
    IdentitySearch search(wide, kernels, memory, {.longest_span = turn});
    search_two_turns(search, Seeds::chunk, codes, record, 0, 2 * turn,
                     [&circle](const Repeat& row) { circle.add(row); });
    const GivenUp lost = circle.finish();
    // Both turns give up at the same places.
    const GivenUp twice = search.given_up();
    return {(twice.count + 1) / 2 + lost.count, twice.count > 0 ? twice.first % turn : lost.first};
}

std::uint64_t circle_bytes_for(std::uint64_t symbols, const RepeatOptions& options) {
    const RepeatOptions wide = for_two_turns(options, std::max(symbols, options.min_arm));
    return RecentCodes::bytes_for(size_of_two_turns(symbols)) +
           (has_identity(options) ? IdentitySearch::bytes_for(wide) + Aligner::bytes_for()
                                  : MismatchSearch::bytes_for(wide));
}

}  // namespace palstream::core
