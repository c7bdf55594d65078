// Both fields against Boost.Multiprecision.
#include "for_all.hpp"
#include "support/field_arithmetic.hpp"
#include "support/passes.hpp"

namespace palstream::support {
namespace {

TEST(Arithmetic, IsRightOnEveryPairOfEdgeValues) {
    EXPECT_TRUE(passes(LargeField::check_edges() + SmallField::check_edges()));
}

TEST(Arithmetic, IsRightOnGeneratedValues) {
    EXPECT_TRUE(passes(for_all_words(
        30000, [](const Words& halves) { return LargeField::check_words(halves) + SmallField::check_words(halves); })));
}

}  // namespace
}  // namespace palstream::support
