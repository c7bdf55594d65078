// A test that runs once for each kernel that the processor has.
#pragma once

#include <gtest/gtest.h>

#include <algorithm>
#include <string>
#include <vector>

#include <reference/inputs.hpp>

#include "kernels/kernels.hpp"

namespace palstream::support {

using Bytes = std::vector<std::uint8_t>;
inline constexpr std::size_t margin = core::kernel_margin;
inline constexpr std::size_t most = 140;

class Kernel : public testing::TestWithParam<std::string> {
protected:
    void SetUp() override {
        for (const core::Kernels* each : core::all_kernels()) {
            if (each->name == GetParam() && each->runs_with(core::processor_features())) {
                kernels_ = each;
                return;
            }
        }
        GTEST_SKIP() << "this processor has no " << GetParam() << " kernel";
    }

    // `size` codes and exactly their margins: all `usual`, but for one in `rarity` that differs in one bit.
    Bytes padded(std::size_t size, std::uint8_t usual, std::size_t rarity) {
        Bytes codes(size + 2 * margin, usual);
        for (std::size_t index = random_.below(rarity); index < codes.size(); index += 1 + random_.below(2 * rarity)) {
            codes[index] ^= static_cast<std::uint8_t>(1U << random_.below(8));
        }
        return codes;
    }

    Bytes random_bytes(std::size_t size) {
        Bytes bytes(size);
        std::generate(bytes.begin(), bytes.end(), [&] { return static_cast<std::uint8_t>(random_.next()); });
        return bytes;
    }

    const core::Kernels* kernels_ = nullptr;
    reference::Random random_{1};
};

}  // namespace palstream::support
