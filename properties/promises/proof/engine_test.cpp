// The induction: the constructor and reset establish the engine's invariants, and push keeps them. The first of them is
// the answer rule. Each call costs at most a constant.
#include <gtest/gtest.h>

#include "realtime/realtime_engine.hpp"
#include "search_contract.hpp"
#include "window_contract.hpp"

namespace palstream::proof {
namespace {

struct OverParts : Symbolic {};

struct Pushed {
    Term symbols = any_integer();  // before the present one
};

}  // namespace
}  // namespace palstream::proof

namespace palstream::core {

// The codes of a whole stride extend a prefix as they would one by one. fingerprints_test.cpp proves that.
template <>
class StrideFingerprints<proof::AnyField, proof::OverParts> {
public:
    StrideFingerprints(const proof::AnyField& base, std::uint8_t flip) {
        proof::require(base.is_base() && proof::truth(flip == proof::stream().flip()));
    }

    void reset() { taken_ = 0; }
    [[nodiscard]] proof::Word<64> taken() const { return taken_; }

    void take(const proof::Code& code) {
        start_ = ite(taken_.value() == 0, proof::in_this_run<proof::Pushed>().symbols, start_);
        proof::require(taken_.value() < proof::number(Native::stride) &&
                       code.value() == proof::Stream::code(start_ + taken_.value()));
        taken_.set(taken_.value() + 1);
        proof::charge(proof::cost::take_into_stride);
    }

    Fingerprint<proof::AnyField> finish(const Fingerprint<proof::AnyField>& prefix) {
        proof::require(taken_.value() == proof::number(Native::stride) && prefix.end.value() == start_);
        reset();
        proof::charge(proof::cost::finish_stride);
        return {proof::Cell(start_ + proof::number(Native::stride))};
    }

private:
    proof::Word<64> taken_;
    proof::Term start_ = proof::any_integer();
};

template <>
// NOLINTNEXTLINE(performance-unnecessary-value-param): the shipped signature
inline void WindowManacher<proof::OverParts>::push(Code code, Palindrome& best) {
    push_contract(proof::as_caller, *this, code, best, [&] {
        forget(*this);
        forget(best.start, best.length);
    });
}

template <>
// NOLINTNEXTLINE(performance-unnecessary-value-param): the shipped signature
inline void proof::Search<proof::OverParts>::push(Code code, Palindrome& best) {
    push_contract(proof::as_caller, *this, code, best, [&] {
        forget(*this);
        forget_answer(best);
    });
}

template <>
// NOLINTNEXTLINE(performance-unnecessary-value-param): the shipped signature
inline proof::Word<64> GenericSchedule<proof::OverParts>::slot(Word number) const {
    return proof::slot_by_contract(proof::Ladder(*this), number);
}

}  // namespace palstream::core

namespace palstream::proof {
namespace {

using Engine = core::RealtimeEngine<AnyField, OverParts>;

void engine_invariant(Mode mode, const Engine& engine, const Term& symbols) {
    const Span best = span_of(engine.best_);
    const Term window = stream().window;

    answer_rule(mode, best, symbols, in_this_run<Comparisons>().fooled);
    state(mode, "the count of symbols",
          engine.symbols_.value() == symbols && stream().origin <= symbols && symbols <= stream().max_length);

    if (decide(window > 0 && best.length() + (stream().flip() == 0 ? 1 : 2) <= stream().covered)) {
        window_invariant(of_a_part(mode), engine.window_, symbols, best.length());
    }
    if (decide(Ladder(engine.plan_.schedule()).count > 0)) {
        const Term position = engine.checkpoints_.position_.value();
        const Term taken = engine.strides_.taken_.value();
        const Term stride = number(OverParts::stride);
        state(mode, "a stride hides no checkpoint and no comparison",
              position + taken == symbols && taken < stride &&
                  implies(taken > 0, engine.strides_.start_ == position &&
                                         position + stride <= engine.checkpoints_.next_checkpoint_.value() &&
                                         best.length() + 2 * (stride - taken) < window));
        search_invariant(of_a_part(mode), engine.checkpoints_, symbols, best.length());
    }
}

void forget(Engine& engine) {
    has_only(engine, engine.plan_, engine.window_, engine.checkpoints_, engine.strides_, engine.symbols_, engine.best_);
    forget(engine.window_);
    forget(engine.checkpoints_);
    proof::forget(engine.strides_.taken_, engine.symbols_, engine.best_.start, engine.best_.length);
}

void plant_fault(Engine& engine) {
    if (planted("the answer is a visible palindrome, or a comparison was fooled")) {
        ++engine.best_.length;
    } else if (planted("no visible palindrome is longer, or as long and to its left")) {
        ++engine.best_.start;
    } else if (planted("the count of symbols")) {
        ++engine.symbols_;
    } else if (planted("a stride hides no checkpoint and no comparison")) {
        ++engine.strides_.taken_;
    } else if (planted("at most three comparisons")) {
        encloses_palindrome(engine.checkpoints_.prefix_, engine.checkpoints_.prefix_);
    }
}

// The engine has a copy of the plan, which never changes, and which its search refers to.
void require_plan(const Engine& engine, const core::GenericPlan<OverParts>& plan) {
    require(are_same(engine.plan_, plan) && truth(&engine.checkpoints_.plan_ == &engine.plan_));
}

void ensure_empty_stream(Engine& engine, const Stream& text) {
    const Term spacing = Ladder(engine.plan_.schedule())[number(0)].spacing;
    hint(multiples_law(text.origin, engine.checkpoints_.next_checkpoint_.value() + 1, spacing) &&
         multiples_law(text.origin, text.numbers.any(), spacing));
    assume(text.lies_within(2 * text.origin));
    plant_fault(engine);
    engine_invariant(Mode::ensured, engine, text.origin);
}

TEST(EngineProof, TheConstructorEstablishesTheInvariants) {
    prove_for_each_alphabet([](const Stream& text) {
        assume(text.origin == 0);
        const auto plan = any_plan<OverParts>();
        Engine engine(plan, AnyField::base(), callers_memory);
        require_plan(engine, plan);
        ensure_empty_stream(engine, text);
    });
}

TEST(EngineProof, ResetEstablishesThemFromAnyState) {
    prove_for_each_alphabet([](const Stream& text) {
        const auto plan = any_plan<OverParts>();
        Engine engine(plan, AnyField::base(), callers_memory);
        forget(engine);
        costs_at_most(as_callee, cost::reset,
                      [&] { decide(text.origin == 0) ? engine.reset() : engine.reset(Word<64>(text.origin)); });
        require_plan(engine, plan);
        ensure_empty_stream(engine, text);
    });
}

TEST(EngineProof, PushKeepsThem) {
    prove_for_each_alphabet([](const Stream& text) {
        const auto plan = any_plan<OverParts>();
        Engine engine(plan, AnyField::base(), callers_memory);
        forget(engine);
        const Term symbols = in_this_run<Pushed>().symbols;
        engine_invariant(Mode::assumed, engine, symbols);
        const Code symbol{any_integer()};
        assume(Stream::code(symbols) == code_of(text.alphabet, symbol).value());

        const Span rival = text.spans.any();
        text.numbers.mention(rival.start + 1);
        hint_multiples(engine.checkpoints_);
        if (text.alphabet == Alphabet::dna) {
            hint(text.middle_law(rival.start + rival.end) &&
                 text.middle_law(span_of(engine.best_).start + span_of(engine.best_).end));
        }
        bool is_refused = false;
        costs_at_most(as_callee, cost::push, [&] {
            try {
                engine.push(symbol);
            } catch (const std::length_error&) {
                is_refused = true;
            }
        });
        require(truth(is_refused) == (symbols == text.max_length));
        require_plan(engine, plan);
        plant_fault(engine);

        // A palindrome that is trimmed, to the window or by one symbol, ended earlier.
        text.spans.mention(rival.trimmed(divide(rival.length() - text.window, number(2)).quotient));
        text.spans.mention(span_of(engine.best_).trimmed(number(1)));
        engine_invariant(Mode::ensured, engine, is_refused ? symbols : symbols + 1);
        ensure("at most three comparisons", in_this_run<Comparisons>().count <= 3);
    });
}

TEST(EngineProof, TheResultIsThePlansForTheAnswer) {
    prove_for_each_alphabet([](const Stream& /*text*/) {
        Engine engine(any_plan<OverParts>(), AnyField::base(), callers_memory);
        forget(engine);
        engine_invariant(Mode::assumed, engine, any_integer());
        Symbolic::Result expected;
        const unsigned of_the_plan = cost_of([&] { expected = engine.plan_.result(engine.best_, engine.symbols_); });
        engine.best_.start += in_twin() ? 1 : 0;
        Symbolic::Result result;
        costs_at_most(as_callee, of_the_plan, [&] { result = engine.result(); });
        ensure("the result", result.start.value() == expected.start.value() &&
                                 result.length.value() == expected.length.value() &&
                                 result.upper_bound.value() == expected.upper_bound.value() &&
                                 result.symbols.value() == expected.symbols.value());
    });
}

}  // namespace
}  // namespace palstream::proof
