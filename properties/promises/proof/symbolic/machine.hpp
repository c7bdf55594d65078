// The machine that realtime/ runs on in the theorems, in place of core::Native.
#pragma once

#include <array>
#include <deque>
#include <memory_resource>
#include <optional>
#include <string>
#include <type_traits>
#include <vector>

#include "every.hpp"
#include "induction.hpp"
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
struct Code : Cell {
    using Cell::Cell;

    struct Difference {
        Term left;
        Term right;
        bool operator==(std::uint8_t flip) const {
            charge(2);
            return decide(partner(left, flip) == right);
        }
    };
    Difference operator^(const Code& other) const { return {value(), other.value()}; }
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

// Of a word, a code or a structure of them.
template <class Element>
std::vector<Cell*> cells_of(Element& element) {
    if constexpr (std::is_base_of_v<Cell, Element>) {
        return {&element};
    } else if constexpr (sizeof(Element) == sizeof(Cell)) {
        auto& [only] = element;
        return {&only};
    } else if constexpr (sizeof(Element) == 2 * sizeof(Cell)) {
        auto& [first, second] = element;
        return {&first, &second};
    } else if constexpr (sizeof(Element) == 3 * sizeof(Cell)) {
        auto& [first, second, third] = element;
        return {&first, &second, &third};
    } else {
        auto& [first, second, third, fourth, fifth] = element;
        return {&first, &second, &third, &fourth, &fifth};
    }
}

// The only resource that the code may allocate from.
inline std::pmr::memory_resource* const callers_memory = std::pmr::null_memory_resource();

// Starts with arbitrary contents. That each index lies inside it becomes part of the claim. A copy keeps the contents
// of that moment, and a reference follows its element.
template <class Element>
class Memory {
public:
    Memory(const Word<64>& size, std::pmr::memory_resource* memory) : size_(size) {
        require(truth(memory == callers_memory));
    }

    [[nodiscard]] const Word<64>& size() const { return size_; }

    Element& operator[](const Word<64>& word) const {
        charge();
        const Term index = word.value();
        require(index < size_.value());
        indices.mention(index);
        Element& element = in_this_run<std::deque<Element>>().emplace_back();
        const std::vector<Cell*> cells = cells_of(element);
        for (std::size_t field = 0; field < cells.size(); ++field) {
            // Of a value that the code has written, this is a claim, which may still be open.
            assume(first_value(field, index) >= 0);
            const auto read = [this, field, index, check_alive = life_.check()] {
                check_alive();
                return value(field, index);
            };
            const auto write = [this, field, index, check_alive = life_.check()](const Term& term) {
                check_alive();
                age_.note_change();
                writes_.push_back({field, index, term});
            };
            cells[field]->pass_on(read, write);
        }
        last_met.emplace(element);
        return element;
    }

    // For invariants: any index, which is not mentioned.
    [[nodiscard]] Element at(const Term& index) const {
        Element element{};
        const std::vector<Cell*> cells = cells_of(element);
        for (std::size_t field = 0; field < cells.size(); ++field) {
            cells[field]->set(value(field, index));
        }
        return element;
    }

    void forget() { *this = Memory(size_, callers_memory); }

    Every<> indices;
    mutable std::optional<Element> last_met;  // for hints: what the latest access found

private:
    struct Write {
        std::size_t field;
        Term index;
        Term value;
    };

    [[nodiscard]] Term first_value(std::size_t field, const Term& index) const {
        return unknown(name_ + "." + std::to_string(field), {index});
    }

    [[nodiscard]] Term value(std::size_t field, const Term& index) const {
        Term now = first_value(field, index);
        for (const Write& write : writes_) {
            if (write.field == field && eq(index, write.index)) {
                now = write.value;
            } else if (write.field == field && !(index.is_numeral() && write.index.is_numeral())) {
                now = ite(index == write.index, write.value, now);
            }
        }
        return now;
    }

    Word<64> size_;
    std::string name_ = fresh_name();
    mutable std::vector<Write> writes_;
    Life life_;
    Age age_;
};

template <class Element, std::size_t Size>
struct FixedMemory : Memory<Element> {
    FixedMemory() : Memory<Element>(Size, callers_memory) {}
};

// Each theorem derives a machine of its own, for which it replaces the functions that its code calls by their
// contracts.
struct Symbolic {
    using Word = proof::Word<64>;
    using Half = proof::Word<32>;
    using Wide = proof::Word<128>;
    using Code = proof::Code;
    using Real = proof::Real;
    using Loop = MarkedLoop;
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
static_assert(std::is_same_v<core::Native::Loop, core::Loop> && std::is_empty_v<core::Loop>);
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
