// first_survivors lists exactly the survivors before `next`, and take_from hands them out in order. Together they are
// the contracts of AnyKernels and AnySurvivors in scanner/trusted_parts.hpp.
#include <gtest/gtest.h>

#include "any_lanes.hpp"

namespace palstream::proof::kernel {
namespace {

using Survivors = core::GenericSurvivors<SymbolicBytes<LaneSet>>;

Term has_lane(const LaneSet& longer, const LaneSet& shorter, const Term& lane, const Term& shift) {
    return ite(shift == 0, longer.has(lane), shorter.has(lane));
}

// Place 2 * position + shift. Before `first` there is none.
Term lists(const Survivors& list, const Term& position, const Term& shift) {
    return has_lane(list.longer, list.shorter, position - list.first.value(), shift);
}

Term fits_masks(const Survivors& list) {
    return list.first.value() <= list.next.value() && list.next.value() <= list.first.value() + 64;
}

// Any one place of any call, and how many of its pairs hold in a row.
struct Sifting {
    std::uint8_t flip;
    Word<64> count = any_count();
    Word<64> depth = any_count(1);
    Input left = with_margins(number(0), count.value() + depth.value());
    Input right = with_margins(1 - depth.value(), count.value());
    Term position = any_integer(0);
    Term shift = any_integer(number(0), number(1));
    Term holding = any_integer(number(0), depth.value());
    Term base = number(0);  // of the present vector

    void define_holding() const {
        const auto holds = pair_test(left, right, flip);
        assume(holding == depth.value() || !holds(position, shift, holding));
        right.array().indices.hint([*this, holds](const Term& index) {
            const Term pair = position - index;
            return implies(0 <= pair && pair < holding, holds(position, shift, pair));
        });
    }

    [[nodiscard]] Term survives(const Term& pairs) const {
        return may_survive(flip, shift) && holding >= min(pairs, depth.value());
    }

    void give_invariants(std::size_t width) {
        const auto of_vectors = [this](Mode mode, const Induction::Words& now) {
            base = now[0];
            state(mode, "no vector had a survivor", implies(position < base, !survives(depth.value())));
        };
        const auto of_rounds = [this, width](Mode mode, const Induction::Words& now) {
            const LaneSet longer(now[1]);
            const LaneSet shorter(now[2]);
            const Term own = position - base;
            lanes().mention(own);
            if (width < 64) {
                lanes().state(mode, "only the vector's lanes are alive", [=](const Term& lane) {
                    return implies((longer | shorter).has(lane), lane < number(width));
                });
            }
            state(mode, "a lane is alive if its pairs so far hold",
                  implies(0 <= own && own < number(width), has_lane(longer, shorter, own, shift) == survives(now[0])));
        };
        by_induction("vectors", {of_vectors, [this](const Induction::Words& now) { return count.value() - now[0]; }});
        by_induction("rounds", {of_rounds, [this](const Induction::Words& now) { return depth.value() - now[0]; }});
    }
};

TEST(SurvivorsProof, TheFilterListsThoseBeforeNext) {
    for (const std::uint8_t flip : {std::uint8_t{0}, core::complement_flip}) {
        prove_for_each_width([flip]<class Loops>() {
            Sifting call{flip};
            call.define_holding();
            call.give_invariants(Loops::width);
            Survivors found{Word<64>::any(), Word<64>::any(), LaneSet::any(), LaneSet::any()};
            Loops::first_survivors(call.left, call.right, call.count, call.depth, flip, &found);
            if (planted("it lists the survivors before next")) {
                found.longer = ~found.longer;
            } else if (in_twin()) {
                found = {found.first, found.first, 0, 0};
            }
            const Term next = found.next.value();
            const Term count = call.count.value();
            ensure("it comes some way", fits_masks(found) && min(count, number(1)) <= next && next <= count);
            ensure(
                "it lists the survivors before next",
                lists(found, call.position, call.shift) == (call.position < next && call.survives(call.depth.value())));
            ensure("it stops at a survivor or at the count",
                   next == count || (found.longer | found.shorter).lowest() < 64);
        });
    }
}

// Whichever places survive.
Term is_survivor(const Term& place) {
    return unknown("survives", {place}) == 1;
}

// Of every place from `from` up to 2 * next.
void state_places(Mode mode, const std::string& name, const Survivors& list, const Term& from,
                  const std::function<Term(const Term& place, const Term& is_listed)>& fact) {
    lanes().state(mode, name, [=](const Term& lane) {
        const Term position = list.first.value() + lane;
        const auto with = [&](unsigned shift) {
            const Term place = 2 * position + number(shift);
            return implies(from <= place && position < list.next.value(),
                           fact(place, lists(list, position, number(shift))));
        };
        return with(0) && with(1);
    });
}

void state_listed(Mode mode, const std::string& name, const Survivors& list, const Term& from) {
    state_places(mode, name, list, from,
                 [](const Term& place, const Term& is_listed) { return is_listed == is_survivor(place); });
}

TEST(SurvivorsProof, TakingGivesTheNextAndKeepsTheRest) {
    prove_every_path([] {
        Survivors list{any_count(), any_count(), LaneSet::any(), LaneSet::any()};
        const Survivors before = list;
        const Term end = 2 * list.next.value();
        const Term place = any_integer(number(0), end - 1);
        assume(fits_masks(list));
        state_listed(Mode::assumed, "at first", list, place);
        const auto invariant = [&](Mode mode, const Induction::Words& /*now*/) {
            state_listed(mode, "none from the place on is removed", list, place);
        };
        const auto places_left = [&](const Induction::Words& /*now*/) {
            const Term lane = (list.longer | list.shorter).lowest();
            return 2 * (64 - lane) + ite(list.longer.has(lane), number(1), number(0));
        };
        by_induction("places", {invariant, places_left});
        Term found = list.take_from(Word<64>(place)).value();
        if (planted("the later ones stay listed")) {
            list.longer = 0;
        } else if (in_twin()) {
            found = found + 1;
            ++list.next;
        }
        ensure("it is a survivor or the end", place <= found && (found == end || (found < end && is_survivor(found))));
        state_places(Mode::ensured, "none is passed over", before, place,
                     [found](const Term& passed, const Term& /*is_listed*/) {
                         return implies(passed < found, !is_survivor(passed));
                     });
        state_listed(Mode::ensured, "the later ones stay listed", list, found + 1);
        ensure("its range stays",
               list.first.value() == before.first.value() && list.next.value() == before.next.value());
    });
}

}  // namespace
}  // namespace palstream::proof::kernel
