#include "search/symbols.hpp"

#include <algorithm>
#include <array>
#include <cstring>

#include "common/utf8.hpp"

namespace palstream::cli {
namespace {

// The text is valid UTF-8. Scripts mix with ASCII too often for a branch on each code point.
std::size_t decode(std::string_view text, std::uint32_t* code_points) {
    // By the high half of a byte.
    static constexpr std::array<std::uint8_t, 16> payloads{0x7F, 0x7F, 0x7F, 0x7F, 0x7F, 0x7F, 0x7F, 0x7F,
                                                           0x3F, 0x3F, 0x3F, 0x3F, 0x1F, 0x1F, 0x0F, 0x07};
    constexpr std::size_t mixed_stretch = 64;
    std::size_t count = 0;
    std::uint32_t value = 0;
    while (!text.empty()) {
        const std::size_t plain = span_of_ascii(text);
        std::transform(text.begin(), text.begin() + plain, code_points + count, [](char c) { return byte_of(c); });
        count += plain;
        const std::string_view mixed = text.substr(plain, mixed_stretch);
        for (const char c : mixed) {
            const std::uint32_t starts = (byte_of(c) & 0xC0) != 0x80 ? 1 : 0;
            value = (value << 6 & (starts - 1)) | (byte_of(c) & payloads[byte_of(c) >> 4]);
            count += starts;
            code_points[count - 1] = value;
        }
        text.remove_prefix(plain + mixed.size());
    }
    return count;
}

}  // namespace

SymbolCoder::SymbolCoder(const Layout& layout)
    : wide_(layout.has_code_points()), drops_space_(layout.alphabet == AlphabetChoice::dna && !layout.has_headers()) {}

Symbols SymbolCoder::convert(std::string_view piece) {
    if (drops_space_) {
        return {span_of_word(piece) == piece.size() ? piece : gatherer_.gather(piece, '\0').symbols};
    }
    code_points_.resize(std::max(code_points_.size(), piece.size()));
    const std::size_t count = decode(piece, code_points_.data());
    return {{reinterpret_cast<const char*>(code_points_.data()), count * sizeof(std::uint32_t)}, true};
}

void append_as_utf8(std::string& out, std::string_view wide_bytes) {
    for (std::uint32_t value = 0; !wide_bytes.empty(); wide_bytes.remove_prefix(sizeof value)) {
        std::memcpy(&value, wide_bytes.data(), sizeof value);
        append_code_point(out, value);
    }
}

}  // namespace palstream::cli
