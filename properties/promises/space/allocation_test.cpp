// All memory is taken in the constructor, from the caller's resource, and all of it is given back.
#include <cstring>
#include <new>
#include <set>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include <reference/inputs.hpp>

#include "engines.hpp"
#include "hard_cases.hpp"
#include "heap.hpp"
#include "ledger.hpp"

namespace palstream::space {
namespace {

using steps::hard_texts;
using steps::HardText;
using steps::Setting;
using steps::settings;

template <class Engine>
class Allocation : public testing::Test {};
TYPED_TEST_SUITE(Allocation, Engines);

template <class Engine>
void use_every_call(Engine& engine, const std::string& bytes, const reference::Text& wide) {
    read(engine, bytes);
    if constexpr (std::is_same_v<Engine, MaximalFinder>) {
        engine.finish();
    } else {
        EXPECT_EQ(engine.result().symbols, bytes.size());
    }
    engine.reset();
    Engine moved = std::move(engine);
    read(moved, wide);
}

template <class Engine>
void save_and_restore_without_heap() {
    const Options options{.exact_below = 3000, .seed = 1};
    std::vector<std::byte> buffer(memory_required(options));
    Ledger first;
    Ledger second;
    Engine engine(options, &first);
    read(engine, reference::to_bytes(reference::fibonacci(12'000)));
    const std::size_t requests = first.requests();
    const auto round_trip = [&] {
        const std::span state = std::span(buffer).first(engine.save(buffer));
        EXPECT_EQ(Engine::restore(state, &second).result(), engine.result());
    };
    EXPECT_EQ(heap_allocations_of(round_trip), 0U);
    EXPECT_EQ(first.requests(), requests);
    EXPECT_EQ(second.requests(), requests);
}

TEST(SavingIntoABuffer, TakesNoMemoryAndRestoringOnlyThatOfAConstructor) {
    save_and_restore_without_heap<RealtimeFinder>();
    save_and_restore_without_heap<Scanner>();
}

TYPED_TEST(Allocation, EndsWithTheConstructorAndIsTheSameForEveryInputAndSeed) {
    constexpr std::size_t n = 12'000;
    for (const Setting& setting : settings()) {
        for (const std::uint64_t window : {0U, 1000U}) {
            std::set<std::size_t> totals;
            std::uint64_t seed = 0;
            for (const HardText& hard : hard_texts()) {
                SCOPED_TRACE(hard.name + ", " + setting.name + ", exact below " + std::to_string(window));
                const reference::Text wide = hard.make(n);
                const std::string bytes = reference::to_bytes(wide);
                Options options = setting.options(window, hard, n);
                // The first engine takes the system's entropy, which must not allocate either.
                options.seed = seed++ == 0 ? std::nullopt : std::optional(seed);
                Ledger ledger;
                const auto whole_life = [&] {
                    auto engine = make<TypeParam>(options, &ledger);
                    const std::size_t requests = ledger.requests();
                    use_every_call(engine, bytes, wide);
                    EXPECT_EQ(ledger.requests(), requests);
                };
                EXPECT_EQ(heap_allocations_of(whole_life), 0U);
                EXPECT_LE(ledger.bytes(), promised_bytes<TypeParam>(options));
                totals.insert(ledger.bytes());
            }
            EXPECT_EQ(totals.size(), 1U) << setting.name;
        }
    }
}

TYPED_TEST(Allocation, UsesTheHeapByDefault) {
    EXPECT_GT(heap_allocations_of([] { make<TypeParam>({}, std::pmr::get_default_resource()); }), 0U);
}

TYPED_TEST(Allocation, FailsCleanlyAtEachRequest) {
    for (const Setting& setting : settings()) {
        for (const std::uint64_t window : {0U, 65536U}) {
            const Options options = setting.options(window, hard_texts().front(), 100'000);
            Ledger willing;
            make<TypeParam>(options, &willing);
            ASSERT_GE(willing.requests(), 2U);
            for (std::size_t refused = 0; refused < willing.requests(); ++refused) {
                Ledger ledger(refused);
                EXPECT_THROW(make<TypeParam>(options, &ledger), std::bad_alloc);
                EXPECT_EQ(ledger.live(), 0U) << setting.name << ", request " << refused;
            }
        }
    }
}

TYPED_TEST(Allocation, IsNotAttemptedPastTheMemoryLimit) {
    Options options;
    options.memory_limit = promised_bytes<TypeParam>(options) - 1;
    Ledger ledger;
    EXPECT_THROW(make<TypeParam>(options, &ledger), std::invalid_argument);
    EXPECT_EQ(ledger.requests(), 0U);
    ++options.memory_limit;
    EXPECT_NO_THROW(make<TypeParam>(options, &ledger));
}

TYPED_TEST(Allocation, GoesBackToItsOwnResourceAfterAnAssignment) {
    Ledger first;
    Ledger second;
    auto engine = make<TypeParam>({}, &first);
    engine = make<TypeParam>({}, &second);
    EXPECT_EQ(first.live(), 0U);
    EXPECT_EQ(second.live(), second.requests());
}

TEST(Longest, AllocatesNothing) {
    for (const HardText& hard : hard_texts()) {
        const reference::Text wide = hard.make(100'000);
        const std::string bytes = reference::to_bytes(wide);
        const ReadBytes read_bytes = [&](std::uint64_t offset, std::span<std::byte> into) {
            std::memcpy(into.data(), &bytes[offset], into.size_bytes());
        };
        const ReadWide read_wide = [&](std::uint64_t offset, std::span<std::uint32_t> into) {
            std::memcpy(into.data(), &wide[offset], into.size_bytes());
        };
        const auto every_form = [&] {
            const Result result = longest(bytes, hard.alphabet);
            EXPECT_EQ(longest(wide, hard.alphabet), result);
            EXPECT_EQ(longest(bytes.size(), read_bytes, hard.alphabet), result);
            EXPECT_EQ(longest_wide(wide.size(), read_wide, hard.alphabet), result);
        };
        EXPECT_EQ(heap_allocations_of(every_form), 0U) << hard.name;
    }
}

}  // namespace
}  // namespace palstream::space
