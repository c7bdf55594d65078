// Options, checked and turned into the sizes and the schedule that the engines run on.
#pragma once

#include <algorithm>
#include <cstdint>

#include "palstream/palstream.hpp"
#include "realtime/lifetimes.hpp"
#include "realtime/machine.hpp"
#include "realtime/schedule.hpp"
#include "symbols/palindrome.hpp"

namespace palstream::core {

inline constexpr std::uint64_t longest_stream = std::uint64_t{1} << 48;
// Lengths within the window are stored in 32 bits.
inline constexpr std::uint64_t widest_window = std::uint64_t{1} << 31;

enum class Bound { short_only, additive, binary, k_ary };

// Options within their limits, in whole numbers.
template <class Word, class Real = double>
struct CheckedOptions {
    Alphabet alphabet;
    Word exact_below;
    Word max_length;
    Bound bound = Bound::short_only;
    Word parameter = 0;  // the additive error; or the density or the radix, at most 2^53
    Real epsilon = 0;
};

// Throws std::invalid_argument with the cause. It leaves memory_limit to the engines, which know their sizes.
CheckedOptions<std::uint64_t> checked(const Options& options);
// Exact, but at most 2^52.
std::uint64_t floor_of_product(std::uint64_t count, double factor);
[[noreturn]] void refuse_length(std::uint64_t max_length);

template <class Machine>
class GenericPlan {
    using Word = typename Machine::Word;
    using Real = typename Machine::Real;
    using Schedule = GenericSchedule<Machine>;

public:
    explicit GenericPlan(const Options& options) : GenericPlan(checked(options)) {}
    explicit GenericPlan(const CheckedOptions<Word, Real>& options)
        : options_(options), window_(std::min(options.exact_below, options.max_length)), schedule_(make_schedule()) {}

    [[nodiscard]] Alphabet alphabet() const { return options_.alphabet; }
    [[nodiscard]] const Schedule& schedule() const { return schedule_; }
    // exact_below, or max_length if that is less.
    [[nodiscard]] Word window() const { return window_; }
    // Palindromes up to this length are found without checkpoints.
    [[nodiscard]] Word covered() const { return window_ == 0 ? 0 : window_ + 1; }

    // Throws std::length_error if `more` symbols after `symbols` would pass max_length.
    void check_room(Word symbols, Word more) const {
        if (more > options_.max_length - symbols) {
            refuse_length(options_.max_length);
        }
    }

    [[nodiscard]] typename Machine::Result result(GenericPalindrome<Word> best, Word symbols) const {
        const Word excess = best.length < window_ ? 0 : std::min(slack(best.length), symbols - best.length);
        return {best.start, best.length, best.length + excess, symbols};
    }

private:
    template <class Engine>
    friend class Saving;

    [[nodiscard]] Schedule make_schedule() const {
        const typename Schedule::Range range{covered(), options_.max_length};
        if (options_.bound == Bound::additive) {
            return Schedule::additive(lifetimes::additive_spacing(options_.parameter), range);
        }
        if (options_.bound == Bound::binary) {
            return Schedule::binary(options_.parameter, range);
        }
        return options_.bound == Bound::k_ary ? Schedule::k_ary(options_.parameter, range) : Schedule();
    }

    // By how much the longest palindrome can exceed an answer that fills the window.
    [[nodiscard]] Word slack(Word length) const {
        if (options_.bound == Bound::additive) {
            return lifetimes::additive_slack(lifetimes::additive_spacing(options_.parameter));
        }
        if (options_.bound == Bound::binary) {
            return lifetimes::binary_slack(options_.parameter, length);
        }
        return options_.bound == Bound::k_ary ? floor_of_product(length, options_.epsilon) : longest_stream;
    }

    CheckedOptions<Word, Real> options_;
    Word window_;
    Schedule schedule_;
};
using Plan = GenericPlan<Native>;

}  // namespace palstream::core
