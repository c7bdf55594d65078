// What the two searches for a period give their callers.
#pragma once

#include "scanner/runs.hpp"
#include "trusted_parts.hpp"

namespace palstream::proof {

inline Term is_held(const AnyRecent& recent, const Span& codes) {
    return stream().origin <= codes.start && recent.held.start <= codes.start && codes.end <= recent.held.end &&
           recent.held.end <= stream().max_length;
}

inline Term short_period_contract(Role role, const AnyRecent& recent, const Window& window, const Term& size,
                                  const std::function<Term()>& call) {
    state(role.before, "the window is held",
          size == head_size() && 2 <= size && size <= number(core::max_head) &&
              is_held(recent, {window.start, window.end()}));
    Term period = call();
    state(role.after, "the least short period", period == window.period());
    return period;
}

inline Term begin_contract(Role role, const AnyRecent& recent, const Period& stretch, const Term& stop,
                           const std::function<Term()>& call) {
    state(role.before, "the run is held",
          stretch.period >= 1 && stop <= stretch.from && is_held(recent, {stop, stretch.from + stretch.period}));
    Term begin = call();
    state(role.after, "where the period begins", begin == max(stop, stretch.begin()));
    return begin;
}

}  // namespace palstream::proof
