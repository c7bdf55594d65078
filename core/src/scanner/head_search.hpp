// Scanner's search for the palindromes that start at a checkpoint. It gives CheckpointSearch's answers, but computes
// fingerprints only at checkpoints and where Heads finds that a palindrome is likely to end. Amortised O(1) a symbol.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <memory_resource>

#include "realtime/checkpoint_search.hpp"
#include "scanner/block_fingerprints.hpp"
#include "scanner/heads.hpp"

namespace palstream::core {

// With an empty schedule, only the constructor and reset may be called.
template <class Field, class Machine>
class HeadSearch {
    using Plan = typename Machine::Plan;
    using Recent = typename Machine::Recent;
    using Checkpoints = CheckpointSearch<Field, typename Machine::Realtime>;
    using Segment = typename Heads<Machine>::Segment;

public:
    static typename Machine::Word bytes_for(const Plan& plan, const Tuning& tuning) {
        return Checkpoints::bytes_for(plan) + BlockFingerprints<Field, Machine>::bytes_for() +
               Heads<Machine>::bytes_for(plan, tuning);
    }

    HeadSearch(const Plan& plan, Field base, const Recent& recent, const Kernels& kernels, const Tuning& tuning,
               std::pmr::memory_resource* memory)
        : recent_(recent),
          checkpoints_(plan, base, memory),
          blocks_(base, flip_of(plan.alphabet()), kernels, tuning, memory),
          heads_(plan, recent, kernels, tuning, memory) {}

    void reset(std::uint64_t origin) {
        checkpoints_.reset(origin);
        heads_.reset(origin, checkpoints_.next_checkpoint());
    }

    // Moves to `stop` over symbols at which no long palindrome ends. This can wait until they are about to be
    // forgotten, so a short stream needs no fingerprints at all.
    void skip_to(std::uint64_t stop) {
        for (std::uint64_t done = checkpoints_.position(); done < stop;) {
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
    void search_to(std::uint64_t stop, Palindrome& best) {
        if (heads_.empty()) {
            push_each(stop, best);
        }
        for (std::uint64_t done = checkpoints_.position(); done < stop;) {
            Segment segment = open_segment(done, stop);
            const Candidates& candidates = checkpoints_.candidates(done + 1, best);
            segment.to = std::min(segment.to, candidates.last_end);
            heads_.follow_run(segment);
            // The lowest bytes of wide codes can form a run where the codes do not.
            if (recent_.planes().size() > 1 && segment.run.period != 0 && candidates.count > 0 &&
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
    Segment open_segment(std::uint64_t done, std::uint64_t stop) {
        if (done == checkpoints_.next_checkpoint()) {
            catch_up(done);
            checkpoints_.record_if_due();
        }
        return heads_.segment(done, std::min(stop, checkpoints_.next_checkpoint()));
    }

    void catch_up(std::uint64_t position) {
        Fingerprint<Field> prefix = checkpoints_.prefix();
        blocks_.append(prefix, recent_, checkpoints_.position(), position);
        checkpoints_.move_to(position, prefix);
    }

    void push_each(std::uint64_t stop, Palindrome& best) {
        for (std::uint64_t position = checkpoints_.position(); position < stop; ++position) {
            checkpoints_.push(recent_.code(position), best);
        }
    }

    // Those of all the candidates, from left to right, so that one prefix serves them all.
    void try_likely_ends(const Candidates& candidates, const Segment& segment, Palindrome& best) {
        const auto end_after = [&](std::size_t index, std::uint64_t position) {
            const Candidates::Checkpoint from = candidates.newest_first[index];
            return index < candidates.count
                       ? heads_.likely_end(from, std::max(position, from.start + best.length) + 1, segment)
                       : segment.to + 1;
        };
        std::array ends{end_after(0, segment.from), end_after(1, segment.from), end_after(2, segment.from)};
        for (;;) {
            const auto next = static_cast<std::size_t>(std::min_element(ends.begin(), ends.end()) - ends.begin());
            if (ends[next] > segment.to) {
                return;
            }
            catch_up(ends[next]);
            checkpoints_.check(candidates.newest_first[next], ends[next], checkpoints_.prefix(), best);
            ends[next] = end_after(next, ends[next] + heads_.least_gap(candidates.newest_first[next]) - 1);
        }
    }

    const Recent& recent_;
    Checkpoints checkpoints_;  // between calls, its position is how far the search has come
    BlockFingerprints<Field, Machine> blocks_;
    Heads<Machine> heads_;
};

}  // namespace palstream::core
