// From one anchor to the whole of its repeat: outwards and inwards, and across long insertions.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <utility>

#include "kernels/recent_codes.hpp"
#include "palstream/repeats.hpp"
#include "repeats/identity/alignment.hpp"
#include "repeats/identity/extension.hpp"
#include "repeats/identity/landings.hpp"

namespace palstream::core {

// Every alignment that it returns is real and has the identity. It may be too short, or its spacer too long.
class Aligner {
public:
    // How far an alignment goes outwards: far enough past max_arm to tell whether the shorter arm goes on too.
    static std::uint64_t outward_reach(const RepeatOptions& options);
    // How far its right arm goes inwards, which is as long as RepeatFinder may keep a row waiting.
    static std::uint64_t inward_reach(const RepeatOptions& options);

    static std::uint64_t bytes_for() { return Landings::bytes_for(); }
    // An alignment has at most `longest_span` symbols from one outer end to the other.
    Aligner(const RepeatOptions& options, std::uint64_t longest_span, const IdentityTuning& tuning,
            const Kernels& kernels, std::pmr::memory_resource* memory);

    // For at most so many symbols outwards, up to the reach. The codes must reach that far around the anchor, unless
    // the text ends. The result's right arm ends at or after the anchor.
    Alignment through(const RecentCodes& codes, Anchor anchor, std::uint64_t most_outwards);
    // Outwards only, for at most so many symbols of each arm.
    Alignment onwards(const RecentCodes& codes, Anchor anchor, std::uint64_t most);
    // The inner part of an alignment that is longer than max_arm, if that part has the identity too.
    std::optional<Alignment> inner_part(const RecentCodes& codes, const Alignment& whole);

    // About one for each point of an alignment that was computed since the last call.
    std::uint64_t take_work() { return extender_.take_work() + landings_.take_work() + std::exchange(work_, 0); }

private:
    enum Side : std::uint8_t { inner, outer };

    // An alignment that is being grown, and how far it may go.
    struct Growth {
        const RecentCodes& codes;
        Alignment arms;
        Anchor outermost;
        std::uint64_t least_right;
        std::uint64_t longest_span;
        std::optional<Anchor> landing = std::nullopt;  // where it went on after its last long gap outwards
        // For each side: the arms go on resembling each other there, but the identity does not afford it.
        std::array<bool, 2> is_held_back{};

        [[nodiscard]] Course course(Side side) const;
        [[nodiscard]] Anchor beyond(Side side, Lengths more) const;
        void add(Side side, Lengths more);
    };

    [[nodiscard]] Growth from(const RecentCodes& codes, Anchor anchor, std::uint64_t most_outwards,
                              std::uint64_t most_inwards) const;
    void grow(Growth& growth);
    void extend(Growth& growth, Side side);
    bool cross_insertion(Growth& growth, Side side);
    void try_from(Growth& growth, Anchor anchor, std::uint64_t least_end);
    std::optional<Anchor> inner_copies(const Growth& growth);
    void regain_ends(Growth& growth) const;

    RepeatOptions options_;
    std::uint64_t longest_span_;
    const IdentityTuning& tuning_;
    EditScores scoring_;
    Extender extender_;
    Landings landings_;
    std::uint64_t work_ = 0;
};

}  // namespace palstream::core
