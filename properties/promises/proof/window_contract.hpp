// What WindowManacher keeps between pushes, and what a push gives its caller.
#pragma once

#include "realtime/window_manacher.hpp"
#include "rule.hpp"

namespace palstream::proof {

// The longest palindrome around a centre, if none of `window` or more symbols is extended.
inline Term windowed_length(const Term& centre) {
    return centre - 2 * max(Stream::left(centre), divide(centre - stream().window, number(2)).quotient);
}

template <class Machine>
void forget(core::WindowManacher<Machine>& search) {
    has_only(search, search.window_, search.flip_, search.codes_, search.lengths_, search.origin_, search.received_,
             search.settled_, search.pivot_, search.centre_);
    search.codes_.forget();
    search.lengths_.forget();
    forget(search.origin_, search.received_, search.settled_, search.pivot_, search.centre_);
}

// A symbol adds 3 to this, and each step takes at least 1. While it is at most the length of the answer, no waiting
// symbol can end a longer palindrome.
template <class Machine>
Term backlog(const core::WindowManacher<Machine>& search) {
    return 3 * search.received_.value() - search.settled_.value() - search.centre_.value();
}

// After `symbols` symbols.
template <class Machine>
void window_invariant(Mode mode, const core::WindowManacher<Machine>& search, const Term& symbols,
                      const Term& most_backlog) {
    const Term origin = stream().origin;
    const Term settled = search.settled_.value();
    const Term pivot = search.pivot_.value();
    const Term centre = search.centre_.value();
    const auto is_tried = [](const Term& place) {
        return stream().flip() == 0 ? truth(true) : divides(number(2), place);
    };
    const auto is_closed = [=](const Term& place) { return 2 * origin <= place && place < centre && is_tried(place); };

    state(mode, "the window's positions",
          search.window_.value() == stream().window && truth(search.flip_ == stream().flip()) &&
              search.origin_.value() == origin && search.received_.value() == symbols && origin <= settled &&
              settled <= symbols && origin + settled <= pivot && pivot <= centre && centre <= 2 * settled &&
              is_tried(pivot) && is_tried(centre));
    state(mode, "the pivot's palindrome reaches the settled end", pivot + windowed_length(pivot) >= 2 * settled);
    stream().centres.state(mode, "no closed centre reaches further", [=](const Term& place) {
        return implies(is_closed(place),
                       place + windowed_length(place) <= ite(place < pivot, 2 * settled - 1, 2 * settled));
    });
    state(mode, "the backlog", backlog(search) <= most_backlog);

    const Term length_slots = search.lengths_.size().value();
    stream().centres.state(mode, "the ring of lengths", [=, ring = search.lengths_](const Term& place) {
        return implies(is_closed(place) && place >= centre - length_slots,
                       ring.at(divide(place, length_slots).remainder).value() == windowed_length(place));
    });
    const Term code_slots = search.codes_.size().value();
    stream().positions.state(mode, "the ring of codes", [=, ring = search.codes_](const Term& position) {
        return implies(origin <= position && position < symbols && position >= symbols - code_slots,
                       ring.at(divide(position, code_slots).remainder).value() == Stream::code(position));
    });
}

template <class Machine>
void push_contract(Role role, const core::WindowManacher<Machine>& search, const Code& code, const Best& best,
                   const std::function<void()>& call) {
    const Term symbols = search.received_.value();
    const Span before = span_of(best);
    state(role.before, "",
          symbols < stream().max_length && code.value() == Stream::code(symbols) && stream().window > 0 &&
              before.length() + (stream().flip() == 0 ? 1 : 2) <= stream().covered);
    window_invariant(role.before, search, symbols, before.length());
    costs_at_most(role, cost::window_push, call);
    const Span after = span_of(best);
    window_invariant(role.after, search, symbols + 1, after.length());
    state(role.after, "only a longer palindrome replaces the answer",
          (after.start == before.start && after.end == before.end) ||
              (before.length() < after.length() && after.length() <= stream().covered && after.end <= symbols + 1 &&
               stream().is_palindrome(after)));
    stream().spans.state(role.after, "no palindrome that ends here is missed", [=](const Span& rival) {
        return implies(rival.end == symbols + 1 && rival.length() <= stream().covered && stream().is_palindrome(rival),
                       rival.length() <= after.length());
    });
}

}  // namespace palstream::proof
