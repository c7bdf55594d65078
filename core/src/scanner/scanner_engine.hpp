// Scanner over any field: it codes the input a chunk at a time, and runs both searches on it.
#pragma once

#include <algorithm>
#include <cstdint>
#include <memory_resource>

#include "scanner/head_search.hpp"
#include "scanner/parts.hpp"
#include "scanner/tuning.hpp"
#include "scanner/window_search.hpp"

namespace palstream::core {

template <class Field, class Machine = NativeParts>
class ScannerEngine {
    using Word = typename Machine::Word;
    using Loop = typename Machine::Loop;
    using Plan = typename Machine::Plan;
    using Recent = typename Machine::Recent;

public:
    static Word bytes_for(const Plan& plan, const Tuning& tuning) {
        return allocation_bytes(sizeof(ScannerEngine)) + Recent::bytes_for(recent_size(plan, tuning)) +
               CentreSearch<Machine>::bytes_for(plan) + HeadSearch<Field, Machine>::bytes_for(plan, tuning);
    }

    ScannerEngine(const Plan& plan, Field base, const typename Machine::Kernels& kernels, const Tuning& tuning,
                  std::pmr::memory_resource* memory)
        : plan_(plan),
          tuning_(tuning),
          recent_(recent_size(plan, tuning), plan.alphabet(), kernels, memory),
          window_(plan_, recent_, kernels, tuning_, memory),
          heads_(plan_, base, recent_, kernels, tuning_, memory) {
        reset();
    }

    // As if `origin` symbols that are part of no palindrome had been read.
    void reset(Word origin = 0) {
        best_ = {};
        recent_.reset(origin);
        window_.reset(origin);
        heads_.reset(origin);
    }

    // Takes a span of bytes or of 32-bit symbols.
    template <class Symbols>
    void feed(Symbols symbols) {
        plan_.check_room(recent_.end(), symbols.size());
        for (Loop loop("chunks", symbols); !symbols.empty(); loop.next()) {
            feed_chunk(symbols);
        }
    }

    [[nodiscard]] typename Machine::Result result() const { return plan_.result(best_, recent_.end()); }

    [[nodiscard]] bool is_valid() const {
        return best_.end() <= recent_.end() && window_.is_valid() && heads_.is_valid();
    }

private:
    template <class Engine>
    friend class Saving;

    static typename Recent::Size recent_size(const Plan& plan, const Tuning& tuning) {
        return {std::max<Word>(CentreSearch<Machine>::kept(plan), tuning.head), tuning.chunk};
    }

    // Takes a chunk from the front of the symbols.
    template <class Symbols>
    void feed_chunk(Symbols& symbols) {
        const bool has_checkpoints = !plan_.schedule().empty();
        const Word before = recent_.end();
        const auto catch_up = [&] {
            if (has_checkpoints) {
                heads_.skip_to(before);
            }
        };
        recent_.take(symbols, catch_up);
        window_.advance(best_);
        // A palindrome that is longer than the window holds one that fills it, and that one ended earlier.
        if (has_checkpoints && best_.length >= plan_.window()) {
            catch_up();
            heads_.search_to(recent_.end(), best_);
        }
    }

    Plan plan_;
    Tuning tuning_;
    Recent recent_;
    WindowSearch<Machine> window_;
    HeadSearch<Field, Machine> heads_;
    GenericPalindrome<Word> best_;
};

}  // namespace palstream::core
