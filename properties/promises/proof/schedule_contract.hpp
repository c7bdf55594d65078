// What a Schedule's ladder of levels is like, and what its queries give their callers.
#pragma once

#include "realtime/schedule.hpp"
#include "rule.hpp"

namespace palstream::proof {

// The levels of a schedule, as they are at one moment.
class Ladder {
public:
    struct Level {
        Term spacing;
        Term lifetime;
        Term stride;
        Term ring_size;
        Term first_slot;
    };

    template <class Machine>
    explicit Ladder(const core::GenericSchedule<Machine>& schedule)
        : count(schedule.level_count_.value()),
          slots(schedule.slots_.value()),
          doubles(schedule.radix_.value() == 2),
          indices(schedule.levels_.indices),
          at_([levels = schedule.levels_](const Term& index) {
              const auto level = levels.at(index);
              return Level{level.spacing.value(), level.lifetime.value(), level.stride.value(), level.ring_size.value(),
                           level.first_slot.value()};
          }) {}

    [[nodiscard]] Level at(const Term& index) const { return at_(index); }
    [[nodiscard]] Level operator[](const Term& index) const {
        indices.mention(index);
        return at(index);
    }
    [[nodiscard]] Term has(const Term& index) const { return 0 <= index && index < count; }
    [[nodiscard]] Term is_checkpoint(const Term& place) const {
        return count > 0 && 1 <= place && place <= stream().max_length && divides((*this)[number(0)].spacing, place);
    }
    // The longest palindrome that a list of candidates from this level can hold.
    [[nodiscard]] Term reach(const Term& level) const {
        return ite(has(level + 1), (*this)[level + 1].lifetime, (*this)[level].lifetime);
    }

    Term count;
    Term slots;
    Term doubles;
    Every<> indices;

private:
    std::function<Level(const Term&)> at_;
};

template <class Machine>
void forget(core::GenericSchedule<Machine>& schedule) {
    has_only(schedule, schedule.levels_, schedule.level_count_, schedule.slots_, schedule.radix_);
    schedule.levels_.forget();
    forget(schedule.level_count_, schedule.slots_, schedule.radix_);
}

// It holds after each level that is added.
inline void ladder_invariant(Mode mode, const Ladder& ladder) {
    const Term most = stream().max_length;
    state(mode, "the ladder's size", ladder.count <= 48 && ladder.slots <= ladder.count * power_of_two(50));
    ladder.indices.state(mode, "each level", [=](const Term& index) {
        const Ladder::Level level = ladder.at(index);
        return implies(ladder.has(index),
                       1 <= level.spacing && level.spacing <= most + 1 && stream().covered < level.lifetime &&
                           level.lifetime <= most &&
                           ite(level.lifetime == most, level.stride == level.spacing,
                               level.stride <= level.lifetime &&
                                   (level.stride == level.spacing || level.stride == 2 * level.spacing)));
    });
    ladder.indices.state(mode, "each ring lasts a lifetime", [=](const Term& index) {
        const Ladder::Level level = ladder.at(index);
        return implies(ladder.has(index), level.ring_size >= 1 && level.first_slot >= 0 &&
                                              level.first_slot + level.ring_size <= ladder.slots &&
                                              unknown("times", {level.ring_size, level.stride}) >= level.lifetime);
    });
    ladder.indices.state(mode, "spacings that double", [=](const Term& index) {
        const Term spacing = ladder.at(index).spacing;
        return implies(ladder.doubles && ladder.has(index),
                       is_power_of_two(spacing) &&
                           trailing_zeros(spacing) == trailing_zeros(ladder.at(number(0)).spacing) + index);
    });
    ladder.indices.state_pairs(mode, "lifetimes rise", [=](const Term& lower, const Term& higher) {
        return implies(0 <= lower && lower < higher && higher < ladder.count,
                       ladder.at(lower).lifetime < ladder.at(higher).lifetime);
    });
    // A spacing past the end of every stream has no multiple in one.
    ladder.indices.state_pairs(mode, "spacings divide, and rings share no slot",
                               [=](const Term& lower, const Term& higher) {
                                   const Ladder::Level low = ladder.at(lower);
                                   const Ladder::Level high = ladder.at(higher);
                                   return implies(0 <= lower && lower < higher && higher < ladder.count,
                                                  low.first_slot + low.ring_size <= high.first_slot &&
                                                      (high.spacing > most || divides(low.spacing, high.spacing)));
                               });
    ladder.indices.state(mode, "the next level has two neighbours", [=](const Term& index) {
        const Ladder::Level low = ladder.at(index);
        const Ladder::Level high = ladder.at(index + 1);
        return implies(index >= 0 && ladder.has(index + 1),
                       min(low.lifetime + 2 * high.spacing, most) <= high.lifetime &&
                           (low.stride == low.spacing || low.stride == high.spacing));
    });
}

// As a claim, with an arbitrary index, this covers every level.
inline Term are_same(const Ladder& one, const Ladder& other, const Term& index) {
    const Ladder::Level left = one.at(index);
    const Ladder::Level right = other.at(index);
    return one.count == other.count && one.slots == other.slots && one.doubles == other.doubles &&
           left.spacing == right.spacing && left.lifetime == right.lifetime && left.stride == right.stride &&
           left.ring_size == right.ring_size && left.first_slot == right.first_slot;
}

using WholeOptions = core::CheckedOptions<Word<64>, Real>;

inline Term are_same(const WholeOptions& one, const WholeOptions& other) {
    has_only(one, one.alphabet, one.exact_below, one.max_length, one.bound, one.parameter, one.epsilon);
    return truth(one.alphabet == other.alphabet && one.bound == other.bound) &&
           one.exact_below.value() == other.exact_below.value() && one.max_length.value() == other.max_length.value() &&
           one.parameter.value() == other.parameter.value() && one.epsilon.numerator == other.epsilon.numerator &&
           one.epsilon.denominator == other.epsilon.denominator;
}

template <class Machine>
Term are_same(const core::GenericPlan<Machine>& one, const core::GenericPlan<Machine>& other) {
    has_only(one, one.options_, one.window_, one.schedule_);
    return are_same(one.options_, other.options_) && one.window_.value() == other.window_.value() &&
           are_same(Ladder(one.schedule_), Ladder(other.schedule_), any_integer());
}

// For the code that does not compute slots.
inline void ignore_layout() {
    never_assume({"each ring lasts a lifetime", "spacings that double", "spacings divide, and rings share no slot"});
}

// What holds besides, once the top level is added.
inline void ladder_is_complete(Mode mode, const Ladder& ladder) {
    state(mode, "the top level outlives the stream",
          implies(ladder.count > 0, ladder[ladder.count - 1].lifetime == stream().max_length) &&
              (ladder.doubles || ladder.count <= 32));
}

template <class Machine>
Ladder any_ladder(core::GenericSchedule<Machine>& schedule) {
    forget(schedule);
    Ladder ladder(schedule);
    ladder_invariant(Mode::assumed, ladder);
    return ladder;
}

inline Term slot_of(const Term& place) {
    return unknown("slot", {place});
}

// For any level. Together they say that a start's lifetime is that of the highest level whose spacing divides it.
inline void lifetimes_hold(Mode mode, const Ladder& ladder, const Term& level) {
    stream().numbers.state(mode, "each checkpoint has its level's lifetime", [=](const Term& place) {
        const Term lifetime = Stream::lifetime(place);
        return 0 <= lifetime && lifetime <= ite(ladder.count > 0, stream().max_length, number(0)) &&
               implies(ladder.has(level) && 1 <= place && place <= stream().max_length,
                       ite(divides(ladder[level].spacing, place), lifetime >= ladder[level].lifetime,
                           lifetime <= ite(level > 0, ladder.at(level - 1).lifetime, number(0))));
    });
}

inline void slots_hold(Mode mode, const Ladder& ladder) {
    stream().numbers.state(mode, "each slot lies in the buffer", [=](const Term& place) {
        return implies(ladder.is_checkpoint(place), 0 <= slot_of(place) && slot_of(place) < ladder.slots);
    });
    stream().numbers.state_pairs(mode, "no slot is reused within a lifetime", [=](const Term& one, const Term& later) {
        return implies(ladder.is_checkpoint(one) && ladder.is_checkpoint(later) && one < later &&
                           later < one + Stream::lifetime(one),
                       slot_of(one) != slot_of(later));
    });
}

// Schedule::slot, for a caller.
inline Word<64> slot_by_contract(const Ladder& ladder, const Word<64>& place) {
    stream().numbers.mention(place.value());
    require(ladder.is_checkpoint(place.value()));
    charge(cost::slot);
    return Word<64>(slot_of(place.value()));
}

// Schedule::older.
inline Term older_contract(Role role, const Ladder& ladder, const Term& place, const Term& end,
                           const std::function<Term()>& call) {
    state(role.before, "", ladder.is_checkpoint(place) && place <= end);
    Term older = call();
    state(role.after, "it is an older checkpoint",
          0 <= older && older < place && divides(ladder[number(0)].spacing, older));
    stream().numbers.state(role.after, "those between are dead", [=](const Term& between) {
        return implies(older < between && between < place, between + Stream::lifetime(between) <= end);
    });
    return older;
}

template <class Machine>
void forget(core::GenericCandidates<Machine>& list) {
    auto& [newest_first, count, last_end] = list;
    newest_first.forget();
    forget(count, last_end);
}

// The listed checkpoints start more than `known` before `end`, and serve each end from there to the list's last.
// The first is the newest.
template <class Machine>
Term are_alive(const core::GenericCandidates<Machine>& list, const Term& end, const Term& known, const Term& reach) {
    const Term newest = list.newest_first.at(number(0)).start.value();
    Term all = list.count.value() <= 3;
    for (const unsigned index : {0U, 1U, 2U}) {
        const auto entry = list.newest_first.at(number(index));
        const Term start = entry.start.value();
        const Term longest = min(list.last_end.value(), stream().max_length) - start;
        all = all && implies(number(index) < list.count.value(),
                             stream().origin <= start && start <= newest && start + known < end && longest <= reach &&
                                 longest <= Stream::lifetime(start + 1) && entry.slot.value() == slot_of(start + 1));
    }
    return all;
}

// Whether a checkpoint serves the span, which is longer than `known` and ends while the list holds, but is not listed.
template <class Machine>
Term is_passed_over(const Span& span, const core::GenericCandidates<Machine>& list, const Term& end,
                    const Term& known) {
    Term all = stream().origin <= span.start && end <= span.end &&
               span.end <= min(list.last_end.value(), stream().max_length) && known < span.length() &&
               span.length() <= Stream::lifetime(span.start + 1);
    for (const unsigned index : {0U, 1U, 2U}) {
        all = all &&
              !(number(index) < list.count.value() && list.newest_first.at(number(index)).start.value() == span.start);
    }
    return all;
}

// The contract says that some amount to trim exists. Its theorem chooses one, and a caller knows only this name for it.
inline Term trim_of(const Span& span) {
    return unknown("trim", {span.start, span.end});
}

template <class Machine>
void candidates_contract(Role role, const Ladder& ladder, const Term& origin, const Term& end, const Term& known,
                         const Term& level, core::GenericCandidates<Machine>& list, const std::function<void()>& call) {
    state(role.before, "",
          origin == stream().origin && origin < end && end <= stream().max_length && stream().covered <= known &&
              known <= stream().max_length + 1 && ladder.has(level) &&
              implies(level > 0, ladder[level - 1].lifetime <= known) &&
              implies(ladder.has(level + 1), known < ladder[level].lifetime));
    costs_at_most(role, cost::list_candidates, call);
    state(role.after, "the candidates are alive",
          list.last_end.value() >= end && are_alive(list, end, known, ladder.reach(level)));
    stream().spans.state(role.after, "any other would have been seen trimmed", [=](const Span& span) {
        const Span seen = span.trimmed(trim_of(span));
        return implies(is_passed_over(span, list, end, known),
                       seen.end < end && known < seen.length() && seen.length() <= Stream::lifetime(seen.start + 1));
    });
}

}  // namespace palstream::proof
