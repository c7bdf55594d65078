// Repeats with insertions and deletions. Deterministic. What it reports was aligned; it may miss.
//
//   Seeds              finds short words that recur as their reverse complement,
//   Chains             gathers those of one centre, until they span enough of an arm,
//   Aligner            aligns the arms from that chain's last seed, and
//   RecentAlignments   keeps the best row of each pair of arms, and reports it.
//
// Alignments are the work that a text can multiply. So the stream earns that work at a fixed rate, and a chain that
// comes while none is left is given up, and counted.
#pragma once

#include <cstdint>
#include <span>

#include "repeats/identity/aligner.hpp"
#include "repeats/identity/chains.hpp"
#include "repeats/identity/recent_alignments.hpp"
#include "repeats/identity/seeds.hpp"
#include "repeats/repeat_plan.hpp"

namespace palstream::core {

// What the searches of a read and of a circle change.
struct Occasion {
    Seeding seeding = Seeding::as_needed;
    std::uint64_t longest_span = std::uint64_t{1} << 48;  // of both arms and the spacer
};

class IdentitySearch {
public:
    static Reach reach_of(const RepeatOptions& options);
    static std::uint64_t bytes_for(const RepeatOptions& options);

    IdentitySearch(const RepeatOptions& options, const Kernels& kernels, std::pmr::memory_resource* memory,
                   Occasion occasion = {});

    void encode(std::span<const std::uint8_t> symbols, std::uint8_t* codes) const {
        write_codes(kernels_, symbols, Alphabet::dna, codes);
    }
    void advance(const RecentCodes& codes, std::uint64_t from, std::uint64_t to, const RepeatFinder::Callback& report);

    [[nodiscard]] GivenUp given_up() const { return given_up_; }
    [[nodiscard]] bool is_valid() const { return seeds_.is_valid() && chains_.is_valid() && recent_.is_valid(); }

private:
    void start(const RecentCodes& codes);
    void consider(const RecentCodes& codes, Chain& chain, const RepeatFinder::Callback& report);
    std::uint64_t aligned_beyond(const RecentCodes& codes, Anchor anchor);
    void follow(const RecentCodes& codes, RecentAlignments::Entry& cut, Anchor anchor);
    void align(const RecentCodes& codes, Chain& chain);
    void give_up(Chain& chain);
    [[nodiscard]] std::uint64_t work() const { return aligner_.work() + own_work_; }

    RepeatOptions options_;
    Occasion occasion_;
    const Kernels& kernels_;
    Seeds seeds_;
    Chains chains_;
    Aligner aligner_;
    RecentAlignments recent_;
    std::uint64_t own_work_ = 0;
    std::uint64_t allowed_work_ = 0;
    GivenUp given_up_;
};

}  // namespace palstream::core
