// Models of the compiler's vectors and their operators. vectors_test.cpp compares them with the real ones.
#pragma once

#include <array>
#include <concepts>
#include <cstdint>
#include <initializer_list>
#include <type_traits>
#include <vector>

#include "arrays.hpp"

namespace palstream::proof::kernel {

// Of any kind of element, so it has only the operators to which the kind makes no difference.
template <unsigned Size>
struct Vector {
    std::vector<Term> bytes;

    static Vector of(const std::function<Term(unsigned lane)>& byte) {
        Vector vector;
        for (unsigned lane = 0; lane < Size; ++lane) {
            vector.bytes.push_back(byte(lane));
        }
        return vector;
    }
    // A comparison sets all of a lane's bits, or none.
    static Vector where(const std::function<Term(unsigned lane)>& holds) {
        return of([&](unsigned lane) { return ite(holds(lane), bits_of(0xFF, 8), bits_of(0, 8)); });
    }
    const Term& operator[](unsigned lane) const { return bytes.at(lane); }

    Vector operator&(const Vector& other) const {
        return of([&](unsigned lane) { return bytes.at(lane) & other[lane]; });
    }
    Vector operator|(const Vector& other) const {
        return of([&](unsigned lane) { return bytes.at(lane) | other[lane]; });
    }
    Vector operator^(const Vector& other) const {
        return of([&](unsigned lane) { return bytes.at(lane) ^ other[lane]; });
    }
    Vector& operator|=(const Vector& other) { return *this = *this | other; }
};

// Sixteen unsigned bytes. Beside them, a single byte stands for sixteen of its value.
class Bytes {
public:
    using Lanes = Vector<16>;

    Bytes() : lanes(Lanes::of([](unsigned /*lane*/) { return Byte::any().value(); })) {}
    Bytes(std::initializer_list<std::uint8_t> first)
        : lanes(Lanes::of([&](unsigned lane) { return bits_of(lane < first.size() ? first.begin()[lane] : 0, 8); })) {}
    Bytes(const Byte& each) : lanes(Lanes::of([&](unsigned /*lane*/) { return each.value(); })) {}
    Bytes(std::integral auto each) : Bytes(Byte(each)) {}
    explicit Bytes(Lanes given) : lanes(std::move(given)) {}

    Bytes operator&(const Bytes& other) const { return Bytes(lanes & other.lanes); }
    Bytes operator|(const Bytes& other) const { return Bytes(lanes | other.lanes); }
    Bytes operator^(const Bytes& other) const { return Bytes(lanes ^ other.lanes); }
    Bytes& operator|=(const Bytes& other) { return *this = *this | other; }
    Bytes operator-(const Bytes& other) const {
        return Bytes(Lanes::of([&](unsigned lane) { return lanes[lane] - other.lanes[lane]; }));
    }
    Lanes operator==(const Bytes& other) const {
        return Lanes::where([&](unsigned lane) { return lanes[lane] == other.lanes[lane]; });
    }
    Lanes operator<=(const Bytes& other) const {
        return Lanes::where([&](unsigned lane) { return z3::ule(lanes[lane], other.lanes[lane]); });
    }

    Lanes lanes;
};

inline void memcpy(Bytes* to, const Input& from, std::size_t count) {
    require(truth(count == 16));
    to->lanes.bytes = from.read(16);
}

inline void memcpy(const Output& to, const Bytes* from, std::size_t count) {
    require(truth(count == 16));
    to.write(from->lanes.bytes);
}

// Only these casts have a model.

using Halves = std::array<Bits<64>, 2>;

template <std::same_as<Bytes> To>
Bytes bit_cast(const Vector<16>& vector) {
    return Bytes(vector);
}

template <std::same_as<Bytes> To>
Bytes bit_cast(const Halves& halves) {
    return Bytes(Vector<16>::of([&](unsigned lane) { return byte_of(halves[lane / 8].value(), lane % 8); }));
}

template <std::same_as<Halves> To>
Halves bit_cast(const Bytes& vector) {
    const auto first = vector.lanes.bytes.begin();
    return {Bits<64>(joined({first, first + 8})), Bits<64>(joined({first + 8, first + 16}))};
}

template <std::same_as<Vector<16>> To>
Vector<16> bit_cast(const std::array<std::uint8_t, 16>& table) {
    return Vector<16>::of([&](unsigned lane) { return bits_of(table[lane], 8); });
}

// A signed number, which can only be handed to an intrinsic, or cast to an unsigned one.
template <unsigned Width>
struct Signed {
    Bits<Width> bits;
};

template <std::same_as<char> To>
Signed<8> bit_cast(const Byte& byte) {
    return {byte};
}

template <std::same_as<std::uint32_t> To>
Bits<32> bit_cast(const Signed<32>& mask) {
    return mask.bits;
}

// A pointer to a vector is still one to its first byte.
template <std::same_as<const Vector<32>*> To>
Input bit_cast(const Input& pointer) {
    return pointer;
}

template <std::same_as<Vector<32>*> To>
Output bit_cast(const Output& pointer) {
    return pointer;
}

}  // namespace palstream::proof::kernel
