#include "repeats/circles/circle.hpp"

#include <algorithm>

#include "repeats/circle_rule.hpp"
#include "repeats/circles/aligned_circle.hpp"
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

template <class Search, class Report>
void search_two_turns(Search& search, std::size_t chunk, RecentCodes& codes, std::span<const std::uint8_t> record,
                      std::uint64_t from, std::uint64_t to, const Report& report) {
    for (int turn = 0; turn < 2; ++turn) {
        codes.append(record.size(), [&](std::uint8_t* into) { search.encode(record, into); });
    }
    for (; from < to; from += chunk) {
        search.advance(codes, from, std::min(from + chunk, to), report);
    }
}

}  // namespace

GivenUp search_circle(std::span<const std::uint8_t> record, const RepeatOptions& options, const Kernels& kernels,
                      const RepeatFinder::Callback& report, std::pmr::memory_resource* memory,
                      const IdentityTuning& tuning) {
    const std::uint64_t turn = record.size();
    if (turn < 2 * options.min_arm) {
        return {};
    }
    const RepeatOptions wide = for_two_turns(options, turn);
    RecentCodes codes(size_of_two_turns(turn), memory);
    if (!has_identity(options)) {
        MismatchSearch search(wide, kernels, memory, turn, tuning.least_skipping_arm);
        const RepeatFinder::Callback turned = [&](const Repeat& row) { report(in_first_turn(row, turn)); };
        search_two_turns(search, MismatchSearch::reach_of(wide).chunk, codes, record, turn / 2, turn / 2 + turn,
                         turned);
        return {};
    }
    AlignedCircle circle(codes, turn, options, tuning, kernels, report, memory);
    IdentitySearch search(wide, kernels, memory, tuning,
                          {.circle = turn, .wanted_arm = Aligner::outward_reach(options)});
    const IdentitySearch::Report add = [&circle](const AlignedRepeat& found) { circle.add(found); };
    search_two_turns(search, WordChooser::chunk, codes, record, 0, 2 * turn, add);
    // Both turns give up at the same places.
    const GivenUp twice = search.given_up();
    return together({(twice.count + 1) / 2, twice.first % turn}, circle.finish());
}

std::uint64_t circle_bytes_for(std::uint64_t symbols, const RepeatOptions& options, const IdentityTuning& tuning) {
    const RepeatOptions wide = for_two_turns(options, std::max(symbols, options.min_arm));
    return RecentCodes::bytes_for(size_of_two_turns(symbols)) +
           (has_identity(options) ? IdentitySearch::bytes_for(wide, tuning) + AlignedCircle::bytes_for(symbols, tuning)
                                  : MismatchSearch::bytes_for(wide, symbols));
}

}  // namespace palstream::core
