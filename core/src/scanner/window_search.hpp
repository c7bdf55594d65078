// Scanner's search for the palindromes that fit the window: the pair search, and Manacher's algorithm whenever its
// budget runs out. Amortised O(1) a symbol, with a constant that does not depend on the window.
#pragma once

#include <algorithm>
#include <cstdint>
#include <memory_resource>

#include "scanner/centre_search.hpp"
#include "scanner/pair_search.hpp"
#include "scanner/parts.hpp"

namespace palstream::core {

template <class Machine = NativeParts>
class WindowSearch {
    using Word = typename Machine::Word;
    using Loop = typename Machine::Loop;
    using Recent = typename Machine::Recent;
    using Palindrome = GenericPalindrome<Word>;

public:
    // `recent` must keep what CentreSearch needs.
    WindowSearch(const typename Machine::Plan& plan, const Recent& recent, const typename Machine::Kernels& kernels,
                 const Tuning& tuning, std::pmr::memory_resource* memory)
        : covered_(plan.covered()),
          recent_(recent),
          pairs_(covered_, flip_of(plan.alphabet()), kernels, tuning),
          fallback_(plan, recent, kernels, tuning, memory) {}

    void reset(Word origin) {
        origin_ = done_ = fallback_end_ = origin;
        pairs_.reset(origin);
    }

    // Searches the chunk that has just been appended to the recent symbols.
    void advance(Palindrome& best) {
        for (Loop loop("window"); done_ < recent_.end() && pairs_.can_improve(best); loop.next()) {
            step(best);
        }
    }

    [[nodiscard]] bool is_valid() const {
        return done_ <= recent_.end() && (done_ >= fallback_end_ || fallback_.is_valid());
    }

private:
    void step(Palindrome& best) {
        const Word end = recent_.end();
        if (done_ < fallback_end_) {
            run_fallback(std::min(end, fallback_end_), best);
        } else if (pairs_.budget().exhausted()) {
            // No palindrome that fits the window and ends later starts before the replayed symbols.
            const Word replayed = std::min(covered_, done_ - origin_);
            fallback_.reset(done_ - replayed, best.length + 1);
            fallback_end_ = done_ + pairs_.budget().stay(replayed);
            pairs_.budget().renew();
        } else {
            done_ = pairs_.advance(recent_, done_, end, end, best);
        }
    }

    void run_fallback(Word stop, Palindrome& best) {
        const auto keep = [&best](Palindrome found, bool /*outgrown*/) {
            if (found.length > best.length) {
                best = found;
            }
        };
        keep(fallback_.advance(stop, false, keep), false);
        done_ = stop;
    }

    Word covered_;
    const Recent& recent_;
    PairSearch<Machine> pairs_;
    CentreSearch<Machine> fallback_;
    Word origin_ = 0;
    Word done_ = 0;
    Word fallback_end_ = 0;  // the fallback is running while done_ is before this
};

}  // namespace palstream::core
