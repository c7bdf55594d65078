// The machine that realtime/ runs on in the theorems, in place of core::Native.
#pragma once

#include <array>
#include <deque>
#include <memory_resource>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <vector>

#include "every.hpp"
#include "members.hpp"
#include "realtime/machine.hpp"
#include "word.hpp"

namespace palstream::proof {

// The code with which a code pairs: itself, or another that has it as its partner.
inline Term partner(const Term& code, std::uint8_t flip) {
    if (flip == 0) {
        return code;
    }
    const std::string function = "flipped_" + std::to_string(flip);
    Term flipped = unknown(function, {code});
    assume(flipped != code && unknown(function, {flipped}) == code);
    return flipped;
}

// All that the searches do with a code is to copy it and to test (left ^ right) == flip.
struct Code {
    Term value = any_integer();

    struct Difference {
        Term left;
        Term right;
        bool operator==(std::uint8_t flip) const { return decide(partner(left, flip) == right); }
    };
    Difference operator^(const Code& other) const { return {value, other.value}; }
};

// A positive fraction. The code may only hand it on: a constant, or the result of any arithmetic, is some other one.
struct Real {
    Real(double /*constant*/ = 0) {}

    friend Real operator+(const Real& /*left*/, const Real& /*right*/) { return {}; }
    friend Real operator-(const Real& /*left*/, const Real& /*right*/) { return {}; }
    friend Real operator*(const Real& /*left*/, const Real& /*right*/) { return {}; }
    friend Real operator/(const Real& /*left*/, const Real& /*right*/) { return {}; }

    Term numerator = any_integer(1);
    Term denominator = any_integer(1);
};

// The terms in a word, a code or a structure of words.
template <class Element>
std::vector<Term*> terms_of(Element& element) {
    if constexpr (requires { element.value(); }) {
        return {&element.value()};
    } else if constexpr (sizeof(Element) == sizeof(Term)) {
        auto& [only] = element;
        return {&only};
    } else if constexpr (sizeof(Element) == 2 * sizeof(Term)) {
        auto& [first, second] = element;
        return {&first.value(), &second.value()};
    } else {
        auto& [first, second, third, fourth, fifth] = element;
        return {&first.value(), &second.value(), &third.value(), &fourth.value(), &fifth.value()};
    }
}

// Starts with arbitrary contents. That each index lies inside it becomes part of the claim. A copy keeps the contents
// of that moment. A reference may be written until the next access, and read until the next write.
template <class Element>
class Memory {
public:
    Memory(const Word<64>& size, std::pmr::memory_resource* /*memory*/) : size_(size) {}

    [[nodiscard]] const Word<64>& size() const { return size_; }

    Element& operator[](const Word<64>& index) const {
        require(index.value() < size_.value());
        indices.mention(index.value());
        Element value = at(index.value());
        for (const Term* term : terms_of(value)) {
            assume(*term >= 0);
        }
        if (!cells_.empty()) {
            cells_.back().sealed = cells_.back().now;
        }
        return cells_.emplace_back(Cell{index.value(), value, value, value}).now;
    }

    // For invariants: any index, which is not mentioned.
    [[nodiscard]] Element at(const Term& index) const {
        Element element{};
        const std::vector<Term*> terms = terms_of(element);
        for (std::size_t field = 0; field < terms.size(); ++field) {
            *terms[field] = unknown(name_ + "." + std::to_string(field), {index});
            for (Cell& cell : cells_) {
                const Term now = *terms_of(cell.now)[field];
                if (&cell != &cells_.back() && !eq(now, *terms_of(cell.sealed)[field])) {
                    throw std::logic_error("an old reference was written");
                }
                const bool is_apart = index.is_numeral() && cell.index.is_numeral() && !eq(index, cell.index);
                if (!is_apart && !eq(now, *terms_of(cell.before)[field])) {
                    *terms[field] = eq(index, cell.index) ? now : ite(index == cell.index, now, *terms[field]);
                }
            }
        }
        return element;
    }

    void forget() { *this = Memory(size_, nullptr); }

    Every<> indices;

private:
    // One for each access.
    struct Cell {
        Term index;
        Element before;
        Element sealed;
        Element now;
    };

    Word<64> size_;
    std::string name_ = fresh_name();
    mutable std::deque<Cell> cells_;
};

template <class Element, std::size_t Size>
struct FixedMemory : Memory<Element> {
    FixedMemory() : Memory<Element>(Size, nullptr) {}
    void forget() { *this = FixedMemory(); }
};

// Each theorem derives a machine of its own, for which it replaces the functions that its code calls by their
// contracts.
struct Symbolic {
    using Word = proof::Word<64>;
    using Half = proof::Word<32>;
    using Wide = proof::Word<128>;
    using Code = proof::Code;
    using Real = proof::Real;
    struct Result {
        Word start;
        Word length;
        Word upper_bound;
        Word symbols;
    };
    template <class Element>
    using Buffer = Memory<Element>;
    template <class Element, std::size_t Size>
    using Array = FixedMemory<Element, Size>;

    static constexpr std::size_t stride = core::Native::stride;
};

// The theorems hold for the shipped machine only while it has these very types.
static_assert(std::is_same_v<core::Native::Word, std::uint64_t> && std::is_same_v<core::Native::Half, std::uint32_t>);
static_assert(std::is_same_v<core::Native::Wide, Uint128> && std::is_same_v<core::Native::Code, std::uint32_t>);
static_assert(std::is_same_v<core::Native::Buffer<int>, core::Buffer<int>> &&
              std::is_same_v<core::Native::Array<int, 3>, std::array<int, 3>> && sizeof(std::size_t) == 8);
static_assert(std::is_same_v<core::Native::Real, double> && std::is_same_v<core::Native::Result, Result>);
// In the same order, and with every bit.
static_assert([] {
    constexpr std::uint64_t most = ~std::uint64_t{0};
    const Result result{most, most - 1, most - 2, most - 3};
    const auto& [start, length, upper_bound, symbols] = result;
    return &start == &result.start && &length == &result.length && &upper_bound == &result.upper_bound &&
           start == most && length == most - 1 && upper_bound == most - 2 && symbols == most - 3;
}());

template <class... Words>
void forget(Words&... words) {
    ((words = Words::any()), ...);
}

}  // namespace palstream::proof
