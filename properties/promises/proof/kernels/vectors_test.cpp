// The models of vectors and of intrinsics give what the processor gives, on random operands.
#include <string>

#include <gtest/gtest.h>
#include <reference/inputs.hpp>

#include "modelled_lanes.hpp"
#include "real_instructions.hpp"

namespace palstream::proof {
namespace {

static_assert(sizeof(core::NativeBytes::Bytes) == 16);

// The bytes of all results in a row, as formulas of the operands.
struct ModelResults {
    std::vector<Term> bytes;
    std::vector<std::string> names;

    template <unsigned Size>
    void operator()(const char* name, const Vector<Size>& result) {
        bytes.insert(bytes.end(), result.bytes.begin(), result.bytes.end());
        names.resize(bytes.size(), name);
    }
    void operator()(const char* name, const Bytes& result) { (*this)(name, result.lanes); }
    void operator()(const char* name, const Bits<64>& result) {
        (*this)(name, Vector<8>::of([&](unsigned byte) { return byte_of(result.value(), byte); }));
    }
};

// Half of the bytes are from the edges of the range, so that many comparisons are close.
Operands random_operands(reference::Random& random) {
    constexpr std::array<std::uint8_t, 5> edges{0, 1, 0x7F, 0x80, 0xFF};
    Operands operands;
    for (std::uint8_t& byte : operands) {
        byte = random.below(2) == 0 ? edges[random.below(edges.size())] : static_cast<std::uint8_t>(random.next());
    }
    return operands;
}

void expect_same_results(const std::function<void(Input, Output, ModelResults&)>& modelled,
                         const std::function<RealResults(const Operands&)>& real) {
    const auto compare = [&] {
        const Output given(number(0), number(Operands().size()));
        std::vector<Term> unknowns;
        while (unknowns.size() < Operands().size()) {
            unknowns.push_back(Byte::any().value());
        }
        given.write(unknowns);
        ModelResults results;
        modelled(given, Output(number(0), number(64)), results);
        for (Term& byte : results.bytes) {
            byte = byte.simplify();
        }

        reference::Random random(1);
        for (int trial = 0; trial < 50; ++trial) {
            const Operands operands = random_operands(random);
            z3::model values(context());
            for (std::size_t index = 0; index < operands.size(); ++index) {
                z3::func_decl name = unknowns[index].decl();
                Term value = bits_of(operands[index], 8);
                values.add_const_interp(name, value);
            }
            const std::vector<std::uint8_t> expected = real(operands).bytes;
            ASSERT_EQ(results.bytes.size(), expected.size());
            for (std::size_t index = 0; index < expected.size(); ++index) {
                ASSERT_EQ(values.eval(results.bytes[index]).get_numeral_uint(), expected[index])
                    << results.names[index] << ", byte " << index << ", trial " << trial;
            }
        }
    };
    EXPECT_EQ(objection_to(compare), "");
}

template <class Machine>
void use_operators(typename Machine::Input operands, typename Machine::Output room, auto& keep) {
    using Each = typename Machine::Bytes;
    using std::bit_cast, std::memcpy;
    Each one;
    Each other;
    memcpy(&one, operands, 16);
    memcpy(&other, operands + 64, 16);
    const auto halves = bit_cast<std::array<typename Machine::Bits, 2>>(one);
    keep("a half", halves[1]);
    keep("halves", bit_cast<Each>(halves));
    keep("constants", Each{1, 2, 255});
    keep("==", bit_cast<Each>(one == other));
    keep("== and &", bit_cast<Each>((one == operands[128]) & (other <= 0x80)));
    keep("<=", bit_cast<Each>(one <= other));
    keep("-", one - other - 'a');
    keep("&", one & other);
    keep("^", one ^ other);
    keep("|", one |= other);
    memcpy(room, &one, 16);
    memcpy(&other, room, 16);
    keep("a store", other);
}

TEST(KernelModels, OfTheCompilersVectors) {
    expect_same_results(use_operators<ModelledBytes, ModelResults>, [](const Operands& operands) {
        std::array<std::uint8_t, 64> room{};
        RealResults results;
        use_operators<core::NativeBytes>(operands.data(), room.data(), results);
        return results;
    });
}

#ifdef __x86_64__
using ModelInstructions = core::loops::Instructions<ModelledBytes>;

TEST(KernelModels, OfAvx2) {
    if (!core::avx2_kernels.runs_with(core::processor_features())) {
        GTEST_SKIP() << "this processor has no AVX2";
    }
    expect_same_results([](auto&&... given) { ModelInstructions::avx2(given..., Shifts()); }, real_avx2);
}

TEST(KernelModels, OfAvx512) {
    if (!core::avx512_kernels.runs_with(core::processor_features())) {
        GTEST_SKIP() << "this processor has no AVX-512";
    }
    expect_same_results([](auto&&... given) { ModelInstructions::avx512(given..., Shifts()); }, real_avx512);
}
#endif

}  // namespace
}  // namespace palstream::proof
