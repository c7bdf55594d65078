#include "input/scan.hpp"

#include <bit>
#include <cstring>

#ifdef __SSE2__
#include <emmintrin.h>
#endif

#include "common/utf8.hpp"
#include "input/characters.hpp"

namespace palstream::cli {
namespace {

using Lanes = std::uint8_t __attribute__((vector_size(16)));
using Flags = std::int8_t __attribute__((vector_size(16)));  // each lane 0 or -1

Lanes load(const char* bytes) {
    Lanes lanes;
    std::memcpy(&lanes, bytes, sizeof lanes);
    return lanes;
}

// Bit i is lane i.
std::uint64_t bits_of(Flags flags) {
#ifdef __SSE2__
    return static_cast<std::uint32_t>(_mm_movemask_epi8(reinterpret_cast<__m128i>(flags)));
#else
    std::uint64_t halves[2];
    std::memcpy(halves, &flags, sizeof halves);
    const auto packed = [](std::uint64_t half) {
        half = std::endian::native == std::endian::big ? __builtin_bswap64(half) : half;
        return (half & 0x8040201008040201) * 0x0101010101010101 >> 56;
    };
    return packed(halves[0]) | packed(halves[1]) << 8;
#endif
}

// Shifts the range to the bottom of the signed bytes, where one comparison tests it.
template <std::uint8_t low, std::uint8_t high>
Flags outside(Lanes lanes) {
    return reinterpret_cast<Flags>(lanes + std::uint8_t{128 - low}) > std::int8_t{high - low - 128};
}

Flags non_letters(Lanes lanes) {
    return outside<'a', 'z'>(lanes | 0x20);
}

// `suspects` flags at least the bytes that `belongs` rejects.
template <class Suspects, class Belongs>
std::size_t span_of(std::string_view text, Suspects suspects, Belongs belongs) {
    const char* const bytes = text.data();
    std::size_t at = 0;
    // The last two vectors may overlap each other, and what came before.
    for (; text.size() >= 16 && at < text.size(); at += 32) {
        at = std::min(at, text.size() - 16);
        const std::size_t second = std::min<std::size_t>(16, text.size() - 16 - at);
        std::uint64_t bits = bits_of(suspects(load(bytes + at))) | bits_of(suspects(load(bytes + at + second)))
                                                                       << second;
        for (; bits != 0; bits &= bits - 1) {
            const std::size_t suspect = at + static_cast<std::size_t>(std::countr_zero(bits));
            if (!belongs(bytes[suspect])) {
                return suspect;
            }
        }
    }
    while (at < text.size() && belongs(bytes[at])) {
        ++at;
    }
    return std::min(at, text.size());
}

constexpr std::size_t block = 64;

std::uint64_t non_letters_of_block(const char* bytes) {
    return bits_of(non_letters(load(bytes))) | bits_of(non_letters(load(bytes + 16))) << 16 |
           bits_of(non_letters(load(bytes + 32))) << 32 | bits_of(non_letters(load(bytes + 48))) << 48;
}

// Whether 16 bytes of UTF-8 are right, given the three before them. The last code point may be cut.
bool continues_utf8(const char* bytes) {
    const Lanes lanes = load(bytes);
    const Lanes before = load(bytes - 1);
    const Flags is_due = (before >= 0xC0) | (load(bytes - 2) >= 0xE0) | (load(bytes - 3) >= 0xF0);
    const Flags overlong =
        ((lanes & 0xFE) == 0xC0) | ((before == 0xE0) & (lanes < 0xA0)) | ((before == 0xF0) & (lanes < 0x90));
    const Flags too_high = (lanes > 0xF4) | ((before == 0xED) & (lanes >= 0xA0)) | ((before == 0xF4) & (lanes >= 0x90));
    return bits_of((is_due ^ ((lanes & 0xC0) == 0x80)) | overlong | too_high) == 0;
}

}  // namespace

std::size_t span_of_line(std::string_view text) {
    return span_of(
        text, [](Lanes lanes) { return (lanes == '\n') | (lanes == '\r'); }, [](char c) { return !is_line_end(c); });
}

std::size_t span_of_word(std::string_view text) {
    return span_of(
        text, [](Lanes lanes) { return outside<'!', '~'>(lanes); }, [](char c) { return !is_space(c); });
}

std::size_t span_of_sequence(std::string_view text) {
    return span_of(
        text, [](Lanes lanes) { return non_letters(lanes); }, [](char c) { return is_sequence(c); });
}

std::size_t span_of_quality(std::string_view text) {
    return span_of(
        text, [](Lanes lanes) { return outside<'!', '~'>(lanes); }, [](char c) { return c >= '!' && c <= '~'; });
}

std::size_t span_of_text(std::string_view text) {
    return span_of(
        text, [](Lanes lanes) { return (lanes < ' ') | (lanes == 0x7F); },
        [](char c) { return c == '\t' || (static_cast<unsigned char>(c) >= ' ' && c != 0x7F); });
}

std::size_t span_of_ascii(std::string_view text) {
    return span_of(
        text, [](Lanes lanes) { return lanes >= 0x80; }, [](char c) { return byte_of(c) < 0x80; });
}

std::size_t span_of_utf8(std::string_view text) {
    const auto one_by_one = [text](std::size_t at, std::size_t stop) {
        for (std::size_t size = 1; at < std::min(stop, text.size()) && size != 0; at += size) {
            size = first_code_point(text.substr(at)).size;
        }
        return at;
    };
    const std::size_t start = one_by_one(span_of_ascii(text), 3);
    std::size_t at = start;
    while (at >= 3 && at + 16 <= text.size() && continues_utf8(&text[at])) {
        at += 16;
    }
    // Back to the start of the code point that may be cut.
    while (at > start && (byte_of(text[--at]) & 0xC0) == 0x80) {
    }
    return one_by_one(at, text.size());
}

Gatherer::Gathered Gatherer::gather(std::string_view text, char previous) {
    if (buffer_.size() < text.size()) {
        buffer_ = Buffer(std::max(text.size(), chunk_size));
    }
    const char* const in = text.data();
    char* const out = buffer_.data();
    const bool keeps_all = keep_ == Keep::everything;
    std::size_t dropped = 0;  // so in[i] belongs at out[i - dropped]
    std::uint64_t line_ends = 0;

    // Judges one byte; false if it ends the gathering.
    const auto visit = [&](std::size_t i) {
        const char c = in[i];
        if (c == '\n') {
            line_ends += (i == 0 ? previous : in[i - 1]) == '\r' ? 0 : 1;
        } else if (c == '\r') {
            ++line_ends;
        } else if (!is_blank(c)) {
            return keeps_all || is_sequence(c);
        }
        ++dropped;
        return true;
    };
    const auto up_to = [&](std::size_t i) { return Gathered{{out, i - dropped}, i, line_ends}; };

    // A whole block is copied from the start of each block, and again after each byte that is not a letter. Later
    // copies overwrite the excess, and no load waits for the length of the line before it.
    std::size_t at = 0;
    for (; at + 2 * block <= text.size(); at += block) {
        std::memcpy(out + at - dropped, in + at, block);
        for (std::uint64_t bits = non_letters_of_block(in + at); bits != 0; bits &= bits - 1) {
            const std::size_t i = at + static_cast<std::size_t>(std::countr_zero(bits));
            if (!visit(i)) {
                return up_to(i);
            }
            std::memcpy(out + i + 1 - dropped, in + i + 1, block);
        }
    }
    for (; at < text.size(); ++at) {
        out[at - dropped] = in[at];
        if (!is_letter(in[at]) && !visit(at)) {
            break;
        }
    }
    return up_to(at);
}

}  // namespace palstream::cli
