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
            throw BackInTheLoop();
        }
        return Span();
    });
    return {Word(open.start), Word(open.length())};
}

}  // namespace palstream::core
// NOLINTEND(performance-unnecessary-value-param)

namespace palstream::proof {
namespace {

TEST(WindowSearchProof, AStepKeepsTheInvariant) {
    prove_around_loop([](const Stream& text) {
        // Without a window, the loop takes no step.
        require(implies(can_improve({number(0), any_integer(0)}, text.covered), text.window >= 1));
        settle_claims();
        assume(text.window >= 1);
        const AnyRecent recent;
        core::WindowSearch<OverSearches> search(window_plan(), recent, any_kernels, shipped_tuning, callers_memory);
        Best best;
        text.centres.mention(centre_of(text.spans.any()));
        prove_step(window_search_loop(search, best), [&] {
            in_this_run<Caller>() = {&best, search.done_.value()};
            search.step(best);
            spoil_answer(best);
            if (planted("the window search's positions")) {
                ++search.done_;
            } else if (planted("the fallback began early enough, and has kept up")) {
                ++search.fallback_.filter_.origin_;
            } else if (planted("the answer has met all that the fallback closed")) {
                ++search.fallback_.filter_.known_;
            }
            return true;
        });
    });
}

}  // namespace
}  // namespace palstream::proof
