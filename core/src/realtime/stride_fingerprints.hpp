// Spreads the fingerprint of a short stride over its symbols: four word products each, and one reduction at the end.
// That is several times cheaper than appending them one by one, but leaves no fingerprint inside the stride.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "field/fingerprint.hpp"
#include "field/residue.hpp"
#include "realtime/machine.hpp"

namespace palstream::core {

template <class Field, class Machine = Native>
class StrideFingerprints {
    using Wide = typename Machine::Wide;
    using Code = typename Machine::Code;
    static constexpr std::size_t stride = Machine::stride;

public:
    StrideFingerprints(Field base, std::uint8_t flip) : flip_(flip) {
        Field power(1);
        for (Field& entry : powers_) {
            entry = power;
            power = power * base;
        }
        for (std::size_t exponent = 0; exponent < stride; ++exponent) {
            flips_ = multiply_add(Field(flip), powers_[exponent], flips_);
        }
    }

    void reset() {
        taken_ = 0;
        forward_ = backward_ = {};
    }

    [[nodiscard]] std::size_t taken() const { return taken_; }

    // taken() < stride
    void take(Code code) {
        forward_.add(code, powers_[taken_]);
        ++taken_;
        backward_.add(code, powers_[stride - taken_]);
    }

    // taken() == stride. Starts the next stride.
    Fingerprint<Field> finish(Fingerprint<Field> prefix) {
        const auto mirrored = from_halves<Field>(backward_.low, backward_.high);
        prefix.append({powers_.back(), from_halves<Field>(forward_.low, forward_.high),
                       flip_ == 0 ? mirrored : flips_ - mirrored});
        reset();
        return prefix;
    }

private:
    // Each half stays below stride * 2^96.
    struct Sum {
        Wide low = 0;
        Wide high = 0;

        void add(Wide code, Field weight) {
            low += code * mersenne::low_bits<64>(weight.value());
            high += code * (weight.value() >> 64);
        }
    };

    std::uint8_t flip_;
    std::array<Field, stride + 1> powers_;  // base^k
    Field flips_ = Field(0);                // the sum of flip * base^k over a stride
    std::size_t taken_ = 0;
    Sum forward_;
    Sum backward_;  // of the codes, and not yet of their partners
};

}  // namespace palstream::core
