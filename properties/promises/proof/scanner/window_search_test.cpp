// Each step of WindowSearch keeps the answer right, whichever of its two searches takes it.
#include <gtest/gtest.h>

#include "window_search_contract.hpp"

namespace palstream::proof {
namespace {

struct OverSearches : SymbolicParts {};

// The step that has called the fallback.
struct Caller {
    Best* best = nullptr;
    Term done = number(0);
};

// Between two of the fallback's reports.
void keeping_invariant(Mode mode, const Sieve& sieve, const Term& stop) {
    const auto [best, done] = in_this_run<Caller>();
    is_leftmost_palindrome(mode, span_of(*best), stream().covered, stop);
    none_is_longer(mode, "none that has ended is longer", span_of(*best), stream().covered,
                   [end = done](const Span& rival) { return rival.end <= end; });
    reports_are_kept(mode, sieve, span_of(*best));
}

}  // namespace
}  // namespace palstream::proof

// NOLINTBEGIN(performance-unnecessary-value-param): the shipped signatures
namespace palstream::core {

template <>
template <class Text>
proof::Word<64> PairSearch<proof::OverSearches>::advance(Text& text, Word done, Word stop, Word limit,
                                                         Palindrome& best) {
    using namespace proof;
    require(limit.value() == text.held.end);
    return Word(advance_contract(as_caller, *this, stream().covered, text, done.value(), stop.value(), best, [&] {
        forget(*this);
        forget(best.start, best.length);
        return any_integer();
    }));
}

template <>
inline void CentreSearch<proof::OverSearches>::reset(Word origin, Word least) {
    reset_contract(proof::as_caller, *this, origin.value(), least.value(), [&] { forget(*this); });
}

// The reports are a loop too. After any number of them, there comes either one more or the return.
template <>
template <class Closed>
proof::Best CentreSearch<proof::OverSearches>::advance(Word stop, bool at_end, Closed&& closed) {
    using namespace proof;
    static_assert(sizeof(closed) == sizeof(Best*), "the callback may change more than the answer");
    const Sieve sieve(filter_);
    const Span open = advance_contract(as_caller, *this, stop.value(), at_end, [&] {
        keeping_invariant(Mode::required, sieve, stop.value());
        settle_claims();
        Best& best = *in_this_run<Caller>().best;
        forget(*this);
        forget(best.start, best.length);
        keeping_invariant(Mode::assumed, sieve, stop.value());
        if (decide(any_integer() == 0)) {
            const Best found{Word::any(), Word::any()};
            const bool outgrown = decide(any_integer() == 0);
            report_contract(Mode::assumed, sieve, stop.value(), span_of(found), truth(outgrown));
            closed(found, outgrown);
            keeping_invariant(Mode::required, sieve, stop.value());
            throw EndOfPath();
        }
        return Span();
    });
    return {Word(open.start), Word(open.length())};
}

}  // namespace palstream::core
// NOLINTEND(performance-unnecessary-value-param)

namespace palstream::proof {
namespace {

// Without moving on, a turn can only hand over to the fallback, or find that it has to.
Term window_work_left(const core::WindowSearch<OverSearches>& search, const Best& best) {
    const Term done = search.done_.value();
    const Term turns = ite(done < search.fallback_end_.value() || !can_improve(span_of(best), stream().covered),
                           number(0), ite(search.pairs_.budget_.is_exhausted, number(1), number(2)));
    return 3 * (search.recent_.held.end - done) + turns;
}

TEST(WindowSearchProof, AdvancingMeetsItsContract) {
    prove_for_each_alphabet([](const Stream& text) {
        // Without a window, there is no work.
        require(implies(can_improve({number(0), any_integer(0)}, text.covered), text.window >= 1));
        settle_claims();
        assume(text.window >= 1);
        const AnyRecent recent;
        core::WindowSearch<OverSearches> search(window_plan(), recent, any_kernels, shipped_tuning, callers_memory);
        Best best;
        const auto forget_changes = [&] {
            forget(search);
            forget(best.start, best.length);
        };
        const auto invariant = [&](Mode mode, const Induction::Words& /*none*/) {
            window_search_invariant(mode, search, span_of(best));
            in_this_run<Caller>() = {&best, search.done_.value()};
        };
        const auto spoil = [&] {
            spoil_answer(best);
            if (planted("the window search's positions")) {
                ++search.done_;
            } else if (planted("the fallback began early enough, and has kept up")) {
                ++search.fallback_.filter_.origin_;
            } else if (planted("the answer has met all that the fallback closed")) {
                ++search.fallback_.filter_.known_;
            }
        };
        by_induction("window",
                     {invariant, [&](const Induction::Words& /*none*/) { return window_work_left(search, best); },
                      forget_changes, spoil});
        text.centres.mention(centre_of(text.spans.any()));
        forget_changes();
        advance_contract(as_callee, search, best, [&] {
            search.advance(best);
            search.done_ -= in_twin() ? 1U : 0U;
        });
    });
}

TEST(WindowSearchProof, WithoutWorkNothingChanges) {
    prove_for_each_alphabet([](const Stream& text) {
        const AnyRecent recent;
        core::WindowSearch<OverSearches> search(window_plan(), recent, any_kernels, shipped_tuning, callers_memory);
        forget(search);
        Best best{Word<64>::any(), Word<64>::any()};
        assume(is_set_up(search) && !has_work(search, best) && best.length.value() <= text.max_length &&
               0 <= recent.held.end && recent.held.end <= text.max_length);
        by_induction("window",
                     {[](Mode mode, const Induction::Words& /*none*/) { require(truth(mode != Mode::ensured)); },
                      [](const Induction::Words& /*none*/) { return number(0); }});
        const Term length = best.length.value();
        Frame([] {}).around([&] { search.advance(best); });
        ensure("the answer stays", best.length.value() + (in_twin() ? 1 : 0) == length);
    });
}

}  // namespace
}  // namespace palstream::proof
