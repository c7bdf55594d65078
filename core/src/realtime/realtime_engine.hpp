// RealtimeFinder over any field: the window and the checkpoints side by side, with one answer between them.
#pragma once

#include <cstdint>
#include <memory_resource>

#include "realtime/checkpoint_search.hpp"
#include "realtime/plan.hpp"
#include "realtime/stride_fingerprints.hpp"
#include "realtime/window_manacher.hpp"
#include "symbols/alphabet.hpp"
#include "symbols/palindrome.hpp"

namespace palstream::core {

template <class Field, class Machine = Native>
class RealtimeEngine {
    using Word = typename Machine::Word;
    using Code = typename Machine::Code;
    using Plan = GenericPlan<Machine>;

public:
    static Word bytes_for(const Plan& plan) {
        return allocation_bytes(sizeof(RealtimeEngine)) + WindowManacher<Machine>::bytes_for(plan.window()) +
               CheckpointSearch<Field, Machine>::bytes_for(plan);
    }

    RealtimeEngine(const Plan& plan, Field base, std::pmr::memory_resource* memory)
        : plan_(plan),
          window_(plan.window(), flip_of(plan.alphabet()), memory),
          checkpoints_(plan_, base, memory),
          strides_(base, flip_of(plan.alphabet())) {
        reset();
    }

    // As if `origin` symbols that are part of no palindrome had been read.
    void reset(Word origin = 0) {
        symbols_ = origin;
        best_ = {};
        window_.reset(origin);
        checkpoints_.reset(origin);
        strides_.reset();
    }

    void push(Code symbol) {
        plan_.check_room(symbols_, 1);
        ++symbols_;
        const Code code = code_of(plan_.alphabet(), symbol);
        if (window_.can_improve(best_)) {
            window_.push(code, best_);
        }
        if (!plan_.schedule().empty()) {
            push_to_checkpoints(code);
        }
    }

    [[nodiscard]] typename Machine::Result result() const { return plan_.result(best_, symbols_); }

    [[nodiscard]] const CheckpointSearch<Field, Machine>& checkpoints() const { return checkpoints_; }
    [[nodiscard]] bool is_valid() const {
        return best_.end() <= symbols_ && window_.is_valid() && checkpoints_.is_valid();
    }

private:
    template <class Engine>
    friend class Saving;

    static constexpr std::size_t stride = Machine::stride;

    void push_to_checkpoints(Code code) {
        if (strides_.taken() == 0) {
            checkpoints_.record_if_due();
            // A fingerprint is needed at a checkpoint, and from when the answer fills the window.
            if (checkpoints_.next_checkpoint() - checkpoints_.position() < stride ||
                best_.length + 2 * stride >= plan_.window()) {
                checkpoints_.push(code, best_);
                return;
            }
        }
        strides_.take(code);
        if (strides_.taken() == stride) {
            checkpoints_.move_to(symbols_, strides_.finish(checkpoints_.prefix()));
        }
    }

    Plan plan_;
    WindowManacher<Machine> window_;
    CheckpointSearch<Field, Machine> checkpoints_;
    StrideFingerprints<Field, Machine> strides_;  // holds the symbols that checkpoints_ has not seen
    Word symbols_ = 0;
    GenericPalindrome<Word> best_;
};

}  // namespace palstream::core
