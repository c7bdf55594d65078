// The induction for Scanner: the constructor and reset establish the invariant, and each feed keeps it, whatever its
// size. So the result is the answer rule's. While the longest palindrome is shorter than exact_below, it is that one.
#include <cstring>

#include <gtest/gtest.h>

#include "heads/head_search_contract.hpp"
#include "scanner/scanner_engine.hpp"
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

// By its contracts. The proof shows that it never sees the answer if the hypothesis holds.
template <class Machine>
class HeadSearch<proof::AnyBase, Machine> {
public:
    HeadSearch(const proof::SymbolicParts::Plan& given_plan, proof::AnyBase base, const proof::AnyRecent& codes,
               const proof::AnyKernels& /*kernels*/, const Tuning& given_tuning, std::pmr::memory_resource* memory)
        : plan(given_plan), recent(codes), tuning(given_tuning), has_work(proof::Ladder(plan.schedule()).count > 0) {
        proof::require(proof::truth(base.is_the_callers && memory == proof::callers_memory) &&
                       recent.kept >= proof::number(tuning.head));
    }

    void reset(const proof::Word<64>& origin) {
        position = origin.value();
        known = ite(position == proof::stream().origin, proof::stream().covered, proof::any_integer());
    }

    void skip_to(const proof::Word<64>& stop) {
        proof::require(has_work);
        skip_to_contract(proof::as_caller, recent, position, stop.value(), [&] { return position = stop.value(); });
    }

    void search_to(const proof::Word<64>& stop, proof::Best& best) {
        using namespace proof;
        stream().spans.mention(span_of(best));
        assume(stream().lies_within(2 * stream().origin));
        stream().spans.mention({stream().origin, stream().origin});
        require(has_work && known == max(best.length.value(), stream().covered) && !in_this_run<Shortness>().holds);
        search_to_contract(as_caller, recent, position, stop.value(), best, [&] {
            forget_answer(best);
            known = max(best.length.value(), stream().covered);
            return position = stop.value();
        });
    }

    // The real one keeps these references.
    const proof::SymbolicParts::Plan& plan;
    const proof::AnyRecent& recent;
    const Tuning& tuning;
    proof::Term has_work;
    // Its own invariant holds for these.
    proof::Term position = proof::any_integer();
    proof::Term known = proof::any_integer();
};

}  // namespace palstream::core

namespace palstream::proof {
namespace {

struct OverBothSearches : SymbolicParts {};

template <class Machine>
using ScannerOver = core::ScannerEngine<AnyBase, Machine>;

template <class Machine>
void forget(ScannerOver<Machine>& engine) {
    has_only(engine, engine.plan_, engine.tuning_, engine.recent_, engine.window_, engine.heads_, engine.best_);
    engine.recent_.held = {};
    engine.heads_.position = any_integer();
    engine.heads_.known = any_integer();
    forget(engine.window_);
    forget_answer(engine.best_);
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
          implies(has_checkpoints(engine), holds_head_before(engine.recent_, searched) && searched <= held.end &&
                                               engine.heads_.known == max(best.length(), covered) &&
                                               implies(best.length() >= stream().window, searched == held.end)));
    long_answer_rule(mode, best, held.end);
    if (decide(best.length() <= covered)) {
        window_search_invariant(of_a_part(mode), engine.window_, best);
        state(mode, "the window search has come to the end, or can find no more",
              implies(can_improve(best, covered), engine.window_.done_.value() == held.end &&
                                                      held.start <= max(stream().origin, held.end - covered - 1)));
    }
}

}  // namespace
}  // namespace palstream::proof

namespace palstream::core {

template <>
inline void WindowSearch<proof::OverBothSearches>::advance(Palindrome& best) {
    using namespace proof;
    require(is_set_up(*this) && best.length.value() <= stream().max_length && recent_.held.end <= stream().max_length);
    if (decide(has_work(*this, best))) {
        advance_contract(as_caller, *this, best, [&] {
            forget(*this);
            forget(best.start, best.length);
        });
    }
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
    lifetimes_hold(Mode::assumed, any_ladder(plan.schedule_), number(0));
    // A palindrome that exceeds the window holds one that fills it.
    const Span rival = text.spans.any();
    text.numbers.mention(rival.start + 1);
    text.spans.mention(rival.trimmed(half_of(rival.length() - text.window)));
    return plan;
}

// An engine, and what it was made from. No value of the tuning is the default.
template <class Machine>
struct Built {
    const SymbolicParts::Plan plan = any_scanner_plan();
    const core::Tuning tuning{101, 3, 103, 104, 105, 106, 107, 108, 9, 110, 11, 112, 113};
    ScannerOver<Machine> engine{plan, {true}, any_kernels, tuning, callers_memory};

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
    } else if (planted("only the checkpoints give a longer answer, and not while the text's is short") ||
               planted("a long answer is a visible palindrome, or a comparison was fooled")) {
        engine.best_.length += 2;
    } else if (planted("the checkpoints lose no code, and keep up with an answer that fills the window")) {
        engine.heads_.position = engine.heads_.position - 1;
    } else if (in_twin()) {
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

// The way into the loop and the loop itself are proved apart, or each path through one would repeat the other.
void prove_feed(bool is_the_loop) {
    prove_for_each_alphabet([is_the_loop](const Stream& text) {
        Built<OverBothSearches> built;
        auto& engine = built.engine;
        forget(engine);
        const AnySymbols symbols;
        const Term start = engine.recent_.held.end;
        const Term last = in_this_run<Closing>().last;
        assume(0 <= start && start <= last && symbols.end == start + symbols.count.value());
        assume(symbols.end <= last || (truth(!is_the_loop) && symbols.end > text.max_length));
        if (!is_the_loop) {
            scanner_invariant(Mode::assumed, engine);
        }
        const auto invariant = [&](Mode mode, const Induction::Words& left) {
            if (is_the_loop == (mode != Mode::required)) {
                built.require_wiring();
                scanner_invariant(mode, engine);
                state(mode, "each symbol is taken once",
                      engine.recent_.held.end + left[0] == symbols.end && symbols.end <= last);
            } else if (!is_the_loop) {
                throw EndOfPath();
            }
        };
        by_induction("chunks", {invariant, [](const Induction::Words& left) { return left[0]; },
                                [&] { forget(engine); }, [&] { plant_fault(engine); }});
        bool is_refused = false;
        try {
            engine.feed(symbols);
        } catch (const std::length_error&) {
            is_refused = true;
        }
        built.require_wiring();
        scanner_invariant(Mode::required, engine);
        ensure("all or nothing",
               truth(is_refused) == (symbols.end > text.max_length) &&
                   engine.recent_.held.end + (in_twin() ? 1 : 0) == (is_refused ? start : symbols.end));
    });
}

TEST(ScannerProof, AFeedThatIsTooLongChangesNothing) {
    prove_feed(false);
}

TEST(ScannerProof, AnyOtherKeepsTheInvariantAndTakesEachSymbol) {
    prove_feed(true);
}

// The theorem. promises_test.cpp derives each guarantee from the rule.
TEST(ScannerProof, TheResultIsTheAnswerRules) {
    prove_for_each_alphabet([](const Stream& text) {
        Built<SymbolicParts> built;
        auto& engine = built.engine;
        forget(engine);
        scanner_invariant(Mode::assumed, engine);
        const Term end = engine.recent_.held.end;
        hint(text.middle_law(centre_of(text.spans.any())));

        const SymbolicParts::Result expected = engine.plan_.result(engine.best_, Word<64>(end));
        const SymbolicParts::Result result = engine.result();
        const Best best{result.start + (in_twin() ? 1U : 0U), result.length};
        answer_rule(Mode::ensured, span_of(best), end, in_this_run<Comparisons>().fooled);
        require(result.upper_bound.value() == expected.upper_bound.value() && result.symbols.value() == end);
    });
}

// The same without chance. The plan's theorem says that an answer below exact_below is its own upper bound.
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

        const SymbolicParts::Result result = engine.result();
        Best best{result.start, result.length};
        spoil_answer(best);
        is_answer(Mode::ensured, span_of(best), ite(is_short, text.max_length, text.covered), end);
    });
}

}  // namespace
}  // namespace palstream::proof
