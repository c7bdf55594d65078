// Repeats with insertions and deletions. Deterministic. What it reports was aligned; it may miss.
//
//   Seeds              finds short words that recur as their reverse complement,
//   Chains             gathers those of one centre, until they span enough of an arm,
//   Aligner            aligns the arms from that chain's last seed, and
//   RecentAlignments   keeps the best row of each pair of arms, and reports it.
//
// PerfectRepeats follows a little behind, and sees to it that a row overlaps each perfect repeat in both arms.
//
// A text can multiply the work of both. So each has an Allowance, and what comes while that is spent is given up, and
// counted.
#pragma once

#include <cstdint>
#include <span>

#include "repeats/identity/aligner.hpp"
#include "repeats/identity/chains.hpp"
#include "repeats/identity/perfect_repeats.hpp"
#include "repeats/identity/recent_alignments.hpp"
#include "repeats/identity/seeds.hpp"
#include "repeats/repeat_plan.hpp"

namespace palstream::core {

class IdentitySearch {
public:
    using Report = RecentAlignments::Report;

    static Reach reach_of(const RepeatOptions& options);
    static std::uint64_t bytes_for(const RepeatOptions& options, const IdentityTuning& tuning = usual_tuning);

    // The tuning must outlive it. It plans for arms no longer than the usual one does.
    IdentitySearch(const RepeatOptions& options, const Kernels& kernels, std::pmr::memory_resource* memory,
                   const IdentityTuning& tuning = usual_tuning, RecordKind kind = {});

    void encode(std::span<const std::uint8_t> symbols, std::uint8_t* codes) const {
        write_codes(kernels_, symbols, Alphabet::dna, codes);
    }
    void advance(const RecentCodes& codes, std::uint64_t from, std::uint64_t to, const Report& report);
    void advance(const RecentCodes& codes, std::uint64_t from, std::uint64_t to, const RepeatFinder::Callback& report);

    [[nodiscard]] GivenUp given_up() const { return given_up_; }
    [[nodiscard]] bool is_valid() const {
        return seeds_.is_valid() && chains_.is_valid() && perfect_.is_valid() && recent_.is_valid();
    }

private:
    struct Outcome {
        Alignment whole;
        bool has_row;
        bool has_lost_its_row;
    };

    void start(const RecentCodes& codes);
    void consider(const RecentCodes& codes, Chain& chain, const Report& report);
    void meet(const RecentCodes& codes, const Alignment& perfect, Anchor anchor, const Report& report);
    [[nodiscard]] AlignedRepeat* best_row_for(const Duty& duty) const;
    std::uint64_t aligned_beyond(const RecentCodes& codes, Anchor anchor);
    void follow(const RecentCodes& codes, AlignedRepeat& cut, Anchor anchor);
    Outcome align(const RecentCodes& codes, Anchor anchor);
    [[nodiscard]] std::uint64_t most_outwards(Anchor anchor) const;
    bool can_align();
    bool make_room(const Report& report) { return recent_.make_room({position_, perfect_.position()}, report); }
    void give_up(Chain& chain);

    RepeatOptions options_;
    const IdentityTuning& tuning_;
    RecordKind kind_;
    const Kernels& kernels_;
    SeedPlan widest_plan_;
    Seeds seeds_;
    Chains chains_;
    Aligner aligner_;
    PerfectRepeats perfect_;
    RecentAlignments recent_;
    std::uint64_t position_ = 0;  // where the present chunk starts
    Allowance allowance_;
    GivenUp given_up_;
};

}  // namespace palstream::core
