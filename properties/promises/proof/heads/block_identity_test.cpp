// The fingerprint of a block is that of its codes one by one. No solver is needed: the shipped code runs on exact
// polynomials, for every size of block, number of planes and flip.
#include <vector>

#include <gtest/gtest.h>

#include "laurent.hpp"
#include "scanner/block_fingerprints.hpp"

namespace palstream::proof {
namespace {

// Codes are numbered from the block's start. The shipped code can only hand a position on.
struct Middle {
    std::uint64_t position;
};

struct InPlane {
    std::size_t plane;
    std::uint64_t position;

    [[nodiscard]] Laurent byte(std::uint64_t at) const { return Laurent::byte(static_cast<int>(4 * at + plane)); }
};

struct OverPolynomials : core::NativeParts {
    struct Recent {
        std::size_t used;

        [[nodiscard]] std::size_t planes() const { return used; }
        [[nodiscard]] static InPlane in_plane(std::size_t plane, Middle middle) { return {plane, middle.position}; }
        [[nodiscard]] Laurent code(std::uint64_t position) const {
            Laurent whole(0);
            for (std::size_t plane = 0; plane < used; ++plane) {
                whole = whole + InPlane{plane, 0}.byte(position) * Laurent(1U << (8 * plane));
            }
            return whole;
        }
    };

    template <class Element>
    struct Buffer {
        Buffer(std::size_t size, std::pmr::memory_resource* /*memory*/) : elements(size) {}
        Element& operator[](std::size_t index) { return elements.at(index); }

        std::vector<Element> elements;
    };
};

}  // namespace
}  // namespace palstream::proof

// The contract of Kernels::weighted_sums, on whole weights. blocks_test.cpp proves that the limbs give the same.
template <>
class palstream::core::FoldedWeights<palstream::proof::Laurent, palstream::proof::OverPolynomials> {
    using Laurent = proof::Laurent;

public:
    void clear() { columns_.assign(max_pairs, {}); }
    void set(std::size_t column, const Folded<Laurent>& weights) { columns_.at(column) = weights; }

    [[nodiscard]] Folded<Laurent> totals(const Kernels& /*kernels*/, proof::InPlane middle, std::size_t pairs) const {
        Folded<std::vector<Laurent>> products;
        for (std::size_t column = 0; column < pairs; ++column) {
            const Laurent ahead = middle.byte(middle.position + column);
            const Laurent behind = middle.byte(middle.position - 1 - column);
            products.sums.push_back((ahead + behind) * columns_.at(column).sums);
            products.differences.push_back((ahead - behind) * columns_.at(column).differences);
        }
        return {Laurent::sum(products.sums), Laurent::sum(products.differences)};
    }

private:
    std::vector<Folded<Laurent>> columns_;
};

namespace palstream::proof {
namespace {

using Polynomials = core::Fingerprint<Laurent>;

bool are_identical(const Polynomials& one, const Polynomials& other) {
    const auto& [power, forward, backward] = one;
    return power.is(other.power) && forward.is(other.forward) && backward.is(other.backward);
}

TEST(BlockIdentity, HoldsForEverySizeOfBlock) {
    const core::Tuning tuning;
    // DNA has one plane.
    for (const auto& [flip, planes] : {std::pair<std::uint8_t, std::size_t>(3, 1), {0, 1}, {0, 2}, {0, 3}, {0, 4}}) {
        core::BlockFingerprints<Laurent, OverPolynomials> blocks(Laurent::base(), flip, core::portable_kernels, tuning,
                                                                 nullptr);
        const OverPolynomials::Recent recent{planes};
        Polynomials expected = Polynomials::empty();
        std::uint64_t end = 0;
        for (std::size_t pairs = 1; pairs <= tuning.block / 2; ++pairs) {
            const Polynomials block = blocks.of_block(recent, Middle{pairs}, pairs);
            for (const bool is_whole : {false, true}) {
                expected.append(recent.code(end++), flip, Laurent::base());
                ASSERT_EQ(are_identical(block, expected), is_whole) << pairs << " pairs in " << planes << " planes";
            }
        }
    }
}

// A power of some element, known by its exponent.
struct Power {
    static constexpr core::Uint128 modulus = core::Field127::modulus;

    explicit Power(int constant) { EXPECT_EQ(constant, 1); }
    Power operator*(Power other) const {
        EXPECT_FALSE(__builtin_add_overflow(other.exponent, exponent, &other.exponent));
        return other;
    }

    core::Uint128 exponent = 0;
};

// By Fermat's little theorem, that power is the inverse.
TEST(BlockIdentity, AnInverseIsThePowerTwoBelowTheModulus) {
    Power element(1);
    element.exponent = 1;
    EXPECT_TRUE(core::inverse_of(element).exponent == Power::modulus - 2);
}

}  // namespace
}  // namespace palstream::proof
