// residue.hpp hands its operands to the proved templates of mersenne.hpp, but does not run on symbols itself.
#include <array>

#include <gtest/gtest.h>
#include <reference/inputs.hpp>

#include "field/fingerprint.hpp"
#include "support/field_arithmetic.hpp"

namespace palstream::proof {
namespace {

using support::LargeField;
using support::SmallField;

TEST(Residues, AreRightOnEdgeValuesAndOnRandomOnes) {
    EXPECT_EQ(LargeField::check_edges() + SmallField::check_edges(), "");
    reference::Random random(1);
    for (int pair = 0; pair < 500; ++pair) {
        const std::array halves{random.next(), random.next(), random.next(), random.next()};
        ASSERT_EQ(LargeField::check_words(halves) + SmallField::check_words(halves), "");
    }
}

TEST(Residues, DifferIfAnyOneBitDoes) {
    using core::Field127;
    const core::Fingerprint<Field127> before{Field127(1), Field127(0), Field127(1)};
    EXPECT_TRUE(encloses_palindrome(before, {Field127(0), Field127(0), Field127(0)}));
    for (int bit = 0; bit < 127; ++bit) {
        for (const auto part : {&decltype(before)::power, &decltype(before)::forward, &decltype(before)::backward}) {
            core::Fingerprint<Field127> through{Field127(0), Field127(0), Field127(0)};
            through.*part = Field127(core::Uint128{1} << bit);
            EXPECT_FALSE(encloses_palindrome(before, through)) << bit;
            EXPECT_FALSE(through.*part == Field127(0)) << bit;
        }
    }
}

}  // namespace
}  // namespace palstream::proof
