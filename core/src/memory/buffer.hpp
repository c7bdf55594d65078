#pragma once

#include <cassert>
#include <cstddef>
#include <cstdint>
#include <memory_resource>
#include <type_traits>

namespace palstream::core {

inline constexpr std::size_t cache_line = 64;

// The most that one allocation can take from a resource, which may have to skip bytes to align it.
constexpr std::uint64_t allocation_bytes(std::uint64_t size) {
    return size + cache_line;
}

// A fixed array that is left uninitialised, so that the pages of it that are never used are never touched.
template <class Element>
class Buffer {
    static_assert(std::is_trivial_v<Element>);

public:
    static constexpr std::uint64_t bytes_for(std::uint64_t size) { return allocation_bytes(size * sizeof(Element)); }

    Buffer(std::size_t size, std::pmr::memory_resource* memory)
        : memory_(memory),
          size_(size),
          data_(size == 0 ? nullptr : static_cast<Element*>(memory->allocate(size * sizeof(Element), cache_line))) {}
    Buffer(const Buffer&) = delete;
    Buffer& operator=(const Buffer&) = delete;
    ~Buffer() {
        if (data_ != nullptr) {
            memory_->deallocate(data_, size_ * sizeof(Element), cache_line);
        }
    }

    [[nodiscard]] std::size_t size() const { return size_; }
    Element& operator[](std::size_t index) const {
        assert(index < size_);
        return data_[index];
    }
    [[nodiscard]] Element* from(std::size_t index) const { return &(*this)[index]; }

private:
    std::pmr::memory_resource* memory_;
    std::size_t size_;
    Element* data_;
};

// What the sizes of buffers are written over. The proof computes them on symbolic words.
struct NativeMemory {
    using Word = std::uint64_t;  // a position, a length or an index
    template <class Element>
    using Buffer = core::Buffer<Element>;
};

}  // namespace palstream::core
