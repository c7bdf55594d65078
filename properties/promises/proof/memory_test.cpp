// What an engine's constructor asks for adds up to at most its bytes_for, and that grows no faster than the window and
// the slots for checkpoints. plan_test.cpp bounds the slots. source/rules.py shows that only a constructor can ask.
#include <gtest/gtest.h>

#include "realtime/realtime_engine.hpp"
#include "scanner/scanner_engine.hpp"
#include "scanner/trusted_parts.hpp"
#include "schedule_contract.hpp"

namespace palstream::proof {
namespace {

// Of the caller's resource, with the bytes that it may have to skip.
struct Taken {
    Term bytes = number(0);

    void add(const Term& block) { bytes = bytes + ite(block == 0, number(0), block + number(core::cache_line)); }
};

// The bytes of an element as it is shipped.
template <class Element>
constexpr std::size_t shipped_size = sizeof(Element);
template <class Machine>
constexpr std::size_t shipped_size<core::Head<Machine>> = sizeof(core::Head<core::NativeParts>);

// A Buffer that has a size and nothing else. trusted/buffer_test.cpp holds the real one to it.
template <class Element>
struct Request {
    static Word<64> bytes_for(const Word<64>& size) { return size * shipped_size<Element> + core::cache_line; }

    Request(const Word<64>& size, std::pmr::memory_resource* memory) {
        require(truth(memory == callers_memory));
        in_this_run<Taken>().add((size * shipped_size<Element>).value());
    }
    Request(const Request&) = delete;
};

// Only the words are symbolic, so the elements of each buffer but the heads' have their shipped size.
struct Sizes : Symbolic {
    using Half = core::Native::Half;
    using Code = core::Native::Code;
    template <class Element>
    using Buffer = Request<Element>;
};

struct SizesOfParts : Sizes {
    using Realtime = Sizes;
    using Plan = core::GenericPlan<Sizes>;
    using Kernels = core::Kernels;
    using Survivors = core::Survivors;
    using Clues = AnyClues;
    using Weights = core::NativeParts::Weights;
    using Limb = core::NativeParts::Limb;
    using Signed = core::NativeParts::Signed;
    using Recent = core::GenericRecentSymbols<Sizes>;
    using Budget = core::Budget;
};

static_assert(std::is_same_v<core::NativeParts::Realtime, core::Native> &&
              std::is_same_v<core::RecentSymbols, core::GenericRecentSymbols<core::NativeMemory>> &&
              std::is_same_v<core::NativeMemory::Word, core::Native::Word> &&
              std::is_same_v<core::NativeMemory::Buffer<int>, core::Buffer<int>>);

using SizedFinder = core::RealtimeEngine<core::Field127, Sizes>;
using SizedScanner = core::ScannerEngine<core::Field127, SizesOfParts>;

}  // namespace
}  // namespace palstream::proof

// It is given no resource, and not all of its parts run on symbols.
template <>
// NOLINTNEXTLINE(performance-unnecessary-value-param): the shipped signature
inline void palstream::proof::SizedScanner::reset(Word /*origin*/) {}

namespace palstream::proof {
namespace {

// With any ladder or none.
SizesOfParts::Plan any_sized_plan(const Stream& text) {
    SizesOfParts::Plan plan({text.alphabet, Word<64>(text.window), Word<64>(text.max_length)});
    ignore_layout();
    any_ladder(plan.schedule_).indices.mention(number(0));
    return plan;
}

// In bytes, beside the engine's own block.
struct Growth {
    unsigned fixed;
    unsigned per_window_symbol;
    unsigned per_slot;
};

template <class Engine>
void ensure_memory(const Engine& engine, const Word<64>& promised, const Growth& most) {
    in_this_run<Taken>().add(number(sizeof engine));
    const Term missing = number(in_twin() ? 1 : 0);
    ensure("it takes at most bytes_for", in_this_run<Taken>().bytes + missing <= promised.value());
    ensure("bytes_for is linear in the window and the slots",
           promised.value() <= number(sizeof engine + most.fixed) + number(most.per_window_symbol) * stream().window +
                                   (number(most.per_slot) - missing) * engine.plan_.schedule().slots().value());
}

TEST(MemoryProof, OfRealtimeFinder) {
    prove_for_each_alphabet([](const Stream& text) {
        const auto plan = any_sized_plan(text);
        const SizedFinder engine(plan, core::Field127(2), callers_memory);
        ensure_memory(engine, SizedFinder::bytes_for(plan), {280, 24, 48});
    });
}

// With the tuning that ships.
TEST(MemoryProof, OfScanner) {
    prove_for_each_alphabet([](const Stream& text) {
        const auto plan = any_sized_plan(text);
        const core::Tuning tuning;
        const Term head = core::Heads<SizesOfParts>::size_for(plan, tuning).value();
        const Term slots = plan.schedule().slots().value();
        scale(head, number(core::max_head), slots);
        scale(head, number(core::max_head / 2), slots);
        const SizedScanner engine(plan, core::Field127(2), core::Kernels(), tuning, callers_memory);
        ensure_memory(engine, SizedScanner::bytes_for(plan, tuning), {600'000, 24, 328});
    });
}

}  // namespace
}  // namespace palstream::proof
