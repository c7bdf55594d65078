// Chooses the words that are looked at. Both arms of a repeat must choose the same ones, so the choice goes by a trait
// that a word shares with its reverse complement. Complements differ from each other as their bases do, so the trait is
// a certain XOR of the first code with the last, and of the second with the last but one:
//
//   AGGTCAAC      A with C, and G with A
//   GTTGACCT      G with T, and T with C, in its reverse complement. Both give 1 and 2
//
// A tandem array, such as (TTAGGG)n, has only as many different words as its unit has bases. All may lack the trait, or
// one may come so often that its latest places span too little for a chain. So one of them is taken, at even steps.
#pragma once

#include <cstdint>
#include <span>

#include "kernels/kernels.hpp"
#include "memory/buffer.hpp"
#include "repeats/identity/seed_plan.hpp"

namespace palstream::core {

struct ChosenWord {
    std::uint32_t pair;   // the first of its two buckets in a hash table; the same for its reverse complement
    std::uint32_t check;  // more bits of its hash; likewise
    std::uint16_t index;  // of its first base, in the chunk
    std::uint8_t strand;  // 0 or 1
    std::uint8_t other;   // that of its reverse complement, which may be the same word
};

class WordChooser {
public:
    static constexpr std::size_t chunk = 1024;
    // So many blank words follow the chosen ones, for a reader that looks ahead.
    static constexpr std::size_t foresight = 16;

    static std::uint64_t bytes_for() { return Buffer<ChosenWord>::bytes_for(chunk + foresight); }
    WordChooser(const IdentityTuning& tuning, const Kernels& kernels, std::pmr::memory_resource* memory)
        : tuning_(tuning), kernels_(kernels), words_(chunk + foresight, memory) {}

    // Of the words that start at the first count <= chunk codes. Valid until the next call.
    std::span<const ChosenWord> choose(const SeedPlan& plan, const std::uint8_t* codes, std::size_t count,
                                       std::uint64_t pairs_of_buckets);

private:
    [[nodiscard]] std::uint64_t with_array(const SeedPlan& plan, const std::uint8_t* codes, std::size_t count,
                                           std::uint64_t chosen) const;

    const IdentityTuning& tuning_;
    const Kernels& kernels_;
    Buffer<ChosenWord> words_;
};

}  // namespace palstream::core
