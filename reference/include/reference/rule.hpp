// The answer rule, read literally. A palindrome is visible if m > 0 and its length is at most m + 1, or if its length
// is at most lifetime(j), where j is its 1-based start. The answer is the longest visible palindrome, leftmost on ties.
#pragma once

#include <cstdint>
#include <iosfwd>
#include <limits>
#include <vector>

#include <reference/text.hpp>

namespace palstream::reference {

// Stands for every count of 2^64 - 1 or more. Results are exact while positions stay below 2^62.
inline constexpr std::uint64_t unlimited = std::numeric_limits<std::uint64_t>::max();

// Which starts are remembered, and for how long. Bad parameters throw std::invalid_argument.
class Schedule {
public:
    enum class Kind { none, additive, binary, k_ary };

    // From a guarantee. Epsilon is taken at the exact value of the double.
    static Schedule for_error(std::uint64_t error);  // t = ⌊E/2⌋ + 1
    static Schedule for_epsilon(double epsilon);  // c = ⌈1 + 2/ε⌉ if ε < 7, else the largest even k <= (1 + ε)/2
    static Schedule short_only();                 // no start is remembered

    // From a parameter.
    static Schedule additive(std::uint64_t t);  // t >= 1
    static Schedule binary(std::uint64_t c);    // c >= 2
    static Schedule k_ary(std::uint64_t k);     // an even k in [4, 2^52], with the bound of ε = 2k - 1

    Kind kind() const { return kind_; }
    std::uint64_t parameter() const { return parameter_; }  // t, c or k

    // The longest palindrome that is visible from the 1-based start j.
    std::uint64_t lifetime(std::uint64_t j) const;
    // The most that L can be when the answer has this length, rounded down.
    std::uint64_t bound(std::uint64_t length) const;

private:
    Schedule(Kind kind, std::uint64_t parameter, double epsilon = 0)
        : kind_(kind), parameter_(parameter), epsilon_(epsilon) {}

    Kind kind_;
    std::uint64_t parameter_;
    double epsilon_;  // only the k-ary bound needs it
};

struct Rule {
    Schedule schedule;
    std::uint64_t exact_below = 0;  // m
    Alphabet alphabet = Alphabet::bytes;
    // The text follows this many symbols that pair with nothing. They count in `start` and `symbols`.
    std::uint64_t origin = 0;
};

// With no visible palindrome, start and length are 0.
struct Answer {
    std::uint64_t start = 0;
    std::uint64_t length = 0;
    std::uint64_t upper_bound = 0;
    std::uint64_t symbols = 0;

    Palindrome palindrome() const { return {start, length}; }
    friend bool operator==(const Answer&, const Answer&) = default;
};
std::ostream& operator<<(std::ostream& out, const Answer& answer);

// Element i is the answer after i symbols, for i from 0 to n. It visits every occurrence of a palindrome: about n steps
// on random text and n²/2 on a run.
std::vector<Answer> answers_at_prefixes(TextView text, const Rule& rule);
Answer answer(TextView text, const Rule& rule);

}  // namespace palstream::reference
