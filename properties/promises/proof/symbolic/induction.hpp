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
    // Plants a twin's fault after a turn. Without it, the turn leaves any state behind.
    std::function<void()> spoil = nullptr;
};

// For the loops of this name, from now on.
inline void by_induction(const std::string& name, Induction induction) {
    in_this_run<std::map<std::string, Induction>>()[name] = std::move(induction);
}

// For the theorem of a function whose callers forget only part of the state. Make it before assuming anything.
class Frame {
public:
    explicit Frame(std::function<void()> forget) : forget_(std::move(forget)) { watch_.permit(forget_); }

    // The call may change only that part. In a twin, it leaves anything there.
    void around(const std::function<void()>& call) const {
        call();
        if (watch_.has_changed_more()) {
            refuse("a call changes something that its callers do not forget");
        }
        if (in_twin()) {
            forget_();
        }
    }

private:
    std::function<void()> forget_;
    mutable Watch watch_;
};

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

    [[noreturn]] void next() const {
        const std::string ends = "the loop '" + name_ + "' ends";
        if (turn_.has_changed_more()) {
            refuse("a turn of the loop '" + name_ + "' changes something that was not forgotten");
        }
        if (in_twin()) {
            induction_.spoil && !planted(ends) ? induction_.spoil() : forget_();
        }
        induction_.invariant(Mode::ensured, words_());
        ensure(ends, work_before_ >= 0 && induction_.work_left(words_()) < work_before_);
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
    mutable Watch turn_;
    Term work_before_ = number(0);
};

}  // namespace palstream::proof
