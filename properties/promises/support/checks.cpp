// The checks of the streaming engines.
#include "support/checks.hpp"

#include <algorithm>
#include <array>
#include <optional>
#include <ostream>
#include <random>

#include <reference/basic.hpp>
#include <reference/exact.hpp>
#include <reference/windowed.hpp>

#include "support/words.hpp"

namespace palstream {

std::ostream& operator<<(std::ostream& out, const Result& result) {
    return out << reference::Answer{result.start, result.length, result.upper_bound, result.symbols};
}

std::ostream& operator<<(std::ostream& out, const Options& options) {
    if (const auto* additive = std::get_if<Additive>(&options.guarantee)) {
        out << "error " << additive->error;
    } else if (const auto* multiplicative = std::get_if<Multiplicative>(&options.guarantee)) {
        out << "epsilon " << multiplicative->epsilon;
    } else {
        out << "short only";
    }
    return out << ", exact below " << options.exact_below << ", alphabet " << static_cast<int>(options.alphabet)
               << ", max length " << options.max_length << ", seed " << options.seed.value_or(0);
}

}  // namespace palstream

namespace palstream::support {
namespace {

using reference::Palindrome;

bool is_within_guarantee(const Result& result, const Options& options) {
    const std::uint64_t excess = result.upper_bound - result.length;
    if (const auto* additive = std::get_if<Additive>(&options.guarantee)) {
        return excess <= additive->error;
    }
    if (const auto* multiplicative = std::get_if<Multiplicative>(&options.guarantee)) {
        return static_cast<double>(excess) <= multiplicative->epsilon * static_cast<double>(result.length);
    }
    return result.length < options.exact_below ? excess == 0 : result.length - options.exact_below <= 1;
}

// Element start + end is the length of the longest palindrome with that centre.
std::vector<std::uint64_t> lengths_by_centre(TextView text, reference::Alphabet alphabet) {
    std::vector<std::uint64_t> lengths(2 * text.size() + 1);
    for (const Palindrome& maximal : reference::maximal_palindromes(text, alphabet)) {
        lengths[2 * maximal.start + maximal.length] = maximal.length;
    }
    return lengths;
}

// Element i is the answer after i symbols.
template <class Algorithm>
std::vector<Palindrome> answers_of(Algorithm algorithm, TextView text) {
    std::vector<Palindrome> answers{algorithm.answer()};
    for (const reference::Symbol symbol : text) {
        algorithm.push(symbol);
        answers.push_back(algorithm.answer());
    }
    return answers;
}

}  // namespace

void for_each_piece(TextView text, Split split, const std::function<bool(TextView, bool)>& visit) {
    std::minstd_rand random(split.seed);
    const std::size_t most = std::min(split.most, text.size());
    for (std::size_t done = 0; done < text.size();) {
        const std::size_t size = std::min(split.seed == 0 ? most : (random() >> 4) % (most + 1), text.size() - done);
        if (!visit(text.subspan(done, size), done <= split.wide_at && split.wide_at < done + size)) {
            return;
        }
        done += size;
    }
}

bool fits_bytes(TextView text) {
    return std::all_of(text.begin(), text.end(), [](reference::Symbol symbol) { return symbol <= 255; });
}

std::vector<std::uint8_t> bytes_of(TextView text) {
    return {text.begin(), text.end()};
}

std::span<const std::uint8_t> bytes_for_one_call(TextView text) {
    static std::array<std::vector<std::uint8_t>, 20> by_size;
    std::vector<std::uint8_t>& bytes = by_size[std::min(text.size(), by_size.size() - 1)];
    if (bytes.size() == text.size()) {
        std::copy(text.begin(), text.end(), bytes.begin());
    } else {
        bytes = bytes_of(text);
    }
    return bytes;
}

Options options_for(Guarantee guarantee, std::uint64_t exact_below, std::uint64_t max_length, Alphabet alphabet) {
    return {
        .guarantee = guarantee, .exact_below = exact_below, .alphabet = alphabet, .max_length = max_length, .seed = 1};
}

reference::Alphabet reference_alphabet(Alphabet alphabet) {
    if (alphabet == Alphabet::dna) {
        return reference::Alphabet::dna;
    }
    return alphabet == Alphabet::letters ? reference::Alphabet::letters : reference::Alphabet::bytes;
}

reference::Rule rule_of(const Options& options, std::uint64_t origin) {
    reference::Schedule schedule = reference::Schedule::short_only();
    if (const auto* additive = std::get_if<Additive>(&options.guarantee)) {
        schedule = reference::Schedule::for_error(additive->error);
    } else if (const auto* multiplicative = std::get_if<Multiplicative>(&options.guarantee)) {
        schedule = reference::Schedule::for_epsilon(multiplicative->epsilon);
    }
    return {schedule, options.exact_below, reference_alphabet(options.alphabet), origin};
}

std::string printed(TextView text) {
    constexpr std::size_t most = 1000;
    std::string out = "\"";
    for (const reference::Symbol symbol : text.first(std::min(most, text.size()))) {
        const bool plain = symbol >= ' ' && symbol <= '~' && symbol != '<';
        out += plain ? std::string(1, static_cast<char>(symbol)) : words('<', symbol, '>');
    }
    return words(out, text.size() > most ? "..." : "", "\" (", text.size(), " symbols)");
}

Results results_by_rule(TextView text, const reference::Rule& rule) {
    Results results;
    results.reserve(text.size() + 1);
    for (const reference::Answer& answer : reference::answers_at_prefixes(text, rule)) {
        results.push_back({answer.start, answer.length, answer.upper_bound, answer.symbols});
    }
    return results;
}

Results results_of(Engine& engine, TextView text) {
    Results results;
    results.reserve(text.size() + 1);
    results.push_back(engine.result());
    for (std::size_t done = 0; done < text.size(); ++done) {
        feed(engine, text.subspan(done, 1));
        results.push_back(engine.result());
    }
    return results;
}

Fault check_results(Engine& engine, TextView text, std::span<const Result> expected, Split split) {
    std::size_t done = 0;
    const auto agrees = [&] { return engine.is_valid() && engine.result() == expected[done]; };
    bool good = agrees();
    const auto visit = [&](TextView piece, bool wide) {
        feed(engine, piece, wide);
        done += piece.size();
        good = agrees();
        return good;
    };
    if (good) {
        for_each_piece(text, split, std::ref(visit));  // a copy would go on the heap, millions of times
    }
    if (good) {
        return {};
    }
    return words("after ", done, " symbols, in pieces of up to ", std::min(split.most, text.size()), ": ",
                 engine.is_valid() ? "" : "an invariant is broken, and ", "the result is ", engine.result(),
                 "; expected ", expected[done]);
}

Fault check_promises(TextView text, const Options& options, const Results& results) {
    const auto longest = reference::longest_at_prefixes(text, reference_alphabet(options.alphabet));
    const auto by_centre = lengths_by_centre(text, reference_alphabet(options.alphabet));
    const std::uint64_t origin = results.front().symbols;
    const auto broken_promise = [&](std::size_t done) -> const char* {
        const Result& result = results[done];
        const Palindrome found{result.length == 0 ? result.start : result.start - origin, result.length};
        if (result.symbols != origin + done) {
            return "the count of symbols is wrong";
        }
        if (found.start > done || found.length > done - found.start || (found.length == 0 && found.start != 0) ||
            by_centre[2 * found.start + found.length] < found.length) {
            return "the witness is no palindrome";
        }
        if (done > 0 && result.length < results[done - 1].length) {
            return "the length fell";
        }
        if (result.upper_bound < longest[done].length || result.upper_bound > result.symbols) {
            return "the upper bound is false";
        }
        if (!is_within_guarantee(result, options)) {
            return "the guarantee is missed";
        }
        if (longest[done].length < options.exact_below && !result.exact()) {
            return "a short answer is not exact";
        }
        return result.exact() && found != longest[done] ? "an exact answer is not the leftmost longest" : nullptr;
    };
    for (std::size_t done = 0; done <= text.size(); ++done) {
        if (const char* broken = broken_promise(done)) {
            return words("after ", done, " symbols ", broken, ": ", results[done], "; the longest is ", longest[done]);
        }
    }
    return {};
}

Fault check_soundness(Engine& engine, TextView text, Split split, std::uint64_t origin) {
    Result before = engine.result();
    Fault fault;
    for_each_piece(text, split, [&](TextView piece, bool wide) {
        feed(engine, piece, wide);
        const Result result = engine.result();
        if (!engine.is_valid() || result.symbols != before.symbols + piece.size() || result.length < before.length ||
            (result.length > 0 && result.start < origin) || result.start + result.length > result.symbols ||
            result.upper_bound < result.length || result.upper_bound > result.symbols) {
            fault = words(engine.is_valid() ? "" : "an invariant is broken, and ", result, " follows ", before);
        }
        before = result;
        return fault.empty();
    });
    return fault;
}

Fault check_basic_algorithms(TextView text, const Options& options, const Results& results) {
    using Kind = reference::Schedule::Kind;
    const reference::Rule rule = rule_of(options);
    const reference::Hashing hashing{reference::Number{"0x510e527fade682d19b05688c2b3e6c1f"}, rule.alphabet};
    std::vector<Palindrome> distant(text.size() + 1);
    if (rule.schedule.kind() == Kind::additive) {
        distant = answers_of(reference::ABasic(rule.schedule.parameter(), hashing), text);
    } else if (rule.schedule.kind() != Kind::none) {
        distant = answers_of(reference::MBasic(rule.schedule, hashing), text);
    }
    const std::uint64_t window = std::min<std::uint64_t>(rule.exact_below, text.size());
    const auto near = window == 0 ? distant : answers_of(reference::EBasic(window, rule.alphabet), text);
    for (std::size_t done = 0; done <= text.size(); ++done) {
        const Palindrome best = std::max(near[done], distant[done], [](Palindrome worse, Palindrome better) {
            return worse.length != better.length ? worse.length < better.length : worse.start > better.start;
        });
        if (best != Palindrome{results[done].start, results[done].length}) {
            return words("after ", done, " symbols the result is ", results[done], "; the basic algorithms give ",
                         best);
        }
    }
    return {};
}

}  // namespace palstream::support
