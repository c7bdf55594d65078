#include "sam/bam_record.hpp"

#include <fmt/format.h>

#include "common/errors.hpp"

namespace palstream::cli {

BamFields::BamFields(std::string_view start)
    : size(std::size_t{unsigned_of(start.substr(0, 4))} + 4),
      name_bytes(unsigned_of(start.substr(12, 1))),
      cigar_bytes(4 * std::size_t{unsigned_of(start.substr(16, 2))}),
      bases(unsigned_of(start.substr(20, 4))),
      flags(unsigned_of(start.substr(18, 2))),
      is_placed(unsigned_of(start.substr(4, 4)) != UINT32_MAX || cigar_bytes > 0) {
    if (size - 4 > INT32_MAX || bases > INT32_MAX) {
        throw ParseError(fmt::format("its {} is negative", bases > INT32_MAX ? "number of bases" : "size"));
    }
    if (name_bytes == 0 || tags_at() > size) {
        throw ParseError(
            name_bytes == 0
                ? "it has no name"
                : fmt::format("its size of {} bytes is too small for its name and its {} bases", size - 4, bases));
    }
}

std::string bam_piece(std::string_view record, std::size_t start, std::size_t end, std::string_view name,
                      std::string_view tags) {
    constexpr unsigned failed_or_duplicate = 0x600;
    const BamFields fields(record);
    const std::size_t bases = end - start;
    std::string piece;
    append_bytes(piece, BamFields::bytes - 4 + name.size() + 1 + (bases + 1) / 2 + bases + tags.size(), 4);
    piece += record.substr(4, 8);
    append_bytes(piece, name.size() + 1, 1);
    piece += record.substr(13, 5);
    append_bytes(piece, (fields.flags & failed_or_duplicate) | BamFields::unmapped, 2);
    append_bytes(piece, bases, 4);
    append_bytes(piece, UINT64_MAX, 8);  // the place of a mate
    append_bytes(piece, 0, 4);
    (piece += name) += '\0';
    const auto base_at = [&](std::size_t at) {
        return at < end ? unsigned_of(record.substr(fields.bases_at() + at / 2, 1)) >> (at % 2 == 0 ? 4 : 0) & 0xF : 0;
    };
    for (std::size_t at = start; at < end; at += 2) {
        piece += static_cast<char>(base_at(at) << 4 | base_at(at + 1));
    }
    return piece.append(record.substr(fields.qualities_at() + start, bases)).append(tags);
}

}  // namespace palstream::cli
