// gzip (RFC 1952), BGZF and razip through ISA-L.
#include <isa-l/crc.h>
#include <isa-l/igzip_lib.h>

#include <algorithm>
#include <cstdint>

#include "common/utf8.hpp"
#include "input/unpacking/codec.hpp"

namespace palstream::cli {
namespace {

// ISA-L loses its place in a header that is split between calls, so the header is read here.
class Header {
public:
    bool complete() const { return field_ == Field::none; }
    bool razip() const { return extra_.starts_with("RAZF"); }
    // Each subfield is two letters, a size of two bytes, and that many more.
    bool bgzf() const {
        for (std::size_t at = 0; at + 4 <= extra_.size();
             at += 4U + byte_of(extra_[at + 2]) + 256U * byte_of(extra_[at + 3])) {
            if (extra_.compare(at, 2, "BC") == 0) {
                return true;
            }
        }
        return false;
    }

    // Returns the fault, or nothing.
    std::string_view take(std::uint8_t byte) {
        if (field_ != Field::checksum) {
            crc_ = crc32_gzip_refl(crc_, &byte, 1);
        }
        last_two_ = last_two_ >> 8 | std::uint32_t{byte} << 8;
        ++taken_;
        if (field_ == Field::fixed && taken_ == 4) {
            flags_ = byte;
            if ((last_two_ & 0xFF) != deflate_method || (flags_ & reserved_flags) != 0) {
                return "an invalid header";
            }
        }
        if (field_ == Field::extra) {
            extra_ += static_cast<char>(byte);
        }
        if (field_ == Field::checksum && taken_ == 2 && last_two_ != (crc_ & 0xFFFF)) {
            return "the header's checksum does not match";
        }
        if (field_ends(byte)) {
            next_field();
        }
        return {};
    }

private:
    enum class Field { fixed, extra_size, extra, name, comment, checksum, none };
    static constexpr std::uint32_t deflate_method = 8;
    static constexpr std::uint32_t reserved_flags = 0xE0;

    bool field_ends(std::uint8_t byte) const {
        switch (field_) {
            case Field::fixed:
                return taken_ == 10;
            case Field::extra:
                return taken_ == extra_size_;
            case Field::name:
            case Field::comment:
                return byte == 0;
            default:
                return taken_ == 2;
        }
    }

    bool field_is_present() const {
        switch (field_) {
            case Field::extra_size:
                return (flags_ & 0x04) != 0;
            case Field::extra:
                return extra_size_ > 0;
            case Field::name:
                return (flags_ & 0x08) != 0;
            case Field::comment:
                return (flags_ & 0x10) != 0;
            case Field::checksum:
                return (flags_ & 0x02) != 0;
            default:
                return true;
        }
    }

    void next_field() {
        if (field_ == Field::extra_size) {
            extra_size_ = last_two_;
        }
        taken_ = 0;
        do {
            field_ = static_cast<Field>(static_cast<int>(field_) + 1);
        } while (!field_is_present());
    }

    Field field_ = Field::fixed;
    std::uint64_t taken_ = 0;     // bytes of this field
    std::uint32_t last_two_ = 0;  // bytes, as a little-endian number
    std::uint32_t flags_ = 0;
    std::uint32_t extra_size_ = 0;
    std::uint32_t crc_ = 0;
    std::string extra_;
};

class GzipCodec final : public Codec {
public:
    GzipCodec() { isal_inflate_init(&state_); }

    void start_member() override {
        isal_inflate_reset(&state_);
        state_.crc_flag = ISAL_GZIP_NO_HDR_VER;
        header_ = {};
    }

    Step decode(std::string_view input, std::span<char> output) override {
        Step step;
        while (!header_.complete() && step.read < input.size() && step.fault.empty()) {
            step.fault = header_.take(byte_of(input[step.read++]));
        }
        if (header_.complete() && step.fault.empty()) {
            inflate(input.substr(step.read), output, step);
        }
        if (!step.fault.empty()) {
            step.fault = "is damaged: " + step.fault;
        }
        return step;
    }

    // BGZF ends with an empty member.
    bool lacks_end_marker() const override { return header_.bgzf() && state_.total_out != 0; }
    bool has_index() const override { return header_.razip(); }

private:
    void inflate(std::string_view input, std::span<char> output, Step& step) {
        char nothing = 0;  // ISA-L copies from its input even when there is none
        state_.next_in = reinterpret_cast<std::uint8_t*>(input.empty() ? &nothing : const_cast<char*>(input.data()));
        state_.avail_in = static_cast<std::uint32_t>(input.size());
        state_.next_out = reinterpret_cast<std::uint8_t*>(output.data());
        state_.avail_out = static_cast<std::uint32_t>(output.size());
        const int status = isal_inflate(&state_);
        state_.next_in = nullptr;
        // After a fault, ISA-L may claim that more is left than it was given.
        step.read += input.size() - std::min<std::size_t>(state_.avail_in, input.size());
        step.written = output.size() - std::min<std::size_t>(state_.avail_out, output.size());
        if (status != ISAL_DECOMP_OK) {
            step.fault = status == ISAL_INCORRECT_CHECKSUM ? "the checksum (CRC) does not match" : "an invalid block";
        }
        step.member_ended = state_.block_state == ISAL_BLOCK_FINISH;
    }

    Header header_;
    inflate_state state_{};
};

}  // namespace

std::unique_ptr<Codec> make_gzip_codec() {
    return std::make_unique<GzipCodec>();
}

}  // namespace palstream::cli
