// Induction over a loop that the source has marked with core::Loop.
//
// At the loop's start, its invariant must hold. The path then goes on from any state that meets it, through the loop's
// own condition and body. If it leaves the loop, it goes on as usual. If it comes to next(), the invariant must hold
// again with less work left, and the path ends. Such a turn may change nothing that was not forgotten.
#pragma once

#include <functional>
#include <map>
#include <string>
#include <vector>

#include "cell.hpp"
#include "every.hpp"

namespace palstream::proof {

struct Induction {
    using Words = std::vector<Term>;  // those that the mark names, in its order

    std::function<void(Mode, const Words&)> invariant;
    std::function<Term(const Words&)> work_left;
    std::function<void()> forget = [] {};  // whatever else a turn may change
};

// For the loops of this name, from now on.
inline void by_induction(const std::string& name, Induction induction) {
    in_this_run<std::map<std::string, Induction>>()[name] = std::move(induction);
}

class MarkedLoop {
public:
    template <class... Words>
    explicit MarkedLoop(const std::string& name, Words&... words)
        : name_(name),
          induction_(induction_for(name)),
          words_([&words...] { return Induction::Words{words.value()...}; }),
          forget_([this, &words...] {
              ((words = Words::any()), ...);
              induction_.forget();
          }) {
        induction_.invariant(Mode::required, words_());
        settle_claims();
        turn_.permit(forget_);
        induction_.invariant(Mode::assumed, words_());
        work_before_ = induction_.work_left(words_());
    }

    // In a twin, the turn leaves any state behind.
    [[noreturn]] void next() const {
        if (turn_.has_changed_more()) {
            refuse("a turn of the loop '" + name_ + "' changes something that was not forgotten");
        }
        if (in_twin()) {
            forget_();
        }
        induction_.invariant(Mode::ensured, words_());
        ensure("the loop '" + name_ + "' ends", work_before_ >= 0 && induction_.work_left(words_()) < work_before_);
        throw EndOfPath();
    }

private:
    static Induction induction_for(const std::string& name) {
        const auto& all = in_this_run<std::map<std::string, Induction>>();
        if (!all.contains(name)) {
            refuse("the loop '" + name + "' has no invariant");
        }
        return all.at(name);
    }

    std::string name_;
    Induction induction_;
    std::function<Induction::Words()> words_;
    std::function<void()> forget_;
    Watch turn_;
    Term work_before_ = number(0);
};

}  // namespace palstream::proof
