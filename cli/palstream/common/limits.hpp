// Each limit of the command, as its users read it. The messages take the text from here, and so does help.txt.
#pragma once

#include <cstdint>
#include <string_view>

namespace palstream::cli {

// Digits, and perhaps a unit that starts with K, M, G or T for a power of 1,024.
struct Limit {
    constexpr explicit Limit(std::string_view written) : text(written) {
        for (const char c : written) {
            if (c >= '0' && c <= '9') {
                value = 10 * value + static_cast<unsigned>(c - '0');
            } else if (const std::size_t unit = std::string_view("KMGT").find(c); unit != std::string_view::npos) {
                value <<= 10 * (unit + 1);
            }
        }
    }

    std::string_view text;
    std::uint64_t value = 0;
};

namespace limits {

// The library's. It would refuse what is past them too, but not in the terms of the flags.
inline constexpr Limit record("256T");
inline constexpr Limit window("2G");
inline constexpr Limit repeat("1G");  // of an arm or a spacer
inline constexpr Limit mismatches("255");
inline constexpr Limit least_identity("60");
inline constexpr Limit least_aligned_arm("20");
inline constexpr Limit score("64000");
inline constexpr Limit span("32K");
inline constexpr Limit pair_score("100");
inline constexpr Limit penalty("1000");
inline constexpr Limit circle("64M");
inline constexpr Limit read("64M");

inline constexpr Limit name("1 MiB");            // and the part of any other line that is kept
inline constexpr Limit whole_line("64 MiB");     // a header or a `+` line that must be handed on whole
inline constexpr Limit whole_record("128 MiB");  // of BAM, likewise
inline constexpr Limit dictionary("128 MiB");
inline constexpr Limit threads("1024");

}  // namespace limits
}  // namespace palstream::cli
