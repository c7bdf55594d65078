// WindowManacher meets its contract, for every window and text. window_contract.hpp states the invariant.
//
// Take the text abacab, with all six symbols settled. The longest palindrome that ends there is bacab, so c is the
// pivot:
//
//   a b a c a b | next
//     ^---^---^            the pivot's palindrome
//       ^   ^              a centre inside it has a mirror image, whose length is known and is its own too
//
// The proof has three parts. One step, which tries one centre against the next symbol, keeps the invariant and lowers
// the backlog of work. A push, which knows of its three steps only that, misses no palindrome. And the two laws of
// palindromes that those are given as hints follow from the definition.
//
// The solver is told where to look. `mention` names a place at which to use what is known of all centres or positions,
// and `hint` supplies a law at one place. Each theorem also runs with faults planted, and must then fail.
#include <gtest/gtest.h>

#include "window_contract.hpp"

namespace palstream::proof {
namespace {

template <class Machine>
void step_contract(Role role, const core::WindowManacher<Machine>& search, const std::function<void()>& call) {
    const Term symbols = search.received_.value();
    const Term settled = search.settled_.value();
    const Term pivot = search.pivot_.value();
    const Term before = backlog(search);
    const Term backlog_within_a_push = stream().window + 3;
    state(role.before, "", stream().window > 0 && settled < symbols && symbols <= stream().max_length);
    window_invariant(role.before, search, symbols, backlog_within_a_push);
    costs_at_most(role, cost::window_step, call);
    window_invariant(role.after, search, symbols, before - 1);
    state(role.after, "a step settles the symbol with a new pivot, or neither",
          (search.settled_.value() == settled + 1 && search.pivot_.value() == search.centre_.value()) ||
              (search.settled_.value() == settled && search.pivot_.value() == pivot));
}

// A machine on which `step` is replaced by its contract.
struct OverSteps : Symbolic {};

}  // namespace
}  // namespace palstream::proof

template <>
inline void palstream::core::WindowManacher<palstream::proof::OverSteps>::step() {
    step_contract(proof::as_caller, *this, [&] { forget(*this); });
}

namespace palstream::proof {
namespace {

template <class Machine>
core::WindowManacher<Machine> any_window(const Stream& text) {
    core::WindowManacher<Machine> search(Word<64>(text.window), text.flip(), callers_memory);
    forget(search);
    return search;
}

template <class Machine>
void plant_fault(core::WindowManacher<Machine>& search) {
    if (planted("the window's positions")) {
        ++search.received_;
    } else if (planted("the pivot's palindrome reaches the settled end") ||
               planted("a step settles the symbol with a new pivot, or neither")) {
        search.pivot_ = search.centre_;
    } else if (planted("no closed centre reaches further")) {
        search.centre_ += 2;
    } else if (planted("the ring of lengths")) {
        search.length_at(search.pivot_) = 0;
    } else if (planted("the ring of codes")) {
        search.code_at(search.received_) = Code{any_integer()};
    }
}

TEST(WindowProof, AStepMeetsItsContract) {
    prove_for_each_alphabet([](const Stream& text) {
        auto search = any_window<Symbolic>(text);
        const Term pivot = search.pivot_.value();
        const Term centre = search.centre_.value();
        const Term settled = search.settled_.value();
        const Term image = 2 * pivot - centre;
        const Term next_centre = centre + (text.flip() == 0 ? 1 : 2);
        const Term partner = centre - settled - 1;  // of the next symbol, around this centre
        for (const Term& place : {pivot, centre, image, next_centre}) {
            assume(text.lies_within(place));
            hint(text.middle_law(place));
        }
        assume(text.cannot_grow(centre) && text.pairs_inside(centre, partner));
        hint(text.mirror_law(pivot, centre, settled));
        hint(remainders_law(centre, text.centres.any(), search.lengths_.size().value()));
        text.centres.mention(image);
        text.positions.mention(settled);
        text.positions.mention(partner);
        step_contract(as_callee, search, [&] {
            if (!planted("the backlog")) {
                search.step();
            }
            plant_fault(search);
        });
    });
}

TEST(WindowProof, APushMeetsItsContract) {
    prove_for_each_alphabet([](const Stream& text) {
        auto search = any_window<OverSteps>(text);
        Best best;
        forget(best.start, best.length);
        const Code code{any_integer()};
        // The centre of any palindrome that the push might have missed.
        const Term rival = text.spans.any().start + text.spans.any().end;
        text.centres.mention(rival);
        hint(text.middle_law(rival));
        hint(remainders_law(search.received_.value(), text.positions.any(), search.codes_.size().value()));
        push_contract(as_callee, search, code, best, [&] {
            if (planted("the backlog")) {
                search.receive(code);  // and two steps, not three
                for (int steps = 0; steps < 2 && search.settled_ != search.received_; ++steps) {
                    search.step();
                    search.keep_suffix(best);
                }
                return;
            }
            search.push(code, best);
            plant_fault(search);
            if (planted("only a longer palindrome replaces the answer") &&
                2 * search.settled_ - search.pivot_ == best.length) {
                best.start = search.settled_ - best.length;  // a tie goes right
            } else if (planted("no palindrome that ends here is missed")) {
                --best.length;
            }
        });
    });
}

TEST(WindowProof, TheLawsOfPalindromesFollowFromTheirDefinition) {
    prove_for_each_alphabet([](const Stream& text) {
        const Term pivot = any_integer();
        const Term centre = any_integer();
        const Term end = any_integer();
        const Term image = 2 * pivot - centre;
        assume(text.lies_within(pivot));
        for (const auto& [one, other] : {std::pair(centre, image), std::pair(image, centre)}) {
            const Term beyond = one - Stream::left(one);
            assume(text.lies_within(one) && text.pairs_inside(one, divide(one, number(2)).quotient));
            assume(text.pairs_inside(pivot, Stream::left(one) - 1) && text.pairs_inside(pivot, beyond) &&
                   text.pairs_inside(other, pivot - 1 - beyond));
            if (!in_twin()) {
                assume(text.cannot_grow(one));
            }
        }
        ensure("the mirror", text.mirror_law(pivot, centre, end));
        ensure("the middle", text.middle_law(centre + (in_twin() ? 1 : 0)));
    });
}

}  // namespace
}  // namespace palstream::proof
