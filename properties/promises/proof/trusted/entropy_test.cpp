// The chance of a collision is small only if the base is uniform. So each of its bits must be a bit of the source's
// own.
#include <sys/random.h>

#include <cstdint>
#include <cstring>
#include <deque>
#include <optional>
#include <set>

#include <gtest/gtest.h>

#include "field/random_base.hpp"

namespace {

// What the system answers next. Without a script it is the real one, and at the end of a script it fails.
std::optional<std::deque<palstream::core::Uint128>> entropy_script;

}  // namespace

// NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name): it replaces the C library's, for this program
extern "C" int getentropy(void* into, std::size_t size) {
    if (!entropy_script) {
        return getrandom(into, size, 0) == static_cast<ssize_t>(size) ? 0 : -1;
    }
    std::memset(into, 1, size);  // a failure may leave what looks like a base
    if (entropy_script->empty() || size != sizeof(entropy_script->front())) {
        return -1;
    }
    std::memcpy(into, &entropy_script->front(), size);
    entropy_script->pop_front();
    return 0;
}

namespace palstream::proof {
namespace {

class ScriptedEntropy : public testing::Test {
protected:
    static core::Uint128 base_from(const std::deque<core::Uint128>& answers) {
        entropy_script = answers;
        return core::random_base(std::nullopt).value();
    }
    void TearDown() override { entropy_script.reset(); }
};

TEST_F(ScriptedEntropy, GivesEachBitOfTheBaseABitOfItsOwn) {
    const core::Uint128 pattern = ~core::Uint128{0} / 3;
    const core::Uint128 base = base_from({pattern});
    std::set<core::Uint128> changes;
    for (int bit = 0; bit < 128; ++bit) {
        changes.insert(base ^ base_from({pattern ^ (core::Uint128{1} << bit)}));
    }
    std::set<core::Uint128> expected{0};
    for (int bit = 0; bit < 127; ++bit) {
        expected.insert(core::Uint128{1} << bit);
    }
    EXPECT_TRUE(changes == expected);
}

TEST_F(ScriptedEntropy, IsAskedAgainJustWhenItsAnswerIsNoBase) {
    const core::Uint128 ones = ~core::Uint128{0};
    EXPECT_TRUE(base_from({0, ones, 77}) == base_from({77}));
    int refused = 0;
    for (int bit = 0; bit < 128; ++bit) {
        for (const core::Uint128 answer : {core::Uint128{1} << bit, ones ^ (core::Uint128{1} << bit)}) {
            const core::Uint128 base = base_from({answer, 77});
            EXPECT_TRUE(0 < base && base < core::Field127::modulus);
            refused += entropy_script->empty() ? 1 : 0;
        }
    }
    EXPECT_EQ(refused, 2);  // for the one bit that is dropped
}

TEST_F(ScriptedEntropy, IsNotReplacedWhenItFailsOrIsStuck) {
    EXPECT_THROW(base_from({}), core::NoEntropy);
    EXPECT_THROW(base_from(std::deque<core::Uint128>(1000, 0)), core::NoEntropy);
    EXPECT_FALSE(entropy_script->empty());
}

TEST_F(ScriptedEntropy, IsNotNeededWithASeedOfWhichEveryBitCounts) {
    entropy_script.emplace();
    std::set<core::Uint128> bases{core::random_base(0).value()};
    for (int bit = 0; bit < 64; ++bit) {
        const core::Field127 base = core::random_base(std::uint64_t{1} << bit);
        EXPECT_TRUE(base == core::random_base(std::uint64_t{1} << bit));
        bases.insert(base.value());
    }
    EXPECT_EQ(bases.size(), 65U);
}

}  // namespace
}  // namespace palstream::proof
