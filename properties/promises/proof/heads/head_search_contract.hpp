// What the calls of HeadSearch give ScannerEngine. Each also keeps the search's own invariant, which is about its
// position and the greater of `covered` and the answer's length, and about nothing else that the engine can change.
#pragma once

#include "scanner/answer.hpp"
#include "search_contract.hpp"

namespace palstream::proof {

// The codes from a head before the position are held.
inline Term holds_head_before(const AnyRecent& recent, const Term& position) {
    return recent.held.start <= max(stream().origin, position - recent.kept) && recent.held.end <= stream().max_length;
}

inline Term is_served_by_checkpoint(const Span& span) {
    return stream().covered < span.length() && span.length() <= Stream::lifetime(span.start + 1);
}

inline void long_answer_is_real(Mode mode, const Span& best, const Term& end) {
    state(mode, "a long answer is a visible palindrome, or a comparison was fooled",
          best.length() <= stream().max_length &&
              implies(best.length() > stream().covered,
                      stream().origin <= best.start && best.end <= end && is_served_by_checkpoint(best) &&
                          (stream().is_palindrome(best) || in_this_run<Comparisons>().fooled)));
}

// The answer rule for the text up to `end`, as far as it is about palindromes that exceed the window.
inline void long_answer_rule(Mode mode, const Span& best, const Term& end) {
    long_answer_is_real(mode, best, end);
    stream().spans.state(mode, "no palindrome from a checkpoint is better", [=](const Span& rival) {
        return implies(rival.end <= end && stream().is_palindrome(rival) && is_served_by_checkpoint(rival),
                       beats_or_is(best, rival));
    });
}

inline void is_kept_or_outgrown(Mode mode, const Span& before, const Span& after) {
    state(mode, "only one that exceeds the window replaces the answer",
          (after.start == before.start && after.end == before.end) ||
              after.length() > max(before.length(), stream().covered));
}

// Only with a schedule that is not empty. The call returns the search's new position.
inline void skip_to_contract(Role role, const AnyRecent& recent, const Term& position, const Term& stop,
                             const std::function<Term()>& call) {
    state(role.before, "the codes up to the stop are held",
          holds_head_before(recent, position) && position <= stop && stop <= recent.held.end);
    const Term reached = call();
    state(role.after, "it comes to the stop", reached == stop);
}

inline void search_to_contract(Role role, const AnyRecent& recent, const Term& position, const Term& stop,
                               const Best& best, const std::function<Term()>& call) {
    const Span before = span_of(best);
    state(role.before, "the answer fills the window", before.length() >= stream().window);
    long_answer_rule(role.before, before, position);
    skip_to_contract(role, recent, position, stop, call);
    long_answer_rule(role.after, span_of(best), stop);
    is_kept_or_outgrown(role.after, before, span_of(best));
}

}  // namespace palstream::proof
