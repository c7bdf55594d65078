// The layout of a record of BAM. Its numbers are little-endian.
//
//   size | 32 bytes of fields | name, 0 | CIGAR | bases, two to a byte | qualities | tags
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace palstream::cli {

inline constexpr std::string_view bam_magic = "BAM\1";

inline std::uint32_t unsigned_of(std::string_view bytes) {
    std::uint32_t value = 0;
    for (std::size_t index = bytes.size(); index-- > 0;) {
        value = value << 8 | static_cast<std::uint8_t>(bytes[index]);
    }
    return value;
}

inline void append_bytes(std::string& out, std::uint64_t value, std::size_t count) {
    for (; count > 0; --count, value >>= 8) {
        out += static_cast<char>(value & 0xFF);
    }
}

// A record's size and fields.
struct BamFields {
    static constexpr std::size_t bytes = 36;
    enum Flag : unsigned { paired = 1, unmapped = 4, reversed = 0x10, first = 0x40, last = 0x80, not_primary = 0x900 };

    // Throws ParseError if the lengths contradict each other.
    explicit BamFields(std::string_view start);

    bool is_aligned() const { return (flags & (unmapped | reversed | not_primary)) != unmapped || is_placed; }
    std::size_t bases_at() const { return bytes + name_bytes + cigar_bytes; }
    std::size_t qualities_at() const { return bases_at() + (bases + 1) / 2; }
    std::size_t tags_at() const { return qualities_at() + bases; }

    std::size_t size;        // of the whole record
    std::size_t name_bytes;  // with its 0
    std::size_t cigar_bytes;
    std::size_t bases;
    unsigned flags;
    bool is_placed;
};

// The bases [start, end) of an unaligned record, as one of their own, without a mate. The name has at most 254 bytes.
std::string bam_piece(std::string_view record, std::size_t start, std::size_t end, std::string_view name,
                      std::string_view tags);

}  // namespace palstream::cli
