// The figures of a repeat, as the formats of text write them.
#pragma once

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdint>
#include <string>
#include <string_view>

#include <palstream/repeats.hpp>

namespace palstream::cli {

using Labels = std::array<std::string_view, 8>;
inline constexpr Labels figures_in_words{": ",     "-",         " with ",         "-",
                                         ", arm ", ", spacer ", ", differences ", ", identity "};

// Repeat::identity, rounded down. In whole numbers, so that no rounding error can cross a limit.
inline std::uint64_t identity_in_hundredths(const Repeat& repeat) {
    const std::uint64_t longer = std::max(repeat.left_arm(), repeat.right_arm());
    return 10'000 * (longer - repeat.differences) / longer;
}

// The four ends, the arm, the spacer, the differences and the identity, each after its label, from the `first` on.
// They are put together first, because a search can give millions of rows.
[[gnu::always_inline]] inline void append_figures(std::string& out, const Repeat& repeat, const Labels& labels,
                                                  std::size_t first = 0) {
    const std::uint64_t hundredths = identity_in_hundredths(repeat);
    const std::array<std::uint64_t, 8> figures{repeat.left_start,  repeat.left_end, repeat.right_start,
                                               repeat.right_end,   repeat.arm(),    repeat.spacer(),
                                               repeat.differences, hundredths / 100};
    constexpr std::size_t most_digits = 20;
    std::array<char, 512> text;
    char* end = text.data();
#pragma GCC unroll 8
    for (std::size_t index = first; index < figures.size(); ++index) {
        for (const char c : labels[index]) {
            *end++ = c;
        }
        end = std::to_chars(end, end + most_digits, figures[index]).ptr;
    }
    *end++ = '.';
    *end++ = static_cast<char>('0' + hundredths / 10 % 10);
    *end++ = static_cast<char>('0' + hundredths % 10);
    out.append(text.data(), static_cast<std::size_t>(end - text.data()));
}

}  // namespace palstream::cli
