// The inner loops of the fast path, in one version for each instruction set. All versions give the same results.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <span>
#include <string_view>

#include "kernels/byte_machine.hpp"
#include "kernels/score_cells.hpp"
#include "kernels/survivors.hpp"
#include "palstream/palstream.hpp"

namespace palstream::core {

// All kernels but `encode` and `look_up` may read this many bytes on either side of the codes and patterns that they
// are given, and ignore them.
inline constexpr std::size_t kernel_margin = 128;

// A field element as signed 16-bit digits, the operands of the multiply-add instructions.
inline constexpr std::size_t limb_count = 8;
inline constexpr int limb_bits = 16;
// Of a limb and the sum or the difference of two codes, without its sign.
inline constexpr std::size_t largest_product = (2 * 255) << (limb_bits - 1);
// A kernel adds up at most this many products in 32 bits.
inline constexpr std::size_t products_per_accumulator = 128;
static_assert(products_per_accumulator * largest_product < std::size_t{1} << 31);
// A block is folded at its middle into pairs of codes.
inline constexpr std::size_t max_pairs = 4 * products_per_accumulator;
inline constexpr std::size_t max_block = 2 * max_pairs;
// Weights have one row for each limb, and one column for each pair. The padding keeps the rows in different cache sets.
using Weights = std::array<std::array<std::int16_t, max_pairs + 32>, limb_count>;
using LimbSums = std::array<std::int64_t, limb_count>;
// One for the sums of the pairs, and one for their differences. Each row of weights is aligned for 16-byte loads.
template <class Each>
struct alignas(16) Folded {
    Each sums;
    Each differences;
};
using FoldedTotals = Folded<LimbSums>;

using Survivors = GenericSurvivors<NativeBytes>;

// The places in a pattern that are compared first. They affect only speed, and a search improves them as it goes.
using Clues = std::array<std::uint16_t, 6>;

constexpr Clues first_clues(std::size_t pattern_size) {
    Clues clues{};
    for (std::size_t index = 0; index < clues.size(); ++index) {
        clues[index] = static_cast<std::uint16_t>((pattern_size - 1) * index / (clues.size() - 1));
    }
    return clues;
}

// A bit plane has one bit for each symbol, from the low bit of each byte up. It is kept in eight rows, of which row s
// starts at bit s, so that a vector of bits from any position is one load.
inline constexpr std::size_t plane_rows = 8;
inline constexpr std::size_t probe_block = 512;  // the most positions that are probed at a time

// Runs of pairs on the diagonals of neighbouring centres. Each position i has two centres, with a spacer of parity q,
// whose pair t is bit left_bit + i - t of the left planes and bit right_bit + i + q + t of the right ones.
struct Probes {
    const std::uint8_t* left;
    const std::uint8_t* right;
    std::size_t row;  // the bytes from one row to the next; the planes follow each other
    // There are two planes, and a pair holds if both differ; or four, and it holds if some is set on both sides.
    bool by_sets;
    // A probe is `width` <= 512 + most_failures pairs, and passes if at most `most_failures` < 256 of them fail.
    std::size_t most_failures;
    std::size_t width;
    enum class Layout {
        quartered,  // probe k starts at pair k * width / 4, and no pair may fail
        sliding,    // probe k starts at pair k, which must hold
        single,
    } layout;
};
// For each parity, a bit for each position.
using ProbeHits = std::array<std::array<std::uint8_t, probe_block / 8>, 2>;

// Instruction sets, as the bits of a set.
enum Feature : unsigned { has_avx2 = 1, has_avx512bw = 2, has_avx512vnni = 4 };
unsigned processor_features();

struct Kernels {
    std::string_view name;
    unsigned needs;

    [[nodiscard]] bool runs_with(unsigned features) const { return (needs & ~features) == 0; }

    // Writes the codes of `count` symbols, for `letters` or `dna`. The two arrays are the same or do not overlap.
    void (*encode)(const std::uint8_t* symbols, std::size_t count, Alphabet alphabet, std::uint8_t* codes);

    // The pair filter, over the positions i < count. The longer palindrome survives if left[i + k] pairs with
    // right[i - k] for every k < depth; the shorter, if flip is 0 and left[i + 1 + k] does. The flip is an alphabet's,
    // and depth >= 1. It stops after the first vector that has a survivor, or at count. It writes where the caller
    // keeps them: copying a returned value stalls the processor, which cost short reads a fifth of their speed.
    void (*first_survivors)(const std::uint8_t* left, const std::uint8_t* right, std::size_t count, std::size_t depth,
                            std::uint8_t flip, Survivors* found);

    // The least k < count such that ahead[k] does not pair with behind[-1 - k]; else count.
    std::size_t (*first_unpaired)(const std::uint8_t* ahead, const std::uint8_t* behind, std::size_t count,
                                  std::uint8_t flip);

    // The least k < count such that one[k] != other[k]; else count.
    std::size_t (*first_difference)(const std::uint8_t* one, const std::uint8_t* other, std::size_t count);

    // The least i < count at which the pattern, of 1 to 65,536 codes, occurs in the codes; else count. Each clue is
    // below pattern_size, and stays so.
    std::size_t (*first_occurrence)(const std::uint8_t* codes, std::size_t count, const std::uint8_t* pattern,
                                    std::size_t pattern_size, Clues& clues);

    // mirror[k] = behind[-1 - k] ^ flip for k < count. The two do not overlap.
    void (*write_mirror)(const std::uint8_t* behind, std::size_t count, std::uint8_t flip, std::uint8_t* mirror);

    // For each limb, the total over k < count, which is in [1, max_pairs], of (middle[k] + middle[-1 - k]) *
    // weights.sums[limb][k]; and the same with middle[k] - middle[-1 - k] for the differences.
    FoldedTotals (*weighted_sums)(const std::uint8_t* middle, std::size_t count, const Folded<Weights>& weights);

    // The bytes of a vector of bits. `spread`, `probe` and `flag_tiles` work on whole vectors.
    std::size_t vector_bytes;

    // codes[k] = table[symbols[k]] for k < count. The table ignores case, and is 0 for all but ASCII letters.
    void (*look_up)(const std::uint8_t* symbols, std::size_t count, const std::uint8_t* table, std::uint8_t* codes);

    // Bit k is set if ahead[k] does not pair with behind[-1 - k]: they differ, or `by_sets`, the high half of the one
    // behind has no bit of the low half of the one ahead.
    std::uint64_t (*failing_pairs)(const std::uint8_t* ahead, const std::uint8_t* behind, bool by_sets);

    // Bit k < 64 * words of the row is whether codes[k] has one of the bits, or if `inverted`, none.
    void (*slice)(const std::uint8_t* codes, std::size_t words, std::uint8_t bits, bool inverted, std::uint8_t* row);

    // Fills `bytes` of each other row of a plane from the first, of which it reads one byte more.
    void (*spread)(std::uint8_t* plane, std::size_t bytes, std::size_t row);

    // Sets the bit of each centre of `positions` <= probe_block at which one of `count` probes passes. It reads one
    // pair past the last probe, and clears the bits past its last vector. Returns whether it set any.
    bool (*probe)(const Probes& probes, std::size_t left_bit, std::size_t right_bit, std::size_t count,
                  std::size_t positions, ProbeHits& hits);

    // For each band, and in it for each tile of a lane, a bit for each lane: one of the tile's cells at the band's two
    // greatest distances has at least the block's `least`. Penalties past 127 count as 127.
    void (*flag_tiles)(const ByteBlock* block, std::uint64_t* flagged);

    // Computes these tiles at a distance >= 1. Of the cells that it replaces, it lists the peaks that no pair leads on
    // from, and returns their number.
    std::size_t (*extend_cells)(const WordCells* cells, std::size_t distance, std::size_t first_tile,
                                std::size_t end_tile, Peak* peaks);
};

// Between a word and its bytes in memory, lowest first.
constexpr std::uint64_t little_endian(std::uint64_t word) {
    return std::endian::native == std::endian::little ? word : __builtin_bswap64(word);
}

// The symbols are the codes' own array, or do not overlap it.
inline void write_codes(const Kernels& kernels, std::span<const std::uint8_t> symbols, Alphabet alphabet,
                        std::uint8_t* codes) {
    if (alphabet != Alphabet::bytes) {
        kernels.encode(symbols.data(), symbols.size(), alphabet, codes);
    } else if (codes != symbols.data()) {
        std::memcpy(codes, symbols.data(), symbols.size());
    }
}

extern const Kernels portable_kernels;
#ifdef __x86_64__
extern const Kernels avx2_kernels;
extern const Kernels avx512_kernels;
#endif

// The versions in this build, fastest first. The last runs everywhere.
std::span<const Kernels* const> all_kernels();

// The one called `wanted`, or the fastest if that is empty. Throws std::invalid_argument if it needs other features.
const Kernels& choose_kernels(unsigned features, std::string_view wanted);

// The choice for this processor, by PALSTREAM_KERNEL.
const Kernels& chosen_kernels();

}  // namespace palstream::core
