// What CheckpointSearch keeps between pushes, and what a push gives its caller.
#pragma once

#include "realtime/checkpoint_search.hpp"
#include "schedule_contract.hpp"

namespace palstream::proof {

// An element of the field, known by a name. The code may only hand the base on: anything else is some other element.
struct AnyField {
    AnyField() = default;
    explicit AnyField(Uint128 /*constant*/) {}

    static AnyField base() {
        AnyField base;
        base.name = unknown("base", {});
        return base;
    }
    [[nodiscard]] Term is_base() const { return name == unknown("base", {}); }

    AnyField operator+(const AnyField& /*other*/) const {
        charge(cost::in_field);
        return {};
    }
    AnyField operator*(const AnyField& other) const { return *this + other; }

    Term name = any_integer();
};

// Of the fingerprint comparisons.
struct Comparisons {
    Term fooled = any_integer() == 0;  // whether one has passed a string that is no palindrome
    Term count = number(0);
};

}  // namespace palstream::proof

namespace palstream::core {

// A fingerprint is known by the end of the prefix that it was taken of. fingerprints_test.cpp proves what is used here.
template <>
struct Fingerprint<proof::AnyField> {
    proof::Cell end;

    static Fingerprint empty() { return {proof::Cell(proof::stream().origin)}; }

    void append(const proof::Code& code, std::uint8_t flip, const proof::AnyField& base) {
        proof::require(code.value() == proof::Stream::code(end.value()) &&
                       proof::truth(flip == proof::stream().flip()) && base.is_base());
        end.set(end.value() + 1);
        proof::charge(proof::cost::append_code);
    }
};

// A palindrome passes. Anything else may or may not.
template <>
inline bool encloses_palindrome(const Fingerprint<proof::AnyField>& before,
                                const Fingerprint<proof::AnyField>& through) {
    using namespace proof;
    auto& [fooled, count] = in_this_run<Comparisons>();
    require(stream().origin <= before.end.value() && before.end.value() <= through.end.value());
    const Term is_real = stream().is_palindrome({before.end.value(), through.end.value()});
    const bool passes = decide(is_real || any_integer() == 0);
    fooled = fooled || (truth(passes) && !is_real);
    count = count + 1;
    charge(cost::comparison);
    return passes;
}

}  // namespace palstream::core

namespace palstream::proof {

template <class Machine>
using Search = core::CheckpointSearch<AnyField, Machine>;

// A plan for the stream, with any ladder or none.
template <class Machine>
core::GenericPlan<Machine> any_plan() {
    core::GenericPlan<Machine> plan({stream().alphabet, Word<64>(stream().window), Word<64>(stream().max_length)});
    ignore_layout();
    never_assume({"the next level has two neighbours"});
    const Ladder ladder = any_ladder(plan.schedule_);
    lifetimes_hold(Mode::assumed, ladder, number(0));
    slots_hold(Mode::assumed, ladder);
    return plan;
}

template <class Machine>
void forget_cache(Search<Machine>& search) {
    forget(search.candidates_);
    forget(search.level_);
}

template <class Machine>
void forget(Search<Machine>& search) {
    has_only(search, search.plan_, search.base_, search.flip_, search.checkpoints_, search.origin_, search.position_,
             search.prefix_, search.next_checkpoint_, search.level_, search.candidates_);
    search.checkpoints_.forget();
    search.prefix_ = {};
    forget(search.origin_, search.position_, search.next_checkpoint_);
    forget_cache(search);
}

inline void forget_answer(Best& best) {
    forget(best.start, best.length);
    in_this_run<Comparisons>() = {.count = any_integer()};
}

// For the end positions after `position`, when the answer has this length.
template <class Machine>
void cache_invariant(Mode mode, const Search<Machine>& search, const Term& position, const Term& best) {
    const Ladder ladder(search.plan_.schedule());
    const Term level = search.level_.value();
    const Term known = max(best, stream().covered);
    state(mode, "the level follows the answer",
          ladder.has(level) && implies(level > 0, ladder[level - 1].lifetime <= known) && best <= ladder.reach(level));
    state(mode, "the cached candidates are alive",
          implies(search.candidates_.last_end.value() > position,
                  are_alive(search.candidates_, position + 1, stream().covered, ladder.reach(level))));
    stream().spans.state(mode, "the cached candidates are all", [=, list = search.candidates_](const Span& span) {
        return !(is_passed_over(span, list, position + 1, known) && stream().is_palindrome(span));
    });
}

// The stream has had `symbols` symbols. The search may lag behind that, but not past a checkpoint.
template <class Machine>
void checkpoints_invariant(Mode mode, const Search<Machine>& search, const Term& symbols) {
    const Ladder ladder(search.plan_.schedule());
    const Term position = search.position_.value();
    const Term next = search.next_checkpoint_.value();
    const Term spacing = ladder[number(0)].spacing;
    state(mode, "the prefix",
          search.origin_.value() == stream().origin && truth(search.flip_ == stream().flip()) &&
              search.base_.is_base() && stream().origin <= position && search.prefix_.end.value() == position);
    state(mode, "the next checkpoint", position <= next && next - spacing < symbols && divides(spacing, next + 1));
    stream().numbers.state(mode, "each live checkpoint is in its slot",
                           [=, slots = search.checkpoints_](const Term& place) {
                               return implies(stream().origin < place && place <= next && ladder.is_checkpoint(place) &&
                                                  symbols < place + Stream::lifetime(place),
                                              slots.at(slot_of(place)).end.value() == place - 1);
                           });
}

template <class Machine>
void search_invariant(Mode mode, const Search<Machine>& search, const Term& symbols, const Term& best) {
    checkpoints_invariant(mode, search, symbols);
    cache_invariant(mode, search, search.position_.value(), best);
}

// What a proof about recording must know of the multiples around the next checkpoint.
template <class Machine>
void hint_multiples(const Search<Machine>& search) {
    const Term spacing = Ladder(search.plan_.schedule())[number(0)].spacing;
    const Term next = search.next_checkpoint_.value() + 1;
    hint(multiples_law(next, next + spacing, spacing) && multiples_law(next, stream().numbers.any(), spacing));
}

// No palindrome that a checkpoint serves, and that has ended, is longer than the answer or the window.
inline void none_is_missed(Mode mode, const Term& symbols, const Term& best) {
    stream().spans.state(mode, "no palindrome from a checkpoint is missed", [=](const Span& rival) {
        return implies(rival.end <= symbols && rival.length() <= Stream::lifetime(rival.start + 1) &&
                           stream().is_palindrome(rival),
                       rival.length() <= max(best, stream().covered));
    });
}

template <class Machine>
void cache_contract(Role role, const Search<Machine>& search, const Term& end, const Term& best,
                    const std::function<void()>& call) {
    state(role.before, "",
          search.origin_.value() == stream().origin && stream().origin < end && end <= stream().max_length &&
              best <= stream().max_length);
    cache_invariant(role.before, search, end - 1, best);
    none_is_missed(role.before, end - 1, best);
    costs_at_most(role, cost::candidates, call);
    cache_invariant(role.after, search, end - 1, best);
    state(role.after, "the list holds at this end", search.candidates_.last_end.value() >= end);
}

template <class Machine>
const core::GenericCandidates<Machine>& candidates_by_contract(Search<Machine>& search, const Word<64>& end,
                                                               const Best& best) {
    cache_contract(as_caller, search, end.value(), best.length.value(), [&] { forget_cache(search); });
    for (const unsigned index : {0U, 1U, 2U}) {
        stream().numbers.mention(search.candidates_.newest_first.at(number(index)).start.value() + 1);
    }
    return search.candidates_;
}

// It says exactly what a check does. For a caller it has no branch, where the code has four paths for each candidate.
template <class Machine>
void check_contract(Role role, const Search<Machine>& search, const Term& start, const Word<64>& slot, const Term& end,
                    const Term& through, const Best& best, const std::function<void()>& call) {
    const Span before = span_of(best);
    const Comparisons made = in_this_run<Comparisons>();
    const Term compares =
        end - start > before.length() && (stream().flip() == 0 ? truth(true) : divides(number(2), end - start));
    const Span compared{search.checkpoints_.at(slot.value()).end.value(), through};
    state(role.before, "",
          truth(search.flip_ == stream().flip()) && 0 <= start && start <= end && end <= stream().max_length &&
              implies(compares, slot.value() < search.checkpoints_.size().value() &&
                                    stream().origin <= compared.start && compared.start <= compared.end));
    costs_at_most(role, cost::check, call);
    const Span after = span_of(best);
    const auto& [fooled, count] = in_this_run<Comparisons>();
    const Term is_replaced = after.length() > before.length();
    const Term is_real = stream().is_palindrome(compared);
    state(role.after, "a check keeps a longer palindrome, and anything else only if it is fooled",
          ite(is_replaced, compares && after.start == start && after.end == end,
              !(compares && is_real) && after.start == before.start && after.end == before.end) &&
              fooled == (made.fooled || (is_replaced && !is_real)) && made.count <= count && count <= made.count + 1);
}

// The caller may have recorded the checkpoint that is due.
template <class Machine>
void push_contract(Role role, const Search<Machine>& search, const Code& code, const Best& best,
                   const std::function<void()>& call) {
    const Term position = search.position_.value();
    const Span before = span_of(best);
    const Comparisons made = in_this_run<Comparisons>();
    state(role.before, "",
          Ladder(search.plan_.schedule()).count > 0 && position < stream().max_length &&
              code.value() == Stream::code(position) && before.length() <= stream().max_length);
    search_invariant(role.before, search, position + 1, before.length());
    none_is_missed(role.before, position, before.length());
    costs_at_most(role, cost::search_push, call);
    const Span after = span_of(best);
    const auto& [fooled, count] = in_this_run<Comparisons>();
    search_invariant(role.after, search, position + 1, after.length());
    state(role.after, "one symbol and at most three comparisons",
          search.position_.value() == position + 1 && count <= made.count + 3 && implies(made.fooled, fooled));
    state(role.after, "only a longer palindrome replaces the answer",
          (after.start == before.start && after.end == before.end) ||
              (max(before.length(), stream().covered) < after.length() &&
               after.length() <= Stream::lifetime(after.start + 1) && stream().origin <= after.start &&
               after.end == position + 1 && (stream().is_palindrome(after) || fooled)));
    if (decide(before.length() >= stream().window)) {
        none_is_missed(role.after, position + 1, after.length());
    }
}

}  // namespace palstream::proof
