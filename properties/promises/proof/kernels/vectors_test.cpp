// The models of vectors and of intrinsics give what the processor gives, on random operands.
#include <cstdio>
#include <string>

#include <gtest/gtest.h>

#include "modelled_lanes.hpp"
#include "trials.hpp"

namespace palstream::proof::kernel {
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

void expect_same_results(const std::function<void(Input, Output, ModelResults&)>& modelled,
                         const std::vector<std::uint8_t>& real) {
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

        ASSERT_EQ(trials().size() * results.bytes.size(), real.size());
        auto expected = real.begin();
        for (const Operands& operands : trials()) {
            z3::model values(context());
            for (std::size_t index = 0; index < operands.size(); ++index) {
                z3::func_decl name = unknowns[index].decl();
                Term value = bits_of(operands[index], 8);
                values.add_const_interp(name, value);
            }
            for (std::size_t index = 0; index < results.bytes.size(); ++index) {
                ASSERT_EQ(values.eval(results.bytes[index]).get_numeral_uint(), *expected++) << results.names[index];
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
    expect_same_results(use_operators<ModelledBytes, ModelResults>,
                        real_results([](auto&&... given) { use_operators<core::NativeBytes>(given...); }));
}

#ifdef __x86_64__
using ModelInstructions = core::loops::Instructions<ModelledBytes>;

std::vector<std::uint8_t> from_processor(const std::string& instruction_set) {
    std::vector<std::uint8_t> bytes;
    if (std::FILE* output = popen(("'" PALSTREAM_REAL_INSTRUCTIONS "' " + instruction_set).c_str(), "r")) {
        for (int byte = std::fgetc(output); byte != EOF; byte = std::fgetc(output)) {
            bytes.push_back(static_cast<std::uint8_t>(byte));
        }
        EXPECT_EQ(pclose(output), 0);
    }
    return bytes;
}

TEST(KernelModels, OfAvx2) {
    if (!core::avx2_kernels.runs_with(core::processor_features())) {
        GTEST_SKIP() << "this processor has no AVX2";
    }
    expect_same_results([](auto&&... given) { ModelInstructions::avx2(given..., Shifts()); }, from_processor("avx2"));
}

TEST(KernelModels, OfAvx512) {
    if (!core::avx512_kernels.runs_with(core::processor_features())) {
        GTEST_SKIP() << "this processor has no AVX-512";
    }
    expect_same_results([](auto&&... given) { ModelInstructions::avx512(given..., Shifts()); },
                        from_processor("avx512"));
}
#endif

}  // namespace
}  // namespace palstream::proof::kernel
