// Heads meets its contracts, on every ladder and text.
#include <gtest/gtest.h>

#include "heads_contract.hpp"

namespace palstream::proof {
namespace {

struct OverPeriodSearches : HeadParts {};

}  // namespace
}  // namespace palstream::proof

// NOLINTBEGIN(performance-unnecessary-value-param): the shipped signatures
namespace palstream::core {

template <>
inline proof::Word<64> Runs<proof::OverPeriodSearches>::short_period(const Recent& recent, const Kernels& /*kernels*/,
                                                                     Word start, Word head) {
    using namespace proof;
    const Window window{start.value()};
    return Word(short_period_contract(as_caller, recent, window, head.value(), [&] { return window.period(); }));
}

template <>
inline proof::Word<64> Runs<proof::OverPeriodSearches>::begin(const Recent& recent, Word period, Word from, Word stop) {
    using namespace proof;
    windows().mention(from.value());
    return Word(
        begin_contract(as_caller, recent, {from.value(), period.value()}, stop.value(), [] { return any_integer(); }));
}

template <>
inline proof::Word<64> Heads<proof::OverPeriodSearches>::size_for(const Plan& plan, const Tuning& /*tuning*/) {
    return size_by_contract(plan);
}

}  // namespace palstream::core
// NOLINTEND(performance-unnecessary-value-param)

namespace palstream::proof {
namespace {

// In any state, and with any segment.
struct AnyHeads {
    const HeadParts::Plan plan = any_plan<OverCheckpoints>();
    const Ladder ladder{plan.schedule()};
    const HeldCodes recent;
    core::Heads<OverPeriodSearches> heads{plan, recent, head_kernels, shipped_tuning, callers_memory};
    const SegmentOf<OverPeriodSearches> segment{Word<64>::any(), Word<64>::any(), {Word<64>::any(), Word<64>::any()}};

    AnyHeads() {
        forget(heads);
        windows().hint([](const Term& start) { return Window{start}.has_its_period(); });
        windows().hint_pairs([](const Term& one, const Term& other) { return run_law({one}, {other}); });
    }

    // A checkpoint before the next head's is at least a spacing before it.
    void hint_head(const Term& place) const {
        stream().numbers.mention(place);
        windows().mention(place - 1);
        hint(multiples_law(heads.next_.value() + 1, place, spacing_of(ladder)));
    }
};

TEST(HeadsProof, AHeadEndsByTheNextCheckpoint) {
    prove_every_path([] {
        any_stream();
        const auto plan = any_plan<OverCheckpoints>();
        const Term size = core::Heads<HeadParts>::size_for(plan, shipped_tuning).value();
        scale(size, number(core::max_head), plan.schedule().slots().value());
        scale(size, number(core::max_head / 2), plan.schedule().slots().value());
        ensure("its size", is_a_head_size(Ladder(plan.schedule()), size + (in_twin() ? 1 : 0)));
    });
}

TEST(HeadsProof, FollowingARunTellsEveryLiveHeadInIt) {
    prove_every_path([] {
        const Stream& text = any_stream();
        AnyHeads any;
        auto& heads = any.heads;
        const Frame frame([&] { forget_runs(heads); });
        const Term spacing = spacing_of(any.ladder);
        const Term next = heads.next_.value() + 1;
        const Term followed = heads.followed_.value();
        const Term begin = heads.run_.begin.value();
        const Term to = any.segment.to.value();
        any.hint_head(text.numbers.any());
        windows().mention(Window::before(followed).start);
        windows().mention(Window::before(to).start);
        hint(multiples_law(next, next - spacing, spacing) && multiples_law(number(0), next, spacing));
        by_induction("heads in the run",
                     {[&](Mode mode, const Induction::Words& now) {
                          const Term& place = now[0];
                          state(mode, "it goes back from head to head",
                                divides(spacing, place) && place <= next - spacing);
                          live_heads_are_kept(mode, heads, to, [=](const Window& head) {
                              return head.run().end() < followed || head.start >= max(place, begin);
                          });
                      },
                      [](const Induction::Words& now) { return now[0]; }, [&] { heads.heads_.forget(); }});
        follow_contract(as_callee, heads, any.segment, [&] { frame.around([&] { heads.follow_run(any.segment); }); });
    });
}

// The laws that lead from a mirrored head at `found` to the only end in its run that can be the last.
Term laws_of_run(const Span& found, const Longest& longest) {
    const Window image = Window::before(found.end);
    const Term period = image.period();
    const Term run_end = min(image.run().end(), longest.within.end);
    const Span last = longest.span();
    const Span only{found.start, run_end - divide(run_end - found.end, period).remainder};
    assume(longest.outlasts(last.end + period));
    return multiples_law(run_end - found.end, only.end - found.end, period) && mirrored_period_law(found) &&
           recurrence_law(found, only.end) && gap_law(only, last.end) && gap_law(last, only.end) &&
           gap_law(found, last.end) && closing_run_law(last) && narrow_growth_law(last);
}

TEST(HeadsProof, NoLongestPalindromeEndsBeforeTheLikelyEnd) {
    prove_for_each_alphabet([](const Stream& text) {
        assume(head_size() > 0);
        AnyHeads any;
        auto& heads = any.heads;
        const AnyCheckpoint from{Word<64>::any(), Word<64>::any()};
        const Word<64> end = Word<64>::any();
        const Term to = any.segment.to.value();
        const Longest longest{{from.start.value(), to}};
        const Span last = longest.span();
        const Frame frame([] {});

        segment_is_open(Mode::assumed, heads, any.segment);
        any.hint_head(from.start.value() + 1);
        scale(from.slot.value(), any.ladder.slots, head_size());
        assume(longest.is_palindrome());
        hint(mirrored_head_law(last));
        text.positions.mention(Window::before(last.end).start);
        windows().mention(Window::before(last.end).start);
        windows().mention(Window::before(any.segment.from.value()).start);
        in_this_run<Occurrences>().starts.hint([=](const Term& start) {
            return laws_of_run({last.start, Window{start}.end()}, longest);
        });
        const Induction search{[&](Mode mode, const Induction::Words& now) {
                                   state(mode, "it has not passed that end",
                                         end.value() <= now[0] && now[0] <= max(end.value(), to + 1) &&
                                             !(end.value() <= last.end && last.end < now[0]));
                               },
                               [&](const Induction::Words& now) { return to - now[0]; }};
        by_induction("ends in a head", search);
        by_induction("mirrored heads", search);
        likely_end_contract(as_callee, heads, from, end.value(), any.segment, [&] {
            Term likely = number(0);
            frame.around([&] {
                const Term gap = heads.least_gap(from).value();
                require(is_a_gap(gap));
                assume(gap_of(from.start.value()) == gap);
                likely = heads.likely_end(from, end, any.segment).value();
            });
            return likely + (in_twin() ? 1 : 0);
        });
    });
}

}  // namespace
}  // namespace palstream::proof
