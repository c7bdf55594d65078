#include "repeats/circles/aligned_circle.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

#include "repeats/identity/eights.hpp"

namespace palstream::core {
namespace {

// Comparing two rows takes about as long as so many points of an alignment.
constexpr std::uint64_t work_of_a_comparison = 8;

// A move backwards is given modulo 2^64.
Alignment moved(const Alignment& arms, std::uint64_t by) {
    return {{arms.inner.left + by, arms.inner.right + by}, {arms.outer.left + by, arms.outer.right + by}, arms.edits};
}

}  // namespace

std::size_t AlignedCircle::capacity_for(std::uint64_t turn, const IdentityTuning& tuning) {
    return tuning.least_circle_rows + turn / tuning.symbols_per_circle_row;
}

std::uint64_t AlignedCircle::bytes_for(std::uint64_t turn, const IdentityTuning& tuning) {
    const std::size_t rows = capacity_for(turn, tuning);
    return Aligner::bytes_for() + allocation_bytes(rows * sizeof(Held)) + allocation_bytes(rows * sizeof(Alignment)) +
           allocation_bytes(4 * rows * sizeof(std::uint64_t));
}

AlignedCircle::AlignedCircle(const RecentCodes& codes, std::uint64_t turn, const RepeatOptions& options,
                             const IdentityTuning& tuning, const Kernels& kernels, const RepeatFinder::Callback& report,
                             std::pmr::memory_resource* memory)
    : codes_(codes),
      turn_(turn),
      options_(options),
      tuning_(tuning),
      report_(report),
      cutter_(options, turn, tuning, kernels, memory),
      held_(memory),
      reported_(memory),
      cut_at_(memory),
      allowance_(tuning, tuning.symbols_in_advance) {
    held_.reserve(capacity_for(turn, tuning));
    reported_.reserve(capacity_for(turn, tuning));
    cut_at_.reserve(4 * capacity_for(turn, tuning));
    allowance_.earn(turn);
}

void AlignedCircle::add(const AlignedRepeat& found) {
    const auto centre = static_cast<std::int64_t>(found.row.inner.centre() / 2);
    const auto turn = static_cast<std::int64_t>(turn_);
    const std::int64_t from_seam = std::min(centre - turn / 2, turn / 2 + turn - centre);
    Alignment arms = in_first_turn(found.row);
    const Alignment other = turned_round(arms);
    const std::int64_t margin = std::min(from_seam, static_cast<std::int64_t>(other.spacer() - arms.spacer()));
    if (std::pair(other.spacer(), other.outer.left) < std::pair(arms.spacer(), arms.outer.left)) {
        arms = other;
    }
    const bool is_copy = margin < -tuning_.circle_leeway;
    if (margin > 3 * tuning_.circle_leeway) {
        report(arms, found.duty);
    } else if (!is_copy || !found.duty.is_none()) {
        hold({arms, found.duty, is_copy});
    }
}

void AlignedCircle::hold(const Held& row) {
    held_.size() < held_.capacity() ? held_.push_back(row) : give_up_at(row.arms.inner.right % turn_, lost_);
}

GivenUp AlignedCircle::finish() {
    const auto rank = [](const Held& row) {
        const auto& [inner, outer, edits] = row.arms;
        return std::tuple(row.is_copy, -row.arms.merit(), outer.left, inner.left, inner.right, outer.right,
                          row.duty.left.earliest_end);
    };
    std::sort(held_.begin(), held_.end(), [&](const Held& one, const Held& other) { return rank(one) < rank(other); });
    std::size_t kept = 0;
    for (const Held& row : held_) {
        if (allowance_.is_spent()) {
            give_up_at(row.arms.inner.right % turn_, lost_);
        } else if (is_needed(row, std::span(held_).first(kept))) {
            report(row.arms, row.duty);
            held_[kept++] = row;
        }
    }
    return lost_;
}

bool AlignedCircle::is_needed(const Held& row, std::span<const Held> better) {
    const auto holds_it = [&](const Held& one) {
        allowance_.spend(work_of_a_comparison);
        return holds(one.arms, row.arms) || holds(turned_round(one.arms), row.arms);
    };
    const auto meets_its_duty = [&](const Alignment& one) {
        allowance_.spend(work_of_a_comparison);
        return meets(one, row.duty);
    };
    if (!row.is_copy && std::ranges::none_of(better, holds_it)) {
        return true;
    }
    if (row.duty.is_none() || std::any_of(reported_.rbegin(), reported_.rend(), meets_its_duty)) {
        return false;
    }
    // So it is no twin of a row that is remembered, unless the cut takes the part that has the duty.
    const bool is_new = reported_.size() < reported_.capacity() && row.arms.longer_arm() <= *options_.max_arm;
    if (!is_new) {
        give_up_at(row.arms.inner.right % turn_, lost_);
    }
    return is_new;
}

void AlignedCircle::report(const Alignment& whole, const Duty& duty) {
    const bool is_cut = whole.longer_arm() > *options_.max_arm;
    const std::optional<Alignment> row = is_cut ? cutter_.inner_part(codes_, whole) : whole;
    const bool has_room = !is_cut || 2 * cut_rows_ < cut_at_.capacity();
    if (!row || !has_room || !meets(*row, duty)) {
        give_up_at(whole.inner.right % turn_, lost_);
    }
    if (!row || !has_room) {
        return;
    }
    // Two repeats with the same inner ends have the same cut.
    if (is_cut) {
        cut_at_.resize(cut_at_.capacity());
        const std::uint64_t ends = 1 + whole.inner.left % turn_ * turn_ + whole.inner.right % turn_;
        std::size_t slot = (hash_of(ends) >> 32) % cut_at_.size();
        while (cut_at_[slot] != 0 && cut_at_[slot] != ends) {
            slot = (slot + 1) % cut_at_.size();
        }
        if (std::exchange(cut_at_[slot], ends) == ends) {
            return;
        }
        ++cut_rows_;
    }
    if (reported_.size() < reported_.capacity()) {
        reported_.push_back(*row);
    }
    report_(in_first_turn(*row).as_row(!is_cut));
}

// In any turn, and with its arms either way round.
bool AlignedCircle::meets(const Alignment& row, const Duty& duty) const {
    const auto arm_meets = [&](std::uint64_t start, std::uint64_t end, Duty::OfArm of_arm) {
        // In the first turn in which it ends late enough.
        const std::uint64_t moved_end = of_arm.latest_start + 1 + (end + 2 * turn_ - of_arm.latest_start - 1) % turn_;
        return moved_end - std::min(moved_end, end - start) < of_arm.earliest_end;
    };
    const auto arms_meet = [&](Duty::OfArm one, Duty::OfArm other) {
        return arm_meets(row.outer.left, row.inner.left, one) && arm_meets(row.inner.right, row.outer.right, other);
    };
    return arms_meet(duty.left, duty.right) || arms_meet(duty.right, duty.left);
}

bool AlignedCircle::holds(const Alignment& whole, const Alignment& part) const {
    constexpr std::uint64_t parts = 4;
    return part.lies_within(whole, parts) || moved(part, turn_).lies_within(whole, parts) ||
           part.lies_within(moved(whole, turn_), parts);
}

Alignment AlignedCircle::in_first_turn(const Alignment& arms) const {
    return moved(arms, arms.outer.left < turn_ ? 0 : 0 - turn_);
}

// The same arms across their other spacer.
Alignment AlignedCircle::turned_round(const Alignment& arms) const {
    return in_first_turn(
        {{arms.outer.right, arms.outer.left + turn_}, {arms.inner.right, arms.inner.left + turn_}, arms.edits});
}

}  // namespace palstream::core
