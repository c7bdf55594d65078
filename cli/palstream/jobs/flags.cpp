#include "jobs/flags.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "common/errors.hpp"
#include "shared/numbers.hpp"

namespace palstream::cli {

std::optional<std::string_view> Flags::text(std::string_view flag) const {
    const auto found = given.find(flag);
    return found == given.end() ? std::nullopt : std::optional<std::string_view>(found->second);
}

std::optional<std::uint64_t> Flags::count(std::string_view flag, std::uint64_t least) const {
    const std::optional<std::string_view> typed = text(flag);
    const std::optional<std::uint64_t> value = typed ? commands::parse_size(*typed) : std::nullopt;
    if (typed && !value) {
        throw UsageError(
            fmt::format("{} takes a whole number below 2^64, with kb, Mb or Gb, or K, M, G or T if you like, not '{}'",
                        flag, *typed));
    }
    if (value.value_or(least) < least) {
        throw UsageError(fmt::format("{} must be at least {}", flag, least));
    }
    return value;
}

std::size_t Flags::choice(std::string_view flag, std::span<const std::string_view> names) const {
    const std::string_view typed = text(flag).value_or(names.front());
    const auto found = std::find(names.begin(), names.end(), typed);
    if (found == names.end()) {
        throw UsageError(fmt::format("{} takes one of {}, not '{}'", flag, fmt::join(names, ", "), typed));
    }
    return static_cast<std::size_t>(found - names.begin());
}

void Flags::allow_one_of(std::initializer_list<std::string_view> flags) const {
    std::string_view first;
    for (const std::string_view flag : flags) {
        if (has(flag) && !first.empty()) {
            throw UsageError(fmt::format("{} and {} exclude each other; leave one out", first, flag));
        }
        first = has(flag) ? flag : first;
    }
}

}  // namespace palstream::cli
