// Which centres survive CentreFilter, what it keeps between calls, and what a call gives its caller.
#pragma once

#include <array>
#include <numeric>

#include "scanner/centre_filter.hpp"
#include "trusted_parts.hpp"

namespace palstream::proof {

// Tuning::filter_depth, anywhere in its range.
struct FilterDepth {
    Term most_pairs = any_integer(number(1), number(core::kernel_margin));
};

// A filter's settings at one moment. Callers know of `survives` only the two laws.
struct Sieve {
    template <class Machine>
    explicit Sieve(const core::CentreFilter<Machine>& filter)
        : origin(filter.origin_.value()), known(filter.known_.value()) {}
    Sieve() = default;

    [[nodiscard]] Term position(const Term& centre) const { return half_of(centre + known); }
    // Of known + 1 or known + 2 symbols.
    [[nodiscard]] Span stretch(const Term& centre) const {
        return {centre - position(centre) - 1, position(centre) + 1};
    }
    [[nodiscard]] Term depth() const { return min(in_this_run<FilterDepth>().most_pairs, half_of(known) + 1); }
    [[nodiscard]] Term survives(const Term& centre) const { return unknown("survives", {centre, origin, known}) == 1; }

    [[nodiscard]] Term is_valid() const {
        return stream().origin <= origin && origin <= stream().max_length && 0 <= known &&
               known <= stream().max_length && fits_alphabet(known);
    }

    // The very first stretch survives without a test.
    [[nodiscard]] Term definition(const Term& centre) const {
        const Term first = 2 * origin + known + 1;
        return survives(centre) == (centre >= first && fits_alphabet(centre) &&
                                    (centre == first || OuterPairs{stretch(centre), depth()}.all_hold()));
    }

    // A centre with a longer palindrome survives, and no centre that the text cannot have does.
    [[nodiscard]] Term survival_law(const Term& centre) const {
        const Term start = stretch(centre).start;
        return implies(is_valid(), ite(survives(centre), origin <= start && fits_alphabet(centre),
                                       start < max(origin, Stream::left(centre))));
    }
    // So does the mirror image of a survivor, in a palindrome around `pivot` that ends at `end`.
    [[nodiscard]] Term mirror_law(const Term& pivot, const Term& centre, const Term& end) const {
        return implies(is_valid() && max(origin, Stream::left(pivot)) <= pivot - end && pivot <= centre &&
                           position(centre) < end && survives(centre),
                       survives(2 * pivot - centre));
    }

    Term origin = any_integer();
    Term known = any_integer();
};

template <class Machine>
void forget_survivors(core::CentreFilter<Machine>& filter) {
    filter.survivors_ = {};
    forget(filter.first_, filter.sifted_);
}

template <class Machine>
void forget(core::CentreFilter<Machine>& filter) {
    has_only(filter, filter.flip_, filter.most_pairs_, filter.kernels_, filter.origin_, filter.known_,
             filter.survivors_, filter.first_, filter.sifted_);
    forget(filter.most_pairs_, filter.origin_, filter.known_);
    forget_survivors(filter);
}

template <class Machine>
Term are_same(const core::CentreFilter<Machine>& one, const core::CentreFilter<Machine>& other) {
    const auto terms_in = [](const core::CentreFilter<Machine>& filter) {
        const AnySurvivors& kept = filter.survivors_;
        return std::array{number(filter.flip_),
                          filter.most_pairs_.value(),
                          filter.origin_.value(),
                          filter.known_.value(),
                          filter.first_.value(),
                          filter.sifted_.value(),
                          kept.left,
                          kept.right,
                          kept.depth,
                          kept.next.value(),
                          kept.taken};
    };
    const std::array terms = terms_in(one);
    return std::inner_product(
        terms.begin(), terms.end(), terms_in(other).begin(), truth(true),
        [](const Term& all, const Term& next) { return all && next; },
        [](const Term& left, const Term& right) { return left == right; });
}

// What its constructor sets.
template <class Machine>
Term is_set_up(const core::CentreFilter<Machine>& filter) {
    return truth(filter.flip_ == stream().flip()) &&
           filter.most_pairs_.value() == in_this_run<FilterDepth>().most_pairs;
}

// For a caller that has come to `centre`, in a text that has reached `stop`.
template <class Machine>
void filter_invariant(Mode mode, const core::CentreFilter<Machine>& filter, const Term& centre, const Term& stop) {
    const Sieve sieve(filter);
    const AnySurvivors& kept = filter.survivors_;
    const Term first = filter.first_.value();
    state(mode, "the filter's settings",
          is_set_up(filter) && sieve.is_valid() && 2 * sieve.origin + sieve.known <= centre);
    state(mode, "the kept survivors are those of the centres ahead",
          implies(centre < filter.sifted_.value(),
                  first <= centre && first + kept.taken <= centre &&
                      filter.sifted_.value() == first + 2 * kept.next.value() && kept.first_centre() == first &&
                      kept.right - kept.left == sieve.known + 1 && kept.depth == sieve.depth() &&
                      sieve.origin <= kept.left && kept.right + kept.next.value() <= stop));
}

template <class Machine>
bool skip_contract(Role role, const core::CentreFilter<Machine>& filter, const AnyRecent& text, const Word<64>& centre,
                   const Term& stop, const std::function<bool()>& call) {
    const Sieve sieve(filter);
    const Term from = centre.value();
    filter_invariant(role.before, filter, from, stop);
    state(role.before, "",
          sieve.position(from) < stop && stop <= text.held.end && stop <= stream().max_length &&
              text.held.start <= max(sieve.origin, sieve.position(from) - sieve.known - 1));
    const bool has_found = call();
    const Term to = centre.value();
    filter_invariant(role.after, filter, has_found ? to + 1 : to, stop);
    state(role.after, "it stops at a survivor, or has moved on",
          filter.origin_.value() == sieve.origin && filter.known_.value() == sieve.known &&
              (has_found ? from <= to && sieve.position(to) < stop && sieve.survives(to)
                         : from < to && sieve.position(to) <= stop));
    stream().centres.state(role.after, "it passes over no survivor", [=](const Term& passed) {
        return implies(from <= passed && passed < to, !sieve.survives(passed));
    });
    return has_found;
}

// CentreFilter::skip, for a caller.
template <class Machine>
bool skip_by_contract(core::CentreFilter<Machine>& filter, const AnyRecent& text, Word<64>& centre,
                      const Word<64>& stop) {
    const bool has_found = skip_contract(as_caller, filter, text, centre, stop.value(), [&] {
        forget_survivors(filter);
        forget(centre);
        return decide(any_integer() == 0);
    });
    hint(Sieve(filter).survival_law(centre.value()));
    return has_found;
}

}  // namespace palstream::proof
