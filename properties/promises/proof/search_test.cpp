// CheckpointSearch meets its contract, on every ladder and text.
#include <utility>

#include <gtest/gtest.h>

#include "search_contract.hpp"

namespace palstream::proof {
namespace {

struct OverSchedule : Symbolic {};
struct OverCache : Symbolic {};

}  // namespace
}  // namespace palstream::proof

// NOLINTBEGIN(performance-unnecessary-value-param): the shipped signatures
namespace palstream::core {

template <>
inline void GenericSchedule<proof::OverSchedule>::list_candidates(Word origin, Word end, Word known, Word level,
                                                                  Candidates& found) const {
    proof::candidates_contract(proof::as_caller, proof::Ladder(*this), origin.value(), end.value(), known.value(),
                               level.value(), found, [&] { proof::forget(found); });
}

template <>
inline proof::Word<64> GenericSchedule<proof::OverCache>::slot(Word number) const {
    return proof::slot_by_contract(proof::Ladder(*this), number);
}

template <>
inline const GenericCandidates<proof::OverCache>& proof::Search<proof::OverCache>::candidates(Word end,
                                                                                              Palindrome best) {
    return candidates_by_contract(*this, end, best);
}

template <>
inline void proof::Search<proof::OverCache>::check(Candidates::Checkpoint from, Word end,
                                                   const Fingerprint<proof::AnyField>& through,
                                                   Palindrome& best) const {
    check_contract(proof::as_caller, *this, from.start.value(), from.slot, end.value(), through.end.value(), best,
                   [&] { forget_answer(best); });
}

}  // namespace palstream::core
// NOLINTEND(performance-unnecessary-value-param)

namespace palstream::proof {
namespace {

template <class Machine>
void plant_fault(Search<Machine>& search, Best& best) {
    if (planted("the prefix")) {
        search.prefix_.end.set(search.prefix_.end.value() + 1);
    } else if (planted("the next checkpoint") || planted("each live checkpoint is in its slot")) {
        search.next_checkpoint_ += search.plan_.schedule().spacing();
    } else if (planted("the level follows the answer")) {
        ++search.level_;
    } else if (planted("the cached candidates are alive") || planted("the cached candidates are all")) {
        ++search.candidates_.last_end;  // the list is used one position too long
    } else if (planted("the list holds at this end")) {
        --search.candidates_.last_end;
    } else if (planted("one symbol and at most three comparisons")) {
        encloses_palindrome(search.prefix_, search.prefix_);
    } else if (planted("only a longer palindrome replaces the answer")) {
        ++best.start;
    } else if (planted("no palindrome from a checkpoint is missed")) {
        --best.length;
    }
}

TEST(SearchProof, TheCacheMeetsItsContract) {
    prove_for_each_alphabet([](const Stream& text) {
        const auto plan = any_plan<OverSchedule>();
        Search<OverSchedule> search(plan, AnyField::base(), callers_memory);
        forget(search);
        const Search<OverSchedule> before = search;
        const Word<64> end = Word<64>::any();
        Best best{Word<64>::any(), Word<64>::any()};
        text.spans.mention(text.spans.any().trimmed(trim_of(text.spans.any())));
        cache_contract(as_callee, search, end.value(), best.length.value(), [&] {
            require(truth(&search.candidates(end, best) == &search.candidates_));
            plant_fault(search, best);
        });
        // Nothing else changes.
        const Term slot = any_integer();
        require(truth(search.flip_ == before.flip_) && search.base_.name == before.base_.name &&
                search.origin_.value() == before.origin_.value() &&
                search.position_.value() == before.position_.value() &&
                search.prefix_.end.value() == before.prefix_.end.value() &&
                search.next_checkpoint_.value() == before.next_checkpoint_.value() &&
                search.checkpoints_.at(slot).end.value() == before.checkpoints_.at(slot).end.value());
    });
}

TEST(SearchProof, ACheckMeetsItsContract) {
    prove_for_each_alphabet([](const Stream& /*text*/) {
        const auto plan = any_plan<Symbolic>();
        Search<Symbolic> search(plan, AnyField::base(), callers_memory);
        forget(search);
        const auto checkpoints = search.checkpoints_;
        const core::GenericCandidates<Symbolic>::Checkpoint from{Word<64>::any(), Word<64>::any()};
        const Word<64> end = Word<64>::any();
        const core::Fingerprint<AnyField> through;
        Best best{Word<64>::any(), Word<64>::any()};
        in_this_run<Comparisons>().count = any_integer();
        check_contract(as_callee, search, from.start.value(), from.slot, end.value(), through.end.value(), best,
                       [&] { std::as_const(search).check(from, in_twin() ? end - 2 : end, through, best); });
        const Term slot = any_integer();
        require(search.checkpoints_.at(slot).end.value() == checkpoints.at(slot).end.value());
    });
}

TEST(SearchProof, APushMeetsItsContract) {
    prove_for_each_alphabet([](const Stream& text) {
        const auto plan = any_plan<OverCache>();
        Search<OverCache> search(plan, AnyField::base(), callers_memory);
        forget(search);
        hint_multiples(search);
        if (text.alphabet == Alphabet::dna) {
            hint(text.middle_law(text.spans.any().start + text.spans.any().end));
        }
        const Code code{any_integer()};
        Best best{Word<64>::any(), Word<64>::any()};
        push_contract(as_callee, search, code, best, [&] {
            search.push(code, best);
            plant_fault(search, best);
        });
    });
}

}  // namespace
}  // namespace palstream::proof
