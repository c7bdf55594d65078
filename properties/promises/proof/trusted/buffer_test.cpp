// A Buffer is what the theorems take it for: as many separate elements as were asked for, also past 2^32 bytes.
#include <sys/mman.h>

#include <array>
#include <cstddef>
#include <cstdint>
#include <utility>

#include <gtest/gtest.h>

#include "memory/buffer.hpp"
#include "symbolic/members.hpp"

namespace palstream::proof {
namespace {

// Hands out one block of addresses, with no memory behind them.
struct AddressRange : std::pmr::memory_resource {
    void* start = nullptr;
    std::size_t bytes = 0;
    std::size_t alignment = 0;

    void* do_allocate(std::size_t size, std::size_t align) override {
        EXPECT_EQ(start, nullptr) << "a second block was asked for";
        start = mmap(nullptr, size, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
        EXPECT_NE(start, MAP_FAILED);
        bytes = size;
        alignment = align;
        return start;
    }
    void do_deallocate(void* block, std::size_t size, std::size_t align) override {
        EXPECT_TRUE(block == start && size == bytes && align == alignment);
        munmap(std::exchange(start, nullptr), bytes);
    }
    [[nodiscard]] bool do_is_equal(const memory_resource& other) const noexcept override { return this == &other; }
};

template <class Element>
void expect_own_elements(std::size_t size) {
    AddressRange range;
    {
        const core::Buffer<Element> buffer(size, &range);
        has_only(buffer, buffer.memory_, buffer.size_, buffer.data_);
        ASSERT_EQ(buffer.size(), size);
        ASSERT_EQ(range.bytes, size * sizeof(Element));
        EXPECT_TRUE(size == 0 || range.alignment % alignof(Element) == 0);
        EXPECT_LE(range.alignment, core::cache_line);
        EXPECT_EQ(core::Buffer<Element>::bytes_for(size), range.bytes + core::cache_line);
        for (std::size_t left = size; left > 0; left /= 2) {
            EXPECT_EQ(static_cast<void*>(&buffer[left - 1]), static_cast<Element*>(range.start) + (left - 1));
            EXPECT_EQ(buffer.from(left - 1), &buffer[left - 1]);
        }
    }
    EXPECT_EQ(range.start, nullptr) << "the block was not returned";
}

TEST(Buffers, TakeAndReturnJustTheirElements) {
    using Checkpoint = std::array<__uint128_t, 3>;
    for (const std::size_t bytes : {0UL, 1UL, 4UL, 48UL, 1000UL, 70'000UL, 4'300'000'000UL}) {
        expect_own_elements<std::uint8_t>(bytes);
        expect_own_elements<std::uint32_t>(bytes / 4);
        expect_own_elements<Checkpoint>(bytes / sizeof(Checkpoint));
    }
}

}  // namespace
}  // namespace palstream::proof
