// Recognises packed data by its first bytes, and unpacks it member after member.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "common/errors.hpp"
#include "input/reading/source.hpp"
#include "input/unpacking/codec.hpp"

namespace palstream::cli {

enum class Packing { none, gzip, xz, zstd, bzip2 };

inline constexpr std::size_t longest_magic = 10;

// Nothing while the head could still become a magic number.
std::optional<Packing> detect_packing(std::string_view head, bool complete);

// Also the name of the program that unpacks it.
std::string_view name_of(Packing packing);

// Every member was whole, and what follows them is no further member.
struct TrailingBytes : InputError {
    using InputError::InputError;
};

class Unpacker final : public Source {
public:
    // A chunk stays valid until `slots` more have been asked for.
    Unpacker(Source& packed, Packing packing, std::size_t slots);

    std::string_view next() override;
    // After the end: the members were whole, but the format's end marker was not among them.
    bool lacks_end_marker() const { return codec_->lacks_end_marker(); }

private:
    bool fetch();
    void fill(std::size_t size);
    void skip_index();
    bool start_member();
    std::size_t decode(std::span<char> output);

    Source& packed_;
    Packing packing_;
    std::unique_ptr<Codec> codec_;
    std::string_view input_;
    std::string joined_;  // backs input_ when a magic number or a count straddles chunks
    std::uint64_t fetched_ = 0;
    std::uint64_t unpacked_ = 0;
    bool in_member_ = false;
    std::string fault_;  // due once the bytes before it are delivered
    Buffer slots_;
    std::size_t next_slot_ = 0;  // as an offset
};

}  // namespace palstream::cli
