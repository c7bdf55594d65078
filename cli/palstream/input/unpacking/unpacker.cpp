#include "input/unpacking/unpacker.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "common/errors.hpp"

namespace palstream::cli {
namespace {

using namespace std::string_view_literals;

// ISA-L copies its 32 KiB of history after every call, so a slot is much larger than that.
constexpr std::size_t slot_size = std::size_t{256} << 10;

// Byte i of the magic number lies between low[i] and high[i].
struct Magic {
    Packing packing;
    std::string_view low;
    std::string_view high;
    std::size_t enough;  // input that ends after this many matching bytes is a cut file, not text
};

// "BZh" could start a text, so the marker of the first block, or of an empty stream, counts as part of the magic.
constexpr std::array magics{
    Magic{Packing::gzip, "\x1F\x8B", "\x1F\x8B", 2},
    Magic{Packing::xz, "\xFD\x37zXZ\0"sv, "\xFD\x37zXZ\0"sv, 5},
    Magic{Packing::zstd, "\x28\xB5\x2F\xFD", "\x28\xB5\x2F\xFD", 4},
    Magic{Packing::zstd, "\x50\x2A\x4D\x18", "\x5F\x2A\x4D\x18", 4},  // a skippable frame, as pzstd writes first
    Magic{Packing::bzip2, "BZh11AY&SY", "BZh91AY&SY", 3},
    Magic{Packing::bzip2, "BZh1\x17\x72\x45\x38\x50\x90", "BZh9\x17\x72\x45\x38\x50\x90", 3},
};

bool agrees(const Magic& magic, std::string_view head) {
    for (std::size_t i = 0; i < std::min(head.size(), magic.low.size()); ++i) {
        if (head[i] < magic.low[i] || head[i] > magic.high[i]) {
            return false;
        }
    }
    return true;
}

struct Format {
    std::string_view name;
    std::unique_ptr<Codec> (*make_codec)();
};

Format format_of(Packing packing) {
    switch (packing) {
        case Packing::xz:
            return {"xz", make_xz_codec};
        case Packing::zstd:
            return {"zstd", make_zstd_codec};
        case Packing::bzip2:
            return {"bzip2", make_bzip2_codec};
        default:
            return {"gzip", make_gzip_codec};
    }
}

}  // namespace

std::optional<Packing> detect_packing(std::string_view head, bool complete) {
    for (const Magic& magic : magics) {
        if (!agrees(magic, head)) {
            continue;
        }
        if (head.size() >= (complete ? magic.enough : magic.low.size())) {
            return magic.packing;
        }
        if (!complete) {
            return std::nullopt;
        }
    }
    return Packing::none;
}

std::string_view name_of(Packing packing) {
    return format_of(packing).name;
}

Unpacker::Unpacker(Source& packed, Packing packing, std::size_t slots)
    : packed_(packed), packing_(packing), codec_(format_of(packing).make_codec()), slots_(slots * slot_size) {}

std::string_view Unpacker::next() {
    const std::span<char> slot(slots_.data() + next_slot_, slot_size);
    next_slot_ = (next_slot_ + slot_size) % slots_.size();
    while (fault_.empty()) {
        if (!in_member_ && !start_member()) {
            return {};
        }
        if (const std::size_t written = decode(slot); written > 0) {
            return {slot.data(), written};
        }
        if (in_member_ && fault_.empty() && !fetch()) {
            fault_ = fmt::format("is truncated: it ends inside a member, after {} bytes", fetched_);
        }
    }
    throw InputError(fmt::format("the {} data {}", name_of(packing_), fault_));
}

bool Unpacker::fetch() {
    input_ = packed_.next();
    fetched_ += input_.size();
    return !input_.empty();
}

// Makes the input that long, unless it ends first.
void Unpacker::fill(std::size_t size) {
    for (bool more = true; more && input_.size() < size;) {
        joined_ = std::string(input_);
        more = fetch();
        input_ = joined_.append(input_);
    }
}

// A big-endian count of blocks, 8 bytes for each bin of blocks, 4 for each block, and two totals. No symbol depends on
// it, so it may be cut. Bytes that count more blocks than the data can have are no index.
void Unpacker::skip_index() {
    constexpr std::size_t count_size = 4;
    constexpr std::uint64_t blocks_per_bin = 1 << 17;
    fill(count_size);
    std::uint64_t blocks = 0;
    for (const char byte : input_.substr(0, count_size)) {
        blocks = blocks << 8 | static_cast<std::uint8_t>(byte);
    }
    if (blocks > unpacked_ + 1 || detect_packing(input_, true) == packing_) {
        return;
    }
    const std::uint64_t offset = fetched_ - input_.size();
    const std::uint64_t end = offset + count_size + 8 * (blocks / blocks_per_bin + 1) + 4 * blocks + 16;
    while (fetched_ < end && fetch()) {
    }
    input_.remove_prefix(input_.size() - (fetched_ - std::min(fetched_, end)));
}

// False at a clean end.
bool Unpacker::start_member() {
    if (codec_->has_index()) {
        skip_index();
    }
    do {
        input_.remove_prefix(std::min(input_.find_first_not_of('\0'), input_.size()));
    } while (input_.empty() && fetch());
    if (input_.empty()) {
        return false;
    }
    for (std::size_t known = 0; input_.size() > known && !detect_packing(input_, false);) {
        known = input_.size();
        fill(known + 1);
    }
    if (detect_packing(input_, true) != packing_) {
        const std::string message = fmt::format(
            "the {0} data is followed by trailing bytes that are not {0}, at byte offset {1}; "
            "{0} -dc FILE | palstream leaves them out",
            name_of(packing_), fetched_ - input_.size());
        // If they can be a member that is cut or damaged, the last record may go on in it.
        const bool may_go_on =
            codec_->lacks_end_marker() || std::any_of(magics.begin(), magics.end(), [&](const Magic& magic) {
                return magic.packing == packing_ && agrees(magic, input_);
            });
        if (may_go_on) {
            throw InputError(message);
        }
        throw TrailingBytes(message);
    }
    codec_->start_member();
    in_member_ = true;
    return true;
}

// Decodes until the output is full, the member ends, or the codec has nothing left to work on.
std::size_t Unpacker::decode(std::span<char> output) {
    std::size_t written = 0;
    while (written < output.size() && in_member_ && fault_.empty()) {
        Codec::Step step = codec_->decode(input_, output.subspan(written));
        input_.remove_prefix(step.read);
        written += step.written;
        in_member_ = !step.member_ended;
        fault_ = std::move(step.fault);
        if (input_.empty() && step.read == 0 && step.written == 0) {
            break;
        }
    }
    unpacked_ += written;
    return written;
}

}  // namespace palstream::cli
