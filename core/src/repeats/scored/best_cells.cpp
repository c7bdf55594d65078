#include "repeats/scored/best_cells.hpp"

#include <algorithm>
#include <utility>

namespace palstream::core {
namespace {

// The sum of the root's two positions.
std::uint64_t diagonal_of(const BestCell& cell) {
    return 2 * std::uint64_t{cell.root_centre} + cell.root_distance % 2U;
}

std::uint64_t root_of(const BestCell& cell) {
    return diagonal_of(cell) << 16 | cell.root_distance;
}

// The lowest is the best: by its score, then by its right position, and then by its left one.
std::uint64_t rank_of(const BestCell& cell) {
    const std::uint64_t right = cell.centre + (cell.distance + 1U) / 2;
    return (highest_score - cell.score) << 48 | right << 16 | cell.distance;
}

}  // namespace

void BestCells::restart(std::size_t from, std::size_t to) {
    count_ = 0;
    from_ = from;
    to_ = to;
    std::fill_n(latest_.from(0), 2 * (to - from), 0);
}

bool BestCells::add(const Peak& peak, std::size_t distance) {
    const auto drifted = static_cast<std::int16_t>(peak.root_centre - peak.centre);
    const BestCell cell{peak.centre + static_cast<std::uint32_t>(drifted),
                        peak.root_distance,
                        static_cast<std::uint16_t>(peak.score - zero_score),
                        peak.centre,
                        static_cast<std::uint16_t>(distance),
                        peak.differences};
    if (cell.root_centre < from_ || cell.root_centre >= to_) {
        return true;
    }
    std::uint32_t& latest = latest_[diagonal_of(cell) - 2 * from_];
    if (latest < count_ && root_of(cells_[latest]) == root_of(cell)) {
        if (rank_of(cell) < rank_of(cells_[latest])) {
            cells_[latest] = cell;
        }
        return true;
    }
    if (count_ == cells_.size() && settle().size() > cells_.size() / 2) {
        return false;
    }
    latest = static_cast<std::uint32_t>(count_);
    cells_[count_++] = cell;
    return true;
}

std::span<BestCell> BestCells::settle() {
    BestCell* const first = cells_.from(0);
    std::sort(first, first + count_, [](const BestCell& one, const BestCell& other) {
        return root_of(one) != root_of(other) ? root_of(one) < root_of(other) : rank_of(one) < rank_of(other);
    });
    const auto has_same_root = [](const BestCell& one, const BestCell& other) {
        return root_of(one) == root_of(other);
    };
    count_ = static_cast<std::size_t>(std::unique(first, first + count_, has_same_root) - first);
    return {first, count_};
}

}  // namespace palstream::core
