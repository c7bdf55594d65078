// From the answer rule to what a user is promised, for every text, window, error and ε. No shipped code runs here.
//
// Trimming a palindrome at both ends leaves a palindrome. So the answer, the longest visible one, is at least what the
// window and each rung see of the longest palindrome.
#include <gtest/gtest.h>

#include "rule.hpp"

namespace palstream::proof {
namespace {

using core::Bound;

// What a rung sees, at least, of a palindrome of this length.
Term seen_by(const Rung& rung, const Term& length) {
    return ite(length <= rung.lifetime, length - 2 * (rung.spacing - 1), rung.lifetime - 2 * rung.spacing + 1);
}

Term fits_a_stream(const Term& length) {
    return 0 <= length && length <= power_of_two(48);
}

// Two neighbouring rungs.
struct Rungs {
    Rungs(const Rule& rule, const Term& spacing)
        : low(rule.rung(spacing)), high(rule.rung(rule.spacing_above(spacing))) {}

    [[nodiscard]] Term enclose(const Term& length) const { return low.lifetime < length && length <= high.lifetime; }
    [[nodiscard]] Term allow(const Term& answer, const Term& longest) const {
        return enclose(longest) && fits_a_stream(longest) && fits_a_stream(answer) && answer >= seen_by(low, longest) &&
               answer >= seen_by(high, longest);
    }

    Rung low;
    Rung high;
};

// These laws of the multiplicative rules need true products, so they are lemmas. Each assumes a rule that fits its ε.

// So a palindrome that outlives the lowest rung is enclosed by some two.
Term rising_law(const Rungs& rungs) {
    return rungs.low.lifetime < rungs.high.lifetime;
}
Term bound_law(const Rule& rule, const Rungs& rungs, const Term& answer, const Term& longest) {
    return implies(rungs.allow(answer, longest), longest <= rule.upper_bound(answer));
}
Term is_within_epsilon(const Rule& rule, const Term& length, const Term& bound) {
    return multiply(bound - length, rule.epsilon.denominator) <= multiply(length, rule.epsilon.numerator);
}
Term epsilon_law(const Rule& rule, const Term& length, const Term& bound) {
    return implies(fits_a_stream(length) && bound <= rule.upper_bound(length), is_within_epsilon(rule, length, bound));
}
// A bound leaves no slack only for a length that every start sees.
Term no_slack_law(const Rule& rule, const Term& length) {
    return implies(fits_a_stream(length) && rule.upper_bound(length) == length,
                   length <= rule.rung(number(1)).lifetime);
}

// The twin has the least parameter and a whole ε, which spares the solver a search among products.
Rule any_fitting_rule(Bound bound) {
    Rule rule = Rule::any(bound);
    assume(rule.fits_epsilon());
    if (in_twin() && !follows_paths()) {
        assume(rule.parameter == (bound == Bound::binary ? 2 : 4) && rule.epsilon.denominator == 1);
    }
    return rule;
}

// For a k-ary rule, ε times a length is at least 2k - 1 times that length.
void hint_least_slack(const Rule& rule, const Term& length) {
    const Term least = 2 * rule.parameter - 1;
    const auto& [numerator, denominator] = rule.epsilon;
    scale(least * denominator, numerator, length);
    scale(divide(multiply(length, numerator), denominator).quotient, least * length, denominator);
    scale(rule.parameter, number(4), length);
}

// The twin claims the bound of the next density.
TEST(BoundOf, TheBinaryRuleHolds) {
    prove([](bool planted) {
        const Rule rule = any_fitting_rule(Bound::binary);
        const Rule claimed{rule.bound, planted ? rule.parameter + 1 : rule.parameter};
        const Rungs rungs(rule, any_integer(1));
        const Term answer = any_integer();
        scale(claimed.upper_bound(answer) - answer, 4 * rungs.low.spacing, rule.parameter - 1);
        return rising_law(rungs) && bound_law(claimed, rungs, answer, any_integer());
    });
}

// The ratio is at most 0.8k + 1, and so below the 2k <= 1 + ε that is promised. The twin claims 0.6k + 1.
TEST(BoundOf, TheKAryRuleHolds) {
    prove([](bool planted) {
        const Rule rule = any_fitting_rule(Bound::k_ary);
        const Rungs rungs(rule, any_integer(1));
        const Term answer = any_integer();
        const Term longest = any_integer();
        scale(2 * answer, 5 * rungs.low.spacing, rule.parameter);
        scale(rule.parameter, number(4), rungs.low.spacing);
        hint_least_slack(rule, answer);
        const Term ratio_holds = implies(rungs.allow(answer, longest),
                                         5 * longest <= (planted ? 3 : 4) * rule.parameter * answer + 5 * answer);
        return ratio_holds && rising_law(rungs) && bound_law(rule, rungs, answer, longest);
    });
}

// The twin's bound is one more.
TEST(BoundOf, EitherRuleIsWithinEpsilon) {
    for (const Bound kind : {Bound::binary, Bound::k_ary}) {
        prove([kind](bool planted) {
            const Rule rule = any_fitting_rule(kind);
            const auto& [numerator, denominator] = rule.epsilon;
            const Term length = any_integer();
            const Term bound = any_integer();
            const Term slack = rule.upper_bound(length) - length;
            scale(bound - length, slack, denominator);
            if (kind == Bound::binary) {
                scale(slack * (rule.parameter - 1), 2 * length, numerator);
                scale(2 * denominator, numerator * (rule.parameter - 1), slack);
                scale(slack, number(1), rule.parameter - 1);
            } else {
                scale(slack, divide(multiply(length, numerator), denominator).quotient, denominator);
                hint_least_slack(rule, length);
            }
            return planted ? is_within_epsilon(rule, length, length + slack + 1) || !fits_a_stream(length)
                           : epsilon_law(rule, length, bound) && no_slack_law(rule, length);
        });
    }
}

// The leftmost longest palindrome among the first symbols, by its definition.
Span longest_palindrome(const Stream& text, const Term& symbols) {
    Span longest;
    assume(ite(longest.length() == 0, longest.start == 0, longest.end <= symbols && text.is_palindrome(longest)));
    text.spans.state(Mode::assumed, "", [=](const Span& rival) {
        return implies(rival.end <= symbols && stream().is_palindrome(rival), beats_or_is(longest, rival));
    });
    text.spans.mention(longest);
    return longest;
}

// The least that must go from each end of a span to leave at most this many symbols.
Term trim_to(const Span& span, const Term& length) {
    return max(divide(span.length() - length + 1, number(2)).quotient, number(0));
}

// The rule makes visible what the rung serves. That includes the longest palindrome, trimmed until it fits the lifetime
// and then on to the next checkpoint.
void look_through(const Stream& text, const Rung& rung, const Span& longest) {
    const Span fitting = longest.trimmed(trim_to(longest, rung.lifetime));
    const Span served = fitting.trimmed(rung.spacing - 1 - divide(fitting.start, rung.spacing).remainder);
    hint(multiples_law(fitting.start, served.start + 1, rung.spacing));
    assume(implies(text.origin <= served.start && served.end <= text.max_length &&
                       divides(rung.spacing, served.start + 1) && served.length() <= rung.lifetime,
                   text.is_visible(served)));
    text.spans.mention(served);
}

class PromisesOf : public testing::TestWithParam<Bound> {};
INSTANTIATE_TEST_SUITE_P(Each, PromisesOf,
                         testing::Values(Bound::short_only, Bound::additive, Bound::binary, Bound::k_ary));

// Each twin promises a little more than is true.
TEST_P(PromisesOf, FollowFromTheAnswerRule) {
    prove_for_each_alphabet([](const Stream& text) {
        const Rule rule = any_fitting_rule(GetParam());
        const Term exact_below = any_exact_below();
        const Term symbols = any_integer(text.origin, text.max_length);
        const Span answer;
        answer_rule(Mode::assumed, answer, symbols, truth(false));
        text.spans.mention(answer);
        const Span longest = longest_palindrome(text, symbols);
        text.spans.mention(longest.trimmed(trim_to(longest, text.covered)));
        const Term length = answer.length();
        const Term bound = rule.reported_bound(length, exact_below, symbols);
        const int more = in_twin() ? 1 : 0;

        if (rule.bound == Bound::short_only) {
            assume(Stream::lifetime(answer.start + 1) <= 0);
            ensure("ShortOnly gives m or m + 1 for an L of m or more",
                   implies(longest.length() >= exact_below, exact_below <= length && length <= exact_below + 1 - more));
        } else if (rule.bound == Bound::additive) {
            look_through(text, rule.rung(rule.lowest_spacing()), longest);
            ensure("the bound is within the error", bound + more <= length + rule.parameter);
        } else {
            const Rung lowest = rule.rung(rule.lowest_spacing());
            look_through(text, lowest, longest);
            if (decide(longest.length() > lowest.lifetime)) {
                const Rungs rungs(rule, any_integer(1));
                assume(rungs.enclose(longest.length()));
                look_through(text, rungs.low, longest);
                look_through(text, rungs.high, longest);
                hint(bound_law(rule, rungs, length, longest.length()));
            }
            hint(epsilon_law(rule, length, bound) && no_slack_law(rule, length));
            ensure("the bound is within ε", is_within_epsilon(rule, length, in_twin() ? bound + 1 : bound));
        }

        const Term is_exact = answer.start == longest.start && answer.end == longest.end;
        ensure("length <= L <= upper_bound <= n",
               length <= longest.length() && longest.length() <= (in_twin() ? length : bound) && bound <= symbols);
        ensure("below m, the result is the leftmost longest and says so",
               implies(longest.length() < exact_below + more, is_exact && bound == length));
        ensure("a result that says that it is exact is so", implies(bound <= length + more, is_exact));
    });
}

// The twin compares any two moments.
TEST(Promises, TheLengthNeverFalls) {
    prove_for_each_alphabet([](const Stream& text) {
        const Term symbols = any_integer();
        const Span earlier;
        const Span later;
        answer_rule(Mode::assumed, earlier, symbols, truth(false));
        answer_rule(Mode::assumed, later, in_twin() ? any_integer() : any_integer(symbols), truth(false));
        text.spans.mention(earlier);
        ensure("the length never falls", earlier.length() <= later.length());
    });
}

}  // namespace
}  // namespace palstream::proof
