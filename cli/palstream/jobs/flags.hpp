// The flags that were given, as text, and their values.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace palstream::cli {

struct Flag {
    std::string_view name;
    bool takes_value = true;
};

// Each function throws UsageError for a value that it cannot take.
struct Flags {
    std::map<std::string, std::string, std::less<>> given;
    std::vector<std::string> files;

    bool has(std::string_view flag) const { return given.contains(flag); }
    std::optional<std::string_view> text(std::string_view flag) const;
    std::optional<std::uint64_t> count(std::string_view flag, std::uint64_t least = 0) const;
    // Its index among the names; 0 if it was not given.
    std::size_t choice(std::string_view flag, std::span<const std::string_view> names) const;
    void allow_one_of(std::initializer_list<std::string_view> flags) const;
};

}  // namespace palstream::cli
