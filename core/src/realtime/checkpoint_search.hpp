// Finds the palindromes that start at a checkpoint, by comparing fingerprints: the paper's A, M and M'.
// Worst-case O(1) steps and at most three comparisons for each symbol.
//
// Departures from the paper:
// 1. There is no linked list, queue or deletion. A checkpoint's slot is computed from its number, and is overwritten
//    only after its lifetime.
// 2. There is no pointer that walks the list. The candidates are computed from the length of the answer.
#pragma once

#include <algorithm>
#include <cstdint>
#include <memory_resource>
#include <utility>

#include "field/fingerprint.hpp"
#include "realtime/machine.hpp"
#include "realtime/plan.hpp"
#include "symbols/alphabet.hpp"
#include "symbols/palindrome.hpp"

namespace palstream::core {

// With an empty schedule, only the constructor and reset may be called.
template <class Field, class Machine = Native>
class CheckpointSearch {
    using Word = typename Machine::Word;
    using Code = typename Machine::Code;
    using Palindrome = GenericPalindrome<Word>;
    using Plan = GenericPlan<Machine>;
    using Schedule = GenericSchedule<Machine>;
    using Candidates = GenericCandidates<Machine>;
    using Slots = typename Machine::template Buffer<Fingerprint<Field>>;

public:
    static Word bytes_for(const Plan& plan) { return Slots::bytes_for(plan.schedule().slots()); }

    // The plan must outlive the search.
    CheckpointSearch(const Plan& plan, Field base, std::pmr::memory_resource* memory)
        : plan_(plan),
          base_(std::move(base)),
          flip_(flip_of(plan.alphabet())),
          checkpoints_(plan.schedule().slots(), memory) {}

    void reset(Word origin) {
        origin_ = position_ = origin;
        prefix_ = Fingerprint<Field>::empty();
        level_ = 0;
        candidates_.last_end = 0;
        if (const Schedule& schedule = plan_.schedule(); !schedule.empty()) {
            next_checkpoint_ = origin + (schedule.spacing() - 1 - origin % schedule.spacing());
        }
    }

    // A palindrome that is longer than the window holds one that fills it, and that one ended earlier.
    [[nodiscard]] bool can_improve(Palindrome best) const { return best.length >= plan_.window(); }

    void push(Code code, Palindrome& best) {
        record_if_due();
        prefix_.append(code, flip_, base_);
        ++position_;
        if (can_improve(best)) {
            const Candidates& found = candidates(position_, best);
            for (Word left = found.count; left > 0; --left) {
                check(found.newest_first[left - 1], position_, prefix_, best);
            }
        }
    }

    // The parts of push, for a caller that moves by whole blocks.

    [[nodiscard]] Word position() const { return position_; }
    [[nodiscard]] const Fingerprint<Field>& prefix() const { return prefix_; }
    [[nodiscard]] Word next_checkpoint() const { return next_checkpoint_; }

    // position <= next_checkpoint()
    void move_to(Word position, const Fingerprint<Field>& prefix) {
        position_ = position;
        prefix_ = prefix;
    }

    // Call it only when another symbol follows: the slot's last checkpoint is alive until then.
    void record_if_due() {
        if (position_ == next_checkpoint_) {
            checkpoints_[plan_.schedule().slot(position_ + 1)] = prefix_;
            next_checkpoint_ += plan_.schedule().spacing();
        }
    }

    // Checkpoints must not be recorded beyond end - 1. Check the oldest candidate first, so that ties go to the left.
    const Candidates& candidates(Word end, Palindrome best) {
        if (end > candidates_.last_end) {
            const Word known = std::max(best.length, plan_.covered());
            level_ = plan_.schedule().level_above(known, level_);
            plan_.schedule().list_candidates(origin_, end, known, level_, candidates_);
        }
        return candidates_;
    }

    void check(typename Candidates::Checkpoint from, Word end, const Fingerprint<Field>& through,
               Palindrome& best) const {
        const Word length = end - from.start;
        if (length > best.length && (flip_ == 0 || length % 2 == 0) &&
            encloses_palindrome(checkpoints_[from.slot], through)) {
            best = {from.start, length};
        }
    }

    // The fingerprint kept for a live checkpoint.
    [[nodiscard]] const Fingerprint<Field>& stored(Word number) const {
        return checkpoints_[plan_.schedule().slot(number)];
    }

    [[nodiscard]] bool is_valid() const {
        const Schedule& schedule = plan_.schedule();
        return origin_ <= position_ && (schedule.empty() || (position_ <= next_checkpoint_ &&
                                                             (next_checkpoint_ + 1) % schedule.spacing() == 0 &&
                                                             next_checkpoint_ - position_ <= schedule.spacing()));
    }

private:
    template <class Engine>
    friend class Saving;

    const Plan& plan_;
    Field base_;
    std::uint8_t flip_;
    Slots checkpoints_;
    Word origin_ = 0;
    Word position_ = 0;
    Fingerprint<Field> prefix_ = Fingerprint<Field>::empty();  // of [origin_, position_)
    Word next_checkpoint_ = 0;
    Word level_ = 0;  // only rises, and by at most two for each symbol
    Candidates candidates_;
};

}  // namespace palstream::core
