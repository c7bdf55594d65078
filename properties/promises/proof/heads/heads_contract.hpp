// What Heads keeps from one segment to the next, and what its calls give their callers.
#pragma once

#include "head_search_contract.hpp"
#include "periods_contract.hpp"
#include "scanner/heads.hpp"

template <>
inline palstream::proof::Word<64> palstream::core::GenericSchedule<palstream::proof::OverCheckpoints>::slot(
    Word number) const {  // NOLINT(performance-unnecessary-value-param): the shipped signature
    return proof::slot_by_contract(proof::Ladder(*this), number);
}

template <>
inline palstream::proof::Word<64> palstream::core::GenericSchedule<palstream::proof::OverCheckpoints>::older(
    Word number, Word end) const {  // NOLINT(performance-unnecessary-value-param): the shipped signature
    using namespace proof;
    return Word(older_contract(as_caller, Ladder(*this), number.value(), end.value(), [] { return any_integer(); }));
}

namespace palstream::proof {

inline Term spacing_of(const Ladder& ladder) {
    return ladder[number(0)].spacing;
}

inline Term is_a_head_size(const Ladder& ladder, const Term& size) {
    return size == 0 ||
           (ladder.count > 0 && 2 <= size && size <= min(spacing_of(ladder), number(shipped_tuning.head)) &&
            multiply(ladder.slots, size) <= 3 * power_of_two(62));
}

inline Word<64> size_by_contract(const HeadParts::Plan& plan) {
    const Ladder ladder(plan.schedule());
    assume(is_a_head_size(ladder, head_size()));
    return Word<64>(head_size());
}

// What the constructor settles. The recent symbols keep at least a head.
template <class Machine>
Term is_set_up(const core::Heads<Machine>& heads) {
    return truth(heads.flip_ == stream().flip()) && heads.size_.value() == head_size() &&
           implies(head_size() > 0, heads.first_clues_.value() == head_size()) && head_size() <= heads.recent_.kept;
}

template <class Machine>
void forget_runs(core::Heads<Machine>& heads) {
    heads.heads_.forget();
    forget(heads.followed_, heads.run_.period, heads.run_.begin);
}

template <class Machine>
void forget(core::Heads<Machine>& heads) {
    has_only(heads, heads.schedule_, heads.flip_, heads.size_, heads.first_clues_, heads.recent_, heads.kernels_,
             heads.heads_, heads.mirrors_, heads.origin_, heads.next_, heads.followed_, heads.run_);
    forget_runs(heads);
    heads.mirrors_.head_ends.forget();
    forget(heads.origin_, heads.next_);
}

inline Term is_run_before(const core::Run<Word<64>>& run, const Term& end) {
    has_only(run, run.period, run.begin);
    const Window window = Window::before(end);
    return ite(
        window.is_valid(),
        run.period.value() == window.period() && (window.period() == 0 || run.begin.value() == window.run().begin()),
        run.period.value() == 0);
}

// Of the heads that are complete, and still alive after `done` symbols. Those that `are_told` know their run's end.
template <class Machine>
void live_heads_are_kept(Mode mode, const core::Heads<Machine>& heads, const Term& done,
                         const std::function<Term(const Window&)>& are_told) {
    stream().numbers.state(mode, "each live head is in its slot",
                           [=, ladder = Ladder(heads.schedule_), next = heads.next_.value(), slots = heads.heads_,
                            ends = heads.mirrors_.head_ends](const Term& place) {
                               const Window window{place - 1};
                               const auto [run_end, period, clues] = slots.at(slot_of(place));
                               return implies(head_size() > 0 && stream().origin < place && place <= next &&
                                                  ladder.is_checkpoint(place) && done < place + Stream::lifetime(place),
                                              ends.at(slot_of(place)).value() == window.end() &&
                                                  clues.value() == head_size() && period.value() == window.period() &&
                                                  implies(window.period() != 0 && are_told(window),
                                                          run_end.value() == window.run().end()));
                           });
}

// After `done` symbols. The head that ends there may not have been closed yet.
template <class Machine>
void heads_invariant(Mode mode, const core::Heads<Machine>& heads, const Term& done) {
    const Term spacing = spacing_of(Ladder(heads.schedule_));
    const Term next = heads.next_.value();
    const Term followed = heads.followed_.value();
    state(mode, "the next head",
          is_set_up(heads) && heads.origin_.value() == stream().origin && done <= stream().max_length &&
              implies(head_size() > 0,
                      divides(spacing, next + 1) && stream().origin <= next && done <= next + head_size() &&
                          (next - spacing < stream().origin || next - spacing + head_size() <= followed)));
    state(mode, "the run is followed for as long as it lasts",
          stream().origin <= followed && followed <= done && is_run_before(heads.run_, followed) &&
              (heads.run_.period.value() == 0 || followed == done));
    live_heads_are_kept(mode, heads, done, [followed](const Window& window) { return window.run().end() < followed; });
}

template <class Machine>
using SegmentOf = typename core::Heads<Machine>::Segment;

// It changes what forget_runs forgets.
template <class Machine>
void follow_contract(Role role, const core::Heads<Machine>& heads, const SegmentOf<Machine>& segment,
                     const std::function<void()>& call) {
    const Term to = segment.to.value();
    heads_invariant(role.before, heads, segment.from.value());
    state(role.before, "the segment is held",
          segment.from.value() < to && to <= heads.recent_.held.end && to <= stream().max_length &&
              implies(head_size() > 0, to <= heads.next_.value() + head_size() &&
                                           holds_head_before(heads.recent_, heads.followed_.value())));
    call();
    heads_invariant(role.after, heads, to);
    state(role.after, "it has looked at the segment's end", heads.followed_.value() == to);
}

// Between follow_run and close.
template <class Machine>
void segment_is_open(Mode mode, const core::Heads<Machine>& heads, const SegmentOf<Machine>& segment) {
    const Term from = segment.from.value();
    const Term to = segment.to.value();
    const Term last_start = heads.next_.value() - spacing_of(Ladder(heads.schedule_));
    heads_invariant(mode, heads, to);
    state(mode, "the segment is open",
          head_size() > 0 && stream().origin <= from && from < to && heads.followed_.value() == to &&
              to <= heads.recent_.held.end && holds_head_before(heads.recent_, from) &&
              is_run_before(segment.run, from) && (last_start < stream().origin || last_start + head_size() <= from));
}

// The lowest bytes show the palindromes of a run only if they are the whole codes.
template <class Machine>
Term may_trust_runs(const SegmentOf<Machine>& segment, const Term& start) {
    return segment.to.value() <= first_wide() || segment.run.period.value() == 0 || start < segment.run.begin.value();
}

// What least_gap gives.
inline Term gap_of(const Term& start) {
    return unknown("least_gap", {start});
}
inline Term is_a_gap(const Term& gap) {
    return 1 <= gap && gap <= head_size();
}
inline Term ends_in_gap(const Span& span, const Term& likely) {
    return likely < span.end && span.end < likely + gap_of(span.start);
}

using AnyCheckpoint = core::GenericCandidates<OverCheckpoints>::Checkpoint;

template <class Machine>
Term has_head(const core::Heads<Machine>& heads, const AnyCheckpoint& from) {
    const Term start = from.start.value();
    return head_size() > 0 && stream().origin <= start && start < heads.followed_.value() &&
           Ladder(heads.schedule_).is_checkpoint(start + 1) && from.slot.value() == slot_of(start + 1) &&
           heads.followed_.value() <= start + Stream::lifetime(start + 1);
}

// It changes nothing but clues, which stay valid. Neither it nor the gap after it passes the end of the longest
// palindrome that the checkpoint has in the segment.
template <class Machine>
Term likely_end_contract(Role role, const core::Heads<Machine>& heads, const AnyCheckpoint& from, const Term& end,
                         const SegmentOf<Machine>& segment, const std::function<Term()>& call) {
    const Term start = from.start.value();
    const Term to = segment.to.value();
    const Term last = Longest{{start, to}}.span().end;
    state(role.before, "the checkpoint is alive",
          has_head(heads, from) && start <= segment.from.value() && segment.from.value() < end &&
              may_trust_runs<Machine>(segment, start));
    Term likely = call();
    state(role.after, "the longest palindrome's end is not passed",
          end <= likely && likely <= max(end, to + 1) && !(end <= last && last < likely) &&
              !ends_in_gap({start, last}, likely));
    return likely;
}

}  // namespace palstream::proof
