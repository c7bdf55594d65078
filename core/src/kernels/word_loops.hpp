// The two comparisons of the portable kernel. They need no mask of lanes, and plain words are turned sooner than
// vectors.
#pragma once

#include <algorithm>
#include <cstdint>

#include "kernels/byte_machine.hpp"
#include "kernels/kernels.hpp"

namespace palstream::core::loops {

inline constexpr std::uint64_t each_byte = 0x0101010101010101;

template <class Machine>
struct WordLoops {
    using Word = typename Machine::Word;
    using Bits = typename Machine::Bits;
    using Byte = typename Machine::Byte;
    using Input = typename Machine::Input;
    using Loop = typename Machine::Loop;

    static Word first_unpaired(Input ahead, Input behind, Word count, Byte flip) {
        return first_fault(count, [=](Word done) {
            return word_at(ahead + done) ^ swap_bytes(word_at(behind - done - 8)) ^ (flip * each_byte);
        });
    }

    static Word first_difference(Input one, Input other, Word count) {
        return first_fault(count, [=](Word done) { return word_at(one + done) ^ word_at(other + done); });
    }

private:
    static Bits word_at(Input from) {
        Bits word = 0;
        memcpy(&word, from, 8);
        return word;
    }

    // How many bytes come before the first that is not 0. The highest bit is set so that 0 needs no branch.
    static Word zero_bytes(Bits word) {
        const auto bits = static_cast<Word>(countr_zero(little_endian(word) | Bits{1} << 63));
        return bits / 8 + static_cast<Word>(word == 0);
    }

    // The least k < count whose byte is not 0 in faults(done), which covers the eight from `done` on; else count.
    template <class Faults>
    [[gnu::always_inline]] static Word first_fault(Word count, const Faults faults) {
        const auto sixteen = [&faults](Word from) { return faults(from) | faults(from + 8); };
        Word done = 0;
        // Most comparisons end within 16 bytes. The others go on by 32.
        if (sixteen(0) == 0) {
            done = 16;
            for (Loop loop("stretches", done); done < count && (sixteen(done) | sixteen(done + 16)) == 0; loop.next()) {
                done += 32;
            }
            done += sixteen(done) == 0 ? 16U : 0U;
        }
        const Bits first = faults(done);
        const Word beyond = static_cast<Word>(first == 0) * zero_bytes(faults(done + 8));
        return std::min(count, done + zero_bytes(first) + beyond);
    }
};

}  // namespace palstream::core::loops
