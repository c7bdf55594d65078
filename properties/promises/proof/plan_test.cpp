// A Plan's levels are the answer rule's rungs and form a ladder, for every error, density, radix, window and length.
// They have no more slots than the paper's bounds on space allow.
#include <optional>

#include <gtest/gtest.h>

#include "schedule_contract.hpp"

namespace palstream::proof {
namespace {

// Besides, add_level keeps ladder_invariant. `room` is any number of slots that lasts the rung's lifetime.
template <class Machine>
bool add_level_contract(Role role, const core::GenericSchedule<Machine>& schedule, const Rung& rung, const Term& stride,
                        const Term& room, const std::function<bool()>& call) {
    const Term most = stream().max_length;
    const Ladder before(schedule);
    const Ladder::Level last = before[before.count - 1];
    state(role.before, "",
          before.count < 48 && rung.spacing >= 1 && (stride == rung.spacing || stride == 2 * rung.spacing) &&
              (rung.lifetime >= most || stride <= rung.lifetime) &&
              implies(before.doubles, is_power_of_two(rung.spacing) && rung.spacing <= most + 1) &&
              implies(before.count > 0,
                      last.lifetime < most && divides(last.spacing, rung.spacing) &&
                          last.lifetime + 2 * rung.spacing <= rung.lifetime &&
                          (last.stride == last.spacing || last.stride == rung.spacing) &&
                          implies(before.doubles, trailing_zeros(rung.spacing) == trailing_zeros(last.spacing) + 1)));
    state(role.before, "",
          room >= 0 &&
              ite(rung.lifetime < most, multiply(room, stride) >= rung.lifetime, multiply(room, rung.spacing) >= most));
    const bool needs_more = call();
    const Ladder after(schedule);
    const Ladder::Level added = after[after.count - 1];
    const Term is_kept = min(rung.lifetime, most) > stream().covered;
    state(role.after, "a rung is added unless the window covers it",
          truth(needs_more) == (rung.lifetime < most) && after.doubles == before.doubles &&
              after.count == before.count + ite(is_kept, number(1), number(0)) &&
              implies(is_kept, added.spacing == min(rung.spacing, most + 1) &&
                                   added.lifetime == min(rung.lifetime, most) &&
                                   implies(rung.lifetime < most, added.stride == stride)));
    state(role.after, "its ring is no larger than it must be", after.slots <= before.slots + room);
    return needs_more;
}

struct OverLevels : Symbolic {};

// How far a constructor has come.
struct Climb {
    std::optional<Rule> rule;
    std::optional<Term> spacing;   // of the rung that is due; none after the top
    std::optional<Ladder> ladder;  // as add_level left it
    unsigned short_rungs = 0;      // so far, of those that do not outlive the stream

    // The invariant holds if nothing but add_level has touched the levels.
    void require_ladder(const Ladder& now) const {
        if (!ladder) {
            ladder_invariant(Mode::required, now);
            require(now.count == 0);
            return;
        }
        require(are_same(*ladder, now, now.indices.any()));
    }
};

}  // namespace
}  // namespace palstream::proof

// NOLINTBEGIN(performance-unnecessary-value-param): the shipped signature
template <>
inline bool palstream::core::GenericSchedule<palstream::proof::OverLevels>::add_level(Wide spacing, Wide lifetime,
                                                                                      Wide stride, Range range) {
    using namespace proof;
    auto& [rule, due, ladder, short_rungs] = in_this_run<Climb>();
    in_this_run<Climb>().require_ladder(Ladder(*this));
    const Rung rung = rule.value().rung(due.value());
    const Term most = stream().max_length;
    ensure("the levels are the rule's rungs",
           spacing.value() == rung.spacing && min(lifetime.value(), most) == min(rung.lifetime, most) &&
               range.covered.value() == stream().covered && range.max_length.value() == most);
    if (rule->bound == Bound::k_ary) {
        scale(rule->parameter, number(4), spacing.value());
        scale(rule->parameter, power_of_two(53), spacing.value());
    }
    hint(product_law(spacing.value(), radix_.value()));
    const bool needs_more = add_level_contract(as_caller, *this, {spacing.value(), lifetime.value()}, stride.value(),
                                               rule->slots_of(rung), [&] {
                                                   levels_.forget();
                                                   forget(level_count_, slots_);
                                                   in_this_run<Climb>().ladder.emplace(*this);
                                                   return decide(lifetime.value() < most);
                                               });
    due = needs_more ? std::optional(rule->spacing_above(rung.spacing)) : std::nullopt;
    short_rungs += needs_more ? 1 : 0;
    return needs_more;
}
// NOLINTEND(performance-unnecessary-value-param)

namespace palstream::proof {
namespace {

void spoil_last_level(core::GenericSchedule<Symbolic>& schedule) {
    auto& level = schedule.levels_[schedule.level_count_ - 1];
    if (planted("the ladder's size") || planted("its ring is no larger than it must be")) {
        schedule.slots_ *= 2;
    } else if (planted("each level") || planted("a rung is added unless the window covers it")) {
        ++level.lifetime;
    } else if (planted("each ring lasts a lifetime")) {
        --level.ring_size;
    } else if (planted("spacings divide, and rings share no slot")) {
        --level.first_slot;
    } else if (planted("lifetimes rise")) {
        level.lifetime /= 2;
    } else {
        level.spacing *= 2;
    }
}

TEST(PlanProof, AddingALevelKeepsTheLadder) {
    prove_every_path([] {
        const Stream& text = any_stream();
        core::GenericSchedule<Symbolic> schedule;
        const Ladder before = any_ladder(schedule);
        const Word<128> spacing = Word<128>::any();
        const Word<128> lifetime = Word<128>::any();
        const Word<128> stride = Word<128>::any();
        const Term room = any_integer();
        const bool needs_more =
            add_level_contract(as_callee, schedule, {spacing.value(), lifetime.value()}, stride.value(), room, [&] {
                const bool more =
                    schedule.add_level(spacing, lifetime, stride, {Word<64>(text.covered), Word<64>(text.max_length)});
                const Ladder::Level last = Ladder(schedule).at(schedule.level_count_.value() - 1);
                scale(room, last.ring_size, last.stride);
                scale(room, number(1), last.stride);
                if (in_twin()) {
                    spoil_last_level(schedule);
                }
                return more;
            });
        const Ladder after(schedule);
        const Ladder::Level added = after[after.count - 1];
        before.indices.hint([=](const Term& index) {
            return transitive_law(before.at(index).spacing, before.at(before.count - 1).spacing, spacing.value());
        });
        multiply(added.ring_size, added.stride);
        ladder_invariant(Mode::ensured, after);

        before.indices.state(Mode::ensured, "the lower levels stay", [=](const Term& index) {
            const Term moved = index + (in_twin() ? 1 : 0);
            return implies(before.has(index), after.at(index).spacing == before.at(moved).spacing &&
                                                  after.at(index).lifetime == before.at(index).lifetime);
        });
        // So a start sees the same through the levels as through all the rungs, those above the top level included.
        const Term start = any_integer(number(1), text.max_length);
        const Term length = any_integer();
        const Term higher = any_integer(spacing.value());
        const auto is_multiple = [&](const Term& divisor) { return divide(start, divisor).remainder == 0; };
        const Term is_served = after.count > before.count && is_multiple(added.spacing) && length <= added.lifetime;
        hint(transitive_law(spacing.value(), higher, start));
        ensure("the level serves what the rung does",
               implies(text.covered < length && length <= text.max_length,
                       is_served == (is_multiple(spacing.value()) && length <= lifetime.value()) &&
                           implies(truth(!needs_more) && divides(spacing.value(), higher) && is_multiple(higher),
                                   is_served)));
    });
}

WholeOptions options_for(const Rule& rule, const Term& exact_below, bool is_faulty = in_twin()) {
    return {stream().alphabet,
            Word<64>(exact_below),
            Word<64>(stream().max_length),
            rule.bound,
            Word<64>(rule.parameter + (is_faulty ? 2 : 0)),
            is_faulty ? rule.epsilon / 100 : rule.epsilon};
}

// The constructor's theorem says what the members of a plan are, but for its schedule, which is left arbitrary here.
core::GenericPlan<Symbolic> plan_with_any_schedule(const WholeOptions& options) {
    core::GenericPlan<Symbolic> plan({options.alphabet, options.exact_below, options.max_length});
    plan.options_ = options;
    plan.window_ = Word<64>(stream().window);
    forget(plan.schedule_);
    return plan;
}

class PlanOf : public testing::TestWithParam<core::Bound> {};
INSTANTIATE_TEST_SUITE_P(Each, PlanOf,
                         testing::Values(core::Bound::short_only, core::Bound::additive, core::Bound::binary,
                                         core::Bound::k_ary));

TEST_P(PlanOf, EveryParameterGivesTheRulesLadder) {
    prove_for_each_alphabet([](const Stream& text) {
        const Rule rule = Rule::any(GetParam());
        auto& [climbed, due, last, short_rungs] = in_this_run<Climb>();
        climbed = rule;
        due = GetParam() == core::Bound::short_only ? std::nullopt : std::optional(rule.lowest_spacing());
        const WholeOptions options = options_for(rule, any_exact_below(), planted("the levels are the rule's rungs"));
        core::GenericPlan<OverLevels> plan(options);
        if (planted("the top level outlives the stream")) {
            ++plan.schedule_.level_count_;
        }
        const Ladder ladder(plan.schedule_);
        in_this_run<Climb>().require_ladder(ladder);
        ladder_is_complete(Mode::ensured, ladder);
        ensure("the bound on space", ladder.slots + (in_twin() ? 1 : 0) <= rule.most_slots(short_rungs));
        require(truth(!due) && are_same(plan.options_, options) && plan.window_.value() == text.window);
    });
}

// The theorems of the searches run on a plan of one bound. So its answers to them, and what those cost, must be the
// same for each.
TEST_P(PlanOf, ItsQueriesDependOnTheStreamAlone) {
    prove_for_each_alphabet([](const Stream& text) {
        const auto plan = plan_with_any_schedule(options_for(Rule::any(GetParam()), any_exact_below()));
        const Term symbols = any_integer(number(0), text.max_length);
        const Term more = Word<64>::any().value();
        bool is_refused = false;
        const auto ask = [&](const core::GenericPlan<Symbolic>& asked) {
            require(truth(asked.alphabet() == text.alphabet && &asked.schedule() == &asked.schedule_) &&
                    asked.window().value() == text.window && asked.covered().value() == text.covered);
            is_refused = false;
            try {
                asked.check_room(Word<64>(symbols), Word<64>(more + (in_twin() ? 1 : 0)));
            } catch (const std::length_error&) {
                is_refused = true;
            }
        };
        const auto plain = plan_with_any_schedule({text.alphabet, Word<64>(text.window), Word<64>(text.max_length)});
        const unsigned without_a_bound = cost_of([&] { ask(plain); });
        costs_at_most(as_callee, without_a_bound, [&] { ask(plan); });
        ensure("just what passes max_length is refused", truth(is_refused) == (symbols + more > text.max_length));
    });
}

// The twins have a larger parameter and a smaller ε. Without a bound, they count a symbol too many.
TEST_P(PlanOf, TheResultHasTheRulesUpperBound) {
    prove_for_each_alphabet([](const Stream& text) {
        const Rule rule = Rule::any(GetParam());
        const Term exact_below = any_exact_below();
        const auto plan = plan_with_any_schedule(options_for(rule, exact_below));
        const Term symbols = any_integer(number(0), text.max_length);
        const Term length = any_integer(number(0), symbols);
        const Word<64> start = Word<64>::any();
        const int miscount = in_twin() && rule.bound == core::Bound::short_only ? 1 : 0;
        Symbolic::Result result;
        const Mode costliest = rule.bound == core::Bound::k_ary ? Mode::ensured : Mode::required;
        costs_at_most({Mode::assumed, costliest}, cost::result, [&] {
            result = plan.result({start, Word<64>(length)}, Word<64>(symbols + miscount));
        });
        ensure("the result", result.start.value() == start.value() && result.length.value() == length &&
                                 result.symbols.value() == symbols &&
                                 result.upper_bound.value() == rule.reported_bound(length, exact_below, symbols));
    });
}

}  // namespace
}  // namespace palstream::proof
