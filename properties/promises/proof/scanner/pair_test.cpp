// PairSearch meets its contract, for every text and cap, and whatever its budget says.
#include <gtest/gtest.h>

#include "pair_contract.hpp"

namespace palstream::proof {
namespace {

// A Scanner's is its window, and that of `longest` is the whole text.
struct Cap {
    Term most = any_integer(number(0), stream().max_length + 1);
};
Term any_cap() {
    return in_this_run<Cap>().most;
}

// A palindrome with a period stays one when the period goes on for a whole number of times.
Term growth_law(const Span& palindrome, const Term& period, const Term& end) {
    return implies(period >= 1 && stream().is_palindrome(palindrome) &&
                       stream().is_palindrome({palindrome.start, palindrome.end - period}) && palindrome.end <= end &&
                       end <= period_end(palindrome.end, period) && divides(period, end - palindrome.end),
                   stream().is_palindrome({palindrome.start, end}));
}

template <class Machine>
Term period_contract(Role role, const core::PairSearch<Machine>& search, const AnyRecent& text, const Best& found,
                     const std::function<Term()>& call) {
    const Term cap = any_cap();
    const Term limit = text.held.end;
    const Term centre = search.centre_.value();
    const Span measured = span_of(found);
    const core::CentreFilter<Machine> filter = search.filter_;
    const Term horizon = search.horizon_.value();
    const auto is_within = [&](const Span& span) {
        return stream().is_palindrome(span) && span.length() <= cap && span.end <= limit;
    };
    pairs_invariant(role.before, search, cap);
    state(role.before, "",
          centre_of(measured) == centre && is_within(measured) && text.held.start <= measured.start &&
              limit <= stream().max_length &&
              (measured.start == Stream::left(centre) || measured.end == limit || measured.length() + 2 > cap));
    Term next = call();
    const Span grown = span_of(found);
    pairs_invariant(role.after, search, cap);
    state(of_a_part(role.after), "",
          search.centre_.value() == centre && search.horizon_.value() == horizon && are_same(search.filter_, filter));
    state(role.after, "what is found stays a palindrome", is_within(grown));
    state(role.after, "the next centre lies ahead", centre < next && centre_of(grown) <= next && next <= 2 * limit + 1);
    stream().spans.state(role.after, "no skipped centre beats what is found", [=](const Span& rival) {
        return implies(
            stream().is_palindrome(rival) && rival.length() <= cap && rival.end <= limit &&
                centre <= centre_of(rival) && centre_of(rival) < next,
            rival.length() < grown.length() || (rival.length() == grown.length() && rival.start == grown.start));
    });
    return next;
}

// The loop of `advance`, from the position `done` on.
template <class Machine>
Induction pair_loop(core::PairSearch<Machine>& search, const AnyRecent& text, const Term& done, const Term& stop,
                    Best& best) {
    const Term cap = any_cap();
    const Term limit = text.held.end;
    const auto position = [&] { return half_of(search.centre_.value() + best.length.value()); };
    const auto invariant = [=, &search, &text, &best](Mode mode, const Induction::Words& /*none*/) {
        const Term centre = search.centre_.value();
        const Span answer = span_of(best);
        const Term spare = answer.length() - search.filter_.known_.value();
        pairs_invariant(of_a_part(mode), search, cap);
        filter_invariant(of_a_part(mode), search.filter_, centre, min(stop, search.horizon_.value()) - half_of(spare));
        state(mode, "the filter follows the answer",
              search.filter_.origin_.value() == stream().origin && spare >= 0 && divides(number(2), spare) &&
                  2 * stream().origin + answer.length() <= centre && centre_of(answer) <= centre &&
                  centre <= 2 * limit + 1 && done <= position() && stop <= limit && limit <= stream().max_length &&
                  is_held_for_pairs(text, cap, done));
        is_leftmost_palindrome(mode, answer, cap, limit);
        none_is_longer(mode, "no earlier centre has a longer one", answer, cap,
                       [=](const Span& rival) { return rival.end <= limit && centre_of(rival) < centre; });
        hint(Sieve(search.filter_).survival_law(centre_of(stream().spans.any())));
    };
    const auto spoil = [&] {
        spoil_answer(best);
        if (planted("the filter follows the answer")) {
            ++search.filter_.known_;
        } else if (planted("no earlier centre has a longer one")) {
            ++search.centre_;
        }
    };
    return {invariant, [=, &search](const Induction::Words& /*none*/) { return 2 * limit - search.centre_.value(); },
            [&] {
                forget(search);
                forget(best.start, best.length);
            },
            spoil};
}

struct OverPeriods : SymbolicParts {};

}  // namespace
}  // namespace palstream::proof

// NOLINTBEGIN(performance-unnecessary-value-param): the shipped signatures
namespace palstream::core {

template <>
template <class Text>
bool CentreFilter<proof::OverPeriods>::skip(Text& text, Word& centre, Word stop) {
    return proof::skip_by_contract(*this, text, centre, stop);
}

template <>
template <class Text>
proof::Word<64> PairSearch<proof::OverPeriods>::follow_period(Text& text, Palindrome& found, Word limit) {
    using namespace proof;
    require(limit.value() == text.held.end);
    hint(stream().middle_law(centre_.value()));
    const Term next = period_contract(as_caller, *this, text, found, [&] {
        forget_latest(*this);
        forget(found.start, found.length);
        return any_integer();
    });
    hint(stream().middle_law(centre_of(span_of(found))));
    return Word(next);
}

}  // namespace palstream::core
// NOLINTEND(performance-unnecessary-value-param)

namespace palstream::proof {
namespace {

template <class Machine>
core::PairSearch<Machine> any_pair_search() {
    core::PairSearch<Machine> search(0, stream().flip(), any_kernels, shipped_tuning);
    forget(search);
    return search;
}

// The pairs that a rival would need in order to cross the place where the period breaks, and those that forbid it.
void recall_pairs_at_the_break(const Span& before, const Span& found, const Term& rival) {
    const Stream& text = stream();
    assume(text.cannot_grow(centre_of(found)) && text.cannot_grow(centre_of(before)));
    if (decide(before.end == found.end)) {
        const Term period = found.start - before.start;
        const Term image = rival - 1 - found.end;
        assume(text.pairs_inside(centre_of(before), found.start - 1) && text.pairs_inside(centre_of(before), image) &&
               text.pairs_inside(centre_of(found), image + period));
        assume(text.pairs_inside(rival, found.end) && text.pairs_inside(rival, found.end - period));
    } else {
        const Term period = found.end - before.end;
        assume(text.pairs_inside(centre_of(found), before.end) && repeats_at(found.end, period, rival - found.start));
        assume(text.pairs_inside(rival, found.start - 1) && text.pairs_inside(rival, found.start - 1 + period));
    }
}

// A count of repeating codes, rounded down to whole periods, is a multiple of the period.
struct WholePeriods : AnyRecent {
    [[nodiscard]] Word<64> repeating(const Word<64>& from, const Word<64>& period, const Word<64>& most) const {
        Word<64> more = AnyRecent::repeating(from, period, most);
        hint(multiples_law(more.value(), (more - more % period).value(), period.value()));
        return more;
    }
};

// By induction on the end, which relies on the two ends that are one and two periods earlier.
TEST(PairProof, APalindromeGrowsWithItsPeriod) {
    prove_for_each_alphabet([](const Stream& text) {
        const Span palindrome;
        const Term period = any_integer(1);
        const Term end = any_integer();
        const Term added = end - palindrome.end;
        assume(growth_law(palindrome, period, end - period) && growth_law(palindrome, period, end - 2 * period));
        hint(multiples_law(added, added - period, period) && multiples_law(added - period, added - 2 * period, period));
        const Term centre = palindrome.start + end;
        const Term beyond = centre - Stream::left(centre);
        assume(text.lies_within(centre) && text.cannot_grow(centre));
        assume(text.pairs_inside(centre - period, beyond - period) && text.pairs_inside(centre - period, beyond) &&
               text.pairs_inside(centre - 2 * period, beyond - period));
        if (!in_twin()) {
            assume(repeats_at(palindrome.end, period, beyond));
        }
        ensure("it grows", growth_law(palindrome, period, end));
    });
}

TEST(PairProof, FollowingAPeriodSkipsNoRival) {
    prove_for_each_alphabet([](const Stream& /*text*/) {
        auto search = any_pair_search<SymbolicParts>();
        const WholePeriods text;
        Best found{Word<64>::any(), Word<64>::any()};
        const Span measured = span_of(found);
        period_contract(as_callee, search, text, found, [&] {
            Word<64> next = search.follow_period(text, found, text.end());
            if (search.latest_.last_met &&
                decide(next.value() > search.centre_.value() + 1 || found.length.value() > measured.length())) {
                const Span before = span_of(*search.latest_.last_met);
                const Term period = measured.end - before.end;
                recall_pairs_at_the_break(before, measured, centre_of(stream().spans.any()));
                hint(growth_law(measured, period, span_of(found).end));
            }
            if (planted("the pair search's settings")) {
                ++search.scales_;
            } else if (planted("no remembered palindrome can grow")) {
                search.exchange_similar(found);  // though it may have been cut short
            } else if (planted("what is found stays a palindrome")) {
                ++found.length;
            } else if (planted("the next centre lies ahead")) {
                --next;
            } else if (in_twin()) {
                ++next;
            }
            return next.value();
        });
    });
}

TEST(PairProof, AdvancingMeetsItsContract) {
    prove_for_each_alphabet([](const Stream& /*text*/) {
        auto search = any_pair_search<OverPeriods>();
        const AnyRecent text;
        const Word<64> done = Word<64>::any();
        const Word<64> stop = Word<64>::any();
        Best best{Word<64>::any(), Word<64>::any()};
        // A longer palindrome, trimmed until it is only just longer, ended earlier.
        const Span rival = stream().spans.any();
        stream().spans.mention(rival.trimmed(half_of(rival.length() - best.length.value() - 1)));
        stream().centres.mention(centre_of(rival));
        by_induction("pairs", pair_loop(search, text, done.value(), stop.value(), best));
        advance_contract(as_callee, search, any_cap(), text, done.value(), stop.value(), best, [&] {
            const Word<64> reached = search.advance(text, done, stop, text.end(), best);
            spoil_answer(best);
            return reached.value() - (planted("it stops early only for the budget or the cap") ? 1 : 0);
        });
    });
}

}  // namespace
}  // namespace palstream::proof
