// The induction for Scanner: the constructor and reset establish the invariant, and each feed keeps it, whatever its
// size. So while the longest palindrome is shorter than exact_below, the result is that palindrome.
#include <cstring>

#include <gtest/gtest.h>

#include "scanner/scanner_engine.hpp"
#include "schedule_contract.hpp"
#include "window_search_contract.hpp"

namespace palstream::proof {
namespace {

// The code may only hand the caller's on.
struct AnyBase {
    bool is_the_callers = false;
};

// The theorem's hypothesis, which may or may not hold: no palindrome up to Closing::last has exact_below symbols.
struct Shortness {
    Term exact_below = any_integer(0);
    Term holds = any_integer() == 0;
};

}  // namespace
}  // namespace palstream::proof

namespace palstream::core {

// The proof shows that it never sees the answer if the hypothesis holds. Otherwise it is trusted to replace an answer
// only by one that exceeds the window.
template <class Machine>
class HeadSearch<proof::AnyBase, Machine> {
public:
    HeadSearch(const proof::SymbolicParts::Plan& given_plan, proof::AnyBase base, const proof::AnyRecent& codes,
               const proof::AnyKernels& /*kernels*/, const Tuning& given_tuning, std::pmr::memory_resource* memory)
        : plan(given_plan), recent(codes), tuning(given_tuning), has_work(proof::Ladder(plan.schedule()).count > 0) {
        proof::require(proof::truth(base.is_the_callers && memory == proof::callers_memory) &&
                       recent.kept >= proof::number(tuning.head));
    }

    void reset(const proof::Word<64>& origin) { position = origin.value(); }

    void skip_to(const proof::Word<64>& stop) {
        proof::require(has_work && recent.held.start <= position && position <= stop.value() &&
                       stop.value() <= recent.held.end);
        position = stop.value();
    }

    void search_to(const proof::Word<64>& stop, proof::Best& best) {
        using namespace proof;
        require(position == recent.chunk_start && best.length.value() >= stream().window && truth(&best == answer));
        skip_to(stop);
        stream().spans.mention(span_of(best));
        assume(stream().lies_within(2 * stream().origin));
        stream().spans.mention({stream().origin, stream().origin});
        require(!in_this_run<Shortness>().holds);
        settle_claims();
        if (decide(any_integer() == 0)) {
            best = {Word<64>::any(), Word<64>(any_integer(stream().covered + 1, stream().max_length))};
        }
    }

    // The real one keeps these references.
    const proof::SymbolicParts::Plan& plan;
    const proof::AnyRecent& recent;
    const Tuning& tuning;
    const proof::Best* answer = nullptr;  // the engine's
    proof::Term has_work;
    proof::Term position = proof::any_integer();
};

}  // namespace palstream::core

namespace palstream::proof {
namespace {

struct OverWindowSteps : SymbolicParts {};
struct OverChunks : SymbolicParts {};

template <class Machine>
using ScannerOver = core::ScannerEngine<AnyBase, Machine>;

template <class Machine>
void forget(ScannerOver<Machine>& engine) {
    has_only(engine, engine.plan_, engine.tuning_, engine.recent_, engine.window_, engine.heads_, engine.best_);
    engine.recent_.held = {};
    engine.heads_.position = any_integer();
    forget(engine.window_);
    proof::forget(engine.best_.start, engine.best_.length);
}

template <class Machine>
Term has_checkpoints(const ScannerOver<Machine>& engine) {
    return Ladder(engine.plan_.schedule()).count > 0;
}

// Between two chunks.
template <class Machine>
void scanner_invariant(Mode mode, const ScannerOver<Machine>& engine) {
    const Span best = span_of(engine.best_);
    const Span held = engine.recent_.held;
    const Term covered = stream().covered;
    state(mode, "the recent symbols",
          is_set_up(engine.window_) && engine.recent_.kept > covered && stream().origin <= held.start &&
              held.start <= held.end && held.end <= in_this_run<Closing>().last);
    state(mode, "only the checkpoints give a longer answer, and not while the text's is short",
          best.length() <= stream().max_length &&
              implies(best.length() > covered, has_checkpoints(engine) && !in_this_run<Shortness>().holds));
    const Term searched = engine.heads_.position;
    state(mode, "the checkpoints lose no code, and keep up with an answer that fills the window",
          implies(has_checkpoints(engine), held.start <= searched && searched <= held.end &&
                                               implies(best.length() >= stream().window, searched == held.end)));
    if (decide(best.length() <= covered)) {
        window_search_invariant(of_a_part(mode), engine.window_, best);
        state(mode, "the window search has come to the end, or can find no more",
              implies(can_improve(best, covered), engine.window_.done_.value() == held.end &&
                                                      held.start <= max(stream().origin, held.end - covered - 1)));
    }
}

// The loop of `feed`, which takes the text up to `end`.
template <class Machine>
Loop feed_loop(ScannerOver<Machine>& engine, AnySymbols& symbols, const Term& end) {
    const auto invariant = [&, end](Mode mode) {
        scanner_invariant(mode, engine);
        state(mode, "each symbol is taken once",
              symbols.position == engine.recent_.held.end && symbols.position + symbols.count.value() == end &&
                  end <= in_this_run<Closing>().last);
    };
    return {invariant, [&] { return symbols.count.value() > 0; }, [&] { return symbols.count.value(); },
            [&] {
                forget(engine);
                symbols = {};
            }};
}

}  // namespace
}  // namespace palstream::proof

namespace palstream::core {

template <>
inline void WindowSearch<proof::OverWindowSteps>::step(Palindrome& best) {
    leap_over_steps(window_search_loop(*this, best));
}

template <>
template <class Symbols>
void proof::ScannerOver<proof::OverChunks>::feed_chunk(Symbols& symbols) {
    leap_over_steps(feed_loop(*this, symbols, symbols.position + symbols.count.value()));
}

}  // namespace palstream::core

namespace palstream::proof {
namespace {

// A plan with any ladder of checkpoints, or none.
SymbolicParts::Plan any_scanner_plan() {
    const Stream& text = stream();
    const auto [exact_below, is_short] = in_this_run<Shortness>();
    const Term last = in_this_run<Closing>().last;
    assume(text.window == min(exact_below, text.max_length));
    text.spans.hint([&text, last, most = exact_below - 1, holds = is_short](const Span& span) {
        return implies(holds && text.is_palindrome(span) && span.end <= last, span.length() <= most);
    });
    SymbolicParts::Plan plan = window_plan();
    ignore_layout();
    never_assume({"the next level has two neighbours"});
    any_ladder(plan.schedule_).indices.mention(number(0));
    return plan;
}

// An engine, and what it was made from. No value of the tuning is the default.
template <class Machine>
struct Built {
    const SymbolicParts::Plan plan = any_scanner_plan();
    const core::Tuning tuning{101, 3, 103, 104, 105, 106, 107, 108, 9, 110, 11, 112, 113};
    ScannerOver<Machine> engine{plan, {true}, any_kernels, tuning, callers_memory};

    Built() { engine.heads_.answer = &engine.best_; }

    // The engine has copies of both, which never change, and its parts refer to nothing that it does not own.
    void require_wiring() const {
        static_assert(std::has_unique_object_representations_v<core::Tuning>);
        require(are_same(engine.plan_, plan) && truth(std::memcmp(&engine.tuning_, &tuning, sizeof tuning) == 0 &&
                                                      engine.recent_.chunk == tuning.chunk));
        require(truth(&engine.heads_.plan == &engine.plan_ && &engine.plan_ != &plan));
        require(truth(&engine.heads_.tuning == &engine.tuning_ && &engine.tuning_ != &tuning &&
                      engine.window_.pairs_.budget_.tuning == &engine.tuning_));
        require(truth(&engine.heads_.recent == &engine.recent_ && &engine.window_.recent_ == &engine.recent_ &&
                      &engine.window_.fallback_.recent_ == &engine.recent_));
    }
};

template <class Machine>
void plant_fault(ScannerOver<Machine>& engine) {
    if (planted("the recent symbols")) {
        engine.recent_.kept = stream().covered;
    } else if (planted("only the checkpoints give a longer answer, and not while the text's is short")) {
        engine.best_.length += 2;
    } else if (planted("the checkpoints lose no code, and keep up with an answer that fills the window")) {
        engine.heads_.position = engine.heads_.position - 1;
    } else if (planted("the window search has come to the end, or can find no more")) {
        engine.recent_.held.end = engine.recent_.held.end + 1;
    }
}

TEST(ScannerProof, TheConstructorAndResetEstablishTheInvariant) {
    prove_for_each_alphabet([](const Stream& text) {
        Built<SymbolicParts> built;
        auto& engine = built.engine;
        settle_claims();
        assume(in_this_run<FilterDepth>().most_pairs == number(built.tuning.filter_depth));
        if (decide(any_integer() == 0)) {
            assume(text.origin == 0);
        } else {
            forget(engine);
            assume(is_set_up(engine.window_));
            decide(text.origin == 0) ? engine.reset() : engine.reset(Word<64>(text.origin));
        }
        built.require_wiring();
        plant_fault(engine);
        scanner_invariant(Mode::ensured, engine);
        require(engine.recent_.held.end == text.origin);
    });
}

TEST(ScannerProof, AChunkKeepsIt) {
    prove_around_loop([](const Stream& /*text*/) {
        Built<OverWindowSteps> built;
        auto& engine = built.engine;
        AnySymbols symbols;
        prove_step(feed_loop(engine, symbols, any_integer()), [&] {
            engine.feed_chunk(symbols);
            built.require_wiring();
            plant_fault(engine);
            symbols.count += planted("each symbol is taken once") ? 1U : 0U;
            return true;
        });
    });
}

TEST(ScannerProof, AFeedKeepsItAndTakesAllOrNothing) {
    prove_around_loop([](const Stream& /*text*/) {
        Built<OverChunks> built;
        auto& engine = built.engine;
        forget(engine);
        scanner_invariant(Mode::assumed, engine);
        const AnySymbols symbols{engine.recent_.held.end};
        const Term end = symbols.position + symbols.count.value();
        assume(end <= in_this_run<Closing>().last || end > stream().max_length);
        bool is_refused = false;
        try {
            engine.feed(symbols);
        } catch (const std::length_error&) {
            is_refused = !in_twin();
        }
        built.require_wiring();
        scanner_invariant(Mode::required, engine);
        ensure("all or nothing", truth(is_refused) == (end > stream().max_length) &&
                                     engine.recent_.held.end == (is_refused ? symbols.position : end));
    });
}

// The theorem. The plan's own says that an answer below exact_below is its own upper bound.
TEST(ScannerProof, TheResultIsExactBelowTheWindow) {
    prove_for_each_alphabet([](const Stream& text) {
        Built<SymbolicParts> built;
        auto& engine = built.engine;
        const Term is_short = in_this_run<Shortness>().holds;
        assume(is_short || !has_checkpoints(engine));
        forget(engine);
        scanner_invariant(Mode::assumed, engine);
        const Term end = engine.recent_.held.end;
        hint(text.middle_law(centre_of(text.spans.any())));

        const SymbolicParts::Result expected = engine.plan_.result(engine.best_, Word<64>(end));
        const SymbolicParts::Result result = engine.result();
        Best best{result.start, result.length};
        spoil_answer(best);
        is_answer(Mode::ensured, span_of(best), ite(is_short, text.max_length, text.covered), end);
        require(result.upper_bound.value() == expected.upper_bound.value() && result.symbols.value() == end);
    });
}

}  // namespace
}  // namespace palstream::proof
