// The proof's own machinery notices each kind of fault, and its words mean what native ones do.
#include <algorithm>
#include <bit>
#include <functional>
#include <memory>
#include <utility>
#include <vector>

#include <gtest/gtest-spi.h>
#include <gtest/gtest.h>

#include "symbolic/machine.hpp"
#include "symbolic/session.hpp"

namespace palstream::proof {
namespace {

void expect_failure(const char* message, void (*code)()) {
    EXPECT_NONFATAL_FAILURE(prove_every_path(code), message);
}

TEST(Paths, FailOnEachKindOfFault) {
    const char* unsafe = "refuted a precondition, an index or the range of a word";
    expect_failure(unsafe, [] { Word<64>::any() + 1; });
    expect_failure(unsafe, [] { Word<64>::any() - 1; });
    expect_failure(unsafe, [] { 1 / Word<64>::any(); });
    expect_failure(unsafe, [] { static_cast<void>(static_cast<Word<32>>(Word<64>::any())); });
    expect_failure(unsafe, [] { Word<64>::any() & 5; });
    expect_failure(unsafe, [] { Word<64>::any() >> 64; });
    expect_failure(unsafe, [] { Word<64>(0) << 64; });
    expect_failure(unsafe, [] { countr_zero(Word<64>(4)) << 30; });
    expect_failure(unsafe, [] { is_power_of_two(Word<64>(0)); });
    expect_failure(unsafe, [] { Memory<Word<64>>(1, std::pmr::get_default_resource()); });
    expect_failure(unsafe, [] { FixedMemory<Word<64>, 3>()[Word<64>::any() % 4]; });
    expect_failure("refuted far", [] { ensure("far", truth(Word<64>::any() != 5'000'000'000U)); });
    expect_failure("refuted unset", [] { ensure("unset", Word<64>().value() == 0); });
    expect_failure("contradict", [] { any_integer(number(1), number(0)); });
    expect_failure("does not end", [] {
        for (Word<64> left = Word<64>::any(); left > 0; left = Word<64>::any()) {
        }
    });
    if constexpr (runs_twins) {
        expect_failure("no planted fault refutes 'idle'", [] { ensure("idle", truth(true)); });
    }
}

// Counts to any limit, and may do something else on each turn. The invariant is that the count is at most the limit.
void count_up(const std::function<void(Word<64>& count)>& turn, int excess = 0) {
    const Word<64> limit = Word<32>::any();
    by_induction("up", {[&](Mode mode, const Induction::Words& now) {
                            state(mode, "within the limit", now[0] + excess <= limit.value());
                        },
                        [&](const Induction::Words& now) { return limit.value() - now[0]; }});
    Word<64> count = 0;
    for (MarkedLoop loop("up", count); count < limit; loop.next()) {
        turn(count);
    }
    require(count.value() == limit.value());
}

TEST(Paths, ProveAMarkedLoopOnlyByAValidInduction) {
    prove_every_path([] { count_up([](Word<64>& count) { ++count; }); });
    expect_failure("refuted a precondition", [] { count_up([](Word<64>& count) { ++count; }, 1); });
    expect_failure("refuted within the limit", [] { count_up([](Word<64>& count) { count += 2; }); });
    expect_failure("refuted the loop 'up' ends", [] { count_up([](Word<64>& /*count*/) {}); });
    expect_failure("has no invariant", [] { MarkedLoop("down"); });
    expect_failure("was not forgotten", [] {
        Word<64> turns = 0;
        count_up([&turns](Word<64>& count) { turns = ++count; });
    });
    expect_failure("was not forgotten", [] {
        const FixedMemory<Word<64>, 1> memory;
        count_up([&memory](Word<64>& count) { memory[0] = ++count; });
    });
    // What an inner loop forgets, it changes for the outer one.
    expect_failure("loop 'up' changes", [] {
        by_induction("inner", {[](Mode /*mode*/, const Induction::Words& /*now*/) {},
                               [](const Induction::Words& now) { return now[0]; }});
        Word<64> left = 5;
        count_up([&left](Word<64>& count) {
            for (MarkedLoop loop("inner", left); left > 0; loop.next()) {
                --left;
            }
            ++count;
        });
    });
}

// Each of these claims is false of native words.
TEST(Paths, ProveNoFalseTheoremAboutMemoryOrReferences) {
    expect_failure("refuted a precondition", [] {
        const Word<64> value = Word<64>::any();
        const FixedMemory<Word<64>, 1> memory;
        memory[0] = value - 1;
        const Word<64> read = memory[0];
        ensure("it is not 0", value.value() != 0 && read.value() >= 0);
    });
    expect_failure("refuted it is old", [] {
        const FixedMemory<Word<64>, 1> memory;
        memory[0] = 1;
        const Word<64>& reference = memory[0];
        memory[0] = 2;
        ensure("it is old", reference.value() == 1);
    });
    expect_failure("refused: a reference is read after", [] {
        Word<64> one = 1;
        const Word<64> other = 2;
        const Word<64>& least = std::min(one, other);
        one = 0;
        ensure("it is old", least.value() == 1);
    });
    expect_failure("refused: a reference dangles", [] {
        auto other = std::make_unique<Word<64>>(2);
        const Word<64> one = 1;
        const Word<64>& greatest = std::max(one, *other);
        other.reset();
        ensure("it lasts", greatest.value() == 2);
    });
    expect_failure("refused: a reference dangles", [] {
        auto memory = std::make_unique<FixedMemory<Word<64>, 1>>();
        const Word<64>& element = (*memory)[0] = 2;
        memory.reset();
        ensure("it lasts", element.value() == 2);
    });
}

static_assert(!std::is_convertible_v<double, Word<64>>);

// The second case differs from the first in a claim, in a hypothesis or in a branch, and is false.
TEST(Paths, AreSharedOnlyByCasesThatBuildTheSameFormulas) {
    const auto below = [](unsigned assumed, unsigned tested, unsigned claimed) -> Theorem {
        return [=] {
            const Term value = any_integer(number(0), number(assumed));
            ensure("small",
                   ite(truth(decide(value < number(tested))), value, value - 5) < number(in_twin() ? 0 : claimed));
        };
    };
    prove_each({below(9, 5, 5), below(9, 5, 5)});
    EXPECT_NONFATAL_FAILURE(prove_each({below(9, 5, 5), below(9, 5, 4)}), "in case 1: refuted small");
    EXPECT_NONFATAL_FAILURE(prove_each({below(9, 5, 5), below(10, 5, 5)}), "in case 1: refuted small");
    EXPECT_NONFATAL_FAILURE(prove_each({below(9, 5, 5), below(9, 6, 5)}), "in case 1: refuted small");
}

TEST(Costs, CountEachOperationAndEachTurnOfALoop) {
    prove_every_path([] {
        const Word<64> four = 4;
        const FixedMemory<Word<64>, 5> memory;
        const std::vector<std::function<void()>> operations{[&] { four + 1; },
                                                            [&] { four - 1; },
                                                            [&] { four* four; },
                                                            [&] { four / 2; },
                                                            [&] { four % 2; },
                                                            [&] { four & 1; },
                                                            [&] { four << 1; },
                                                            [&] { four >> 1; },
                                                            [&] { ++Word<64>(four); },
                                                            [&] { static_cast<void>(four == 1); },
                                                            [&] { static_cast<void>(four >= 1); },
                                                            [&] { is_power_of_two(four); },
                                                            [&] { countr_zero(four); },
                                                            [&] { bit_ceil(four); },
                                                            [&] { static_cast<void>(std::min(four, four)); },
                                                            [&] { memory[four] = four; }};
        for (const auto& operation : operations) {
            ensure("one unit", truth(cost_of(operation) == (in_twin() ? 0 : 1)));
        }
    });
    static const auto count_down = [](Role role, unsigned most) {
        costs_at_most(role, most, [] {
            for (Word<64> left(any_integer(number(0), number(3))); left > 0; --left) {
            }
        });
    };
    prove_every_path([] { count_down(as_callee, 7); });
    expect_failure("refuted the cost", [] { count_down(as_callee, 6); });
    expect_failure("refuted the cost", [] { costs_at_most(as_callee, 7, [] { count_down(as_caller, 8); }); });
}

TEST(Members, MustAllBeNamedEvenIfOneFitsInPadding) {
    const std::uint64_t outside = 0;
    const struct {
        const std::uint64_t& reference;
        std::uint8_t small;
        bool hidden;
        std::uint64_t large;
    } whole{outside, 0, false, 0};
    has_only(whole, whole.large, whole.hidden, whole.small, whole.reference);
    EXPECT_THROW(has_only(whole, whole.reference, whole.small, whole.small, whole.large), std::logic_error);
#ifndef __clang__  // which does not compile these
    EXPECT_THROW(has_only(whole, whole.reference, whole.small, whole.large), std::logic_error);
    EXPECT_THROW(has_only(whole, whole.small, whole.hidden, whole.large), std::logic_error);
#endif
}

// What the solver is told of each operation must allow the native result, and nothing else where it is a function.
void expect_native(std::uint64_t left, std::uint64_t right) {
    const Word<64> one(any_integer(number(left), number(left)));
    const Word<64> other(right);
    const auto expect = [](const auto& word, Uint128 native) { require(word.value() == number(native)); };
    expect(Word<128>(one) + other, Uint128{left} + right);
    expect(Word<128>(one) * other, Uint128{left} * right);
    expect(std::max(one, other) - std::min(one, other), std::max(left, right) - std::min(left, right));
    expect(one / other, left / right);
    expect(one % other, left % right);
    expect(one >> 5, left >> 5);
    expect(Word<128>(one) << 5, Uint128{left} << 5);
    require(truth((one == other) == (left == right) && (one <= other) == (left <= right) &&
                  (one >= other) == (left >= right) && (one > other) == (left > right)));
    if (std::has_single_bit(right)) {
        expect(one & (other - 1), left & (right - 1));
        expect(one >> countr_zero(other), left >> std::countr_zero(right));
    }
    if (left <= std::uint64_t{1} << 63) {
        assume(bit_ceil(one).value() == number(std::bit_ceil(left)));
    }
}

TEST(Words, AgreeWithNativeOnes) {
    prove_every_path([] {
        for (const std::uint64_t left : {0UL, 1UL, 96UL, 1UL << 32, ~0UL}) {
            for (const std::uint64_t right : {1UL, 96UL, 1UL << 32, ~0UL}) {
                expect_native(left, right);
            }
        }
        ensure("an unequal word is noticed", truth(Word<64>(7) == (in_twin() ? 8U : 7U)));
    });
}

// For every number of zeros, with the least and the greatest odd factor. The twin miscounts one value.
TEST(Words, TheAxiomOnTrailingZerosHoldsOfNativeOnes) {
    prove_every_path([] {
        for (int zeros = 0; zeros < 64; ++zeros) {
            for (const std::uint64_t value : {std::uint64_t{1} << zeros, ~std::uint64_t{0} << zeros}) {
                const bool miscounts = in_twin() && zeros == 40 && !std::has_single_bit(value);
                assume(trailing_zeros(number(value)) == std::countr_zero(miscounts ? value / 2 : value));
                for (const int exponent : {0, std::max(zeros - 1, 0), zeros, std::min(zeros + 1, 63), 63}) {
                    ensure("the axiom", trailing_zeros_axiom(number(value), power_of_two(exponent)));
                }
            }
        }
    });
}

}  // namespace
}  // namespace palstream::proof
