// xz, zstd and bzip2 through their own libraries.
#include <bzlib.h>
#include <lzma.h>
#include <zstd.h>
#include <zstd_errors.h>

#include <bit>
#include <cstdint>
#include <new>

#include "common/limits.hpp"
#include "input/unpacking/codec.hpp"

namespace palstream::cli {
namespace {

constexpr int window_log = std::countr_zero(limits::dictionary.value);
constexpr std::string_view no_memory = "needs more memory than the system gives";

std::string window_too_large(std::string_view window, std::string_view command) {
    return "asks for a " + std::string(window) + " past the limit of " + std::string(limits::dictionary.text) +
           "; unpack it into a pipe: " + std::string(command) + " FILE | palstream";
}

class XzCodec final : public Codec {
public:
    ~XzCodec() override { lzma_end(&stream_); }

    void start_member() override {
        // The limit covers the decoder's own tables too. The next size of dictionary is 192 MiB.
        constexpr std::uint64_t limit = limits::dictionary.value + (std::uint64_t{1} << 20);
        if (lzma_stream_decoder(&stream_, limit, 0) != LZMA_OK) {
            throw std::bad_alloc();
        }
    }

    Step decode(std::string_view input, std::span<char> output) override {
        stream_.next_in = reinterpret_cast<const std::uint8_t*>(input.data());
        stream_.avail_in = input.size();
        stream_.next_out = reinterpret_cast<std::uint8_t*>(output.data());
        stream_.avail_out = output.size();
        const lzma_ret status = lzma_code(&stream_, LZMA_RUN);
        return {input.size() - stream_.avail_in, output.size() - stream_.avail_out, status == LZMA_STREAM_END,
                fault(status)};
    }

private:
    static std::string fault(lzma_ret status) {
        switch (status) {
            case LZMA_OK:
            case LZMA_STREAM_END:
            case LZMA_BUF_ERROR:  // only says that there was no input
                return {};
            case LZMA_MEMLIMIT_ERROR:
                return window_too_large("dictionary", "xz -dc");
            case LZMA_MEM_ERROR:
                return std::string(no_memory);
            case LZMA_OPTIONS_ERROR:
                return "uses options that liblzma does not support";
            default:
                return "is damaged: an invalid block, or a checksum that does not match";
        }
    }

    lzma_stream stream_{};
};

class ZstdCodec final : public Codec {
public:
    ZstdCodec() {
        if (!context_) {
            throw std::bad_alloc();
        }
        ZSTD_DCtx_setParameter(context_.get(), ZSTD_d_windowLogMax, window_log);
    }

    void start_member() override { wanted_ = 1; }

    // A call that fails does not say what it wrote. So that no sound block is lost, a call is given one block at most,
    // and none while the last one may not be written out.
    Step decode(std::string_view input, std::span<char> output) override {
        ZSTD_inBuffer in{input.data(), std::min(input.size(), wanted_), 0};
        if (in.size == 0 && wanted_ > 0) {
            return {};
        }
        ZSTD_outBuffer out{output.data(), output.size(), 0};
        const std::size_t status = ZSTD_decompressStream(context_.get(), &out, &in);
        if (ZSTD_isError(status) != 0) {
            return {.fault = fault(status)};
        }
        wanted_ = out.pos == out.size ? 0 : status;
        return {in.pos, out.pos, status == 0};
    }

private:
    static std::string fault(std::size_t status) {
        const std::string with_dictionary = "zstd -dc -D DICTIONARY FILE | palstream";
        switch (ZSTD_getErrorCode(status)) {
            case ZSTD_error_frameParameter_windowTooLarge:
                return window_too_large("decompression window", "zstd -dc --long=31");
            case ZSTD_error_memory_allocation:
                return std::string(no_memory);
            case ZSTD_error_dictionary_wrong:
                return "needs its dictionary; unpack it into a pipe: " + with_dictionary;
            case ZSTD_error_corruption_detected:  // a frame does not say that it needs a raw dictionary
                return "either needs a dictionary or has an invalid block; with one, use " + with_dictionary;
            default:
                return std::string("is damaged: ") + ZSTD_getErrorName(status);
        }
    }

    std::unique_ptr<ZSTD_DCtx, decltype(&ZSTD_freeDCtx)> context_{ZSTD_createDCtx(), ZSTD_freeDCtx};
    std::size_t wanted_ = 1;
};

class Bzip2Codec final : public Codec {
public:
    ~Bzip2Codec() override { BZ2_bzDecompressEnd(&stream_); }

    void start_member() override {
        BZ2_bzDecompressEnd(&stream_);  // harmless on a stream that was never started
        if (BZ2_bzDecompressInit(&stream_, 0, 0) != BZ_OK) {
            throw std::bad_alloc();
        }
    }

    Step decode(std::string_view input, std::span<char> output) override {
        stream_.next_in = const_cast<char*>(input.data());
        stream_.avail_in = static_cast<unsigned>(input.size());
        stream_.next_out = output.data();
        stream_.avail_out = static_cast<unsigned>(output.size());
        const int status = BZ2_bzDecompress(&stream_);
        Step step{input.size() - stream_.avail_in, output.size() - stream_.avail_out, status == BZ_STREAM_END};
        if (status != BZ_OK && status != BZ_STREAM_END) {
            step.fault =
                status == BZ_MEM_ERROR ? no_memory : "is damaged: an invalid block, or a CRC that does not match";
        }
        return step;
    }

private:
    bz_stream stream_{};
};

}  // namespace

std::unique_ptr<Codec> make_xz_codec() {
    return std::make_unique<XzCodec>();
}

std::unique_ptr<Codec> make_zstd_codec() {
    return std::make_unique<ZstdCodec>();
}

std::unique_ptr<Codec> make_bzip2_codec() {
    return std::make_unique<Bzip2Codec>();
}

}  // namespace palstream::cli
