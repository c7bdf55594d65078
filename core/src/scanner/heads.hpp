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

#include "realtime/plan.hpp"
#include "scanner/parts.hpp"
#include "scanner/runs.hpp"
#include "scanner/tuning.hpp"

namespace palstream::core {

template <class Machine>
class Heads {
    using Word = typename Machine::Word;
    using Plan = typename Machine::Plan;
    using Recent = typename Machine::Recent;
    template <class Element>
    using Buffer = typename Machine::template Buffer<Element>;

public:
    // The end positions in (from, to], with no checkpoint and no end of a head before the last.
    struct Segment {
        std::uint64_t from;
        std::uint64_t to;
        Run run;  // that reaches `from`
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

    void reset(std::uint64_t origin, std::uint64_t first_checkpoint) {
        origin_ = origin;
        next_ = first_checkpoint;
        run_ = {};
    }

    // Whether the checkpoints are too close to be worth a head.
    [[nodiscard]] bool empty() const { return size_ == 0; }

    // The longest segment that goes no further than `stop`, which is at most the next checkpoint.
    [[nodiscard]] Segment segment(std::uint64_t from, std::uint64_t stop) const {
        return {from, empty() ? stop : std::min(stop, next_ + size_), run_};
    }

    // Finds the run that reaches the segment's end, and tells the heads in a run that ended on the way.
    void follow_run(const Segment& segment) {
        if (empty() || segment.to - origin_ < size_) {
            return;
        }
        if (run_.period != 0) {
            const std::uint64_t run_end = period_end(run_.period, segment.from, segment.to);
            if (run_end == segment.to) {
                return;
            }
            // A slot that has changed hands belongs to a later head in the same run, or to one not yet written.
            for (std::uint64_t number = next_ + 1 - schedule_.spacing(); number > run_.begin;
                 number -= schedule_.spacing()) {
                heads_[schedule_.slot(number)].run_end = run_end;
            }
        }
        const RecentCodes& codes = recent_.lowest();
        run_.period = short_period(codes, segment.to, size_, kernels_);
        if (run_.period != 0) {
            // It began after the last head that was looked at, or it would have been found then. Those codes are kept.
            run_.begin = period_begin(codes, run_.period, segment.to - size_, codes.begin());
        }
    }

    [[nodiscard]] bool completes_head(const Segment& segment) const { return !empty() && segment.to == next_ + size_; }

    // Keeps the head that the segment completes, if any. Call follow_run first.
    void close(const Segment& segment) {
        if (completes_head(segment)) {
            const std::size_t slot = schedule_.slot(next_ + 1);
            kernels_.write_mirror(recent_.at(segment.to), size_, flip_, mirror_of(slot));
            heads_[slot].period = static_cast<std::uint16_t>(run_.period);
            heads_[slot].clues = first_clues_;
            next_ += schedule_.spacing();
        }
    }

    // The first end from `end` on that is worth trying, or one past the segment. Of the palindromes within a run, it
    // gives only the longest. Call it between follow_run and close.
    std::uint64_t likely_end(Candidates::Checkpoint from, std::uint64_t end, const Segment& segment) {
        if (from.start == next_) {  // the head is not complete, so the recent symbols hold these whole
            while (end <= segment.to && recent_.pairing(end, from.start, end - from.start) != end - from.start) {
                ++end;
            }
            return end;
        }
        for (Head& head = heads_[from.slot]; end <= segment.to;) {
            end += kernels_.first_occurrence(recent_.at(end - size_), segment.to + 1 - end, mirror_of(from.slot), size_,
                                             head.clues);
            if (end > segment.to || head.period == 0) {
                break;
            }
            const Stretch run = run_around(head.period, end, segment);
            const std::uint64_t only = only_end_in(run, end, from.start, head);
            if (end <= only && only <= run.end) {
                return only;
            }
            end = run.end + 1;
        }
        return end;
    }

    // After a likely end, the next is at least this much further: a head that recurs sooner is part of a run.
    [[nodiscard]] std::uint64_t least_gap(Candidates::Checkpoint from) const {
        return from.start == next_ || heads_[from.slot].period != 0 ? 1 : size_ / 2 + 1;
    }

    [[nodiscard]] bool is_valid(std::uint64_t position) const {
        return run_.period <= size_ / 2 && (empty() || position < next_ + size_);
    }

private:
    struct Head {
        std::uint64_t run_end;  // written when its run ends
        std::uint16_t period;   // of the run that it is part of, or 0
        Clues clues;
    };

    struct Stretch {
        std::uint64_t begin;
        std::uint64_t end;
    };

    // The run that holds the mirrored head before `end`, as far as the segment goes.
    [[nodiscard]] Stretch run_around(std::size_t period, std::uint64_t end, const Segment& segment) const {
        const std::uint64_t oldest_read = segment.from - size_;
        const std::uint64_t begin = period_begin(recent_.lowest(), period, end - size_, oldest_read);
        return {begin == oldest_read ? segment.run.begin : begin, period_end(period, end, segment.to)};
    }

    // For a palindrome from `start`, whose head is part of a run. The mirrored head first ends at `first_end`.
    static std::uint64_t only_end_in(Stretch run, std::uint64_t first_end, std::uint64_t start, const Head& head) {
        // In the head's own run every occurrence ends a palindrome, and the last gives the longest.
        if (run.begin <= start) {
            return run.end - (run.end - first_end) % head.period;
        }
        const std::uint64_t opening_run = head.run_end - start;
        return run.begin + opening_run;
    }

    // A head is complete before the next checkpoint comes.
    static Word size_for(const Plan& plan, const Tuning& tuning) {
        const Word spacing = plan.schedule().empty() ? 0 : plan.schedule().spacing();
        const Word longest = std::min<Word>(spacing / tuning.heads_per_spacing, tuning.head);
        const Word size = plan.schedule().slots() > tuning.most_long_heads ? longest / 2 : longest;
        return spacing < tuning.least_head_spacing ? 0 : std::max<Word>(size, 2);
    }
    static Word slots_for(const Plan& plan, const Tuning& tuning) {
        return size_for(plan, tuning) == 0 ? 0 : plan.schedule().slots();
    }
    static Word mirror_bytes(const Plan& plan, const Tuning& tuning) {
        return slots_for(plan, tuning) * size_for(plan, tuning) + 2 * kernel_margin;
    }

    [[nodiscard]] std::uint8_t* mirror_of(std::size_t slot) const { return &mirrors_[kernel_margin + slot * size_]; }

    // The codes just before `from` have the period. Returns how far it goes on, up to `stop`.
    [[nodiscard]] std::uint64_t period_end(std::size_t period, std::uint64_t from, std::uint64_t stop) const {
        return from + kernels_.first_difference(recent_.at(from), recent_.at(from - period), stop - from);
    }

    const GenericSchedule<typename Machine::Realtime>& schedule_;
    std::uint8_t flip_;
    Word size_;
    Clues first_clues_ = first_clues(size_);
    const Recent& recent_;
    const Kernels& kernels_;
    Buffer<Head> heads_;            // by slot
    Buffer<std::uint8_t> mirrors_;  // the mirror image of each head, by slot
    std::uint64_t origin_ = 0;
    std::uint64_t next_ = 0;  // the start of the first head that is not yet complete
    Run run_;                 // that holds the latest codes that were looked at
};

}  // namespace palstream::core
