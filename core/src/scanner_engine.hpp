// Scanner over any field: it codes the input into the history, a chunk at a time, and runs both searches on it.
#pragma once

#include <algorithm>
#include <cstdint>
#include <memory_resource>
#include <span>

#include "history.hpp"
#include "long_search.hpp"
#include "plan.hpp"
#include "short_search.hpp"
#include "tuning.hpp"

namespace palstream::core {

template <class Field>
class ScannerEngine {
public:
    static std::uint64_t bytes_for(const Plan& plan, const Tuning& tuning) {
        return allocation_bytes(sizeof(ScannerEngine)) + History::bytes_for(history_size(plan, tuning)) +
               ShortSearch::bytes_for(plan) + LongSearch<Field>::bytes_for(plan, tuning);
    }

    ScannerEngine(const Plan& plan, Field base, const Kernels& kernels, const Tuning& tuning,
                  std::pmr::memory_resource* memory)
        : plan_(plan),
          tuning_(tuning),
          kernels_(kernels),
          history_(history_size(plan, tuning), memory),
          short_(plan_, history_, kernels, tuning_, memory),
          long_(plan_, base, history_, kernels, tuning_, memory) {
        reset();
    }

    // As if `origin` symbols that are part of no palindrome had been read.
    void reset(std::uint64_t origin = 0) {
        symbols_ = origin;
        best_ = {};
        left_history_ = false;
        history_.reset(origin);
        short_.reset(origin);
        long_.reset(origin);
    }

    void feed(std::span<const std::uint8_t> symbols) {
        plan_.check_room(symbols_, symbols.size());
        if (left_history_) {
            push_each(symbols);
            return;
        }
        for (std::size_t done = 0; done < symbols.size(); done += tuning_.chunk) {
            feed_chunk(symbols.subspan(done, std::min(tuning_.chunk, symbols.size() - done)));
        }
    }

    // The history holds bytes, so from here to the next reset the stream goes symbol by symbol.
    void feed(std::span<const std::uint32_t> symbols) {
        plan_.check_room(symbols_, symbols.size());
        if (!left_history_) {
            short_.leave_history(best_);
            skip_long_search();
            left_history_ = true;
        }
        push_each(symbols);
    }

    [[nodiscard]] Result result() const { return plan_.result(best_, symbols_); }

    [[nodiscard]] bool is_valid() const {
        return best_.end() <= symbols_ && (left_history_ || history_.end() == symbols_) && short_.is_valid() &&
               long_.is_valid();
    }

private:
    static History::Size history_size(const Plan& plan, const Tuning& tuning) {
        return {std::max<std::uint64_t>(plan.covered(), tuning.head), tuning.chunk};
    }

    void feed_chunk(std::span<const std::uint8_t> chunk) {
        if (!history_.has_room(chunk.size())) {
            skip_long_search();
            history_.forget_old();
        }
        history_.append(chunk, plan_.alphabet(), kernels_);
        short_.advance(best_);
        if (!plan_.schedule().empty() && long_.can_improve(best_)) {
            skip_long_search();
            long_.search_to(history_.end(), best_);
        }
        symbols_ = history_.end();
    }

    void skip_long_search() {
        if (!plan_.schedule().empty()) {
            long_.skip_to(symbols_);
        }
    }

    template <class Symbol>
    void push_each(std::span<const Symbol> symbols) {
        for (const Symbol symbol : symbols) {
            const std::uint32_t code = code_of(plan_.alphabet(), symbol);
            short_.push(code, best_);
            if (!plan_.schedule().empty()) {
                long_.push(code, best_);
            }
        }
        symbols_ += symbols.size();
    }

    Plan plan_;
    Tuning tuning_;
    const Kernels& kernels_;
    History history_;
    ShortSearch short_;
    LongSearch<Field> long_;
    std::uint64_t symbols_ = 0;
    Palindrome best_;
    bool left_history_ = false;
};

}  // namespace palstream::core
