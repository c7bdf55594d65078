#include "repeats/identity/identity_search.hpp"

#include <algorithm>
#include <utility>

namespace palstream::core {
namespace {

SeedPlan widest_plan(const RepeatOptions& options, const IdentityTuning& tuning) {
    return {options, options.max_length, tuning};
}

// Of both arms and the spacer.
std::uint64_t longest_span(RecordKind kind) {
    return kind.circle > 0 ? kind.circle : std::uint64_t{1} << 48;
}

}  // namespace

// The distance of a seed has room for the perfect repeats to follow behind.
Reach IdentitySearch::reach_of(const RepeatOptions& options) {
    const std::uint64_t outwards = Aligner::outward_reach(options);
    return {.behind = SeedPlan::distance_for(options, usual_tuning) + SeedPlan::longest_word + outwards,
            .ahead = outwards,
            .chunk = WordChooser::chunk,
            .spare_halves = 1};
}

std::uint64_t IdentitySearch::bytes_for(const RepeatOptions& options, const IdentityTuning& tuning) {
    const SeedPlan plan = widest_plan(options, tuning);
    return Seeds::bytes_for(plan) + Chains::bytes_for(plan, tuning) + Aligner::bytes_for() +
           PerfectRepeats::bytes_for(options, tuning) + RecentAlignments::bytes_for(tuning);
}

IdentitySearch::IdentitySearch(const RepeatOptions& options, const Kernels& kernels, std::pmr::memory_resource* memory,
                               const IdentityTuning& tuning, RecordKind kind)
    : options_(options),
      tuning_(tuning),
      kind_(kind),
      kernels_(kernels),
      widest_plan_(widest_plan(options, tuning)),
      seeds_(widest_plan_, tuning, kernels, memory),
      chains_(widest_plan_, tuning, memory),
      aligner_(options, longest_span(kind), tuning, kernels, memory),
      perfect_(options, kind, tuning, kernels, memory),
      recent_(Aligner::inward_reach(options), tuning, memory) {}

void IdentitySearch::advance(const RecentCodes& codes, std::uint64_t from, std::uint64_t to,
                             const RepeatFinder::Callback& report) {
    advance(codes, from, to, [&report](const AlignedRepeat& found) { report(found.row.as_row(found.is_complete)); });
}

void IdentitySearch::advance(const RecentCodes& codes, std::uint64_t from, std::uint64_t to, const Report& report) {
    if (from == 0) {
        start(codes);
    }
    position_ = from;
    allowance_.earn(to - from);
    for (const Seeds::Match match : seeds_.advance(codes, from, to)) {
        const auto [seeds, has_more_copies] = seeds_.seeds_of(match);
        for (const Anchor& seed : seeds) {
            if (Chain* const chain = chains_.add(codes, seed, has_more_copies && &seed == &seeds.back())) {
                consider(codes, *chain, report);
            }
        }
    }
    const auto found = [&](const Alignment& perfect, Anchor anchor) {
        meet(codes, perfect, anchor, report);
        return 8 * recent_.entries().size();  // it goes through them several times
    };
    const bool is_last = to == codes.end();
    perfect_.advance(codes, is_last ? to : to - std::min(to, perfect_.lead()), std::cref(found), given_up_);
    is_last ? recent_.finish(report) : recent_.advance({to, perfect_.position()}, report);
}

void IdentitySearch::start(const RecentCodes& codes) {
    const bool is_whole_stream = codes.end() < WordChooser::chunk + Aligner::outward_reach(options_);
    const SeedPlan plan(options_, is_whole_stream ? codes.end() : options_.max_length, tuning_,
                        kind_.is_read ? Seeding::sparse : Seeding::as_needed);
    aligner_.take_work();
    allowance_ = {tuning_, codes.end()};
    seeds_.start(plan);
    chains_.start(plan);
    perfect_.start(plan.window, allowance_);
    recent_.clear();
    given_up_ = {};
}

bool IdentitySearch::can_align() {
    allowance_.spend(aligner_.take_work());
    return !allowance_.is_spent();
}

// The chain is long enough to meet the options.
void IdentitySearch::consider(const RecentCodes& codes, Chain& chain, const Report& report) {
    const Anchor anchor = chain.last;
    if (anchor.right - anchor.left >= longest_span(kind_)) {
        return;
    }
    const bool can_work = can_align();
    if (const std::uint64_t pairs = can_work ? aligned_beyond(codes, anchor) : 0; pairs > 0) {
        chain.rests_until = anchor.right + pairs;
        return;
    }
    if (!can_work || !make_room(report)) {
        return give_up(chain);
    }
    const Outcome outcome = align(codes, anchor);
    // A repeat that was found at the last places of its words has further copies, whose chains were never gathered.
    const std::uint64_t span = anchor.right - std::min(chain.span_start, anchor.right);
    const std::uint64_t crowded_part = std::exchange(chain.crowded_part, 0);
    if (outcome.has_lost_its_row || (outcome.has_row && 4 * crowded_part >= span && crowded_part > 0)) {
        give_up(chain);
    }
    // What follows the alignment must earn its own.
    chain.rests_until = chain.span_start = outcome.whole.outer.right;
    chain.seeds = 0;
}

// Sees to it that a row overlaps the innermost min_arm pairs in both arms, or gives up. A perfect repeat that is better
// than that row is aligned too, because in a tandem array the row may have paired the wrong copies.
void IdentitySearch::meet(const RecentCodes& codes, const Alignment& perfect, Anchor anchor, const Report& report) {
    const Duty duty = Duty::to(perfect.innermost(options_.min_arm));
    AlignedRepeat* best = best_row_for(duty);
    const bool is_promising = best == nullptr || (best->is_complete && perfect.merit() > best->whole.merit());
    if (is_promising && can_align() && (best != nullptr || aligned_beyond(codes, anchor) == 0)) {
        if (make_room(report)) {
            align(codes, anchor);
        }
        best = best_row_for(duty);
    }
    if (best != nullptr) {
        best->duty = best->duty.with(duty);
        return;
    }
    // A repeat that was cut has one row, and no others for its outer parts.
    const auto was_cut_off = [&](const AlignedRepeat& earlier) {
        return earlier.whole.longer_arm() > *options_.max_arm && duty.is_met_by(earlier.whole) &&
               !duty.is_met_by(earlier.row);
    };
    if (std::ranges::any_of(recent_.entries(), was_cut_off) || !make_room(report)) {
        return perfect_.give_up(given_up_);
    }
    const bool is_cut = perfect.left_arm() > *options_.max_arm;
    recent_.add({perfect, is_cut ? perfect.innermost(*options_.max_arm) : perfect, duty, AlignedRepeat::State::waiting,
                 !is_cut, is_cut});
}

AlignedRepeat* IdentitySearch::best_row_for(const Duty& duty) const {
    AlignedRepeat* best = nullptr;
    for (AlignedRepeat& entry : recent_.entries()) {
        if (entry.has_row() && duty.is_met_by(entry.row) &&
            (best == nullptr || entry.whole.merit() > best->whole.merit())) {
            best = &entry;
        }
    }
    return best;
}

// For how many pairs an earlier alignment goes on around the anchor; 0 if the anchor lies in none.
std::uint64_t IdentitySearch::aligned_beyond(const RecentCodes& codes, Anchor anchor) {
    std::uint64_t pairs = 0;
    for (AlignedRepeat& earlier : recent_.entries()) {
        if (earlier.may_go_on) {
            follow(codes, earlier, anchor);
        }
        pairs = std::max(pairs, earlier.whole.room_beyond(anchor));
    }
    allowance_.spend(recent_.entries().size() + 1);
    return pairs;
}

// Moves the ends of a repeat that was cut on to the anchor, if it goes that far, so that its rest gives no row.
void IdentitySearch::follow(const RecentCodes& codes, AlignedRepeat& cut, Anchor anchor) {
    const std::uint64_t most = Aligner::outward_reach(options_);
    const auto is_beyond = [&](Anchor ends) {
        return anchor.left <= ends.left && ends.right <= anchor.right &&
               in_line(ends, anchor, tuning_.insertion_leeway);
    };
    while (cut.may_go_on && is_beyond(cut.whole.outer)) {
        const Alignment more = aligner_.onwards(codes, cut.whole.outer, most);
        cut.whole = {cut.whole.inner, more.outer, cut.whole.edits + more.edits};
        cut.may_go_on = 2 * more.right_arm() >= most;
    }
}

// In a read of many passes, each fold lies in the right arm of the one before, and its own arms run on through all of
// those. They are stopped after a few, or the time would be quadratic. No seed lies further out than that.
std::uint64_t IdentitySearch::most_outwards(Anchor anchor) const {
    const std::span<const AlignedRepeat> entries = recent_.entries();
    const std::uint64_t reach = Aligner::outward_reach(options_);
    std::size_t folds = 0;
    Anchor fold = anchor;
    for (auto earlier = entries.rbegin(); kind_.wanted_arm < reach && earlier != entries.rend(); ++earlier) {
        if (earlier->whole.inner.right <= fold.left && fold.right <= earlier->whole.outer.right) {
            fold = earlier->whole.inner;
            if (++folds == tuning_.folds_run_through) {
                return std::min(reach,
                                std::max({anchor.left - fold.left, widest_plan_.distance / 2, kind_.wanted_arm}));
            }
        }
    }
    return reach;
}

// After make_room.
IdentitySearch::Outcome IdentitySearch::align(const RecentCodes& codes, Anchor anchor) {
    const std::uint64_t most = most_outwards(anchor);
    const Alignment whole = aligner_.through(codes, anchor, most);
    if (whole.shorter_arm() < options_.min_arm) {
        return {whole, false, false};
    }
    const bool is_cut = whole.longer_arm() > *options_.max_arm;
    const bool is_stopped =
        most < Aligner::outward_reach(options_) && whole.outer.right - anchor.right >= most - most / 16;
    const bool has_spacer = whole.spacer() <= *options_.max_spacer;
    const std::optional<Alignment> row = !has_spacer ? std::nullopt
                                         : is_cut    ? aligner_.inner_part(codes, whole)
                                                     : whole;
    const bool is_kept = recent_.add({whole.widened_to(row.value_or(whole)), row.value_or(whole), Duty::none(),
                                      row ? AlignedRepeat::State::waiting : AlignedRepeat::State::no_row,
                                      !is_cut && !is_stopped, is_cut});
    return {whole, row.has_value(), !is_kept || (has_spacer && !row)};
}

void IdentitySearch::give_up(Chain& chain) {
    if (!std::exchange(chain.was_given_up, true)) {
        give_up_at(chain.last.right, given_up_);
    }
}

}  // namespace palstream::core
