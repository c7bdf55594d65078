#include "scanner/runs.hpp"

#include <cstring>

namespace palstream::core {
namespace {

// Compared in a few instructions, without a call.
constexpr std::size_t stride = 16;

}  // namespace

// If there is a short period, it is the first place where the first half occurs again (Fine and Wilf).
std::size_t short_period(const RecentCodes& recent, std::uint64_t end, std::size_t head, const Kernels& kernels) {
    const std::uint8_t* codes = recent.at(end - head);
    const std::size_t half = head / 2;
    Clues clues = first_clues(half);
    const std::size_t period = 1 + kernels.first_occurrence(codes + 1, half, codes, half, clues);
    return period <= half && std::memcmp(codes, codes + period, head - period) == 0 ? period : 0;
}

std::uint64_t period_begin(const RecentCodes& recent, std::size_t period, std::uint64_t from, std::uint64_t stop) {
    while (from - stop >= stride &&
           std::memcmp(recent.at(from - stride), recent.at(from - stride + period), stride) == 0) {
        from -= stride;
    }
    while (from > stop && *recent.at(from - 1) == *recent.at(from - 1 + period)) {
        --from;
    }
    return from;
}

}  // namespace palstream::core
