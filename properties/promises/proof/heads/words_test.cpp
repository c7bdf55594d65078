// The laws of words.hpp follow from its definitions. Each proof looks at the first place where its law could fail.
// Each twin lacks one fact that the proof needs.
#include <gtest/gtest.h>

#include "words.hpp"

namespace palstream::proof {
namespace {

void recall(const Period& stretch, const std::vector<Term>& positions) {
    assume(stretch.lies_within() && stretch.cannot_grow());
    for (const Term& position : positions) {
        assume(stretch.holds_at(position));
    }
}

void recall_unless_twin(const Term& fact) {
    assume(in_twin() ? truth(true) : fact);
}

// The two places whose codes differ from those a period later.
Term last_break(const Period& stretch) {
    return stretch.begin() - 1;
}
Term next_break(const Period& stretch) {
    return stretch.end() - stretch.period;
}

OuterPairs pairs_of(const Span& span) {
    return {span, head_size()};
}

TEST(WordsProof, APartOfAStretchGivesTheSameStretch) {
    prove_every_path([] {
        any_stream();
        const Period whole{any_integer(), any_integer()};
        const Period part{any_integer(), whole.period};
        recall(whole, {last_break(part), next_break(part)});
        recall(part, {last_break(whole)});
        recall_unless_twin(part.holds_at(next_break(whole)));
        ensure("sliding", sliding_law(whole, part.from));
    });
}

// Where one period breaks, the other leads around the break.
TEST(WordsProof, TwoPeriodsBreakTogether) {
    prove_every_path([] {
        any_stream();
        const Period first{any_integer(), any_integer()};
        const Period second{first.from, any_integer()};
        for (const auto& [one, other] : {std::pair(first, second), std::pair(second, first)}) {
            const Term ahead = next_break(one) - other.period;
            const Term behind = last_break(one);
            recall(other, {ahead, ahead + one.period, behind, behind + one.period});
            recall_unless_twin(one.holds_at(ahead) && one.holds_at(behind + other.period));
        }
        ensure("two periods", two_periods_law(first, second.period));
    });
}

TEST(WordsProof, EveryWindowOfARunHasItsPeriod) {
    prove_every_path([] {
        any_stream();
        const Window one{any_integer()};
        const Window other{any_integer()};
        assume(one.has_its_period() && other.has_its_period() && other.has_none_less(one.period()));
        recall_unless_twin(one.has_none_less(other.period()));
        hint(sliding_law(one.run(), other.start) && two_periods_law(other.run(), one.period()) &&
             sliding_law(other.run(), one.start));
        ensure("one run", run_law(one, other));
    });
}

TEST(WordsProof, APalindromeEndsWithItsMirroredHead) {
    prove_for_each_alphabet([](const Stream& text) {
        const Span span;
        assume(pairs_of(span).next_fails());
        recall_unless_twin(text.pairs_inside(span.start + span.end, span.start + pairs_of(span).holding()));
        ensure("the mirrored head", mirrored_head_law(span));
    });
}

TEST(WordsProof, AMirrorImageHasTheSamePeriod) {
    prove_for_each_alphabet([](const Stream& /*text*/) {
        const Span span;
        const Window head{span.start};
        const Window image = Window::before(span.end);
        for (const auto& [one, other] : {std::pair(head, image), std::pair(image, head)}) {
            const Period copied{other.start, one.period()};
            const Term mirrored = span.start + span.end - 1 - copied.end();
            assume(one.has_its_period() && other.has_none_less(one.period()));
            recall(copied, {});
            recall_unless_twin(one.run().holds_at(mirrored));
            const Term pair = (eq(one.start, head.start) ? mirrored : next_break(copied)) - span.start;
            assume(pairs_of(span).holds_inside(pair) && pairs_of(span).holds_inside(pair + one.period()));
        }
        ensure("the mirrored period", mirrored_period_law(span));
    });
}

TEST(WordsProof, MirrorImagesAreAPeriodApart) {
    prove_for_each_alphabet([](const Stream& /*text*/) {
        const Span span;
        const Span later{span.start, any_integer()};
        const Period gap{span.start, later.end - span.end};
        const Term pair = next_break(gap) - span.start;
        recall(gap, {});
        assume(Window{span.start}.has_none_less(gap.period) && pairs_of(span).holds_inside(pair));
        recall_unless_twin(pairs_of(later).holds_inside(pair + gap.period));
        ensure("the gap", gap_law(span, later.end));
    });
}

// By induction on the later end, which relies on the one that is a period earlier.
TEST(WordsProof, AMirrorImageRecursInItsRun) {
    prove_for_each_alphabet([](const Stream& /*text*/) {
        const Span span;
        const Window image = Window::before(span.end);
        const Span later{span.start, any_integer()};
        const Span earlier{span.start, later.end - image.period()};
        const Term pair = pairs_of(later).holding();
        assume(image.has_its_period() && implies(earlier.end < later.end, recurrence_law(span, earlier.end)));
        hint(multiples_law(later.end - span.end, earlier.end - span.end, image.period()));
        assume(pairs_of(later).next_fails() && pairs_of(earlier).holds_inside(pair));
        recall_unless_twin(image.run().holds_at(earlier.end - 1 - pair));
        ensure("it recurs", recurrence_law(span, later.end));
    });
}

// The break of either run is mirrored in the other.
TEST(WordsProof, OpeningAndClosingRunsAreEquallyLong) {
    prove_for_each_alphabet([](const Stream& text) {
        const Span span;
        const Term centre = span.start + span.end;
        const Window head{span.start};
        const Window image = Window::before(span.end);
        const auto mirrored = [&](const Term& position) { return centre - 1 - head.period() - position; };
        assume(head.has_its_period() && image.has_its_period());
        hint(mirrored_head_law(span) && mirrored_period_law(span));
        recall(head.run(), {mirrored(last_break(image.run()))});
        recall(image.run(), {mirrored(next_break(head.run()))});
        for (const Term& position : {next_break(head.run()), last_break(image.run())}) {
            assume(text.pairs_inside(centre, position));
            recall_unless_twin(text.pairs_inside(centre, position + head.period()));
        }
        ensure("the closing run", closing_run_law(span));
    });
}

TEST(WordsProof, APalindromeInARunGrowsByAPeriod) {
    prove_for_each_alphabet([](const Stream& text) {
        const Span span;
        const Window head{span.start};
        const Term centre = span.start + span.end + head.period();
        const Term right = centre - Stream::left(centre);
        assume(head.has_its_period() && text.lies_within(centre) && text.cannot_grow(centre));
        assume(text.pairs_inside(span.start + span.end, Stream::left(centre) - 1) &&
               head.run().holds_at(right - head.period()) && is_narrow_at(right - head.period()));
        recall_unless_twin(is_narrow_at(right));
        ensure("it grows", narrow_growth_law(span));
    });
}

}  // namespace
}  // namespace palstream::proof
