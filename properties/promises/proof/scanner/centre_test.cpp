// CentreSearch meets its contract, for every text and window, and every way of splitting the text.
#include <gtest/gtest.h>

#include "centre_contract.hpp"

namespace palstream::proof {
namespace {

// The loop of `advance`.
template <class Machine>
Induction centre_loop(core::CentreSearch<Machine>& search, const Term& stop, bool at_end) {
    const Sieve sieve(search.filter_);
    const auto invariant = [=, &search](Mode mode, const Induction::Words& /*none*/) {
        centres_invariant(mode, search, sieve, stop);
        state(mode, "the text holds what the search needs",
              search.recent_.held.start <= first_needed(search) && stop <= search.recent_.held.end &&
                  implies(truth(at_end), stop == in_this_run<Closing>().last));
    };
    const auto spoil = [&search] {
        if (planted("the centre search's settings")) {
            ++search.filter_.known_;
        } else if (planted("the pivot has a palindrome within the window")) {
            ++search.reached_;
        } else if (planted("the text holds what the search needs")) {
            search.centre_ = 0;
        } else if (planted("the ring has the lengths of the survivors")) {
            ++search.centre_;
        }
    };
    return {invariant, [=, &search](const Induction::Words& /*none*/) { return 2 * stop - search.centre_.value(); },
            [&search] { forget(search); }, spoil};
}

// Returns the length, and whether it is outgrown.
template <class Machine>
std::pair<Term, bool> measure_contract(Role role, const core::CentreSearch<Machine>& search, const Term& stop,
                                       const std::function<std::pair<Term, bool>()>& call) {
    const Sieve sieve(search.filter_);
    const Term centre = search.centre_.value();
    centres_invariant(role.before, search, sieve, stop, true);
    state(role.before, "",
          sieve.survives(centre) && sieve.position(centre) < stop &&
              search.recent_.held.start <= first_needed(search) && stop <= search.recent_.held.end);
    const auto [length, outgrown] = call();
    const Term uncapped = max(max(Stream::left(centre), sieve.origin), centre - stop);
    const Term start = max(uncapped, half_of(centre - stream().window));
    pivot_invariant(role.after, search, sieve, stop);
    state(role.after, "it is the longest that fits the window and the text so far",
          length == centre - 2 * start && length >= 0 && truth(outgrown) == (uncapped < start));
    state(role.after, "one that reaches the end is the pivot's",
          implies(centre + length == 2 * stop, search.pivot_.value() == centre && search.reached_.value() == stop));
    return {length, outgrown};
}

struct OverSurvivors : SymbolicParts {};

}  // namespace
}  // namespace palstream::proof

// NOLINTBEGIN(performance-unnecessary-value-param): the shipped signatures
namespace palstream::core {

template <>
template <class Text>
bool CentreFilter<proof::OverSurvivors>::skip(Text& text, Word& centre, Word stop) {
    return proof::skip_by_contract(*this, text, centre, stop);
}

template <>
inline CentreSearch<proof::OverSurvivors>::Measured CentreSearch<proof::OverSurvivors>::measure(Word stop) {
    using namespace proof;
    hint(remainders_law(centre_.value(), stream().centres.any(), lengths_.size().value()));
    const auto [length, outgrown] = measure_contract(as_caller, *this, stop.value(), [&] {
        forget(pivot_, reached_);
        return std::pair(any_integer(), decide(any_integer() == 0));
    });
    return {Word(length), outgrown};
}

}  // namespace palstream::core
// NOLINTEND(performance-unnecessary-value-param)

namespace palstream::proof {
namespace {

template <class Machine>
core::CentreSearch<Machine> any_centre_search(const AnyRecent& recent) {
    assume(stream().window >= 1);
    core::CentreSearch<Machine> search(window_plan(), recent, any_kernels, shipped_tuning, callers_memory);
    forget(search);
    return search;
}

TEST(CentreProof, ResetEstablishesTheInvariant) {
    prove_for_each_alphabet([](const Stream& text) {
        const AnyRecent recent;
        auto search = any_centre_search<SymbolicParts>(recent);
        const Word<64> origin = Word<64>::any();
        const Word<64> least = Word<64>::any();
        assume(text.lies_within(2 * origin.value()));
        reset_contract(as_callee, search, origin.value(), least.value(), [&] {
            search.reset(origin, least + (in_twin() ? 1U : 0U));
            hint(Sieve(search.filter_).survival_law(text.centres.any()));
        });
    });
}

TEST(CentreProof, MeasuringMeetsItsContract) {
    prove_for_each_alphabet([](const Stream& text) {
        const AnyRecent recent;
        auto search = any_centre_search<SymbolicParts>(recent);
        const auto before = search;
        const Sieve sieve(search.filter_);
        const Word<64> stop = Word<64>::any();
        const Term pivot = search.pivot_.value();
        const Term centre = search.centre_.value();
        const Term reached = search.reached_.value();
        never_assume({"no centre is closed without its report", "the kept survivors are those of the centres ahead"});
        hint(text.mirror_law(pivot, centre, reached) && sieve.mirror_law(pivot, centre, reached) &&
             text.middle_law(centre) && sieve.survival_law(centre));
        assume(text.lies_within(centre) && text.lies_within(2 * pivot - centre));
        text.centres.mention(2 * pivot - centre);
        measure_contract(as_callee, search, stop.value(), [&] {
            const auto [length, outgrown] = search.measure(stop);
            if (planted("the pivot has a palindrome within the window")) {
                ++search.reached_;
            } else if (planted("one that reaches the end is the pivot's")) {
                search.pivot_ = before.pivot_;
            }
            return std::pair(length.value(), outgrown != in_twin());
        });
        // Nothing but the pivot changes.
        const Term slot = any_integer();
        require(search.centre_.value() == centre && is_set_up(search) && are_same(search.filter_, before.filter_) &&
                search.lengths_.at(slot).value() == before.lengths_.at(slot).value());
    });
}

TEST(CentreProof, AdvancingMeetsItsContract) {
    prove_for_each_alphabet([](const Stream& text) {
        const AnyRecent recent;
        auto search = any_centre_search<OverSurvivors>(recent);
        const Sieve sieve(search.filter_);
        const Word<64> stop = Word<64>::any();
        const bool at_end = decide(any_integer() == 0);
        hint(sieve.survival_law(text.centres.any()));
        const auto closed = [&](Best found, bool outgrown) {
            if (planted("reports come in order, and leave none out")) {
                ++found.start;
            } else if (planted("no centre is closed without its report")) {
                return;
            }
            report_contract(Mode::ensured, sieve, stop.value(), span_of(found),
                            truth(outgrown != planted("a report has the longest palindrome around its centre")));
        };
        by_induction("centres", centre_loop(search, stop.value(), at_end));
        advance_contract(as_callee, search, stop.value(), at_end, [&] {
            const bool stops_short = planted("no later centre has a longer palindrome than the open one");
            return span_of(search.advance(stop - (stops_short ? 1U : 0U), at_end, closed));
        });
    });
}

}  // namespace
}  // namespace palstream::proof
