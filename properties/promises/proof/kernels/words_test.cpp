// The symbolic masks, words and pointers of this folder do what native ones do, and object where those would go wrong.
#include <bit>
#include <cstring>

#include <gtest/gtest.h>
#include <reference/inputs.hpp>

#include "any_lanes.hpp"

namespace palstream::proof::kernel {
namespace {

void require_same(const LaneSet& set, std::uint64_t native) {
    for (unsigned lane = 0; lane <= 64; ++lane) {
        require(set.has(number(lane)) == truth(lane < 64 && (native >> lane & 1) != 0));
    }
}

void require_same(const Bits<64>& bits, std::uint64_t native) {
    require(bits.value() == bits_of(native, 64));
}

// The lowest bit that is set is at `zeros`, and the second word is now and then the same.
template <class Mask>
void compare_operators(const auto& compare_own) {
    reference::Random random(1);
    for (const unsigned zeros : {0U, 1U, 7U, 8U, 15U, 29U, 32U, 42U, 51U, 60U, 62U, 63U, 64U}) {
        const std::uint64_t one = zeros == 64 ? 0 : (random.next() | 1) << zeros;
        const std::uint64_t other = zeros % 4 == 0 ? one : random.next();
        const auto count = static_cast<unsigned>(random.below(64));
        const auto compare = [&] {
            lanes().mention(number(zeros));
            lanes().mention(number(static_cast<unsigned>(std::countr_zero(one ^ other))));
            require_same(Mask(one) & other, one & other);
            require_same(Mask(one) | other, one | other);
            require_same(Mask(one) ^ other, one ^ other);
            require_same(Mask(one) >> count, one >> count);
            require(countr_zero(Mask(one)).value() == number(zeros));
            require(truth((Mask(one) == other) == (one == other)));
            compare_own(one, other, count);
        };
        EXPECT_EQ(objection_to(compare), "") << one << " " << other;
    }
}

TEST(KernelWords, ASetOfLanesIsAMask) {
    compare_operators<LaneSet>([](std::uint64_t one, std::uint64_t /*other*/, unsigned /*count*/) {
        require_same(~LaneSet(one), ~one);
        require_same(LaneSet(one) - 1, one - 1);
    });
}

TEST(KernelWords, BitsAreAWord) {
    compare_operators<Bits<64>>([](std::uint64_t one, std::uint64_t other, unsigned count) {
        const auto byte = static_cast<std::uint8_t>(other);
        require_same(Bits<64>(one) << count, one << count);
        require_same(Bits<64>(one) * other, one * other);
        require_same(Byte(byte) * one, byte * one);
        require_same(swap_bytes(Bits<64>(one)), core::loops::swap_bytes(one));

        const auto bytes = std::bit_cast<std::array<std::uint8_t, 8>>(core::little_endian(one));
        const Block<9> block;
        for (std::size_t index = 0; index < bytes.size(); ++index) {
            block.data()[index + 1] = bytes[index];
        }
        Bits<64> word;
        memcpy(&word, block.data() + 1, 8);
        require_same(little_endian(word), one);
    });
}

TEST(KernelWords, WhatIsUndefinedIsObjectedTo) {
    const auto four = [] { return Output(number(0), number(4)); };
    EXPECT_EQ(objection_to([&] { four()[3] = *(four() + 4 - 4); }), "");
    for (const Theorem& fault : std::vector<Theorem>{
             [&] { four()[4] = 0; },
             [&] { (four() - 0)[4]; },
             [&] { four() - 1; },
             [&] { four() + 5; },
             [&] { four().confine(number(0), number(5)); },
             [&] { memcpy(four() + 1, four(), 4); },
             [&] { memcpy(four(), four() + 1, 4); },
             [] { *[] { return Block<1>().data(); }(); },
             [] { LaneSet(1) >> 64; },
             [] { Bits<64>(1) << 64; },
             [] { Byte::any() ^ 256; },
         }) {
        EXPECT_NE(objection_to(fault), "");
    }
}

}  // namespace
}  // namespace palstream::proof::kernel
