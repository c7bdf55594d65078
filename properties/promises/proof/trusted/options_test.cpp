// What lies between a caller and the theorems, against the reference: options, floating point and symbols.
#include <cmath>
#include <limits>
#include <stdexcept>

#include <gtest/gtest.h>
#include <reference/inputs.hpp>
#include <reference/rule.hpp>
#include <reference/text.hpp>

#include "field/fingerprint.hpp"
#include "realtime/plan.hpp"
#include "symbols/alphabet.hpp"
#include "wide_symbols.hpp"

namespace palstream::proof {
namespace {

// The reference computes with exact fractions. The core cuts a parameter or a slack that no stream could reach.
void expect_rounded_exactly(double epsilon, std::initializer_list<std::uint64_t> lengths) {
    constexpr std::uint64_t cut = std::uint64_t{1} << 52;
    const auto whole = core::checked({.guarantee = Multiplicative{epsilon}});
    const auto expected = reference::Schedule::for_epsilon(epsilon);
    const bool is_k_ary = expected.kind() == reference::Schedule::Kind::k_ary;
    ASSERT_EQ(whole.bound, is_k_ary ? core::Bound::k_ary : core::Bound::binary) << epsilon;
    ASSERT_EQ(whole.epsilon, epsilon);
    ASSERT_LE(whole.parameter, 2 * cut) << epsilon;
    const std::uint64_t most = is_k_ary ? cut / 2 : cut + 1;
    ASSERT_EQ(is_k_ary ? whole.parameter : std::min(whole.parameter, most), std::min(expected.parameter(), most))
        << epsilon;
    for (const std::uint64_t length : lengths) {
        ASSERT_TRUE(!is_k_ary ||
                    core::floor_of_product(length, epsilon) == std::min(expected.bound(length) - length, cut))
            << epsilon << ", " << length;
    }
}

void expect_rounded_exactly_around(double step, std::initializer_list<std::uint64_t> lengths) {
    for (const double epsilon : {std::nextafter(step, 0), step, std::nextafter(step, 2 * step)}) {
        expect_rounded_exactly(epsilon, lengths);
    }
}

// Rounding is monotonic, so the doubles on both sides of each step settle all those between.
TEST(Options, EpsilonIsRoundedAsTheRuleSaysAroundEveryStep) {
    for (int count = 1; count <= 10'000 && !HasFailure(); ++count) {
        expect_rounded_exactly_around(2.0 / count, {});
        expect_rounded_exactly_around(4.0 * count + 3, {3, 5'000'000'003});
    }
}

// Steps of every size, and products of every size that lie next to a whole number.
TEST(Options, EpsilonIsRoundedAsTheRuleSaysAtEveryScale) {
    reference::Random random(1);
    const auto of_bits = [&random](std::uint64_t most) {
        return (random.next() | 1UL << 63) >> (64 - random.between(1, most));
    };
    for (int draw = 0; draw < 3000 && !HasFailure(); ++draw) {
        const auto count = static_cast<double>(of_bits(56));
        const std::uint64_t length = of_bits(48);
        for (const double step : {2 / count, 4 * count + 3, count / static_cast<double>(length)}) {
            expect_rounded_exactly_around(step, {0, length, 1UL << 48});
        }
    }
    for (int exponent = -1073; exponent < 1024 && !HasFailure(); exponent += 4) {
        expect_rounded_exactly_around(std::ldexp(1, exponent), {0, 1, 1UL << 48});
    }
}

TEST(Options, AreHandedOnUnderEachBoundAndAlphabet) {
    using Guarantee = decltype(Options::guarantee);
    for (const Alphabet alphabet : {Alphabet::bytes, Alphabet::letters, Alphabet::dna}) {
        for (const Guarantee guarantee : {Guarantee(ShortOnly{}), Guarantee(Additive{3}), Guarantee(Multiplicative{1}),
                                          Guarantee(Multiplicative{9})}) {
            for (const auto& [exact_below, max_length] : {std::pair(0UL, 1UL << 48), {~0UL, 1UL << 31}, {1, 0}}) {
                const auto whole = core::checked({guarantee, exact_below, alphabet, max_length});
                EXPECT_TRUE(whole.alphabet == alphabet && whole.exact_below == exact_below &&
                            whole.max_length == max_length);
            }
            EXPECT_THROW(core::checked({guarantee, 0, alphabet, (1UL << 48) + 1}), std::invalid_argument);
            EXPECT_THROW(core::checked({guarantee, (1UL << 31) + 1, alphabet}), std::invalid_argument);
        }
    }
    for (const std::uint64_t error : {0UL, 1UL, 2UL, 1UL << 32}) {
        const auto whole = core::checked({.guarantee = Additive{error}});
        EXPECT_TRUE(whole.bound == core::Bound::additive && whole.parameter == error);
    }
}

TEST(Options, StayWithinWhatTheProofsAssume) {
    constexpr std::uint64_t most_symbols = std::uint64_t{1} << 48;
    constexpr std::uint64_t most_window = std::uint64_t{1} << 31;
    const auto whole = core::checked({.guarantee = Additive{~std::uint64_t{0}},
                                      .exact_below = most_window,
                                      .alphabet = Alphabet::dna,
                                      .max_length = most_symbols});
    EXPECT_TRUE(whole.bound == core::Bound::additive && whole.parameter == ~std::uint64_t{0} &&
                whole.alphabet == Alphabet::dna && whole.exact_below == most_window &&
                whole.max_length == most_symbols);
    EXPECT_EQ(core::checked({.guarantee = ShortOnly{}}).bound, core::Bound::short_only);
    for (const int unnamed : {-1, 3}) {
        EXPECT_THROW(core::checked({.alphabet = static_cast<Alphabet>(unnamed)}), std::invalid_argument);
    }
    using Limits = std::numeric_limits<double>;
    for (const double epsilon : {0.0, -1.0, Limits::infinity(), Limits::quiet_NaN()}) {
        EXPECT_THROW(core::checked({.guarantee = Multiplicative{epsilon}}), std::invalid_argument);
    }
    EXPECT_THROW(core::refuse_length(1), std::length_error);
    for (const double extreme : {5e-324, 1.7e308}) {
        const std::uint64_t parameter = core::checked({.guarantee = Multiplicative{extreme}}).parameter;
        EXPECT_TRUE(most_symbols < parameter && parameter <= std::uint64_t{1} << 53) << extreme;
    }
    EXPECT_EQ(core::floor_of_product(most_symbols, 1.7e308), std::uint64_t{1} << 52);
}

// Every number with up to two bits, and each of those with all the lower bits too.
TEST(PowersOfTwo, HaveOneBit) {
    for (int high = 0; high < 64; ++high) {
        for (int low = 0; low <= high; ++low) {
            const std::uint64_t bit = std::uint64_t{1} << low;
            EXPECT_EQ(core::lifetimes::is_power_of_two(std::uint64_t{1} << high | bit), low == high);
            EXPECT_EQ(core::lifetimes::is_power_of_two(std::uint64_t{1} << high | (bit - 1)), low == 0);
        }
    }
}

// This covers all 2^32 symbols: past the bytes, each is coded as 256 and 257 are, whose pairs are among those tried.
TEST(Codes, PairAsTheirSymbolsDo) {
    EXPECT_EQ(miscoded_wide_symbols(), 0U);
    for (const auto& [alphabet, defined] : {std::pair(Alphabet::bytes, reference::Alphabet::bytes),
                                            {Alphabet::letters, reference::Alphabet::letters},
                                            {Alphabet::dna, reference::Alphabet::dna}}) {
        for (std::uint32_t left = 0; left < 512; ++left) {
            ASSERT_TRUE(left >= 256 || core::code_of(alphabet, left) < 256) << left;
            for (std::uint32_t right = 0; right < 512; ++right) {
                const std::uint32_t one = core::code_of(alphabet, left);
                const std::uint32_t other = core::code_of(alphabet, right);
                const std::uint8_t flip = core::flip_of(alphabet);
                const bool pair = reference::pairs(left, right, defined);
                ASSERT_EQ(core::pairs(one, other, flip), pair) << left << ", " << right;
                auto single = core::Fingerprint<core::Field127>::empty();
                single.append(one, flip, core::Field127(2));
                ASSERT_EQ(single.backward == core::Field127(other), pair) << left << ", " << right;
            }
        }
    }
}

}  // namespace
}  // namespace palstream::proof
