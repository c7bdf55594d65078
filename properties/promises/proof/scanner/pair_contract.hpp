// What PairSearch keeps between calls, and what a call gives its caller.
#pragma once

#include "answer.hpp"
#include "filter_contract.hpp"
#include "scanner/pair_search.hpp"

namespace palstream::proof {

template <class Machine>
void forget_latest(core::PairSearch<Machine>& search) {
    search.latest_.forget();
    search.budget_.renew();
    forget(search.scales_);
}

template <class Machine>
void forget(core::PairSearch<Machine>& search) {
    has_only(search, search.cap_, search.flip_, search.filter_, search.budget_, search.origin_, search.centre_,
             search.horizon_, search.latest_, search.scales_);
    forget(search.filter_);
    forget(search.cap_, search.origin_, search.centre_, search.horizon_);
    forget_latest(search);
}

template <class Machine>
Term is_set_up(const core::PairSearch<Machine>& search, const Term& cap) {
    return search.cap_.value() == cap && truth(search.flip_ == stream().flip()) && is_set_up(search.filter_);
}

template <class Machine>
void pairs_invariant(Mode mode, const core::PairSearch<Machine>& search, const Term& cap) {
    const Term scales = search.scales_.value();
    state(
        mode, "the pair search's settings",
        is_set_up(search, cap) && search.origin_.value() == stream().origin && scales <= search.latest_.size().value());
    search.latest_.indices.state(
        mode, "no remembered palindrome can grow", [=, latest = search.latest_](const Term& scale) {
            const Span remembered = span_of(latest.at(scale));
            return implies(0 <= scale && scale < scales, stream().is_palindrome(remembered) &&
                                                             remembered.end <= stream().max_length &&
                                                             Stream::left(centre_of(remembered)) == remembered.start);
        });
}

// A search from `done` reads the text from here on.
inline Term is_held_for_pairs(const AnyRecent& text, const Term& cap, const Term& done) {
    return text.held.start <= max(stream().origin, done - cap - 1);
}

// The text ends at text.held.end.
template <class Machine>
Term advance_contract(Role role, const core::PairSearch<Machine>& search, const Term& cap, const AnyRecent& text,
                      const Term& done, const Term& stop, const Best& best, const std::function<Term()>& call) {
    const Term limit = text.held.end;
    state(role.before, "",
          stream().origin <= done && done <= stop && stop <= limit && limit <= stream().max_length &&
              cap <= stream().max_length + 1 && is_held_for_pairs(text, cap, done));
    pairs_invariant(role.before, search, cap);
    is_answer(role.before, span_of(best), cap, done);
    Term reached = call();
    pairs_invariant(of_a_part(role.after), search, cap);
    is_answer(role.after, span_of(best), cap, reached);
    state(role.after, "it stops early only for the budget or the cap",
          done <= reached && reached <= limit &&
              (reached >= stop || search.budget_.is_exhausted || !can_improve(span_of(best), cap)));
    return reached;
}

}  // namespace palstream::proof
