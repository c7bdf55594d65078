// Which positions get a checkpoint, for how long, in which slot, and which of them can improve the answer.
// The paper's A, M and M' are the same algorithm on three schedules. Each query of a push takes O(1) steps.
//
// A checkpoint's number is the 1-based position of the first symbol after it. A schedule is a ladder of levels: a
// checkpoint is on the highest level whose spacing divides its number, and serves palindromes up to that level's
// lifetime.
#pragma once

#include <algorithm>
#include <bit>
#include <cassert>

#include "realtime/lifetimes.hpp"
#include "realtime/machine.hpp"

namespace palstream::core {

// The checkpoints at which a better palindrome can start, for a stretch of end positions.
template <class Machine>
struct GenericCandidates {
    using Word = typename Machine::Word;
    struct Checkpoint {
        Word start;  // its number - 1
        Word slot;
    };

    typename Machine::template Array<Checkpoint, 3> newest_first{};
    Word count = 0;
    Word last_end = 0;  // the list holds up to this end position
};
using Candidates = GenericCandidates<Native>;

template <class Machine>
class GenericSchedule {
    using Word = typename Machine::Word;
    using Wide = typename Machine::Wide;
    using Candidates = GenericCandidates<Machine>;

public:
    // Streams have at most max_length <= 2^48 symbols. Palindromes up to `covered` symbols are found by other means,
    // so the levels that serve no longer ones are left out.
    struct Range {
        Word covered;
        Word max_length;
    };

    GenericSchedule() = default;  // no checkpoints

    static GenericSchedule additive(Word spacing, Range range) {
        GenericSchedule schedule;
        schedule.add_level(spacing, range.max_length, spacing, range);
        return schedule;
    }

    static GenericSchedule binary(Word density, Range range) {
        GenericSchedule schedule;
        schedule.radix_ = 2;
        Wide spacing = 1;
        while (schedule.add_level(spacing, lifetimes::binary_lifetime<Wide>(density, spacing), 2 * spacing, range)) {
            spacing *= 2;
        }
        return schedule;
    }

    static GenericSchedule k_ary(Word radix, Range range) {
        GenericSchedule schedule;
        schedule.radix_ = radix;
        Wide spacing = 1;
        while (schedule.add_level(spacing, lifetimes::k_ary_lifetime(spacing), spacing, range)) {
            spacing *= radix;
        }
        return schedule;
    }

    [[nodiscard]] bool empty() const { return level_count_ == 0; }
    [[nodiscard]] Word slots() const { return slots_; }

    // The rest need a schedule that is not empty, and numbers that are positive multiples of spacing().
    [[nodiscard]] Word spacing() const { return levels_[0].spacing; }
    [[nodiscard]] Word lifetime(Word number) const { return levels_[level_of(number)].lifetime; }
    [[nodiscard]] Word slot(Word number) const {
        const Level& level = levels_[level_of(number)];
        return level.first_slot + lifetimes::ring_slot(number, level.stride, level.ring_size);
    }

    // The lowest level, from `level` up, that serves palindromes longer than `known`; or the top one.
    [[nodiscard]] Word level_above(Word known, Word level) const {
        while (level + 1 < level_count_ && levels_[level].lifetime <= known) {
            ++level;
        }
        return level;
    }

    // An older checkpoint, or 0. None between the two is alive after `end` >= number symbols. So a walk back from the
    // newest takes O(slots) steps, however long the stream is. Each takes O(levels).
    [[nodiscard]] Word older(Word number, Word end) const {
        return lifetimes::round_down(number - 1, levels_[level_above(end - number, 0)].spacing);
    }

    // For palindromes that end at `end` or soon after, start at `origin` or later, and are longer than `known`.
    // `known` >= covered, no palindrome that a checkpoint served before `end` is longer, and `level` is its
    // level_above.
    //
    // Trimming one spacing from both ends of a palindrome gives another that starts at a checkpoint and ended earlier.
    // So once two neighbouring checkpoints serve lengths above `known`, no older one can start a palindrome: trimming
    // would turn it into one at either of the two. Such a pair is on `level`, or else on the next, which makes three.
    void list_candidates(Word origin, Word end, Word known, Word level, Candidates& found) const {
        found.count = 0;
        const auto newest_number = [end](Word longer_than, Word spacing) {
            const Word latest = end - std::min(end, longer_than);
            return lifetimes::round_down(latest, spacing);
        };
        const auto add = [&](Word number) { found.newest_first[found.count++] = {number - 1, slot(number)}; };

        const Level& low = levels_[level];
        Word number = newest_number(known, low.spacing);
        found.last_end = number + low.spacing + known - 1;
        for (; found.count < 2 && number > origin && end < number + low.lifetime; number -= low.spacing) {
            add(number);
            found.last_end = std::min(found.last_end, number + low.lifetime - 1);
        }
        if (found.count < 2 && number > origin) {
            const Level& high = levels_[level + 1];
            const Word wanted = found.count + 2;
            for (number = newest_number(low.lifetime, high.spacing); found.count < wanted && number > origin;
                 number -= high.spacing) {
                add(number);
            }
        }
    }

private:
    struct Level {
        Word spacing;
        Word lifetime;
        Word stride;  // between two checkpoints of this level, at least
        Word ring_size;
        Word first_slot;
    };
    static constexpr std::size_t max_levels = 48;

    // Returns whether a higher level is needed.
    bool add_level(Wide spacing, Wide lifetime, Wide stride, Range range) {
        // The first level that outlives every stream is the top one, and takes all the multiples of its spacing.
        const bool top = lifetime >= range.max_length;
        Level level{};
        level.spacing = static_cast<Word>(std::min<Wide>(spacing, range.max_length + 1));
        level.lifetime = top ? range.max_length : static_cast<Word>(lifetime);
        level.stride = top ? level.spacing : static_cast<Word>(stride);
        level.ring_size = lifetimes::ring_size(level.lifetime, level.stride);
        level.first_slot = slots_;
        if (level.lifetime > range.covered) {
            levels_[level_count_++] = level;
            slots_ += level.ring_size;
        }
        return !top;
    }

    [[nodiscard]] Word level_of(Word number) const {
        assert(!empty() && number != 0 && number % spacing() == 0);
        if (radix_ == 2) {
            using std::countr_zero;
            return std::min(static_cast<Word>(countr_zero(number) - countr_zero(spacing())), level_count_ - 1);
        }
        // A radix of at least 4 gives at most 25 levels, so five probes always suffice.
        Word level = 0;
        for (Word step = 16; step != 0; step /= 2) {
            if (level + step < level_count_ && number % levels_[level + step].spacing == 0) {
                level += step;
            }
        }
        return level;
    }

    typename Machine::template Array<Level, max_levels> levels_{};
    Word level_count_ = 0;
    Word slots_ = 0;
    Word radix_ = 0;  // each spacing over the one before
};
using Schedule = GenericSchedule<Native>;

}  // namespace palstream::core
