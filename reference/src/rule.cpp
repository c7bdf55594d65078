#include <reference/rule.hpp>

#include <algorithm>
#include <ostream>

#include <reference/exact.hpp>

#include "rational.hpp"
#include "require.hpp"

namespace palstream::reference {
namespace {

std::uint64_t plus(std::uint64_t a, std::uint64_t b) {
    return a > unlimited - b ? unlimited : a + b;
}

std::uint64_t times(std::uint64_t a, std::uint64_t b) {
    return b != 0 && a > unlimited / b ? unlimited : a * b;
}

// base^b, for the largest b such that it divides j.
std::uint64_t largest_power_dividing(std::uint64_t j, std::uint64_t base) {
    std::uint64_t power = 1;
    for (; j % base == 0; j /= base) {
        power *= base;
    }
    return power;
}

// Element e is the length of the longest visible palindrome that ends with the e-th symbol.
std::vector<std::uint64_t> longest_visible_by_end(TextView text, const Rule& rule) {
    const std::uint64_t window = rule.exact_below > 0 ? plus(rule.exact_below, 1) : 0;
    std::vector<std::uint64_t> visible_up_to(text.size());
    for (std::size_t start = 0; start < text.size(); ++start) {
        visible_up_to[start] = std::max(window, rule.schedule.lifetime(rule.origin + start + 1));
    }
    std::vector<std::uint64_t> longest(text.size() + 1);
    for (const Palindrome& maximal : maximal_palindromes(text, rule.alphabet)) {
        for (auto start = maximal.start, end = start + maximal.length; start < end; ++start, --end) {
            if (end - start <= visible_up_to[start]) {
                longest[end] = std::max(longest[end], end - start);
            }
        }
    }
    return longest;
}

}  // namespace

Schedule Schedule::for_error(std::uint64_t error) {
    return additive(error / 2 + 1);
}

Schedule Schedule::for_epsilon(double epsilon) {
    if (epsilon < 7) {
        return binary(plus(1, ceiling_of_quotient(2, epsilon)));
    }
    const std::uint64_t half = plus(1, floor_of_product(1, epsilon)) / 2;
    return {Kind::k_ary, half - half % 2, epsilon};
}

Schedule Schedule::short_only() {
    return {Kind::none, 0};
}

Schedule Schedule::additive(std::uint64_t t) {
    require(t >= 1, "t must be at least 1");
    return {Kind::additive, t};
}

Schedule Schedule::binary(std::uint64_t c) {
    require(c >= 2, "c must be at least 2");
    return {Kind::binary, c};
}

Schedule Schedule::k_ary(std::uint64_t k) {
    require(k >= 4 && k % 2 == 0 && k <= std::uint64_t{1} << 52, "k must be even, and from 4 to 2^52");
    return {Kind::k_ary, k, static_cast<double>(2 * k - 1)};
}

std::uint64_t Schedule::lifetime(std::uint64_t j) const {
    require(j >= 1, "starts count from 1");
    switch (kind_) {
        case Kind::additive:
            return j % parameter_ == 0 ? unlimited : 0;
        case Kind::binary:
            return times(times(parameter_, 2), largest_power_dividing(j, 2));
        case Kind::k_ary:
            return j % parameter_ != 0 ? 4 : times(9, largest_power_dividing(j, parameter_) / 2);
        case Kind::none:
            break;
    }
    return 0;
}

std::uint64_t Schedule::bound(std::uint64_t length) const {
    switch (kind_) {
        case Kind::additive:
            return plus(length, times(2, parameter_ - 1));
        case Kind::binary:  // (c + 1)/(c - 1) = 1 + 2/(c - 1)
            return plus(length, times(2, length) / (parameter_ - 1));
        case Kind::k_ary:
            return plus(length, floor_of_product(length, epsilon_));
        case Kind::none:
            break;
    }
    return unlimited;
}

std::ostream& operator<<(std::ostream& out, const Answer& answer) {
    return out << answer.palindrome() << ", at most " << answer.upper_bound << ", of " << answer.symbols;
}

std::vector<Answer> answers_at_prefixes(TextView text, const Rule& rule) {
    const auto bound_for = [&](std::uint64_t length) {
        return length < rule.exact_below ? length : rule.schedule.bound(length);
    };
    std::vector<Answer> answers;
    answers.reserve(text.size() + 1);
    Palindrome best;
    std::uint64_t bound = bound_for(0);
    std::uint64_t symbols = rule.origin;
    for (const std::uint64_t length : longest_visible_by_end(text, rule)) {
        if (length > best.length) {
            best = {symbols - length, length};
            bound = bound_for(length);
        }
        answers.push_back({best.start, best.length, std::min(bound, symbols), symbols});
        ++symbols;
    }
    return answers;
}

Answer answer(TextView text, const Rule& rule) {
    return answers_at_prefixes(text, rule).back();
}

}  // namespace palstream::reference
