// Aligns two arms onwards from an anchor, by the furthest point that each number of edits reaches on each diagonal.
// Whatever it returns is the cost of a real alignment, though a cheaper one may lie on a diagonal that it gave up.
#pragma once

#include <array>
#include <cstdint>
#include <optional>

#include "palstream/repeats.hpp"
#include "repeats/identity/course.hpp"

namespace palstream::core {

struct Progress {
    Stretch best;
    bool held_back = false;  // a better alignment lacked the identity
    // The alignment just after the last long insertion or poor stretch that it got past.
    std::optional<Stretch> landing = std::nullopt;
};

class Extender {
public:
    static constexpr std::int64_t edit = 1'000'000;  // the unit of surpluses and scores

    Extender(const RepeatOptions& options, const Kernels& kernels);

    // The edits that the identity would allow beside those that the alignment has.
    [[nodiscard]] std::int64_t surplus(Stretch stretch) const;
    [[nodiscard]] bool has_identity(Stretch stretch) const { return surplus(stretch) >= 0; }
    // It rises along arms that resemble each other, and falls along unrelated ones.
    [[nodiscard]] std::int64_t score(Stretch stretch) const;
    // The points that it has computed so far.
    [[nodiscard]] std::uint64_t work() const { return work_; }

    // Adds to an alignment that has the identity, and gives the best that still has it.
    Progress extend(const Course& course, Stretch base);

private:
    static constexpr std::int64_t most_diagonals = 256;

    struct Limits {
        std::int64_t drop;
        std::int64_t deficit;
        std::int64_t enough;  // a score at which to stop
    };
    enum class Stop { enough, drop, deficit };

    Stop wave(const Course& course, Stretch origin, Limits limits, Progress& progress);

    std::int64_t allowed_;  // for each symbol of the longer arm
    std::int64_t reward_;   // for each symbol of either arm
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
