// Each class Lanes meets the contract that the loops are proved from, for all bytes.
#include <gtest/gtest.h>

#include "modelled_lanes.hpp"

namespace palstream::proof::kernel {
namespace {

// The contract confines it further.
Output any_operand() {
    return {-number(core::kernel_margin), power_of_two(17)};
}

template <class Lanes>
class LanesProof : public testing::Test {
    static_assert(Lanes::width == 16 || Lanes::width == 32 || Lanes::width == 64, "the loops are proved for these");

protected:
    static LanesContract contract() { return {number(Lanes::width)}; }

    // The solver is far quicker with one lane at a time. In a twin, each lane has its neighbour's task.
    static void ensure_mask(const Bits<64>& mask, const Sequence& holds) {
        for (unsigned lane = 0; lane < 64; ++lane) {
            ensure("the mask", mask.has(lane) == (lane < Lanes::width ? holds(task_of(lane)) : truth(false)));
            settle_claims();
        }
    }

    static void ensure_written(const Output& output, const Sequence& wanted) {
        const std::vector<Term> bytes = output.read(Lanes::width);
        for (unsigned lane = 0; lane < Lanes::width; ++lane) {
            ensure("the bytes", bytes[lane] == wanted(task_of(lane)));
            settle_claims();
        }
    }

    static Term task_of(unsigned lane) { return number(in_twin() ? lane ^ 1 : lane); }

    template <std::uint8_t Flip, int Round>
    static void prove_pair_masks() {
        const auto theorem = []<bool Rare>() {
            Input left = any_operand();
            Input right = any_operand();
            const Sequence longer = contract().pair_mask(left, right, Flip, Round, 0);
            const Sequence shorter = contract().pair_mask(left, right, Flip, Round, 1);
            const auto masks =
                Lanes::template pair_masks<Flip, Rare>(left, right, std::make_integer_sequence<int, Round>());
            ensure_mask(masks.longer, longer);
            ensure_mask(masks.shorter, shorter);
        };
        prove_each({[=] { theorem.template operator()<false>(); }, [=] { theorem.template operator()<true>(); }});
    }

    static void prove_match_mask(const auto&... places) {
        Input codes = any_operand();
        Input pattern = any_operand();
        const Sequence holds = contract().match_mask(codes, pattern, {places...});
        ensure_mask(Lanes::match_mask(codes, pattern, places...), holds);
    }
};

using AllLanes = testing::Types<core::loops::PortableLanes<ModelledBytes>, core::loops::Avx2Lanes<ModelledBytes>,
                                core::loops::Avx512Lanes<ModelledBytes>>;
TYPED_TEST_SUITE(LanesProof, AllLanes, );

TYPED_TEST(LanesProof, PairMasks) {
    this->template prove_pair_masks<0, 1>();
    this->template prove_pair_masks<0, 3>();
    this->template prove_pair_masks<0, 6>();
    this->template prove_pair_masks<core::complement_flip, 1>();
    this->template prove_pair_masks<core::complement_flip, 3>();
    this->template prove_pair_masks<core::complement_flip, 6>();
}

TYPED_TEST(LanesProof, MirrorMask) {
    prove_every_path([this] {
        Input ahead = any_operand();
        Input behind = any_operand();
        const Byte flip = Byte::any();
        const Sequence holds = this->contract().mirror_mask(ahead, behind, flip);
        this->ensure_mask(TypeParam::mirror_mask(ahead, behind, flip), holds);
    });
}

TYPED_TEST(LanesProof, MatchMask) {
    const auto place = Word<16>::any;
    prove_every_path([&] { this->prove_match_mask(Word<64>(place())); });
    prove_every_path([&] { this->prove_match_mask(place(), place(), place(), place(), place(), place()); });
}

TYPED_TEST(LanesProof, Encode) {
    for (const Alphabet alphabet : {Alphabet::letters, Alphabet::dna}) {
        for (const bool in_place : {false, true}) {
            prove_every_path([&] {
                Output codes = any_operand();
                Input symbols = in_place ? codes : any_operand();
                const Sequence wanted = this->contract().encode(symbols, alphabet, codes);
                TypeParam::encode(symbols, alphabet, codes);
                this->ensure_written(codes, wanted);
            });
        }
    }
}

// The kernel for AVX-512 takes this one from AVX2.
TYPED_TEST(LanesProof, WriteMirror) {
    if constexpr (requires { &TypeParam::write_mirror; }) {
        prove_every_path([this] {
            Input behind = any_operand();
            Output mirror = any_operand();
            const Byte flip = Byte::any();
            const Sequence wanted = this->contract().write_mirror(behind, flip, mirror);
            TypeParam::write_mirror(behind, flip, mirror);
            this->ensure_written(mirror, wanted);
        });
    }
}

}  // namespace
}  // namespace palstream::proof::kernel
