// HeadSearch with contracts in place of its parts, and its invariant.
#pragma once

#include "blocks_contract.hpp"
#include "heads_contract.hpp"
#include "scanner/head_search.hpp"

namespace palstream::proof {

struct OverHeads : HeadParts {};

}  // namespace palstream::proof

// NOLINTBEGIN(performance-unnecessary-value-param): the shipped signatures
namespace palstream::core {

template <>
inline void proof::Search<proof::OverCheckpoints>::push(Code code, Palindrome& best) {
    push_contract(proof::as_caller, *this, code, best, [&] {
        forget(*this);
        forget_answer(best);
    });
}

template <>
inline const GenericCandidates<proof::OverCheckpoints>& proof::Search<proof::OverCheckpoints>::candidates(
    Word end, Palindrome best) {
    return candidates_by_contract(*this, end, best);
}

template <>
inline void proof::Search<proof::OverCheckpoints>::check(Candidates::Checkpoint from, Word end,
                                                         const Fingerprint<proof::AnyField>& through,
                                                         Palindrome& best) const {
    check_contract(proof::as_caller, *this, from.start.value(), from.slot, end.value(), through.end.value(), best,
                   [&] { forget_answer(best); });
}

template <>
inline void BlockFingerprints<proof::AnyField, proof::OverHeads>::append(Fingerprint<proof::AnyField>& prefix,
                                                                         const Recent& recent, Word from, Word stop) {
    append_contract(proof::as_caller, recent, prefix.end.value(), {from.value(), stop.value()}, [&] {
        prefix = {};
        return prefix.end.value();
    });
}

template <>
inline proof::Word<64> Heads<proof::OverHeads>::size_for(const Plan& plan, const Tuning& /*tuning*/) {
    return size_by_contract(plan);
}

template <>
inline void Heads<proof::OverHeads>::follow_run(const Segment& segment) {
    follow_contract(proof::as_caller, *this, segment, [&] { forget_runs(*this); });
}

template <>
inline proof::Word<64> Heads<proof::OverHeads>::likely_end(Checkpoint from, Word end, const Segment& segment) {
    using namespace proof;
    segment_is_open(Mode::required, *this, segment);
    return Word(likely_end_contract(as_caller, *this, from, end.value(), segment, [] { return any_integer(); }));
}

template <>
inline proof::Word<64> Heads<proof::OverHeads>::least_gap(Checkpoint from) const {
    using namespace proof;
    heads_invariant(Mode::required, *this, followed_.value());
    require(has_head(*this, from));
    settle_claims();
    assume(is_a_gap(gap_of(from.start.value())));
    return Word(gap_of(from.start.value()));
}

}  // namespace palstream::core
// NOLINTEND(performance-unnecessary-value-param)

namespace palstream::proof {

template <class Machine>
using HeadSearchOver = core::HeadSearch<AnyField, Machine>;

// BlockFingerprints has no state but its tables, of which blocks_test.cpp takes care.
template <class Machine>
void forget(HeadSearchOver<Machine>& search) {
    has_only(search, search.recent_, search.checkpoints_, search.blocks_, search.heads_);
    forget(search.checkpoints_);
    forget(search.heads_);
}

// Between two segments, after `done` symbols. The fingerprints may lag behind, but not past a checkpoint.
template <class Machine>
void head_search_invariant(Mode mode, const HeadSearchOver<Machine>& search, const Term& done, const Term& best) {
    const auto& checkpoints = search.checkpoints_;
    checkpoints_invariant(mode, checkpoints, done);
    cache_invariant(mode, checkpoints, done, best);
    heads_invariant(mode, search.heads_, done);
    state(mode, "no checkpoint and no end of a head is passed",
          checkpoints.position_.value() <= done && done <= checkpoints.next_checkpoint_.value() &&
              implies(head_size() > 0, done < search.heads_.next_.value() + head_size()));
}

// Between two calls.
template <class Machine>
void search_is_at_rest(Mode mode, const HeadSearchOver<Machine>& search, const Term& best) {
    const Term position = search.checkpoints_.position_.value();
    head_search_invariant(mode, search, position, max(best, stream().covered));
    state(mode, "the run has been followed", implies(head_size() > 0, search.heads_.followed_.value() == position));
}

// A search with a schedule that is not empty, in any state.
template <class Machine>
struct AnyHeadSearch {
    const HeadParts::Plan plan = any_plan_with_checkpoints();
    const Ladder ladder{plan.schedule()};
    const HeldCodes recent;
    HeadSearchOver<Machine> search{plan, AnyField::base(), recent, head_kernels, shipped_tuning, callers_memory};
    Best best{Word<64>::any(), Word<64>::any()};

    AnyHeadSearch() { forget(search); }

    [[nodiscard]] Term position() const { return search.checkpoints_.position_.value(); }

    static HeadParts::Plan any_plan_with_checkpoints() {
        HeadParts::Plan any = any_plan<OverCheckpoints>();
        assume(Ladder(any.schedule()).count > 0);
        return any;
    }
};

}  // namespace palstream::proof
