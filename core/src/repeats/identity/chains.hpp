// Gathers the seeds of each centre into a chain, and tells when a chain is long enough to be worth aligning.
//
//   ..aaa....bb.......cccc.....  .....CCCC......BB.....AAA..     three seeds of one centre
//                                     |<----- span ----->|
//
// Seeds by chance lie around unrelated centres, and those of a short repeat span too little, so neither is aligned.
#pragma once

#include <cstdint>

#include "kernels/recent_codes.hpp"
#include "memory/buffer.hpp"
#include "repeats/identity/alignment.hpp"
#include "repeats/identity/seed_plan.hpp"

namespace palstream::core {

struct Chain {
    Anchor last;                 // the latest seed; `left` is 0 if there is no chain
    std::uint64_t span_start;    // in the right arm
    std::uint64_t rests_until;   // seeds before this position are accounted for
    std::uint32_t crowded_part;  // of the span: the steps to seeds whose words had further copies, unseen
    std::uint16_t seeds;         // in the span, counted up to the number that is enough
    bool was_given_up;
};

class Chains {
public:
    // The plan is that for the longest stream.
    static std::uint64_t bytes_for(const SeedPlan& plan, const IdentityTuning& tuning);
    Chains(const SeedPlan& plan, const IdentityTuning& tuning, std::pmr::memory_resource* memory);

    void start(const SeedPlan& plan);

    // Seeds come in the order of their right words. Returns the seed's chain if that is now worth aligning.
    Chain* add(const RecentCodes& codes, Anchor seed, bool is_crowded) {
        const bool stands_alone = plan_.judges_lone_seeds && has_alike_flanks(codes, seed);
        const std::uint64_t bin = seed.centre() / bin_width;
        Chain& chain = bins_[bin & bin_mask_];
        if (!continues(chain, seed)) {
            Chain& neighbour = bins_[(seed.centre() % bin_width < bin_width / 2 ? bin - 1 : bin + 1) & bin_mask_];
            if (continues(neighbour, seed)) {
                chain = neighbour;
                neighbour.last.left = 0;
            } else if (stands_alone || !is_open(chain, seed) || chain.last.centre() / bin_width != bin) {
                chain = {seed, seed.right, 0, 0, 0, false};
            } else {
                return nullptr;  // a stray seed must not end its neighbour's chain
            }
        }
        chain.crowded_part += is_crowded ? static_cast<std::uint32_t>(seed.right - chain.last.right) : 0;
        chain.last = seed;
        if (seed.right >= chain.span_start && chain.seeds < plan_.least_seeds) {
            ++chain.seeds;
        }
        const bool is_long =
            seed.right + plan_.word >= chain.span_start + plan_.least_span && chain.seeds == plan_.least_seeds;
        return stands_alone || (is_long && seed.right >= chain.rests_until) ? &chain : nullptr;
    }

    [[nodiscard]] bool is_valid() const { return bin_mask_ < bins_.size() && (bin_mask_ & (bin_mask_ + 1)) == 0; }

private:
    // A chain survives an insertion of up to about this many bases. Longer ones are left to the alignment.
    static constexpr std::uint64_t bin_width = 64;

    static std::size_t bins_for(const SeedPlan& plan, const IdentityTuning& tuning);

    [[nodiscard]] bool is_open(const Chain& chain, Anchor seed) const {
        return chain.last.left != 0 && seed.right - chain.last.right <= plan_.most_step;
    }
    [[nodiscard]] bool continues(const Chain& chain, Anchor seed) const {
        constexpr std::uint64_t leeway = 8;
        return is_open(chain, seed) && in_line(chain.last, seed, leeway);
    }
    [[nodiscard]] bool has_alike_flanks(const RecentCodes& codes, Anchor seed) const;

    SeedPlan plan_;
    const IdentityTuning& tuning_;
    Buffer<Chain> bins_;  // by centre
    std::size_t bin_mask_ = 0;
};

}  // namespace palstream::core
