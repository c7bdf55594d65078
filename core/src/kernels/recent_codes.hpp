// The latest codes of a stream, side by side in memory and with the kernels' margin around them.
#pragma once

#include <algorithm>
#include <cassert>
#include <cstdint>
#include <cstring>
#include <memory_resource>
#include <span>

#include "kernels/kernels.hpp"
#include "memory/buffer.hpp"

namespace palstream::core {

template <class Machine>
class GenericRecentCodes {
    using Word = typename Machine::Word;
    using Bytes = typename Machine::template Buffer<std::uint8_t>;

public:
    // It always holds the last `kept` codes, and takes up to `chunk` at a time. It moves them after `spare` more.
    struct Size {
        Word kept;
        std::size_t chunk;
        Word spare = 3 * kept;
    };

    static Word bytes_for(Size size) { return Bytes::bytes_for(padded_capacity(size)); }

    GenericRecentCodes(Size size, std::pmr::memory_resource* memory)
        : kept_(size.kept), bytes_(padded_capacity(size), memory) {}

    void reset(std::uint64_t origin) { begin_ = end_ = origin; }

    [[nodiscard]] std::uint64_t begin() const { return begin_; }
    [[nodiscard]] std::uint64_t end() const { return end_; }
    [[nodiscard]] bool has_room(std::size_t count) const {
        return end_ - begin_ + count + 2 * kernel_margin <= bytes_.size();
    }

    // Only when a chunk has no room. The spare room is in proportion to `kept`, so the copy costs O(1) a symbol.
    void forget_old() {
        std::memmove(&bytes_[kernel_margin], at(end_ - kept_), kept_);
        begin_ = end_ - kept_;
    }

    // write(codes) fills in that many.
    template <class Write>
    void append(std::size_t count, Write write) {
        assert(has_room(count));
        std::uint8_t* codes = &bytes_[kernel_margin + (end_ - begin_)];
        if (begin_ == end_) {
            std::memset(&bytes_[0], 0, kernel_margin);
        }
        write(codes);
        std::memset(codes + count, 0, kernel_margin);
        end_ += count;
    }

    [[nodiscard]] const std::uint8_t* at(std::uint64_t position) const {
        assert(begin_ <= position && position <= end_);
        return &bytes_[kernel_margin + (position - begin_)];
    }

private:
    static Word padded_capacity(Size size) { return size.kept + size.spare + size.chunk + 2 * kernel_margin; }

    Word kept_;
    Bytes bytes_;
    std::uint64_t begin_ = 0;
    std::uint64_t end_ = 0;
};
using RecentCodes = GenericRecentCodes<NativeMemory>;

}  // namespace palstream::core
