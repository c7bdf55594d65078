// first_unpaired, first_difference and first_occurrence meet their contracts, whatever the margins hold.
#include <gtest/gtest.h>

#include "any_lanes.hpp"
#include "kernels/word_loops.hpp"

namespace palstream::proof::kernel {
namespace {

using WordLoops = core::loops::WordLoops<SymbolicBytes<Bits<64>>>;

// The result is the least index below the count that does not hold, or else the count.
void state_first_failure(Mode mode, const Every<>& indices, const Sequence& holds, const Term& count,
                         const Term& result) {
    state(mode, "it is a failure or the count", result == count || (result < count && !holds(result)));
    indices.state(mode, "all before it hold",
                  [=](const Term& index) { return implies(0 <= index && index < result, holds(index)); });
}

// The claims know whether an index holds only by a name, which is defined at the indices that are mentioned. That keeps
// the solver's search for an index apart from its work on bits.
void prove_first_failure(const Word<64>& count, const Sequence& definition, const std::function<Word<64>()>& call) {
    const Sequence holds = [](const Term& index) { return unknown("holds", {index}) == 1; };
    const Every<> defined;
    defined.hint(agreement(holds, definition));
    const Every<> claimed;
    const Term index = claimed.any();
    const auto state_done = [=](Mode mode, const Term& done) {
        state(mode, "those that are done hold",
              done < count.value() + 64 && implies(0 <= index && index < done, holds(index)));
    };
    const auto of_vectors = [=](Mode mode, const Induction::Words& now) {
        defined.mention(index);
        lanes().mention(index - now[0]);
        lanes().hint([=](const Term& lane) { return agreement(holds, definition)(now[0] + lane); });
        state_done(mode, now[0]);
    };
    const auto define_from = [=](const Term& first, unsigned steps) {
        for (unsigned step = 0; step < steps; ++step) {
            defined.mention(plus(first, number(step)));
        }
    };
    const auto of_stretches = [=](Mode mode, const Induction::Words& now) {
        define_from(now[0], mode == Mode::assumed ? 32 : 0);
        state_done(mode, now[0]);
    };
    const auto indices_left = [=](const Induction::Words& now) { return count.value() - now[0]; };
    by_induction("vectors", {of_vectors, indices_left});
    by_induction("stretches", {of_stretches, indices_left});
    define_from(number(0), 16);
    const Term result = call().value() + (in_twin() ? 1 : 0);
    state_first_failure(Mode::ensured, claimed, holds, count.value(), result);
}

const auto finds_first_unpaired = []<class Loops>() {
    const Word<64> count = any_count();
    const Input ahead = with_margins(number(0), count.value());
    const Input behind = with_margins(-count.value(), number(0));
    const Byte flip = Byte::any();
    prove_first_failure(count, agreement(ahead.bytes(), mirror_of(behind, flip)),
                        [&] { return Loops::first_unpaired(ahead, behind, count, flip); });
};

const auto finds_first_difference = []<class Loops>() {
    const Word<64> count = any_count();
    const Input one = with_margins(number(0), count.value());
    const Input other = with_margins(number(0), count.value());
    prove_first_failure(count, agreement(one.bytes(), other.bytes()),
                        [&] { return Loops::first_difference(one, other, count); });
};

TEST(ComparingProof, VectorsFindTheFirstUnpaired) {
    prove_for_each_width(finds_first_unpaired);
}

TEST(ComparingProof, VectorsFindTheFirstDifference) {
    prove_for_each_width(finds_first_difference);
}

TEST(ComparingProof, WordsFindTheFirstUnpaired) {
    prove_every_path([] { finds_first_unpaired.operator()<WordLoops>(); });
}

TEST(ComparingProof, WordsFindTheFirstDifference) {
    prove_every_path([] { finds_first_difference.operator()<WordLoops>(); });
}

// Either first_difference, by its contract. The pattern is the second operand, so the indices are its own.
Word<64> any_first_difference(Input one, Input other, const Word<64>& count) {
    const Term margin = number(core::kernel_margin);
    one.confine(-margin, count.value() + margin);
    other.confine(-margin, count.value() + margin);
    require(count.value() <= power_of_two(62));
    settle_claims();
    const Term result = any_integer(0);
    state_first_failure(Mode::assumed, other.array().indices, agreement(one.bytes(), other.bytes()), count.value(),
                        result);
    return Word<64>(result);
}

struct Search {
    Word<64> count = any_count();
    Word<64> size{any_integer(number(1), power_of_two(16))};
    Input codes = with_margins(number(0), count.value() + size.value() - 1);
    Input pattern = with_margins(number(0), size.value());
    std::array<Word<16>, std::tuple_size_v<core::Clues>> clues;
    // Any position at which the pattern occurs, or else the count.
    Term occurrence = any_integer(number(0), count.value());
    // Where the vector lay at the start of the outer loop's turn, and where it lies now.
    Term first_base = number(0);
    Term base = number(0);

    void state_occurs(Mode mode, const Term& position) const {
        pattern.array().indices.state(mode, "the pattern occurs there",
                                      [=, count = count.value(), size = size.value(), text = codes.bytes(),
                                       wanted = pattern.bytes()](const Term& index) {
                                          return implies(position < count && 0 <= index && index < size,
                                                         text(position + index) == wanted(index));
                                      });
    }

    void state_clues(Mode mode, const std::string& when) const {
        for (const Word<16>& clue : clues) {
            state(mode, "the clues lie in the pattern " + when, clue.value() < size.value());
        }
    }

    void forget_clues() {
        for (Word<16>& clue : clues) {
            clue = Word<16>::any();
        }
    }

    [[nodiscard]] Term is_ahead(const Term& position) const {
        lanes().mention(occurrence - position);
        return occurrence == count.value() || position <= occurrence;
    }

    void give_invariants(const Term& width) {
        const auto positions_left = [this](const Induction::Words& now) { return count.value() - now[0]; };
        const auto of_vectors = [this](Mode mode, const Induction::Words& now) {
            first_base = mode == Mode::assumed ? now[0] : first_base;
            state(mode, "no vector had an occurrence", is_ahead(now[0]));
            state_clues(mode, "after a vector");
        };
        const auto of_misses = [this](Mode mode, const Induction::Words& now) {
            base = now[0];
            state(mode, "no miss had an occurrence", first_base <= base && base < count.value() && is_ahead(base));
        };
        const auto of_matches = [this, width](Mode mode, const Induction::Words& now) {
            const LaneSet matches(now[0]);
            const Term present = min(width, count.value() - base);
            lanes().state(mode, "a match is at a position",
                          [=](const Term& lane) { return implies(matches.has(lane), lane < present); });
            state(mode, "an occurrence stays a match",
                  implies(occurrence - base < present, matches.has(occurrence - base)));
            state_clues(mode, "after a match");
        };
        const auto lanes_left = [](const Induction::Words& now) { return 64 - LaneSet(now[0]).lowest(); };
        by_induction("vectors", {of_vectors, positions_left, [this] { forget_clues(); }});
        by_induction("misses", {of_misses, positions_left});
        by_induction("matches", {of_matches, lanes_left, [this] { forget_clues(); }});
    }
};

TEST(ComparingProof, VectorsFindTheFirstOccurrence) {
    prove_for_each_width([]<class Loops>() {
        Search search;
        search.forget_clues();
        search.state_clues(Mode::assumed, "at first");
        search.state_occurs(Mode::assumed, search.occurrence);
        search.give_invariants(number(Loops::width));
        Term result = Loops::template first_occurrence<any_first_difference>(search.codes, search.count, search.pattern,
                                                                             search.size, search.clues)
                          .value();
        if (in_twin()) {
            result = result + 1;
            search.forget_clues();
        }
        ensure("no occurrence comes before it", result <= search.occurrence);
        search.state_occurs(Mode::ensured, result);
        search.state_clues(Mode::ensured, "at last");
    });
}

}  // namespace
}  // namespace palstream::proof::kernel
