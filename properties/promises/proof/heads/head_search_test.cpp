// HeadSearch meets its contracts, on every ladder and text, and wherever its calls stop.
#include <gtest/gtest.h>

#include "head_search_parts.hpp"

namespace palstream::proof {
namespace {

// It changes the checkpoints and the answer. The caller may have recorded the checkpoint that is due.
template <class Machine>
void push_each_contract(Role role, const HeadSearchOver<Machine>& search, const Term& stop, const Best& best,
                        const std::function<void()>& call) {
    const auto& checkpoints = search.checkpoints_;
    const Term position = checkpoints.position_.value();
    const Span before = span_of(best);
    state(role.before, "the codes to push are held",
          is_held(search.recent_, {position, stop}) && position <= stop && before.length() >= stream().window);
    search_invariant(role.before, checkpoints, min(position + 1, stop), before.length());
    long_answer_rule(role.before, before, position);
    call();
    state(role.after, "it pushes up to the stop", checkpoints.position_.value() == stop);
    search_invariant(role.after, checkpoints, stop, span_of(best).length());
    long_answer_rule(role.after, span_of(best), stop);
    is_kept_or_outgrown(role.after, before, span_of(best));
}

template <class Machine>
void forget_prefix(HeadSearchOver<Machine>& search) {
    forget(search.checkpoints_.position_);
    search.checkpoints_.prefix_ = {};
}

template <class Machine>
void has_moved_on(Mode mode, const HeadSearchOver<Machine>& search, const Span& within, const Span& before,
                  const Span& after) {
    const auto& checkpoints = search.checkpoints_;
    const Term position = checkpoints.position_.value();
    const Term reach = Ladder(checkpoints.plan_.schedule()).reach(checkpoints.level_.value());
    state(mode, "the prefix moves on within the segment",
          within.start <= position && position <= within.end && checkpoints.prefix_.end.value() == position &&
              after.length() <= reach);
    is_kept_or_outgrown(mode, before, after);
}

// With the search's own list of candidates. It changes the prefix and the answer.
template <class Machine>
void try_contract(Role role, const HeadSearchOver<Machine>& search, const SegmentOf<Machine>& segment, const Best& best,
                  const std::function<void()>& call) {
    const auto& checkpoints = search.checkpoints_;
    const auto& list = checkpoints.candidates_;
    const Term position = checkpoints.position_.value();
    const Term from = segment.from.value();
    const Term to = segment.to.value();
    const Span before = span_of(best);
    segment_is_open(role.before, search.heads_, segment);
    checkpoints_invariant(role.before, checkpoints, from + 1);
    cache_invariant(role.before, checkpoints, from, before.length());
    long_answer_rule(role.before, before, from);
    state(role.before, "the candidates serve the segment",
          is_held(search.recent_, {position, to}) && position <= from && to <= list.last_end.value() &&
              to <= checkpoints.next_checkpoint_.value() &&
              implies(list.count.value() > 0,
                      may_trust_runs<Machine>(segment, list.newest_first.at(number(0)).start.value())));
    call();
    has_moved_on(role.after, search, {position, to}, before, span_of(best));
    long_answer_rule(role.after, span_of(best), to);
}

struct OverSegments : OverHeads {};

}  // namespace
}  // namespace palstream::proof

// NOLINTBEGIN(performance-unnecessary-value-param): the shipped signatures
namespace palstream::core {

template <>
class Heads<proof::OverSegments> : public Heads<proof::OverHeads> {
    using Heads<proof::OverHeads>::Heads;
};

template <>
class BlockFingerprints<proof::AnyField, proof::OverSegments>
    : public BlockFingerprints<proof::AnyField, proof::OverHeads> {
    using BlockFingerprints<proof::AnyField, proof::OverHeads>::BlockFingerprints;
};

template <>
inline void proof::HeadSearchOver<proof::OverSegments>::push_each(Word stop, Palindrome& best) {
    push_each_contract(proof::as_caller, *this, stop.value(), best, [&] {
        forget(checkpoints_);
        forget_answer(best);
    });
}

template <>
inline void proof::HeadSearchOver<proof::OverSegments>::try_likely_ends(const Candidates& candidates,
                                                                        const Segment& segment, Palindrome& best) {
    proof::require(proof::truth(&candidates == &checkpoints_.candidates_));
    try_contract(proof::as_caller, *this, segment, best, [&] {
        forget_prefix(*this);
        forget_answer(best);
    });
}

}  // namespace palstream::core
// NOLINTEND(performance-unnecessary-value-param)

namespace palstream::proof {
namespace {

TEST(HeadSearchProof, ItsPartsGetWhatItWasGiven) {
    prove_for_each_alphabet([](const Stream& text) {
        const auto plan = any_plan<OverCheckpoints>();
        const HeldCodes recent;
        assume(recent.kept >= number(shipped_tuning.head));
        HeadSearchOver<OverHeads> search(plan, in_twin() ? AnyField() : AnyField::base(), recent, head_kernels,
                                         shipped_tuning, callers_memory);
        search.reset(Word<64>(text.origin));  // even with no checkpoints
        const auto& [codes, checkpoints, blocks, heads] =
            std::tie(search.recent_, search.checkpoints_, search.blocks_, search.heads_);
        require(truth(&codes == &recent && &heads.recent_ == &recent && &checkpoints.plan_ == &plan &&
                      &heads.schedule_ == &plan.schedule() && &heads.kernels_ == &head_kernels &&
                      &blocks.kernels_ == &head_kernels && &blocks.tuning_ == &shipped_tuning &&
                      blocks.flip_ == text.flip() && checkpoints.flip_ == text.flip()));
        ensure("the settings", is_set_up(heads) && checkpoints.base_.is_base() && blocks.base_.is_base());
    });
}

TEST(HeadSearchProof, ResetEstablishesTheInvariant) {
    prove_for_each_alphabet([](const Stream& text) {
        AnyHeadSearch<OverHeads> any;
        assume(any.recent.kept >= number(shipped_tuning.head));
        const Frame frame([&] { forget(any.search); });
        frame.around([&] { any.search.reset(Word<64>(text.origin)); });
        const Term spacing = spacing_of(any.ladder);
        hint(multiples_law(text.origin, any.search.checkpoints_.next_checkpoint_.value() + 1, spacing) &&
             multiples_law(text.origin, text.numbers.any(), spacing));
        search_is_at_rest(Mode::ensured, any.search, number(0));
        require(any.position() == text.origin);
    });
}

// Recording a checkpoint, and closing a head, move on to the next multiple of the spacing and fill one slot.
template <class Machine>
void hint_next_slots(const HeadSearchOver<Machine>& search) {
    const Ladder ladder(search.heads_.schedule_);
    const Term next = search.heads_.next_.value() + 1;
    hint_multiples(search.checkpoints_);
    hint(multiples_law(next, next + spacing_of(ladder), spacing_of(ladder)) &&
         multiples_law(next, stream().numbers.any(), spacing_of(ladder)));
    scale(slot_of(next), ladder.slots, head_size());
    assume(Window{next - 1}.has_its_period());
}

// The loops of skip_to and search_to, from the search's position on.
template <class Machine>
void segments_invariant(Mode mode, const AnyHeadSearch<Machine>& any, const Span& within, const Term& done) {
    const Term followed = any.search.heads_.followed_.value();
    head_search_invariant(mode, any.search, done, span_of(any.best).length());
    state(mode, "the run is followed at the stop",
          within.start <= any.position() && done <= within.end &&
              implies(head_size() > 0, within.start <= followed && (done < within.end || followed == done)));
    if (mode == Mode::assumed) {
        hint_next_slots(any.search);
    }
}

TEST(HeadSearchProof, SkippingKeepsTheCheckpointsAndTheirHeads) {
    prove_for_each_alphabet([](const Stream& /*text*/) {
        AnyHeadSearch<OverHeads> any;
        const Frame frame([&] { forget(any.search); });
        const Word<64> stop = Word<64>::any();
        const Span within{any.position(), stop.value()};
        by_induction("skipped segments",
                     {[&](Mode mode, const Induction::Words& now) { segments_invariant(mode, any, within, now[0]); },
                      [&](const Induction::Words& now) { return within.end - now[0]; }, [&] { forget(any.search); }});
        search_is_at_rest(Mode::assumed, any.search, any.best.length.value());
        skip_to_contract(as_callee, any.recent, within.start, within.end, [&] {
            frame.around([&] { any.search.skip_to(stop); });
            return any.position();
        });
        search_is_at_rest(Mode::ensured, any.search, any.best.length.value());
    });
}

TEST(HeadSearchProof, PushingEachCodeKeepsTheRule) {
    prove_for_each_alphabet([](const Stream& /*text*/) {
        AnyHeadSearch<OverHeads> any;
        const auto forget_changes = [&] {
            forget(any.search.checkpoints_);
            forget_answer(any.best);
        };
        const Frame frame(forget_changes);
        const Word<64> stop = Word<64>::any();
        const Term start = any.position();
        const Span before = span_of(any.best);
        const auto invariant = [&](Mode mode, const Induction::Words& now) {
            const Span best = span_of(any.best);
            state(mode, "one code a turn", now[0] == any.position() && start <= now[0] && now[0] <= stop.value());
            search_invariant(mode, any.search.checkpoints_, max(now[0], min(start + 1, stop.value())), best.length());
            long_answer_rule(mode, best, now[0]);
            is_kept_or_outgrown(mode, before, best);
        };
        by_induction("pushed codes",
                     {invariant, [&](const Induction::Words& now) { return stop.value() - now[0]; }, forget_changes});
        push_each_contract(as_callee, any.search, stop.value(), any.best,
                           [&] { frame.around([&] { any.search.push_each(stop, any.best); }); });
    });
}

TEST(HeadSearchProof, EachCandidatesLongestPalindromeIsTriedInTime) {
    prove_for_each_alphabet([](const Stream& text) {
        assume(head_size() > 0);
        AnyHeadSearch<OverHeads> any;
        const auto& list = any.search.checkpoints_.candidates_;
        const auto forget_changes = [&] {
            forget_prefix(any.search);
            forget_answer(any.best);
        };
        const Frame frame(forget_changes);
        const SegmentOf<OverHeads> segment{Word<64>::any(), Word<64>::any(), {Word<64>::any(), Word<64>::any()}};
        const Term from = segment.from.value();
        const Span within{any.position(), segment.to.value()};
        const Span before = span_of(any.best);
        std::vector<Span> longest;
        for (const unsigned index : {0U, 1U, 2U}) {
            const Longest candidate{{list.newest_first.at(number(index)).start.value(), within.end}};
            assume(candidate.is_palindrome() && candidate.outlasts(text.spans.any().end));
            hint(text.middle_law(centre_of(candidate.span())));
            text.numbers.mention(candidate.within.start + 1);
            longest.push_back(candidate.span());
        }
        const auto invariant = [&](Mode mode, const Induction::Words& ends) {
            const Span best = span_of(any.best);
            has_moved_on(mode, any.search, within, before, best);
            long_answer_is_real(mode, best, max(from, any.position()));
            for (const unsigned index : {0U, 1U, 2U}) {
                const Span& rival = longest[index];
                state(mode, "the answer has met each candidate whose longest palindrome is passed",
                      from < ends[index] && any.position() <= ends[index] &&
                          ite(number(index) < list.count.value(),
                              implies(from < rival.end && rival.end < ends[index], beats_or_is(best, rival)) &&
                                  !ends_in_gap(rival, ends[index]),
                              ends[index] > within.end));
            }
        };
        const auto work_left = [&](const Induction::Words& ends) {
            const auto left = [&](const Term& end) { return max(within.end + 1 - end, number(0)); };
            return left(ends[0]) + left(ends[1]) + left(ends[2]);
        };
        by_induction("likely ends", {invariant, work_left, forget_changes});
        try_contract(as_callee, any.search, segment, any.best,
                     [&] { frame.around([&] { any.search.try_likely_ends(list, segment, any.best); }); });
    });
}

TEST(HeadSearchProof, SearchingKeepsTheRule) {
    prove_for_each_alphabet([](const Stream& /*text*/) {
        AnyHeadSearch<OverSegments> any;
        const auto forget_changes = [&] {
            forget(any.search);
            forget_answer(any.best);
        };
        const Frame frame(forget_changes);
        const Word<64> stop = Word<64>::any();
        const Span within{any.position(), stop.value()};
        const Span before = span_of(any.best);
        const auto invariant = [&](Mode mode, const Induction::Words& now) {
            segments_invariant(mode, any, within, now[0]);
            state(mode, "the run is followed in each segment",
                  now[0] == ite(head_size() > 0, any.search.heads_.followed_.value(), within.end));
            long_answer_rule(mode, span_of(any.best), now[0]);
            is_kept_or_outgrown(mode, before, span_of(any.best));
        };
        by_induction("searched segments",
                     {invariant, [&](const Induction::Words& now) { return within.end - now[0]; }, forget_changes});
        search_is_at_rest(Mode::assumed, any.search, before.length());
        search_to_contract(as_callee, any.recent, within.start, within.end, any.best, [&] {
            frame.around([&] { any.search.search_to(stop, any.best); });
            return any.position();
        });
        search_is_at_rest(Mode::ensured, any.search, any.best.length.value());
    });
}

}  // namespace
}  // namespace palstream::proof
