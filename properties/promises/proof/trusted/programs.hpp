// Small programs over words, memory, references and branches. One text runs them on native and on symbolic words.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <ostream>
#include <type_traits>
#include <utility>
#include <vector>

#include "realtime/lifetimes.hpp"

namespace palstream::proof::programs {

inline constexpr std::size_t variable_count = 2;
inline constexpr std::size_t element_count = 2;

// Where an instruction reads or writes: a variable, an element at a fixed index or at that in a variable, or what one
// of the two references refers to. The last two are only read. The prover treats a literal apart from other words.
enum class Place { variable, element, indexed, reference, constant_reference, literal };
inline constexpr std::array place_names{"variable", "element", "indexed", "reference", "constant_reference", "literal"};

struct Operand {
    Place place;
    std::size_t number;  // of the variable, the element or the literal
};

// clang-format off
enum class Operation {
    copy, constant, add, subtract, decrement, multiply, divide, remainder, mask, shift_left, shift_right, narrow,
    high_half, least, greatest, least_of_three, bit_ceil, round_down, ring_slot, exchange, refer, refer_to_least,
    refer_to_greatest, refer_to_temporary, save, restore, if_less, if_equal, if_power_of_two
};
inline constexpr std::array operation_names{
    "copy", "constant", "add", "subtract", "decrement", "multiply", "divide", "remainder", "mask", "shift_left",
    "shift_right", "narrow", "high_half", "least", "greatest", "least_of_three", "bit_ceil", "round_down", "ring_slot",
    "exchange", "refer", "refer_to_least", "refer_to_greatest", "refer_to_temporary", "save", "restore", "if_less",
    "if_equal", "if_power_of_two"};
// clang-format on

struct Instruction {
    Operation operation;
    Operand target;
    Operand left;
    Operand right;
    std::uint64_t constant;
    int bits;

    friend std::ostream& operator<<(std::ostream& out, const Instruction& instruction) {
        out << operation_names.at(static_cast<std::size_t>(instruction.operation));
        for (const Operand& operand : {instruction.target, instruction.left, instruction.right}) {
            out << ", " << place_names.at(static_cast<std::size_t>(operand.place)) << " " << operand.number;
        }
        return out << ", " << instruction.constant << ", " << instruction.bits;
    }
};
using Program = std::vector<Instruction>;

// Machine::need(test) stops a native run before a fault: a wrap, a wrong index, or anything else that has no meaning.
// The symbolic machine never calls the test, and has to find those faults itself.
template <class Machine>
class Run {
    using Word = typename Machine::Word;
    using Wide = typename Machine::Wide;

public:
    using Outcome = std::array<Word, variable_count + element_count>;

    // The elements start as copies of the variables.
    static Outcome outcome(const Program& program, const Word& first, const Word& second) {
        Run run(first, second);
        bool is_due = true;
        for (const Instruction& instruction : program) {
            is_due = !is_due || run.execute(instruction);
        }
        return {run.variables_[0], run.variables_[1], run.memory_[0], run.memory_[1]};
    }

private:
    Run(const Word& first, const Word& second) : variables_{first, second} {
        memory_[0] = first;
        memory_[1] = second;
        saved_ = memory_;
    }

    Word& writable(Operand operand) {
        if (operand.place == Place::indexed) {
            Machine::need([](auto index) { return index < element_count; }, variables_[operand.number]);
            return memory_[variables_[operand.number]];
        }
        return operand.place == Place::variable  ? variables_[operand.number]
               : operand.place == Place::element ? memory_[operand.number]
                                                 : *reference_;
    }
    const Word& readable(Operand operand) {
        if (operand.place != Place::constant_reference) {
            return operand.place == Place::literal ? literals_[operand.number] : writable(operand);
        }
        Machine::need([](bool dangles) { return !dangles; }, constant_reference_ == temporary_);
        static_cast<void>(Word(*constant_reference_));  // so that it is read, whatever the operation
        return *constant_reference_;
    }

    // Returns false if the next instruction is skipped.
    bool execute(const Instruction& instruction) {
        const Word& left = readable(instruction.left);
        const Word& right = readable(instruction.right);
        switch (instruction.operation) {
            case Operation::if_less:
                return left < right;
            case Operation::if_equal:
                return left == right;
            case Operation::if_power_of_two:
                using core::lifetimes::is_power_of_two;
                return is_power_of_two(left);
            case Operation::refer:
                reference_ = &writable(instruction.target);
                break;
            case Operation::refer_to_least:
            case Operation::refer_to_greatest:
                constant_reference_ = instruction.operation == Operation::refer_to_least ? &std::min(left, right)
                                                                                         : &std::max(left, right);
                break;
            case Operation::refer_to_temporary: {
                const Word temporary = right;
                constant_reference_ = &std::min(left, temporary);
                if constexpr (std::is_integral_v<Word>) {
                    constant_reference_ = constant_reference_ == &temporary ? temporary_ : constant_reference_;
                }
                break;
            }
            case Operation::save:
                saved_ = memory_;
                break;
            case Operation::restore:
                memory_ = saved_;
                break;
            case Operation::exchange: {
                Word& target = writable(instruction.target);
                variables_[0] = std::exchange(target, left);
                break;
            }
            default:
                writable(instruction.target) = result(instruction, left, right);
        }
        return true;
    }

    static Word result(const Instruction& instruction, const Word& left, const Word& right) {
        constexpr std::uint64_t most = ~std::uint64_t{0};
        const int bits = instruction.bits;
        const auto need = [&](auto test) { Machine::need(test, left, right); };
        const auto divides = [](auto /*one*/, auto other) { return other != 0; };
        switch (instruction.operation) {
            case Operation::constant:
                return instruction.constant;
            case Operation::add:
                need([](auto one, auto other) { return one <= most - other; });
                return left + right;
            case Operation::subtract:
                need([](auto one, auto other) { return one >= other; });
                return left - right;
            case Operation::decrement:
                need([](auto one, auto /*other*/) { return one >= 1; });
                return left - 1;
            case Operation::multiply:
                need([](auto one, auto other) { return one == 0 || other <= most / one; });
                return left * right;
            case Operation::divide:
                need(divides);
                return left / right;
            case Operation::remainder:
                need(divides);
                return left % right;
            case Operation::mask:
                return left & right;
            case Operation::shift_left:
                need([bits](auto one, auto /*other*/) { return bits < 64 && one <= most >> bits; });
                return left << bits;
            case Operation::shift_right:
                need([bits](auto /*one*/, auto /*other*/) { return bits < 64; });
                return left >> bits;
            case Operation::narrow:
                need([](auto one, auto /*other*/) { return one >> 32 == 0; });
                return static_cast<typename Machine::Half>(left);
            case Operation::high_half:
                return static_cast<Word>((Wide(left) * instruction.constant + Wide(right)) >> 64);
            case Operation::least:
                return std::min(left, right);
            case Operation::greatest:
                return std::max(left, right);
            case Operation::least_of_three:
                return std::min({left, Word(instruction.constant), right});
            case Operation::bit_ceil:
                using std::bit_ceil;
                need([](auto one, auto /*other*/) { return one <= most / 2 + 1; });
                return bit_ceil(left);
            case Operation::round_down:
                need(divides);
                return core::lifetimes::round_down(left, right);
            case Operation::ring_slot:
                need(divides);
                return core::lifetimes::ring_slot(left, right, Word(5));
            default:
                return left;
        }
    }

    static constexpr const Word* temporary_ = nullptr;  // stands for a native one that is gone

    const std::array<Word, 2> literals_{0U, 2U};
    std::array<Word, variable_count> variables_;
    typename Machine::template Array<Word, element_count> memory_{};
    typename Machine::template Array<Word, element_count> saved_{};
    Word* reference_ = &memory_[0];
    const Word* constant_reference_ = variables_.data();
};

}  // namespace palstream::proof::programs
