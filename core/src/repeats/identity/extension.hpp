// Aligns two arms onwards from an anchor. Read so that pairs are equal letters, let them be GATTACA and GATACA:
//
//   no edit     GAT      The pairs are followed for as long as they hold.
//               GAT
//   one edit    GATT     GATTACA     GAT-     Each kind of edit is tried there, and the pairs are followed again.
//               GATA     GAT-ACA     GATA     The second gets furthest.
//
// A diagonal is how many more symbols one arm has used than the other: here 0, 1 and -1. Of the alignments with the
// same edits and diagonal, only the furthest matters. A wave computes those for one edit after another, and drops the
// diagonals that fall behind. So what it returns is a real alignment, though a cheaper one may exist.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <utility>

#include "kernels/kernels.hpp"
#include "repeats/identity/identity_tuning.hpp"
#include "repeats/identity/scoring.hpp"

namespace palstream::core {

struct Progress {
    Lengths best;
    bool held_back = false;  // a better alignment lacked the identity
    // The alignment just after the last long insertion or poor stretch that it got past.
    std::optional<Lengths> landing = std::nullopt;
};

class Extender {
public:
    Extender(const RepeatOptions& options, const IdentityTuning& tuning, const Kernels& kernels);

    // The points that it has computed since the last call.
    std::uint64_t take_work() { return std::exchange(work_, 0); }

    // Adds to an alignment that has the identity, and gives the best that still has it.
    Progress extend(const Course& course, Lengths base);

private:
    static constexpr std::int64_t most_diagonals = 256;

    struct Limits {
        std::int64_t drop;
        std::int64_t deficit;
        std::int64_t enough;  // a score at which to stop
    };
    enum class Stop { enough, drop, deficit };

    Stop wave(const Course& course, Lengths origin, Limits limits, Progress& progress);

    EditScores scoring_;
    // A wave is followed until its score falls `drop` behind its best, or it has `deficit` more edits than the identity
    // allows. Where a narrow one ends, a wider one tries to get past a poor stretch. The better the alignment is, the
    // wider, so chance costs little.
    std::int64_t least_drop_;
    std::int64_t most_drop_;
    std::int64_t least_deficit_;
    const Kernels& kernels_;
    std::uint64_t work_ = 0;
    // How far each diagonal gets ahead, for the last number of edits and for the next, between two dead ones on each
    // side.
    std::array<std::array<std::int64_t, most_diagonals + 6>, 2> fronts_;
};

}  // namespace palstream::core
