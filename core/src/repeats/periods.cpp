#include "repeats/periods.hpp"

#include <algorithm>
#include <bit>

namespace palstream::core {

std::uint64_t Periods::suggested(std::uint64_t centre, std::uint64_t pair) {
    // The centre has reached the lower orders too, even if it skipped them.
    const auto order = static_cast<std::size_t>(std::bit_width(pair / least_arm_) / 2);
    for (std::size_t lower = order + 1; lower > 0 && orders_[lower - 1].last_centre != centre; --lower) {
        Order& passed = orders_[lower - 1];
        passed = {centre, centre - passed.last_centre};
    }
    return orders_[order].period <= pair / 4 ? orders_[order].period : 0;
}

std::uint64_t Periods::repeating(const RecentCodes& codes, std::uint64_t left, std::uint64_t right,
                                 std::uint64_t period) {
    const std::uint64_t begin = around(codes, left, period).begin;
    const std::uint64_t end = around(codes, right - period, period).end;
    return std::min(left + 1 - begin, end - (right - period));
}

// If the code at the position differs from the one a period later, it begins after the position and ends at it.
Periods::Repetition Periods::around(const RecentCodes& codes, std::uint64_t position, std::uint64_t period) {
    const std::uint8_t* const text = codes.at(0);
    if (text[position] != text[position + period]) {
        return {period, position + 1, position};
    }
    Repetition* const first = &known_[0];
    Repetition* found = std::find_if(first, first + count_, [=](const Repetition& one) {
        return one.period == period && one.begin <= position && position < one.end;
    });
    if (found == first + count_) {
        const auto equal_from = [&](std::uint64_t from, std::uint64_t most) {
            return kernels_.first_difference(text + from, text + from + period, most);
        };
        Repetition fresh{period, position, position + equal_from(position, codes.end() - period - position)};
        for (std::uint64_t step = 256; step > 0; step /= 4) {
            while (fresh.begin >= step && equal_from(fresh.begin - step, step) == step) {
                fresh.begin -= step;
            }
        }
        count_ = std::min(count_ + 1, known_.size());
        found = first + count_ - 1;
        *found = fresh;
    }
    std::rotate(first, found, found + 1);
    return *first;
}

}  // namespace palstream::core
