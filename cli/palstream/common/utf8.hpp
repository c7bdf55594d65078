// UTF-8, one code point at a time.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

namespace palstream::cli {

constexpr std::uint8_t byte_of(char c) {
    return static_cast<std::uint8_t>(c);
}

struct CodePoint {
    std::uint32_t value = 0;
    std::size_t size = 0;  // in bytes; 0 if the text does not start with a whole, valid code point
    bool cut = false;      // the text is a proper prefix of a valid code point
};

// Overlong forms, surrogates and values past U+10FFFF are invalid. The text is not empty.
inline CodePoint first_code_point(std::string_view text) {
    const std::uint32_t lead = byte_of(text[0]);
    if (lead < 0x80) {
        return {lead, 1};
    }
    if (lead < 0xC2 || lead > 0xF4) {
        return {};
    }
    const std::size_t size = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
    std::uint32_t low = lead == 0xE0 ? 0xA0 : lead == 0xF0 ? 0x90 : 0x80;
    std::uint32_t high = lead == 0xED ? 0x9F : lead == 0xF4 ? 0x8F : 0xBF;
    std::uint32_t value = lead & (0x7FU >> size);
    for (std::size_t i = 1; i < size; ++i, low = 0x80, high = 0xBF) {
        if (i == text.size()) {
            return {.cut = true};
        }
        const std::uint32_t next = byte_of(text[i]);
        if (next < low || next > high) {
            return {};
        }
        value = value << 6 | (next & 0x3F);
    }
    return {value, size};
}

inline void append_code_point(std::string& out, std::uint32_t value) {
    if (value < 0x80) {
        out += static_cast<char>(value);
        return;
    }
    unsigned tail = value < 0x800 ? 1 : value < 0x10000 ? 2 : 3;
    out += static_cast<char>(0xFF80U >> tail | value >> (6 * tail));
    while (tail-- > 0) {
        out += static_cast<char>(0x80 | (value >> (6 * tail) & 0x3F));
    }
}

}  // namespace palstream::cli
