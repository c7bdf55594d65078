// The machine that the kernels' loops run on in the theorems, and a class Lanes of which only the contract is known.
#pragma once

#include <array>
#include <tuple>
#include <type_traits>
#include <utility>

#include "kernels/kernel_loops.hpp"
#include "lane_set.hpp"
#include "lanes_contract.hpp"
#include "symbolic/induction.hpp"

namespace palstream::proof::kernel {

// In place of core::NativeBytes.
template <class Mask>
struct SymbolicBytes {
    using Word = proof::Word<64>;
    using Place = proof::Word<16>;
    using Bits = Mask;
    using Byte = kernel::Byte;
    using Input = kernel::Input;
    using Output = kernel::Output;
    using Loop = MarkedLoop;
    template <std::size_t Size>
    using Block = kernel::Block<Size>;
};

// The theorems hold for the shipped machine only while it has these very types.
template <class Machine>
using ByteTypes =
    std::tuple<typename Machine::Word, typename Machine::Place, typename Machine::Bits, typename Machine::Byte,
               typename Machine::Input, typename Machine::Output, typename Machine::template Block<3>>;
static_assert(std::is_same_v<ByteTypes<core::NativeBytes>,
                             std::tuple<std::size_t, std::uint16_t, std::uint64_t, std::uint8_t, const std::uint8_t*,
                                        std::uint8_t*, std::array<std::uint8_t, 3>>>);
static_assert(std::is_empty_v<core::NativeBytes::Loop>);
static_assert(sizeof(std::size_t) == 8 && std::is_same_v<core::Survivors, core::GenericSurvivors<core::NativeBytes>>);

// Each call mentions the indices of its second operand that the lanes compare.
template <std::size_t Width>
struct AnyLanes {
    static constexpr std::size_t width = Width;

    template <std::uint8_t Flip, bool Rare, int... Pair>
    static core::loops::PairMasks<LaneSet> pair_masks(Input left, Input right,
                                                      std::integer_sequence<int, Pair...> pairs) {
        constexpr int round = sizeof...(Pair);
        static_assert(std::is_same_v<decltype(pairs), std::make_integer_sequence<int, round>>);
        (mention(right, [](const Term& lane) { return lane - Pair; }), ...);
        return {mask(contract().pair_mask(left, right, Flip, round, 0)),
                mask(contract().pair_mask(left, right, Flip, round, 1))};
    }

    static LaneSet mirror_mask(Input ahead, Input behind, const Byte& flip) {
        mention(behind, [](const Term& lane) { return -1 - lane; });
        return mask(contract().mirror_mask(ahead, behind, flip));
    }

    static LaneSet match_mask(Input codes, Input pattern, const auto&... places) {
        (pattern.array().indices.mention(pattern.offset() + places.value()), ...);
        return mask(contract().match_mask(codes, pattern, {places...}));
    }

    static void encode(Input symbols, Alphabet alphabet, Output codes) {
        codes.write(number(width), contract().encode(symbols, alphabet, codes));
    }

    static void write_mirror(Input behind, const Byte& flip, Output mirror) {
        mirror.write(number(width), contract().write_mirror(behind, flip, mirror));
    }

private:
    static LanesContract contract() { return {number(width)}; }
    static LaneSet mask(const Sequence& holds) { return LaneSet(blank() < number(width) && holds(blank())); }

    static void mention(const Input& operand, const Sequence& index) {
        lanes().hint([indices = operand.array().indices, offset = operand.offset(), index](const Term& lane) {
            indices.mention(offset + index(lane));
            return truth(true);
        });
    }
};

template <std::size_t Width>
using LoopsOf = core::loops::Loops<AnyLanes<Width>, SymbolicBytes<LaneSet>>;

// The theorem is given the loops as its template's argument.
void prove_for_each_width(const auto& theorem) {
    prove_every_path([&] { theorem.template operator()<LoopsOf<16>>(); });
    prove_every_path([&] { theorem.template operator()<LoopsOf<32>>(); });
    prove_every_path([&] { theorem.template operator()<LoopsOf<64>>(); });
}

// Far more than any memory holds.
inline Word<64> any_count(unsigned least = 0) {
    return Word<64>(any_integer(number(least), power_of_two(62)));
}

// The codes from `start` up to `end`, and a margin on either side that may hold anything.
inline Input with_margins(const Term& start, const Term& end) {
    return {start - number(core::kernel_margin), end + number(core::kernel_margin)};
}

}  // namespace palstream::proof::kernel
