#include "repeats/identity/identity_search.hpp"

#include <algorithm>
#include <utility>

namespace palstream::core {
namespace {

// More lets denser clusters of repeats be aligned in full, and costs time only in those. See the known repeats of the
// benchmark, and the limit of the steps tests.
constexpr std::uint64_t work_per_symbol = 256;
// A stream may spend at once what so many of its first symbols will earn.
constexpr std::uint64_t symbols_in_advance = 1 << 16;
// How far an insertion moves the centre of a repeat that is being followed.
constexpr std::uint64_t insertion_leeway = 256;

SeedPlan widest_plan(const RepeatOptions& options) {
    return {options, options.max_length};
}

bool is_beyond(Anchor anchor, Anchor ends) {
    return anchor.left <= ends.left && ends.right <= anchor.right && in_line(ends, anchor, insertion_leeway);
}

}  // namespace

Reach IdentitySearch::reach_of(const RepeatOptions& options) {
    const std::uint64_t outwards = Aligner::outward_reach(options);
    return {.behind = widest_plan(options).distance + SeedPlan::longest_word + outwards,
            .ahead = outwards,
            .chunk = Seeds::chunk,
            .spare_halves = 1};
}

std::uint64_t IdentitySearch::bytes_for(const RepeatOptions& options) {
    const SeedPlan plan = widest_plan(options);
    return Seeds::bytes_for(plan) + Chains::bytes_for(plan) + Aligner::bytes_for() + RecentAlignments::bytes_for();
}

IdentitySearch::IdentitySearch(const RepeatOptions& options, const Kernels& kernels, std::pmr::memory_resource* memory,
                               Occasion occasion)
    : options_(options),
      occasion_(occasion),
      kernels_(kernels),
      seeds_(widest_plan(options), memory),
      chains_(widest_plan(options), memory),
      aligner_(options, occasion.longest_span, kernels, memory),
      recent_(Aligner::inward_reach(options), memory) {}

void IdentitySearch::advance(const RecentCodes& codes, std::uint64_t from, std::uint64_t to,
                             const RepeatFinder::Callback& report) {
    if (from == 0) {
        start(codes);
    }
    allowed_work_ += work_per_symbol * (to - from);
    for (const Seeds::Match match : seeds_.advance(codes, from, to)) {
        const auto [seeds, has_more_copies] = seeds_.seeds_of(match);
        for (const Anchor& seed : seeds) {
            if (Chain* const chain = chains_.add(codes, seed, has_more_copies && &seed == &seeds.back())) {
                consider(codes, *chain, report);
            }
        }
    }
    to == codes.end() ? recent_.finish(report) : recent_.advance(to, report);
}

void IdentitySearch::start(const RecentCodes& codes) {
    const bool is_whole_stream = codes.end() < Seeds::chunk + Aligner::outward_reach(options_);
    const SeedPlan plan(options_, is_whole_stream ? codes.end() : options_.max_length, occasion_.seeding);
    seeds_.start(plan);
    chains_.start(plan);
    recent_.clear();
    allowed_work_ = work() + work_per_symbol * std::min(codes.end(), symbols_in_advance);
    given_up_ = {};
}

// The chain is long enough to meet the options.
void IdentitySearch::consider(const RecentCodes& codes, Chain& chain, const RepeatFinder::Callback& report) {
    if (chain.last.right - chain.last.left >= occasion_.longest_span) {
        return;
    }
    const bool can_work = work() <= allowed_work_;
    if (const std::uint64_t pairs = can_work ? aligned_beyond(codes, chain.last) : 0; pairs > 0) {
        chain.rests_until = chain.last.right + pairs;
    } else if (can_work && recent_.make_room(chain.last.right, report)) {
        align(codes, chain);
    } else {
        give_up(chain);
    }
}

// For how many pairs an earlier alignment goes on around the anchor; 0 if the anchor lies in none.
std::uint64_t IdentitySearch::aligned_beyond(const RecentCodes& codes, Anchor anchor) {
    std::uint64_t pairs = 0;
    for (RecentAlignments::Entry& earlier : recent_.entries()) {
        if (earlier.may_go_on) {
            follow(codes, earlier, anchor);
        }
        pairs = std::max(pairs, earlier.whole.room_beyond(anchor));
    }
    own_work_ += recent_.entries().size() + 1;
    return pairs;
}

// Moves the ends of a repeat that was cut on to the anchor, if it goes that far, so that its rest gives no row.
void IdentitySearch::follow(const RecentCodes& codes, RecentAlignments::Entry& cut, Anchor anchor) {
    const std::uint64_t most = Aligner::outward_reach(options_);
    while (cut.may_go_on && is_beyond(anchor, cut.whole.outer)) {
        const Alignment more = aligner_.onwards(codes, cut.whole.outer, most);
        cut.whole = {cut.whole.inner, more.outer, cut.whole.edits + more.edits};
        cut.may_go_on = 2 * more.right_arm() >= most;
    }
}

void IdentitySearch::align(const RecentCodes& codes, Chain& chain) {
    const Alignment whole = aligner_.through(codes, chain.last);
    const std::uint64_t span = chain.last.right - std::min(chain.span_start, chain.last.right);
    const std::uint32_t crowded_part = std::exchange(chain.crowded_part, 0);
    // What follows the alignment must earn its own.
    chain.rests_until = chain.span_start = whole.outer.right;
    chain.seeds = 0;
    if (whole.shorter_arm() < options_.min_arm) {
        return;
    }
    const bool is_cut = whole.longer_arm() > *options_.max_arm;
    const bool has_spacer = whole.spacer() <= *options_.max_spacer;
    const std::optional<Alignment> row = !has_spacer ? std::nullopt
                                         : is_cut    ? aligner_.inner_part(codes, whole)
                                                     : whole;
    const bool is_lost_by_the_cut = has_spacer && !row;
    // A repeat that was found at the last places of its words has further copies, whose chains were never gathered.
    const bool hides_copies = row && 4 * std::uint64_t{crowded_part} >= span && crowded_part > 0;
    if (!recent_.add(whole, row, is_cut) || is_lost_by_the_cut || hides_copies) {
        give_up(chain);
    }
}

void IdentitySearch::give_up(Chain& chain) {
    if (!chain.was_given_up && given_up_.count++ == 0) {
        given_up_.first = chain.last.right;
    }
    chain.was_given_up = true;
}

}  // namespace palstream::core
