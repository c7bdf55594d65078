// Tells where a palindrome that starts at a checkpoint can end, so that fingerprints are compared only there.
//
// Each checkpoint keeps its head: the first symbols after it. A palindrome that starts with the head ends with the
// head's mirror image, and a substring search finds those places. With heads of four symbols:
//
//   |abcd......dcba.....dcba...       only two ends are worth trying
//                  ^        ^
//
// Such places are more than half a head apart, unless the head is part of a run, which repeats a short period:
//
//   |aaaaaa x.....x aaaaaaaaaa...     the mirrored head occurs at seven places of the second run
//                         ^
//
// But the palindrome starts with a run of six, so it must end six into a run. That leaves one end to try in each run.
// Everything here reads only the lowest byte of each code, so it may suggest too many ends, but never too few.
#pragma once

#include <algorithm>
#include <cstdint>
#include <memory_resource>
#include <utility>

#include "realtime/plan.hpp"
#include "scanner/parts.hpp"
#include "scanner/runs.hpp"
#include "scanner/tuning.hpp"

namespace palstream::core {

template <class Machine>
struct Head {
    typename Machine::Word run_end;  // written when its run ends
    typename Machine::Half period;   // of the run that it is part of, or 0
    typename Machine::Clues clues;
};

template <class Machine>
class Heads {
    using Word = typename Machine::Word;
    using Loop = typename Machine::Loop;
    using Plan = typename Machine::Plan;
    using Recent = typename Machine::Recent;
    using Kernels = typename Machine::Kernels;
    using Checkpoint = typename GenericCandidates<typename Machine::Realtime>::Checkpoint;
    using Head = core::Head<Machine>;
    using Runs = core::Runs<Machine>;
    template <class Element>
    using Buffer = typename Machine::template Buffer<Element>;

public:
    // The end positions in (from, to], with no checkpoint and no end of a head before the last.
    struct Segment {
        Word from;
        Word to;
        Run<Word> run;  // that reaches `from`
    };

    static Word bytes_for(const Plan& plan, const Tuning& tuning) {
        return Buffer<Head>::bytes_for(slots_for(plan, tuning)) +
               Buffer<std::uint8_t>::bytes_for(mirror_bytes(plan, tuning));
    }

    // `recent` must keep tuning.head codes.
    Heads(const Plan& plan, const Recent& recent, const Kernels& kernels, const Tuning& tuning,
          std::pmr::memory_resource* memory)
        : schedule_(plan.schedule()),
          flip_(flip_of(plan.alphabet())),
          size_(size_for(plan, tuning)),
          recent_(recent),
          kernels_(kernels),
          heads_(slots_for(plan, tuning), memory),
          mirrors_(mirror_bytes(plan, tuning), memory) {}

    void reset(Word origin, Word first_checkpoint) {
        origin_ = followed_ = origin;
        next_ = first_checkpoint;
        run_ = {};
    }

    // Whether the checkpoints are too close to be worth a head.
    [[nodiscard]] bool empty() const { return size_ == 0; }

    // The longest segment that goes no further than `stop`, which is at most the next checkpoint.
    [[nodiscard]] Segment segment(Word from, Word stop) const {
        return {from, empty() ? stop : std::min(stop, next_ + size_), run_};
    }

    // Finds the run that reaches the segment's end, and tells the heads in a run that ended on the way.
    void follow_run(const Segment& segment) {
        const Word before = std::exchange(followed_, segment.to);
        if (empty() || segment.to - origin_ < size_) {
            return;
        }
        if (run_.period != 0) {
            const Word run_end = Runs::end(recent_, kernels_, run_.period, before, segment.to);
            if (run_end == segment.to) {
                return;
            }
            // A slot that has changed hands belongs to a later head in the same run, or to one not yet written.
            Word number = next_ + 1 - schedule_.spacing();
            for (Loop loop("heads in the run", number); number > run_.begin; loop.next()) {
                heads_[schedule_.slot(number)].run_end = run_end;
                number = schedule_.older(number, segment.to);
            }
        }
        run_.period = Runs::short_period(recent_, kernels_, segment.to - size_, size_);
        if (run_.period != 0) {
            // It does not hold the last codes that were looked at, or it would have been found then.
            const Word looked_at = before - std::min(size_, before - origin_);
            run_.begin = Runs::begin(recent_, run_.period, segment.to - size_, looked_at);
        }
    }

    [[nodiscard]] bool completes_head(const Segment& segment) const { return !empty() && segment.to == next_ + size_; }

    // Keeps the head that the segment completes, if any. Call follow_run first.
    void close(const Segment& segment) {
        if (completes_head(segment)) {
            const Word slot = schedule_.slot(next_ + 1);
            kernels_.write_mirror(recent_.at(segment.to), size_, flip_, mirror_of(slot));
            heads_[slot].period = static_cast<typename Machine::Half>(run_.period);
            heads_[slot].clues = first_clues_;
            next_ += schedule_.spacing();
        }
    }

    // The first end from `end` on that is worth trying, or one past the segment. Of the palindromes within a run, it
    // gives only the longest. Call it between follow_run and close.
    Word likely_end(Checkpoint from, Word end, const Segment& segment) {
        if (from.start == next_) {  // the head is not complete, so the recent symbols hold these whole
            for (Loop loop("ends in a head", end); end <= segment.to && !arms_pair(from.start, end); loop.next()) {
                ++end;
            }
            return end;
        }
        Head& head = heads_[from.slot];
        for (Loop loop("mirrored heads", end); end <= segment.to; loop.next()) {
            end += kernels_.first_occurrence(recent_.at(end - size_), segment.to + 1 - end, mirror_of(from.slot), size_,
                                             head.clues);
            if (end > segment.to || head.period == 0) {
                break;
            }
            const Stretch run = run_around(head.period, end, segment);
            Word only = only_end_in(run, end, from.start, head);
            if (end <= only && only <= run.end) {
                return only;
            }
            end = run.end + 1;
        }
        return end;
    }

    // After a likely end, the next is at least this much further: a head that recurs sooner is part of a run.
    [[nodiscard]] Word least_gap(Checkpoint from) const {
        return from.start == next_ || heads_[from.slot].period != 0 ? 1 : size_ / 2 + 1;
    }

    [[nodiscard]] bool is_valid(Word position) const {
        return run_.period <= size_ / 2 && (empty() || (followed_ == position && position < next_ + size_));
    }

private:
    template <class Engine>
    friend class Saving;

    struct Stretch {
        Word begin;
        Word end;
    };

    [[nodiscard]] bool arms_pair(Word start, Word end) const {
        const Word arm = (end - start) / 2;
        return recent_.pairing(start + arm, end - arm, arm) == arm;
    }

    // The run that holds the mirrored head before `end`, as far as the segment goes.
    [[nodiscard]] Stretch run_around(Word period, Word end, const Segment& segment) const {
        const Word oldest_read = segment.from - size_;
        const Word begin = Runs::begin(recent_, period, end - size_, oldest_read);
        return {begin == oldest_read ? segment.run.begin : begin,
                Runs::end(recent_, kernels_, period, end, segment.to)};
    }

    // For a palindrome from `start`, whose head is part of a run. The mirrored head first ends at `first_end`.
    static Word only_end_in(Stretch run, Word first_end, Word start, const Head& head) {
        // In the head's own run every occurrence ends a palindrome, and the last gives the longest.
        if (run.begin <= start) {
            return run.end - (run.end - first_end) % head.period;
        }
        const Word opening_run = head.run_end - start;
        return run.begin + opening_run;
    }

    // A head is complete before the next checkpoint comes.
    static Word size_for(const Plan& plan, const Tuning& tuning) {
        const Word spacing = plan.schedule().empty() ? 0 : plan.schedule().spacing();
        const Word whole = std::min<Word>(spacing / tuning.heads_per_spacing, tuning.head);
        const Word size = plan.schedule().slots() > tuning.most_long_heads ? whole / 2 : whole;
        return spacing < tuning.least_head_spacing ? 0 : std::max<Word>(size, 2);
    }
    static Word slots_for(const Plan& plan, const Tuning& tuning) {
        return size_for(plan, tuning) == 0 ? 0 : plan.schedule().slots();
    }
    static Word mirror_bytes(const Plan& plan, const Tuning& tuning) {
        return slots_for(plan, tuning) * size_for(plan, tuning) + 2 * kernel_margin;
    }

    [[nodiscard]] auto mirror_of(Word slot) const { return mirrors_.from(kernel_margin + slot * size_); }

    const GenericSchedule<typename Machine::Realtime>& schedule_;
    std::uint8_t flip_;
    Word size_;
    typename Machine::Clues first_clues_ = first_clues(size_);
    const Recent& recent_;
    const Kernels& kernels_;
    Buffer<Head> heads_;            // by slot
    Buffer<std::uint8_t> mirrors_;  // the mirror image of each head, by slot
    Word origin_ = 0;
    Word next_ = 0;      // the start of the first head that is not yet complete
    Word followed_ = 0;  // where follow_run last looked
    Run<Word> run_;      // that holds the codes just before that
};

}  // namespace palstream::core
