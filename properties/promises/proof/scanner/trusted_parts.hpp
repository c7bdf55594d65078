// The parts of Scanner that the proof knows only by the contracts written here. Tests hold the real ones to them.
#pragma once

#include <array>
#include <memory_resource>
#include <tuple>

#include "kernels/kernels.hpp"
#include "rule.hpp"
#include "scanner/parts.hpp"
#include "scanner/tuning.hpp"

namespace palstream::proof {

inline Term half_of(const Term& value) {
    return divide(value, number(2)).quotient;
}

// DNA has no palindrome of odd length, and so none around an odd centre.
inline Term fits_alphabet(const Term& value) {
    return stream().flip() == 0 ? truth(true) : divides(number(2), value);
}

// The flip changes only the lowest byte.
inline Term lowest_byte(const Term& position) {
    const Term code = Stream::code(position);
    Term byte = unknown("lowest_byte", {code});
    assume(unknown("lowest_byte", {partner(code, stream().flip())}) == partner(byte, stream().flip()));
    return byte;
}

// How many of the `depth` outermost pairs of a stretch hold in a row, by their lowest bytes alone.
struct OuterPairs {
    Span stretch;
    Term depth;

    [[nodiscard]] Term holding() const { return unknown("outer_pairs", {stretch.start, stretch.end, depth}); }
    [[nodiscard]] Term all_hold() const { return holding() == depth; }

    // These two statements define it.
    [[nodiscard]] Term holds_inside(const Term& pair) const {
        return implies(0 <= pair && pair < holding(), holds(pair));
    }
    [[nodiscard]] Term next_fails() const {
        return implies(depth >= 0, 0 <= holding() && holding() <= depth && (all_hold() || !holds(holding())));
    }

private:
    [[nodiscard]] Term holds(const Term& pair) const {
        return partner(lowest_byte(stretch.start + pair), stream().flip()) == lowest_byte(stretch.end - 1 - pair);
    }
};

// Where the codes from `from` on stop being equal to those a period before. The second function defines it.
inline Term period_end(const Term& from, const Term& period) {
    Term end = unknown("period_end", {from, period});
    assume(end >= from);
    return end;
}
inline Term repeats_at(const Term& from, const Term& period, const Term& position) {
    return implies(from <= position && position < period_end(from, period),
                   Stream::code(position) == Stream::code(position - period));
}

// A view lasts until the next one for its own reader or a lower one, whose buffer it may have borrowed.
struct Views {
    std::array<int, 2> taken_by{};
};

// A pointer into the lowest bytes of the codes, with the positions that may be read through it.
struct CodePointer {
    Term position;
    Span readable;
    std::size_t reader;
    int serial;

    CodePointer operator+(const Word<64>& offset) const {
        return {position + offset.value(), readable, reader, serial};
    }
    [[nodiscard]] bool lasts() const { return in_this_run<Views>().taken_by.at(reader) == serial; }
};

// What the filter's kernel was asked, and how far it came.
struct AnySurvivors {
    Term left = any_integer();
    Term right = any_integer();
    Term depth = any_integer();
    Word<64> next = Word<64>::any();
    Term taken = any_integer();  // the places before this are gone

    // Each centre has a place, and the first has place 0.
    [[nodiscard]] Term first_centre() const { return left + right + 1; }
    [[nodiscard]] Term survives(const Term& place) const {
        const Span stretch{left + half_of(place + 1), right + half_of(place) + 1};
        return fits_alphabet(place) && OuterPairs{stretch, depth}.all_hold();
    }

    Word<64> take_from(const Word<64>& place) {
        const Term last = 2 * next.value();
        require(taken <= place.value() && place.value() < last);
        settle_claims();
        const Term found = any_integer(place.value(), last);
        assume(found == last || survives(found));
        stream().centres.hint([*this, from = place.value(), found](const Term& centre) {
            const Term passed = centre - first_centre();
            return implies(from <= passed && passed < found, !survives(passed));
        });
        taken = found + 1;
        return Word<64>(found);
    }
};

// Known by the size of the patterns within which they lie.
struct AnyClues : Cell {
    using Cell::Cell;
};

inline AnyClues first_clues(const Word<64>& pattern_size) {
    AnyClues clues(pattern_size.value());
    return clues;
}

// The parts keep a reference to the caller's, so there is no way to make another.
struct AnyKernels {
    struct OfTheCaller {};
    explicit constexpr AnyKernels(OfTheCaller /*tag*/) {}
    AnyKernels(const AnyKernels&) = delete;

    static void first_survivors(const CodePointer& left, const CodePointer& right, const Word<64>& count,
                                const Word<64>& depth, std::uint8_t flip, AnySurvivors* found) {
        const Term positions = count.value();
        const Term pairs = depth.value();
        require(truth(flip == stream().flip() && left.lasts() && right.lasts()) && positions >= 1 && 1 <= pairs &&
                pairs <= number(core::kernel_margin));
        require(left.readable.start <= left.position && left.position + positions + pairs <= left.readable.end);
        require(right.readable.start <= right.position + 1 - pairs && right.position + positions <= right.readable.end);
        settle_claims();
        *found = {left.position, right.position, pairs, Word<64>(any_integer(number(1), positions)), number(0)};
    }
};

// The rest of what a caller feeds: the stream's last `count` symbols before `end`, which is the same for the whole
// call.
struct AnySymbols {
    Term end = unknown("end_of_feed", {});
    Word<64> count = Word<64>::any();

    static AnySymbols any() { return {}; }
    [[nodiscard]] Term value() const { return count.value(); }

    [[nodiscard]] Word<64> size() const { return count; }
    [[nodiscard]] bool empty() const { return count == 0; }
};

// The stream's codes in `held`. Reading any other is a fault.
struct AnyRecent {
    struct Size {
        Word<64> kept;
        std::size_t chunk;
    };

    AnyRecent() = default;
    AnyRecent(const Size& size, Alphabet alphabet, const AnyKernels& /*kernels*/, std::pmr::memory_resource* memory)
        : kept(size.kept.value()), chunk(size.chunk) {
        require(truth(alphabet == stream().alphabet && memory == callers_memory));
    }

    void reset(const Word<64>& origin) { held = {origin.value(), origin.value()}; }
    [[nodiscard]] Word<64> end() const { return Word<64>(held.end); }

    // Any number of symbols but none. After a call of catch_up it keeps no more of the earlier codes than it must.
    void take(AnySymbols& symbols, const std::function<void()>& catch_up) {
        require(symbols.end - symbols.count.value() == held.end && symbols.count.value() >= 1);
        settle_claims();
        if (decide(any_integer() == 0)) {
            catch_up();
            held.start = max(held.start, held.end - kept);
        }
        held.end = held.end + any_integer(number(1), symbols.count.value());
        symbols.count = Word<64>(symbols.end - held.end);
    }

    [[nodiscard]] CodePointer view(std::size_t reader, const Word<64>& position, const Word<64>& count) const {
        const Span viewed{position.value(), position.value() + count.value()};
        read(viewed);
        std::array<int, 2>& taken_by = in_this_run<Views>().taken_by;
        for (std::size_t outdated = reader; outdated < taken_by.size(); ++outdated) {
            ++taken_by[outdated];
        }
        return {viewed.start, viewed, reader, taken_by.at(reader)};
    }

    [[nodiscard]] Word<64> pairing(const Word<64>& behind, const Word<64>& ahead, const Word<64>& most) const {
        const Span inner{behind.value(), ahead.value()};
        require(inner.start <= inner.end);
        read(inner.trimmed(-most.value()));
        const Term pairs = any_integer(number(0), most.value());
        const Span outer = inner.trimmed(-pairs);
        const Term centre = inner.start + inner.end;
        const Term beyond = Stream::left(centre) - 1;
        // The next pair fails. All that were counted hold, of which only the one at `beyond` matters.
        assume(pairs == most.value() || !stream().pair(outer.start - 1, outer.end));
        assume(implies(outer.start <= beyond && beyond < inner.start, stream().pair(beyond, centre - 1 - beyond)));
        assume(stream().lies_within(centre) && stream().cannot_grow(centre) &&
               stream().pairs_inside(centre, outer.start - 1));
        return Word<64>(pairs);
    }

    [[nodiscard]] Word<64> repeating(const Word<64>& from, const Word<64>& period, const Word<64>& most) const {
        read({from.value() - period.value(), from.value() + most.value()});
        return Word<64>(
            any_integer(number(0), min(most.value(), period_end(from.value(), period.value()) - from.value())));
    }

    static Word<64> take_surcharge() { return Word<64>::any(); }

    Span held;
    Term kept = any_integer();
    std::size_t chunk = 0;

private:
    void read(const Span& codes) const {
        require(held.start <= codes.start && codes.end <= held.end);
        settle_claims();
    }
};

// It may run out at any change, and come back at any. Only the length of a stay has limits.
struct AnyBudget {
    static constexpr std::uint64_t longest_stay = std::uint64_t{1} << 60;

    explicit AnyBudget(const core::Tuning& given) : tuning(&given) {}

    void renew() { is_exhausted = any_integer() == 0; }
    void earn(const Word<64>& /*symbols*/) { renew(); }
    void earn_by_skip(const Word<64>& /*length*/, const Word<64>& /*more*/, const Word<64>& period) {
        require(period.value() >= 1);
        renew();
    }
    void spend(const Word<64>& /*pairs*/) { renew(); }
    void spend_on_survivor() { renew(); }
    [[nodiscard]] bool exhausted() const { return decide(is_exhausted); }
    static Word<64> stay(const Word<64>& replayed) {
        require(replayed.value() <= stream().covered);
        return Word<64>(any_integer(number(1), number(longest_stay)));
    }

    const core::Tuning* tuning;  // the real one keeps a reference
    Term is_exhausted = any_integer() == 0;
};

// In place of core::NativeParts.
struct SymbolicParts : Symbolic {
    using Plan = core::GenericPlan<Symbolic>;
    using Kernels = AnyKernels;
    using Survivors = AnySurvivors;
    using Clues = AnyClues;
    using Weights = core::NativeParts::Weights;  // these three are symbolic in weights_test.cpp
    using Limb = core::NativeParts::Limb;
    using Signed = core::NativeParts::Signed;
    using Recent = AnyRecent;
    using Budget = AnyBudget;
};

// The contracts are tested of these very types.
template <class Machine>
using TypesOf =
    std::tuple<typename Machine::Word, typename Machine::Half, typename Machine::Wide, typename Machine::Result,
               typename Machine::template Buffer<int>, typename Machine::template Array<int, 3>>;
static_assert(std::is_same_v<TypesOf<core::NativeParts>, TypesOf<core::Native>> &&
              std::is_same_v<core::NativeParts::Plan, core::Plan> &&
              std::is_same_v<core::NativeParts::Kernels, core::Kernels> &&
              std::is_same_v<core::NativeParts::Survivors, core::Survivors> &&
              std::is_same_v<core::NativeParts::Clues, core::Clues> &&
              std::is_same_v<core::NativeParts::Recent, core::RecentSymbols> &&
              std::is_same_v<core::NativeParts::Budget, core::Budget>);

inline constexpr AnyKernels any_kernels{AnyKernels::OfTheCaller()};
inline constexpr core::Tuning shipped_tuning;

// The native count may be an int.
inline Word<31> bit_width(const Word<64>& /*word*/) {
    return Word<31>(any_integer(number(0), number(64)));
}

}  // namespace palstream::proof
