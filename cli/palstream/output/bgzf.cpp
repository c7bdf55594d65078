#include "output/bgzf.hpp"

#include <isa-l/crc.h>
#include <isa-l/igzip_lib.h>

#include <array>
#include <memory>

#include "common/errors.hpp"
#include "sam/bam_record.hpp"

namespace palstream::cli {
namespace {

// A header of gzip with the extra field BC, whose value follows; then a final block that holds nothing, and a trailer.
constexpr std::string_view empty_bgzf{
    "\x1F\x8B\x08\x04\0\0\0\0\0\xFF\x06\0BC\x02\0"
    "\x1B\0"
    "\x03\0"
    "\0\0\0\0\0\0\0\0",
    28};
constexpr std::size_t before_the_size = 16;
constexpr std::size_t around_the_data = 26;

struct Deflater {
    isal_zstream stream;
    std::array<std::uint8_t, ISAL_DEF_LVL2_DEFAULT> room;
    std::array<char, 0x10000 - around_the_data> packed;
};

}  // namespace

std::string as_bgzf(std::string_view bytes) {
    const auto deflater = std::make_unique<Deflater>();
    auto& [stream, room, packed] = *deflater;
    std::string blocks;
    for (std::string_view block; !(block = bytes.substr(0, bgzf_block)).empty(); bytes.remove_prefix(block.size())) {
        // ISA-L only reads it.
        auto* const data = reinterpret_cast<std::uint8_t*>(const_cast<char*>(block.data()));
        isal_deflate_stateless_init(&stream);
        stream.level = 2;
        stream.level_buf = room.data();
        stream.level_buf_size = ISAL_DEF_LVL2_DEFAULT;
        stream.end_of_stream = 1;
        stream.next_in = data;
        stream.avail_in = static_cast<std::uint32_t>(block.size());
        stream.next_out = reinterpret_cast<std::uint8_t*>(packed.data());
        stream.avail_out = static_cast<std::uint32_t>(packed.size());
        if (isal_deflate_stateless(&stream) != COMP_OK) {
            throw OutputError("a block of BAM could not be compressed");
        }
        blocks += empty_bgzf.substr(0, before_the_size);
        append_bytes(blocks, stream.total_out + around_the_data - 1, 2);
        blocks.append(packed.data(), stream.total_out);
        append_bytes(blocks, crc32_gzip_refl(0, data, block.size()), 4);
        append_bytes(blocks, block.size(), 4);
    }
    return blocks;
}

std::string_view bgzf_end() {
    return empty_bgzf;
}

}  // namespace palstream::cli
