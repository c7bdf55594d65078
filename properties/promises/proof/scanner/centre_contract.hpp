// What CentreSearch keeps between calls, what it tells its callback, and what a call gives its caller.
#pragma once

#include "answer.hpp"
#include "filter_contract.hpp"
#include "scanner/centre_search.hpp"

namespace palstream::proof {

inline SymbolicParts::Plan window_plan() {
    return SymbolicParts::Plan({stream().alphabet, Word<64>(stream().window), Word<64>(stream().max_length)});
}

// What the callback has been told.
struct Closing {
    Term last = any_integer(stream().origin, stream().max_length);  // where the stream will end
    Term next = any_integer();                                      // one past the latest centre that was reported
};

// The longest palindrome around a centre, in the text from `origin` to its last symbol.
inline Term whole_start(const Term& origin, const Term& centre) {
    return max(max(Stream::left(centre), origin), centre - in_this_run<Closing>().last);
}
// The same, if none of `window` or more symbols is extended.
inline Term closed_length(const Term& origin, const Term& centre) {
    return centre - 2 * max(whole_start(origin, centre), half_of(centre - stream().window));
}

// Of the centres from the latest report up to `centre`, none needed a report.
inline void none_is_left_out(Mode mode, const std::string& name, const Sieve& sieve, const Term& centre) {
    const Term next = in_this_run<Closing>().next;
    state(mode, name, 2 * sieve.origin <= next && next <= centre);
    stream().centres.state(mode, name, [=](const Term& passed) {
        return implies(next <= passed && passed < centre, closed_length(sieve.origin, passed) <= sieve.known);
    });
}

// Each call of the callback.
inline void report_contract(Mode mode, const Sieve& sieve, const Term& stop, const Span& closed, const Term& outgrown) {
    const Term centre = centre_of(closed);
    none_is_left_out(mode, "reports come in order, and leave none out", sieve, centre);
    state(mode, "a report has the longest palindrome around its centre",
          closed.length() == closed_length(sieve.origin, centre) && closed.length() >= 0 && fits_alphabet(centre) &&
              closed.end <= stop && outgrown == (whole_start(sieve.origin, centre) < closed.start));
    in_this_run<Closing>().next = centre + 1;
}

template <class Machine>
void forget(core::CentreSearch<Machine>& search) {
    has_only(search, search.window_, search.flip_, search.recent_, search.filter_, search.lengths_, search.pivot_,
             search.reached_, search.centre_);
    forget(search.filter_);
    search.lengths_.forget();
    forget(search.window_, search.pivot_, search.reached_, search.centre_);
    in_this_run<Closing>().next = any_integer();
}

template <class Machine>
Term is_set_up(const core::CentreSearch<Machine>& search) {
    return search.window_.value() == stream().window && truth(search.flip_ == stream().flip()) &&
           is_set_up(search.filter_);
}

// The search reads the text from here on.
template <class Machine>
Term first_needed(const core::CentreSearch<Machine>& search) {
    return max(search.filter_.origin_.value(), half_of(search.centre_.value() - stream().window) - 1);
}

template <class Machine>
void pivot_invariant(Mode mode, const core::CentreSearch<Machine>& search, const Sieve& sieve, const Term& stop) {
    const Term pivot = search.pivot_.value();
    const Term reached = search.reached_.value();
    state(mode, "the pivot has a palindrome within the window",
          max(sieve.origin, Stream::left(pivot)) <= pivot - reached && pivot <= 2 * reached &&
              2 * reached - pivot <= stream().covered && pivot <= search.centre_.value() && reached <= stop);
}

// In a text that has reached `stop`, with the filter's settings as they were at the reset. Within a step, the
// filter may already have given the search's centre as a survivor.
template <class Machine>
void centres_invariant(Mode mode, const core::CentreSearch<Machine>& search, const Sieve& sieve, const Term& stop,
                       bool has_survivor = false) {
    const Term centre = search.centre_.value();
    const Term slots = search.lengths_.size().value();
    filter_invariant(of_a_part(mode), search.filter_, has_survivor ? centre + 1 : centre, stop);
    state(mode, "the centre search's settings",
          is_set_up(search) && search.filter_.origin_.value() == sieve.origin &&
              search.filter_.known_.value() == sieve.known && sieve.known < stream().window &&
              centre <= 2 * stop + sieve.known + 1 && stop <= in_this_run<Closing>().last);
    pivot_invariant(mode, search, sieve, stop);
    stream().centres.state(
        mode, "the ring has the lengths of the survivors", [=, ring = search.lengths_](const Term& closed) {
            return implies(sieve.survives(closed) && centre - slots <= closed && closed < centre,
                           ring.at(divide(closed, slots).remainder).value() == closed_length(sieve.origin, closed));
        });
    none_is_left_out(mode, "no centre is closed without its report", sieve, centre);
}

template <class Machine>
void reset_contract(Role role, const core::CentreSearch<Machine>& search, const Term& origin, const Term& least,
                    const std::function<void()>& call) {
    state(role.before, "",
          is_set_up(search) && stream().window >= 1 && least >= 1 && stream().origin <= origin &&
              origin <= in_this_run<Closing>().last);
    call();
    in_this_run<Closing>().next = 2 * origin;
    const Sieve sieve(search.filter_);
    state(role.after, "the filter lets the shortest through", sieve.origin == origin && sieve.known < least);
    centres_invariant(of_a_part(role.after), search, sieve, origin);
}

// `at_end` says that the stream ends at `stop`. Returns what is left open.
template <class Machine>
Span advance_contract(Role role, const core::CentreSearch<Machine>& search, const Term& stop, bool at_end,
                      const std::function<Span()>& call) {
    const Sieve sieve(search.filter_);
    const Span held = search.recent_.held;
    centres_invariant(role.before, search, sieve, stop);
    state(role.before, "",
          held.start <= first_needed(search) && stop <= held.end &&
              implies(truth(at_end), stop == in_this_run<Closing>().last));
    Span open = call();
    const Term centre = search.centre_.value();
    centres_invariant(of_a_part(role.after), search, sieve, stop);
    state(role.after, "no later centre has a longer palindrome than the open one",
          ite(open.length() == 0, open.start == 0 && 2 * stop - centre <= sieve.known,
              truth(!at_end) && centre_of(open) == centre && open.end == stop && sieve.origin <= open.start &&
                  stream().is_palindrome(open) && open.length() <= stream().covered && fits_alphabet(centre)));
    return open;
}

}  // namespace palstream::proof
