// The loops that write, encode and write_mirror, meet their contracts. They touch `count` bytes and need no margin.
#include <gtest/gtest.h>

#include "any_lanes.hpp"

namespace palstream::proof::kernel {
namespace {

// Both loops fill the output from its start. If it is the input too, they leave what lies ahead as it was.
void prove_writing(const Word<64>& count, const Output& output, const Sequence& wanted,
                   const std::function<void()>& call) {
    const Term index = any_integer(0);
    const Term before = output.bytes()(index);
    for (const std::string loop : {"vectors", "bytes"}) {
        by_induction(
            loop, {[=](Mode mode, const Induction::Words& now) {
                       const Term& done = now[0];
                       state(
                           mode, loop + ": those that are done are written, and no others",
                           done <= count.value() && output.bytes()(index) == ite(index < done, wanted(index), before));
                   },
                   [=](const Induction::Words& now) { return count.value() - now[0]; }, [=] { output.forget(); }});
    }
    call();
    if (in_twin()) {
        (output + (count - 1)).write({before});
    }
    ensure("every byte is written", implies(index < count.value(), output.bytes()(index) == wanted(index)));
}

TEST(WritingProof, EncodeWritesTheCodes) {
    for (const Alphabet alphabet : {Alphabet::letters, Alphabet::dna}) {
        for (const bool in_place : {false, true}) {
            prove_for_each_width([=]<class Loops>() {
                const Word<64> count = any_count();
                const Output codes(number(0), count.value());
                const Input symbols = in_place ? Input(codes) : Input(number(0), count.value());
                prove_writing(count, codes, codes_of(alphabet, symbols),
                              [&] { Loops::encode(symbols, count, alphabet, codes); });
            });
        }
    }
}

TEST(WritingProof, WriteMirrorWritesTheMirrorImage) {
    prove_for_each_width([]<class Loops>() {
        const Word<64> count = any_count();
        const Input behind(-count.value(), number(0));
        const Output mirror(number(0), count.value());
        const Byte flip = Byte::any();
        prove_writing(count, mirror, mirror_of(behind, flip),
                      [&] { Loops::write_mirror(behind, count, flip, mirror); });
    });
}

}  // namespace
}  // namespace palstream::proof::kernel
