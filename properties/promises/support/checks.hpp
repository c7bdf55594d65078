// Comparisons of the core with the reference. They use no test framework, so that the fuzzer shares them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <initializer_list>
#include <iosfwd>
#include <limits>
#include <span>
#include <string>
#include <vector>

#include <palstream/palstream.hpp>
#include <reference/rule.hpp>
#include <reference/text.hpp>

#include "support/subjects.hpp"

namespace palstream {
std::ostream& operator<<(std::ostream& out, const Result& result);
std::ostream& operator<<(std::ostream& out, const Options& options);
}  // namespace palstream

namespace palstream::support {

using reference::Text;
using reference::TextView;
using Guarantee = decltype(Options::guarantee);

// What a check found wrong. Empty if it passed.
using Fault = std::string;
// Element i is the result after i symbols, for i from 0 to n.
using Results = std::vector<Result>;

// How a text is cut into calls to feed. A piece goes in as bytes if it can.
struct Split {
    static constexpr std::size_t never = std::numeric_limits<std::size_t>::max();

    std::size_t most = never;     // symbols in a piece, >= 1
    std::uint32_t seed = 0;       // 0: every piece is full; else the sizes are random, and may be 0
    std::size_t wide_at = never;  // the piece that holds this position goes in as 32-bit symbols
};
inline constexpr Split whole{};
inline constexpr Split one_by_one{.most = 1};

// Calls visit(piece, wide) for each piece in turn, until it returns false.
void for_each_piece(TextView text, Split split, const std::function<bool(TextView, bool)>& visit);

bool fits_bytes(TextView text);
// In an allocation of just their size, so that a sanitizer sees a read beside them.
std::vector<std::uint8_t> bytes_of(TextView text);

// They fill a block of the heap, so that ASan sees a read beside them. A short one's block is used again.
std::span<const std::uint8_t> bytes_for_one_call(TextView text);

template <class Subject>
void feed(Subject& subject, TextView piece, bool wide = false) {
    if (wide || !fits_bytes(piece)) {
        subject.feed(piece);
    } else {
        subject.feed(bytes_for_one_call(piece));
    }
}

// With a fixed seed, so that a failure repeats.
Options options_for(Guarantee guarantee, std::uint64_t exact_below, std::uint64_t max_length,
                    Alphabet alphabet = Alphabet::bytes);
reference::Alphabet reference_alphabet(Alphabet alphabet);
reference::Rule rule_of(const Options& options, std::uint64_t origin = 0);
std::string printed(TextView text);

Results results_by_rule(TextView text, const reference::Rule& rule);
// Feeds the text symbol by symbol.
Results results_of(Engine& engine, TextView text);

// Feeds the text. Before it and after each piece, the engine is valid and gives the expected result.
Fault check_results(Engine& engine, TextView text, std::span<const Result> expected, Split split);

// What users are promised, against the oracle and without the answer rule: a real palindrome that never gets shorter,
// length <= L <= upper_bound within the guarantee, and the leftmost longest one whenever the result is or must be
// exact.
Fault check_promises(TextView text, const Options& options, const Results& results);

// What holds even when fingerprints collide: the invariants, and a result that lies within the text and never shrinks.
Fault check_soundness(Engine& engine, TextView text, Split split, std::uint64_t origin = 0);

// The palindromes of the paper's basic algorithms: ABasic or MBasic, and EBasic. The results start at 0.
Fault check_basic_algorithms(TextView text, const Options& options, const Results& results);

// Against the oracle: every overload of `longest` that can take the text; and its internals in one variant.
Fault check_longest(TextView text, Alphabet alphabet);
Fault check_longest(TextView text, Alphabet alphabet, Variant variant);
Result result_by_oracle(TextView text, Alphabet alphabet);

// MaximalFinder against the oracle: the reports, their order and how soon they come. The text is fed twice, so that
// `finish` is seen to reset.
Fault check_maximal(TextView text, std::uint64_t min_length, const Options& options, Split split);

}  // namespace palstream::support
