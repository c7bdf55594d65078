// The queries of Schedule meet their contracts, on every ladder.
#include <gtest/gtest.h>

#include "schedule_contract.hpp"

namespace palstream::proof {
namespace {

Term level_contract(Role role, const Ladder& ladder, const Term& place, const std::function<Term()>& call) {
    state(role.before, "", ladder.is_checkpoint(place));
    Term level = number(0);
    costs_at_most(role, cost::level_of, [&] { level = call(); });
    state(role.after, "the highest level that divides", ladder.has(level));
    ladder.indices.state(role.after, "the highest level that divides", [=](const Term& index) {
        return implies(ladder.has(index), divides(ladder.at(index).spacing, place) == (index <= level));
    });
    return level;
}

struct OverLevelOf : Symbolic {};
struct OverSlots : Symbolic {};

}  // namespace
}  // namespace palstream::proof

template <>
inline palstream::proof::Word<64> palstream::core::GenericSchedule<palstream::proof::OverLevelOf>::level_of(
    Word number) const {
    using namespace proof;
    return Word(
        level_contract(as_caller, Ladder(*this), number.value(), [&] { return unknown("level", {number.value()}); }));
}

template <>
inline palstream::proof::Word<64> palstream::core::GenericSchedule<palstream::proof::OverSlots>::slot(
    Word number) const {  // NOLINT(performance-unnecessary-value-param): the shipped signature
    return proof::slot_by_contract(proof::Ladder(*this), number);
}

namespace palstream::proof {
namespace {

TEST(ScheduleProof, ACheckpointsLevelIsTheHighestThatDivides) {
    prove_every_path([] {
        any_stream();
        core::GenericSchedule<Symbolic> schedule;
        const Ladder ladder = any_ladder(schedule);
        ladder_is_complete(Mode::assumed, ladder);
        const Word<64> place = Word<64>::any();
        ladder.indices.hint(
            [=](const Term& index) { return trailing_zeros_axiom(place.value(), ladder.at(index).spacing); });
        ladder.indices.hint_pairs([=](const Term& lower, const Term& higher) {
            return transitive_law(ladder.at(lower).spacing, ladder.at(higher).spacing, place.value());
        });
        level_contract(as_callee, ladder, place.value(),
                       [&] { return schedule.level_of(place).value() - (in_twin() ? 1 : 0); });
    });
}

// The functions `lifetime` and `slot` of the other theorems are those of the schedule.
TEST(ScheduleProof, SlotsAndLifetimesMeetTheirContract) {
    prove_every_path([] {
        const Stream& text = any_stream();
        core::GenericSchedule<OverLevelOf> schedule;
        const Ladder ladder = any_ladder(schedule);
        ladder_is_complete(Mode::assumed, ladder);
        const Term earlier = text.numbers.any();
        const Term later = text.numbers.any(1);
        const Term level = unknown("level", {earlier});
        const Ladder::Level ring = ladder[level];
        ladder.indices.mention(level + 1);
        for (const Term& place : {earlier, later}) {
            if (decide(ladder.is_checkpoint(place))) {
                const Term lifetime = schedule.lifetime(Word<64>(place)).value();
                Term slot = number(0);
                costs_at_most(as_callee, cost::slot, [&] { slot = schedule.slot(Word<64>(place)).value(); });
                assume(Stream::lifetime(place) == lifetime + (in_twin() ? 1 : 0));
                assume(slot_of(place) == slot + (planted("each slot lies in the buffer") ? 1 : 0));
            } else {
                assume(Stream::lifetime(place) == 0);
            }
            hint(odd_multiple_law(place, ring.spacing));
        }
        hint(ring_law(earlier, later, ring.stride, ring.ring_size));
        const Term any_level = any_integer();
        divide(earlier, ladder[any_level].spacing);
        hint(transitive_law(ladder[number(0)].spacing, ladder[any_level].spacing, earlier));
        ladder.indices.mention(any_level - 1);
        lifetimes_hold(Mode::ensured, ladder, any_level);
        slots_hold(Mode::ensured, ladder);
    });
}

TEST(ScheduleProof, AWalkBackPassesNoLiveCheckpoint) {
    prove_every_path([] {
        const Stream& text = any_stream();
        ignore_layout();
        never_assume({"lifetimes rise", "the next level has two neighbours"});
        core::GenericSchedule<Symbolic> schedule;
        const Ladder ladder = any_ladder(schedule);
        const Word<64> place = Word<64>::any();
        const Word<64> end = Word<64>::any();
        older_contract(as_callee, ladder, place.value(), end.value(), [&] {
            const Term level = schedule.level_above(end - place, 0).value();
            const Term spacing = ladder[level].spacing;
            const Term older = schedule.older(place, end).value();
            text.numbers.mention(older);
            text.numbers.hint([=](const Term& other) { return multiples_law(place.value() - 1, other, spacing); });
            lifetimes_hold(Mode::assumed, ladder, number(0));
            lifetimes_hold(Mode::assumed, ladder, level);
            hint(multiples_law(number(0), older, ladder[number(0)].spacing));
            return in_twin() ? older - 2 * spacing : older;
        });
    });
}

TEST(ScheduleProof, ThreeCandidatesAreEnough) {
    prove_every_path([] {
        const Stream& text = any_stream();
        ignore_layout();
        never_assume({"no slot is reused within a lifetime"});
        core::GenericSchedule<OverSlots> schedule;
        const Ladder ladder = any_ladder(schedule);
        ladder_is_complete(Mode::assumed, ladder);
        const Word<64> end = Word<64>::any();
        const Word<64> known = Word<64>::any();
        const Word<64> level = Word<64>::any();
        for (const Term& index : {number(0), level.value(), level.value() + 1}) {
            lifetimes_hold(Mode::assumed, ladder, index);
        }
        slots_hold(Mode::assumed, ladder);
        const Term low = ladder[level.value()].spacing;
        const Term high = ladder[level.value() + 1].spacing;
        const Term latest_low = max(end.value() - known.value(), number(0));
        const Term latest_high = max(end.value() - ladder[level.value()].lifetime, number(0));
        text.numbers.hint([=](const Term& place) {
            return multiples_law(latest_low, place, low) && multiples_law(latest_high, place, high) &&
                   multiples_law(number(0), place, low) && multiples_law(number(0), place, high);
        });
        text.numbers.mention(latest_high - divide(latest_high, high).remainder + high);
        core::GenericCandidates<OverSlots> list;
        forget(list);
        candidates_contract(as_callee, ladder, text.origin, end.value(), known.value(), level.value(), list, [&] {
            schedule.list_candidates(Word<64>(text.origin), end, known, level, list);
            // Trimming takes an older checkpoint half way to the two oldest that are listed, by their spacing.
            const Span span = text.spans.any();
            const Term newer = list.newest_first.at(list.count.value() - 2).start.value() + 1;
            const Term older = list.newest_first.at(list.count.value() - 1).start.value() + 1;
            text.numbers.mention(span.start + 1);
            text.numbers.mention(span.start + trim_of(span) + 1);
            hint(halfway_law(span.start + 1, newer, low) && halfway_law(span.start + 1, newer, high));
            assume(trim_of(span) == ite(newer - older == low, halfway(span.start + 1, newer, low),
                                        halfway(span.start + 1, newer, high)));
            if (planted("the candidates are alive")) {
                ++list.last_end;
            } else if (in_twin()) {
                list.count = std::min<Word<64>>(list.count, 2);
            }
        });
    });
}

}  // namespace
}  // namespace palstream::proof
