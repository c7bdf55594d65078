// What the theorems are about: a stream, its palindromes, and the answer rule. Nothing here uses the shipped formulas.
#pragma once

#include <functional>
#include <stdexcept>
#include <vector>

#include "costs.hpp"
#include "realtime/plan.hpp"
#include "symbolic/machine.hpp"
#include "symbols/alphabet.hpp"

namespace palstream::proof {

// Any stream within the limits, its future included. A position counts the symbols before it.
struct Stream {
    Alphabet alphabet = Alphabet::bytes;
    Term max_length = any_integer(number(0), power_of_two(48));
    Term origin = any_integer(number(0), max_length);  // the symbols before it pair with nothing
    Term window = any_integer(number(0), min(max_length, power_of_two(31)));
    Term covered = ite(window == 0, number(0), window + 1);

    Every<> positions;
    Every<> centres;  // a centre is start + end
    Every<> numbers;  // 1-based starts
    Every<Span> spans;

    [[nodiscard]] std::uint8_t flip() const { return alphabet == Alphabet::dna ? 3 : 0; }
    static Term code(const Term& position) { return unknown("text", {position}); }
    [[nodiscard]] Term pair(const Term& left, const Term& right) const {
        return partner(code(left), flip()) == code(right);
    }

    // Where the longest palindrome around a centre starts. These three statements define it.
    static Term left(const Term& centre) { return unknown("left", {centre}); }
    [[nodiscard]] Term lies_within(const Term& centre) const {
        return implies(centre >= 2 * origin, origin <= left(centre) && 2 * left(centre) <= centre + 1);
    }
    [[nodiscard]] Term pairs_inside(const Term& centre, const Term& position) const {
        return implies(centre >= 2 * origin && left(centre) <= position && position < centre - left(centre),
                       pair(position, centre - 1 - position));
    }
    [[nodiscard]] Term cannot_grow(const Term& centre) const {
        return implies(centre >= 2 * origin && left(centre) > origin, !pair(left(centre) - 1, centre - left(centre)));
    }

    // A byte is a palindrome, and no base is the middle of one.
    [[nodiscard]] Term middle_law(const Term& centre) const {
        const Term is_none = flip() == 0 ? truth(false) : !divides(number(2), centre);
        return implies(centre >= 2 * origin, (2 * left(centre) == centre + 1) == is_none);
    }
    // Inside a palindrome around `pivot` that ends at `end`, a centre has what its mirror image has.
    [[nodiscard]] Term mirror_law(const Term& pivot, const Term& centre, const Term& end) const {
        const auto length = [&](const Term& around) { return min(around - 2 * left(around), 2 * end - centre); };
        return implies(pivot >= 2 * origin && left(pivot) <= pivot - end && pivot <= centre && centre <= 2 * end,
                       length(centre) == length(2 * pivot - centre));
    }

    [[nodiscard]] Term is_palindrome(const Span& span) const {
        return origin <= span.start && span.start <= span.end && left(span.start + span.end) <= span.start;
    }

    // The longest palindrome that is visible from a 1-based start, where that exceeds `covered`. See lifetimes_hold.
    static Term lifetime(const Term& number) { return unknown("lifetime", {number}); }
    [[nodiscard]] Term is_visible(const Span& span) const {
        return span.length() <= covered || span.length() <= lifetime(span.start + 1);
    }
};

inline const Stream& stream() {
    return in_this_run<Stream>();
}

inline const Stream& any_stream(Alphabet alphabet = Alphabet::bytes) {
    auto& any = in_this_run<Stream>();
    any.alphabet = alphabet;
    return any;
}

inline void prove_for_each_alphabet(const std::function<void(const Stream&)>& theorem) {
    std::vector<Theorem> cases;
    for (const Alphabet alphabet : {Alphabet::bytes, Alphabet::letters, Alphabet::dna}) {
        cases.emplace_back([&theorem, alphabet] { theorem(any_stream(alphabet)); });
    }
    prove_each(cases);
}

// A window past the end of the stream is cut down to that.
inline Term any_exact_below() {
    Term exact_below = Word<64>::any().value();
    assume(stream().window == min(exact_below, stream().max_length));
    return exact_below;
}

using Best = core::GenericPalindrome<Word<64>>;

inline Span span_of(const Best& best) {
    has_only(best, best.start, best.length);
    return {best.start.value(), best.start.value() + best.length.value()};
}

inline Term beats_or_is(const Span& best, const Span& rival) {
    return rival.length() < best.length() || (rival.length() == best.length() && best.start <= rival.start);
}

// The answer rule, after `symbols` symbols. `fooled` says that a fingerprint has passed a string that is no palindrome.
inline void answer_rule(Mode mode, const Span& best, const Term& symbols, const Term& fooled) {
    state(mode, "the answer is a visible palindrome, or a comparison was fooled",
          ite(best.length() == 0, best.start == 0,
              stream().origin <= best.start && best.end <= symbols && stream().is_visible(best) &&
                  (stream().is_palindrome(best) || (fooled && best.length() > stream().covered))));
    stream().spans.state(mode, "no visible palindrome is longer, or as long and to its left", [=](const Span& rival) {
        return implies(rival.end <= symbols && stream().is_palindrome(rival) && stream().is_visible(rival),
                       beats_or_is(best, rival));
    });
}

// Rounded down, and cut at a size that no stream reaches.
inline Term times(const Term& length, const Real& factor) {
    return min(divide(multiply(length, factor.numerator), factor.denominator).quotient, power_of_two(52));
}

// The rule's lifetimes: a start that is a multiple of a rung's spacing sees palindromes of up to the rung's lifetime.
struct Rung {
    Term spacing;
    Term lifetime;
};

struct Rule {
    core::Bound bound;
    Term parameter;  // E, c or k
    Real epsilon = {};

    static Rule any(core::Bound bound) {
        if (bound == core::Bound::additive) {
            return {bound, Word<64>::any().value()};
        }
        return {bound, any_integer(number(bound == core::Bound::binary ? 2 : 4), power_of_two(53))};
    }

    // What rounding must achieve: c >= 1 + 2/ε, unless c is too large to matter; and 2k <= 1 + ε, for an even k.
    [[nodiscard]] Term fits_epsilon() const {
        if (bound == core::Bound::binary) {
            return multiply(parameter - 1, epsilon.numerator) >= 2 * epsilon.denominator ||
                   parameter > power_of_two(52);
        }
        return bound != core::Bound::k_ary ? truth(true)
                                           : divides(number(2), parameter) &&
                                                 multiply(2 * parameter - 1, epsilon.denominator) <= epsilon.numerator;
    }

    [[nodiscard]] Term lowest_spacing() const {
        return bound == core::Bound::additive ? divide(parameter, number(2)).quotient + 1 : number(1);
    }
    [[nodiscard]] Term spacing_above(const Term& spacing) const {
        return bound == core::Bound::binary ? (2 * spacing).simplify() : multiply(spacing, parameter);
    }
    [[nodiscard]] Rung rung(const Term& spacing) const {
        if (bound == core::Bound::additive) {
            return {spacing, power_of_two(64)};
        }
        return {spacing, bound == core::Bound::binary ? 2 * multiply(parameter, spacing)
                                                      : divide(9 * spacing, number(2)).quotient};
    }

    // The most slots that a rung needs. The top one is the first that outlives the stream.
    [[nodiscard]] Term slots_of(const Rung& rung) const {
        if (bound == core::Bound::additive) {
            return most_slots(0);
        }
        const Term is_top = rung.lifetime >= stream().max_length;
        return bound == core::Bound::binary ? ite(is_top, 2 * parameter, parameter) : number(5);
    }
    // The paper's bounds on space, when so many rungs are outlived by a stream of max_length symbols, n. For the binary
    // rule that is ⌈log2(n / 2c)⌉, and for the k-ary one ⌈log_k(n / 4.5)⌉.
    [[nodiscard]] Term most_slots(unsigned short_rungs) const {
        switch (bound) {
            case core::Bound::additive:
                return divide(stream().max_length + lowest_spacing() - 1, lowest_spacing()).quotient;
            case core::Bound::binary:
                return number(short_rungs + 2) * parameter;
            case core::Bound::k_ary:
                return number(5 * (short_rungs + 1));
            default:
                return number(0);
        }
    }

    // The most that the longest palindrome can be, when the answer fills the window.
    [[nodiscard]] Term upper_bound(const Term& length) const {
        switch (bound) {
            case core::Bound::additive:
                return length + 2 * (lowest_spacing() - 1);
            case core::Bound::binary:
                return length + divide(2 * length, parameter - 1).quotient;
            case core::Bound::k_ary:
                return length + times(length, epsilon);
            default:
                return power_of_two(64);
        }
    }

    // The upper_bound of a result.
    [[nodiscard]] Term reported_bound(const Term& length, const Term& exact_below, const Term& symbols) const {
        return ite(length < exact_below, length, min(upper_bound(length), symbols));
    }
};

// What the shipped templates find, by the types of their arguments, in place of code that is not symbolic.

inline Word<64> floor_of_product(const Word<64>& length, const Real& factor) {
    charge(cost::glue);
    return Word<64>(times(length.value(), factor));
}

[[noreturn]] inline void refuse_length(const Word<64>& max_length) {
    require(max_length.value() == stream().max_length);
    throw std::length_error("refused");
}

inline Code code_of(Alphabet alphabet, const Code& symbol) {
    charge(cost::glue);
    require(truth(alphabet == stream().alphabet));
    return Code(unknown("code_of", {symbol.value()}));
}

}  // namespace palstream::proof
