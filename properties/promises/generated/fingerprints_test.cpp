// Where the base comes from, and that fingerprints equal their definition, by blocks and symbol by symbol.
#include <numeric>
#include <random>
#include <set>
#include <vector>

#include <gtest/gtest.h>
#include <boost/multiprecision/cpp_int.hpp>

#include "api/admission.hpp"
#include "field/random_base.hpp"
#include "scanner/block_fingerprints.hpp"
#include "support/budgets.hpp"
#include "symbols/alphabet.hpp"

namespace palstream::support {
namespace {

using core::Field127;
using core::Uint128;

TEST(Base, FollowsFromTheSeedByTheStandardsGenerator) {
    for (const std::uint64_t seed : {std::uint64_t{0}, std::uint64_t{1}, ~std::uint64_t{0}}) {
        std::mt19937_64 generator(seed);
        Uint128 expected = 0;
        for (const int shift : {96, 64, 32, 0}) {
            expected += Uint128{generator() & 0xFFFF'FFFF} << shift;
        }
        const Options options{.seed = seed};
        EXPECT_TRUE(core::base_for(core::Plan(options), options).value() == expected % (Uint128{1} << 127)) << seed;
    }
}

// A sound source fails this with a probability below 2^-110.
TEST(Base, VariesInEveryBitWithoutASeed) {
    const Options options;
    const core::Plan plan(options);
    std::set<Uint128> bases;
    Uint128 ever_set = 0;
    Uint128 ever_clear = 0;
    for (int draw = 0; draw < 128; ++draw) {
        const Uint128 base = core::base_for(plan, options).value();
        bases.insert(base);
        ever_set |= base;
        ever_clear |= ~base;
    }
    EXPECT_EQ(bases.size(), 128U);
    EXPECT_TRUE((ever_set & ever_clear) == Field127::modulus);
}

// These bases have the most extreme limbs, and lie on both sides of p / 2.
std::vector<Field127> hard_bases() {
    const Uint128 every_limb = ~Uint128{0} / 0xFFFF;
    return {Field127(1),
            Field127(2),
            Field127(Field127::modulus - 1),
            Field127(Field127::modulus / 2),
            Field127(Field127::modulus / 2 + 1),
            Field127(every_limb * 0x7FFF),
            Field127(every_limb * 0x8000 & Field127::modulus),
            core::random_base(1)};
}

// Of each prefix, by Boost.Multiprecision.
std::vector<core::Fingerprint<Field127>> defined_fingerprints(const std::vector<std::uint32_t>& symbols,
                                                              Alphabet alphabet, Field127 base) {
    using Number = boost::multiprecision::uint256_t;
    const Number prime = (Number(1) << 127) - 1;
    const Number factor =
        Number(static_cast<std::uint64_t>(base.value() >> 64)) << 64 | static_cast<std::uint64_t>(base.value());
    const auto residue = [](const Number& value) {
        return Field127(Uint128{static_cast<std::uint64_t>(value >> 64)} << 64 |
                        static_cast<std::uint64_t>(value & UINT64_MAX));
    };
    Number power = 1;
    Number forward = 0;
    Number backward = 0;
    std::vector prefixes{core::Fingerprint<Field127>::empty()};
    for (const std::uint32_t symbol : symbols) {
        const Number code = core::code_of(alphabet, symbol);
        forward = (forward + code * power) % prime;
        backward = (backward * factor + (alphabet == Alphabet::dna ? prime + 3 - code : code)) % prime;
        power = power * factor % prime;
        prefixes.push_back({residue(power), residue(forward), residue(backward)});
    }
    return prefixes;
}

TEST(Fingerprints, AreAsDefinedByBlocksOfEverySizeAndSymbolBySymbol) {
    constexpr std::size_t size = 2 * core::max_block + 40;
    std::mt19937 random(1);
    const core::Tuning tuning;
    // Whole bytes are all ones, which makes every sum largest.
    for (const auto& [alphabet, bits] : {std::pair(Alphabet::bytes, 8),
                                         {Alphabet::bytes, 32},
                                         {Alphabet::bytes, 7},
                                         {Alphabet::letters, 17},
                                         {Alphabet::dna, 7}}) {
        std::vector<std::uint32_t> symbols(size);
        std::generate(symbols.begin(), symbols.end(), [&random, bits = bits] {
            return (bits % 8 == 0 ? ~0U : static_cast<std::uint32_t>(random())) >> (32 - bits);
        });
        const std::uint8_t flip = core::flip_of(alphabet);
        for (const Field127 base : hard_bases()) {
            const auto expected = defined_fingerprints(symbols, alphabet, base);
            for (std::size_t position = 0; position < size; ++position) {
                auto prefix = expected[position];
                prefix.append(core::code_of(alphabet, symbols[position]), flip, base);
                ASSERT_TRUE(prefix == expected[position + 1]) << position << " codes of " << bits << " bits";
            }
            // With one base and one plane, every count up to a block and a half.
            const bool tries_all = bits == 7 && base == hard_bases().back();
            std::vector<std::size_t> counts(tries_all ? tuning.block * 3 / 2 : tuning.least_block + 2);
            std::iota(counts.begin(), counts.end(), 0);
            counts.insert(counts.end(), {tuning.block - 2, tuning.block - 1, tuning.block, tuning.block + 1, size - 3});
            for (std::size_t kernel = 0; kernel < supported_kernels().size(); ++kernel) {
                core::RecentSymbols recent({size, tuning.chunk}, alphabet, kernels_of({kernel}), dirty_memory());
                for (std::span<const std::uint32_t> left = symbols; !left.empty();) {
                    recent.take(left, [] {});
                }
                core::BlockFingerprints<Field127> blocks(base, flip, kernels_of({kernel}), tuning, dirty_memory());
                for (const std::size_t count : counts) {
                    auto prefix = expected[3];
                    blocks.append(prefix, recent, 3, 3 + count);
                    ASSERT_TRUE(prefix == expected[3 + count])
                        << count << " codes of " << bits << " bits, kernel " << kernel;
                    ASSERT_FALSE(tries_all && prefix == expected[2 + count]);
                }
            }
        }
    }
}

}  // namespace
}  // namespace palstream::support
