// Scanner's search for the palindromes that start at a checkpoint. It gives CheckpointSearch's answers, but computes
// fingerprints only at checkpoints and where Heads finds that a palindrome is likely to end. Amortised O(1) a symbol.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <memory_resource>

#include "realtime/checkpoint_search.hpp"
#include "scanner/block_fingerprints.hpp"
#include "scanner/heads.hpp"

namespace palstream::core {

// With an empty schedule, only the constructor and reset may be called.
template <class Field, class Machine>
class HeadSearch {
    using Word = typename Machine::Word;
    using Loop = typename Machine::Loop;
    using Palindrome = GenericPalindrome<Word>;
    using Candidates = GenericCandidates<typename Machine::Realtime>;
    using Plan = typename Machine::Plan;
    using Recent = typename Machine::Recent;
    using Checkpoints = CheckpointSearch<Field, typename Machine::Realtime>;
    using Segment = typename Heads<Machine>::Segment;

public:
    static Word bytes_for(const Plan& plan, const Tuning& tuning) {
        return Checkpoints::bytes_for(plan) + BlockFingerprints<Field, Machine>::bytes_for() +
               Heads<Machine>::bytes_for(plan, tuning);
    }

    HeadSearch(const Plan& plan, Field base, const Recent& recent, const typename Machine::Kernels& kernels,
               const Tuning& tuning, std::pmr::memory_resource* memory)
        : recent_(recent),
          checkpoints_(plan, base, memory),
          blocks_(base, flip_of(plan.alphabet()), kernels, tuning, memory),
          heads_(plan, recent, kernels, tuning, memory) {}

    void reset(Word origin) {
        checkpoints_.reset(origin);
        heads_.reset(origin, checkpoints_.next_checkpoint());
    }

    // Moves to `stop` over symbols at which no long palindrome ends. This can wait until they are about to be
    // forgotten, so a short stream needs no fingerprints at all.
    void skip_to(Word stop) {
        Word done = checkpoints_.position();
        for (Loop loop("skipped segments", done); done < stop; loop.next()) {
            const Segment segment = open_segment(done, stop);
            // A new run can as well be found at the end of the next head.
            if (segment.run.period != 0 || heads_.completes_head(segment) || segment.to == stop) {
                heads_.follow_run(segment);
            }
            heads_.close(segment);
            done = segment.to;
        }
        catch_up(stop);
    }

    // The same where one may end. `best` fills the window, and only a palindrome that exceeds the window replaces it.
    void search_to(Word stop, Palindrome& best) {
        if (heads_.empty()) {
            push_each(stop, best);
        }
        Word done = checkpoints_.position();
        for (Loop loop("searched segments", done); done < stop; loop.next()) {
            Segment segment = open_segment(done, stop);
            const Candidates& candidates = checkpoints_.candidates(done + 1, best);
            segment.to = std::min(segment.to, candidates.last_end);
            heads_.follow_run(segment);
            // The lowest bytes of wide codes can form a run where the codes do not.
            if (recent_.planes() > 1 && segment.run.period != 0 && candidates.count > 0 &&
                segment.run.begin <= candidates.newest_first[0].start) {
                catch_up(done);
                push_each(segment.to, best);
            } else {
                try_likely_ends(candidates, segment, best);
            }
            heads_.close(segment);
            done = segment.to;
        }
        catch_up(stop);
    }

    [[nodiscard]] bool is_valid() const {
        return checkpoints_.is_valid() && checkpoints_.position() <= recent_.end() &&
               heads_.is_valid(checkpoints_.position());
    }

private:
    template <class Engine>
    friend class Saving;

    Segment open_segment(Word done, Word stop) {
        if (done == checkpoints_.next_checkpoint()) {
            catch_up(done);
            checkpoints_.record_if_due();
        }
        return heads_.segment(done, std::min(stop, checkpoints_.next_checkpoint()));
    }

    void catch_up(Word position) {
        Fingerprint<Field> prefix = checkpoints_.prefix();
        blocks_.append(prefix, recent_, checkpoints_.position(), position);
        checkpoints_.move_to(position, prefix);
    }

    void push_each(Word stop, Palindrome& best) {
        Word position = checkpoints_.position();
        for (Loop loop("pushed codes", position); position < stop; ++position, loop.next()) {
            checkpoints_.push(recent_.code(position), best);
        }
    }

    // Those of all the candidates, from left to right, so that one prefix serves them all.
    void try_likely_ends(const Candidates& candidates, const Segment& segment, Palindrome& best) {
        std::array<Word, 3> ends{end_after(candidates, 0, segment.from, segment, best),
                                 end_after(candidates, 1, segment.from, segment, best),
                                 end_after(candidates, 2, segment.from, segment, best)};
        for (Loop loop("likely ends", ends[0], ends[1], ends[2]); std::min({ends[0], ends[1], ends[2]}) <= segment.to;
             loop.next()) {
            const std::size_t sooner = ends[1] < ends[0] ? 1 : 0;
            const std::size_t next = ends[2] < ends[sooner] ? 2 : sooner;
            const auto from = candidates.newest_first[next];
            catch_up(ends[next]);
            checkpoints_.check(from, ends[next], checkpoints_.prefix(), best);
            ends[next] = end_after(candidates, next, ends[next] + heads_.least_gap(from) - 1, segment, best);
        }
    }

    // A candidate's first likely end after the position that could give a better palindrome, or one past the segment.
    Word end_after(const Candidates& candidates, Word index, Word position, const Segment& segment, Palindrome best) {
        if (index >= candidates.count) {
            return segment.to + 1;
        }
        const auto from = candidates.newest_first[index];
        return heads_.likely_end(from, std::max(position, from.start + best.length) + 1, segment);
    }

    const Recent& recent_;
    Checkpoints checkpoints_;  // between calls, its position is how far the search has come
    BlockFingerprints<Field, Machine> blocks_;
    Heads<Machine> heads_;
};

}  // namespace palstream::core
