// Numbers as users type them. Each parser takes the whole text or gives nothing: no sign, blank, octal or overflow.
#pragma once

#include <charconv>
#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <optional>
#include <string>
#include <string_view>

namespace commands {

inline std::optional<std::uint64_t> parse_count(std::string_view text) {
    std::uint64_t value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    return error == std::errc{} && end == text.data() + text.size() ? std::optional(value) : std::nullopt;
}

// With K, M, G or T for a power of 1,024, or with kb, Mb or Gb for a power of 1,000.
inline std::optional<std::uint64_t> parse_size(std::string_view text) {
    const bool is_decimal = text.ends_with('b');
    const std::string_view prefixes = is_decimal ? "KkMmGg" : "KkMmGgTt";
    const std::size_t suffix = is_decimal ? 2 : 1;
    const std::size_t prefix = text.size() < suffix ? text.npos : prefixes.find(text[text.size() - suffix]);
    if (prefix == text.npos) {
        return parse_count(text);
    }
    std::uint64_t unit = 1;
    for (std::size_t power = 0; power <= prefix / 2; ++power) {
        unit *= is_decimal ? 1000 : 1024;
    }
    const std::optional<std::uint64_t> count = parse_count(text.substr(0, text.size() - suffix));
    return count && *count <= UINT64_MAX / unit ? std::optional(*count * unit) : std::nullopt;
}

// Finite and not negative. Apple's library has no std::from_chars for double.
inline std::optional<double> parse_real(std::string_view text) {
    // std::strtod would also take spaces, signs and hexadecimal. It wants a point, as we never set LC_NUMERIC.
    if (text.find_first_of("0123456789.") != 0 || text.find_first_not_of("0123456789.eE+-") != text.npos) {
        return std::nullopt;
    }
    const std::string terminated(text);
    char* end = nullptr;
    const double value = std::strtod(terminated.c_str(), &end);
    return *end == '\0' && std::isfinite(value) ? std::optional(value) : std::nullopt;
}

}  // namespace commands
