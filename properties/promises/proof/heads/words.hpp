// Periods and mirror images in the lowest bytes of a stream's codes, and their laws. Nothing here is shipped code.
// The definitions are assumed wherever a proof needs them. words_test.cpp proves the laws from them.
#pragma once

#include "scanner/trusted_parts.hpp"

namespace palstream::proof {

inline Term head_size() {
    return unknown("head_size", {});
}

// The longest stretch with a period that holds the `period` codes from `from`.
struct Period {
    Term from;
    Term period;

    [[nodiscard]] Term begin() const { return unknown("run_begin", {from, period}); }
    [[nodiscard]] Term end() const { return unknown("run_end", {from, period}); }
    [[nodiscard]] Term is_valid() const {
        return stream().origin <= from && from <= stream().max_length && 1 <= period && period <= power_of_two(48);
    }
    [[nodiscard]] Term is_same_stretch(const Period& other) const {
        return begin() == other.begin() && end() == other.end();
    }

    // These three statements define it. One that never breaks ends far beyond every stream.
    [[nodiscard]] Term lies_within() const {
        return implies(is_valid(), stream().origin <= begin() && begin() <= from && from + period <= end() &&
                                       end() <= power_of_two(49));
    }
    [[nodiscard]] Term holds_at(const Term& position) const {
        return implies(is_valid() && begin() <= position && position + period < end(), repeats(position));
    }
    [[nodiscard]] Term cannot_grow() const {
        return implies(is_valid(), (begin() == stream().origin || !repeats(begin() - 1)) &&
                                       (end() == power_of_two(49) || !repeats(end() - period)));
    }

private:
    [[nodiscard]] Term repeats(const Term& position) const {
        return lowest_byte(position) == lowest_byte(position + period);
    }
};

// Any part of the stretch gives the same one.
inline Term sliding_law(const Period& stretch, const Term& from) {
    const Period part{from, stretch.period};
    return implies(
        stretch.is_valid() && part.is_valid() && stretch.begin() <= from && from + stretch.period <= stretch.end(),
        stretch.is_same_stretch(part));
}

// What is needed of Fine and Wilf's theorem: two periods p and q that hold for p + q codes break together.
inline Term two_periods_law(const Period& one, const Term& period) {
    const Period other{one.from, period};
    return implies(one.is_valid() && other.is_valid() && min(one.end(), other.end()) >= one.from + one.period + period,
                   one.is_same_stretch(other));
}

// As many codes as a head has.
struct Window {
    Term start;

    static Window before(const Term& end) { return {end - head_size()}; }
    [[nodiscard]] Term end() const { return start + head_size(); }
    [[nodiscard]] Term is_valid() const {
        return stream().origin <= start && head_size() >= 2 && end() <= stream().max_length;
    }

    // Its least period if that is at most half its size, else 0.
    [[nodiscard]] Term period() const { return unknown("short_period", {start}); }
    [[nodiscard]] Period run() const { return {start, period()}; }
    [[nodiscard]] Term is_in_run() const { return is_valid() && period() != 0; }

    // These two statements define that.
    [[nodiscard]] Term has_its_period() const {
        return implies(is_in_run(), has_short(period()) && run().lies_within());
    }
    [[nodiscard]] Term has_none_less(const Term& other) const {
        return implies(is_valid() && has_short(other), period() != 0 && period() <= other);
    }

private:
    [[nodiscard]] Term has_short(const Term& period) const {
        return 1 <= period && 2 * period <= head_size() && Period{start, period}.end() >= end();
    }
};

// Every window of a run has that period, and so that run.
inline Term run_law(const Window& one, const Window& other) {
    return implies(
        one.is_in_run() && other.is_valid() && one.run().begin() <= other.start && other.end() <= one.run().end(),
        other.period() == one.period() && other.run().is_same_stretch(one.run()));
}

// The mirror image of the head at the span's start ends at the span's end.
inline Term is_mirrored(const Span& span) {
    return Window{span.start}.is_valid() && Window::before(span.end).is_valid() &&
           OuterPairs{span, head_size()}.all_hold();
}

inline Term is_long_palindrome(const Span& span) {
    return stream().is_palindrome(span) && 2 <= head_size() && head_size() <= span.length() &&
           span.end <= stream().max_length;
}

inline Term mirrored_head_law(const Span& span) {
    return implies(is_long_palindrome(span), is_mirrored(span));
}

inline Term mirrored_period_law(const Span& span) {
    return implies(is_mirrored(span), Window::before(span.end).period() == Window{span.start}.period());
}

// Two mirror images are at least the head's period apart, or more than half a head.
inline Term gap_law(const Span& span, const Term& later) {
    const Window head{span.start};
    const Term gap = later - span.end;
    return implies(is_mirrored(span) && is_mirrored({span.start, later}) && gap >= 1 && 2 * gap <= head_size(),
                   head.is_in_run() && head.period() <= gap);
}

// A mirror image recurs with each period of its run.
inline Term recurrence_law(const Span& span, const Term& later) {
    const Window image = Window::before(span.end);
    return implies(is_mirrored(span) && image.is_in_run() && span.end <= later &&
                       later <= min(image.run().end(), stream().max_length) &&
                       divides(image.period(), later - span.end),
                   is_mirrored({span.start, later}));
}

// The run that opens a palindrome is as long as the one that closes it.
inline Term closing_run_law(const Span& span) {
    const Window head{span.start};
    return implies(is_long_palindrome(span) && head.is_in_run(),
                   min(head.run().end(), span.end) - span.start ==
                       span.end - max(Window::before(span.end).run().begin(), span.start));
}

// The codes before this are their own lowest bytes. The second function defines it.
inline Term first_wide() {
    return unknown("first_wide", {});
}
inline Term is_narrow_at(const Term& position) {
    return implies(stream().origin <= position && position < first_wide(),
                   lowest_byte(position) == Stream::code(position));
}

// A palindrome within a run of such codes grows by a period.
inline Term narrow_growth_law(const Span& span) {
    const Window head{span.start};
    const Span grown{span.start, span.end + head.period()};
    return implies(is_long_palindrome(span) && head.is_in_run() && grown.end <= min(head.run().end(), first_wide()),
                   stream().is_palindrome(grown));
}

// The longest palindrome from a start that ends within a stretch.
struct Longest {
    Span within;

    [[nodiscard]] Span span() const { return {within.start, unknown("last_end", {within.start, within.end})}; }

    // These two statements define it.
    [[nodiscard]] Term is_palindrome() const {
        return implies(stream().origin <= within.start && within.start <= within.end,
                       stream().is_palindrome(span()) && span().end <= within.end);
    }
    [[nodiscard]] Term outlasts(const Term& end) const {
        return implies(stream().is_palindrome({within.start, end}) && end <= within.end, end <= span().end);
    }
};

}  // namespace palstream::proof
