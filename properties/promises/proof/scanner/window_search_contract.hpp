// What WindowSearch keeps from one step to the next.
#pragma once

#include "centre_contract.hpp"
#include "pair_contract.hpp"
#include "scanner/window_search.hpp"

namespace palstream::proof {

template <class Machine>
void forget(core::WindowSearch<Machine>& search) {
    has_only(search, search.covered_, search.recent_, search.pairs_, search.fallback_, search.origin_, search.done_,
             search.fallback_end_);
    forget(search.pairs_);
    forget(search.fallback_);
    forget(search.covered_, search.origin_, search.done_, search.fallback_end_);
}

template <class Machine>
Term is_set_up(const core::WindowSearch<Machine>& search) {
    return search.covered_.value() == stream().covered && is_set_up(search.pairs_, stream().covered) &&
           is_set_up(search.fallback_);
}

// The answer has met every palindrome that the fallback has reported or passed over.
inline void reports_are_kept(Mode mode, const Sieve& sieve, const Span& best) {
    const Closing closing = in_this_run<Closing>();
    state(mode, "the answer has met all that the fallback closed", sieve.known <= best.length());
    none_is_longer(
        mode, "the answer has met all that the fallback closed", best, stream().covered, [=](const Span& rival) {
            return sieve.origin <= rival.start && rival.end <= closing.last && centre_of(rival) < closing.next;
        });
}

template <class Machine>
void window_search_invariant(Mode mode, const core::WindowSearch<Machine>& search, const Span& best) {
    const Term covered = stream().covered;
    const Term done = search.done_.value();
    const AnyRecent& recent = search.recent_;
    state(mode, "the window search's positions",
          is_set_up(search) && search.origin_.value() == stream().origin && stream().origin <= done &&
              done <= recent.held.end && recent.held.end <= in_this_run<Closing>().last &&
              implies(can_improve(best, covered), is_held_for_pairs(recent, covered, done)) &&
              (covered > 0 || search.fallback_end_.value() <= done));
    pairs_invariant(of_a_part(mode), search.pairs_, covered);
    is_answer(mode, best, covered, done);
    if (decide(done < search.fallback_end_.value())) {
        const Sieve sieve(search.fallback_.filter_);
        centres_invariant(of_a_part(mode), search.fallback_, sieve, done);
        state(mode, "the fallback began early enough, and has kept up",
              sieve.origin <= max(stream().origin, done - covered) &&
                  first_needed(search.fallback_) >= done - covered - 1);
        reports_are_kept(mode, sieve, best);
    }
}

// Without work, `advance` changes nothing, and needs only to be set up.
template <class Machine>
Term has_work(const core::WindowSearch<Machine>& search, const Best& best) {
    return search.done_.value() < search.recent_.held.end && can_improve(span_of(best), stream().covered);
}

// With work.
template <class Machine>
void advance_contract(Role role, const core::WindowSearch<Machine>& search, const Best& best,
                      const std::function<void()>& call) {
    window_search_invariant(role.before, search, span_of(best));
    call();
    window_search_invariant(of_a_part(role.after), search, span_of(best));
    state(role.after, "it comes to the end, or can find no more", !has_work(search, best));
}

}  // namespace palstream::proof
