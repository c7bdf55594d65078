#include "repeats/identity/aligner.hpp"

#include <algorithm>
#include <array>
#include <span>

#include "repeats/identity/eights.hpp"

namespace palstream::core {
namespace {

// The most pairs that an end regains.
constexpr std::int64_t most_regained = 8;

std::int64_t as_signed(std::uint64_t count) {
    return static_cast<std::int64_t>(count);
}

std::uint64_t as_count(std::int64_t count) {
    return static_cast<std::uint64_t>(count);
}

Lengths lengths_of(const Alignment& arms) {
    return {as_signed(arms.left_arm()), as_signed(arms.right_arm()), as_signed(arms.edits)};
}

// The ways to go a few pairs past an end: nowhere; or through one edit of any kind and then straight on, to a pair that
// holds, with about two that hold for each edit.
class ShortWays {
public:
    explicit ShortWays(const Course& course) {
        for (Lengths way : {Lengths{1, 1, 1}, {1, 0, 1}, {0, 1, 1}}) {
            for (std::int64_t held = 0;
                 std::max(way.left, way.right) < most_regained && course.has_room(way + Lengths{1, 1, 0});) {
                const Course rest = course.after(way);
                const bool holds = pairs(rest.ahead[0], rest.behind[-1], complement_flip);
                way = way + Lengths{1, 1, holds ? 0 : 1};
                held += holds ? 1 : 0;
                if (holds && held >= 2 * way.edits - 1) {
                    ways_[count_++] = way;
                }
            }
        }
    }

    [[nodiscard]] std::span<const Lengths> all() const { return std::span(ways_).first(count_); }

private:
    std::array<Lengths, 3 * most_regained> ways_{};
    std::size_t count_ = 1;
};

}  // namespace

Course Aligner::Growth::course(Side side) const {
    if (side == Side::outer) {
        const std::int64_t left = as_signed(arms.outer.left - outermost.left);
        const std::int64_t right = as_signed(outermost.right - arms.outer.right);
        const std::int64_t room = as_signed(longest_span - (arms.outer.right - arms.outer.left));
        return {codes.at(arms.outer.right), codes.at(arms.outer.left), true, left, right, std::min(left + right, room)};
    }
    const std::int64_t spacer = as_signed(arms.spacer());
    const std::int64_t right = std::min(spacer, as_signed(arms.inner.right - least_right));
    return {codes.at(arms.inner.left), codes.at(arms.inner.right), false, spacer, right, spacer};
}

Anchor Aligner::Growth::beyond(Side side, Lengths more) const {
    return side == Side::outer ? Anchor{arms.outer.left - as_count(more.left), arms.outer.right + as_count(more.right)}
                               : Anchor{arms.inner.left + as_count(more.left), arms.inner.right - as_count(more.right)};
}

void Aligner::Growth::add(Side side, Lengths more) {
    (side == Side::outer ? arms.outer : arms.inner) = beyond(side, more);
    arms.edits += as_count(more.edits);
}

std::uint64_t Aligner::outward_reach(const RepeatOptions& options) {
    return *options.max_arm + *options.max_arm / 8 + 64;
}

std::uint64_t Aligner::inward_reach(const RepeatOptions& options) {
    return *options.max_spacer + *options.max_arm * 3 / 2 + 12'000;
}

Aligner::Aligner(const RepeatOptions& options, std::uint64_t longest_span, const IdentityTuning& tuning,
                 const Kernels& kernels, std::pmr::memory_resource* memory)
    : options_(options),
      longest_span_(longest_span),
      tuning_(tuning),
      scoring_(std::get<Identity>(options.tolerance)),
      extender_(options, tuning, kernels),
      landings_(memory) {}

Aligner::Growth Aligner::from(const RecentCodes& codes, Anchor anchor, std::uint64_t most_outwards,
                              std::uint64_t most_inwards) const {
    return {codes,
            {anchor, anchor, 0},
            {anchor.left - std::min(anchor.left, most_outwards), std::min(codes.end(), anchor.right + most_outwards)},
            anchor.right - std::min(anchor.right, most_inwards),
            longest_span_};
}

Alignment Aligner::through(const RecentCodes& codes, Anchor anchor, std::uint64_t most_outwards) {
    Growth growth = from(codes, anchor, most_outwards, inward_reach(options_));
    grow(growth);
    // In a tandem array the anchor may have paired the wrong copies. If a gap made up for that, what lies beyond the
    // gap knows better. If nothing did, the copies that were left over are in the spacer.
    if (growth.landing) {
        try_from(growth, *growth.landing, anchor.right);
    }
    if (const std::optional<Anchor> further_in = inner_copies(growth)) {
        try_from(growth, *further_in, anchor.right);
    }
    regain_ends(growth);
    return growth.arms;
}

// Takes the alignment from there if it is better, and its right arm gets as far as `least_end`.
void Aligner::try_from(Growth& growth, Anchor anchor, std::uint64_t least_end) {
    Growth again{growth.codes, {anchor, anchor, 0}, growth.outermost, growth.least_right, longest_span_};
    grow(again);
    if (again.arms.merit() > growth.arms.merit() && again.arms.spacer() <= growth.arms.spacer() + most_regained &&
        again.arms.outer.right >= least_end) {
        growth.arms = again.arms;
    }
}

// Moves each inner end into the spacer, for as long as the other arm's first bases pair there again and again.
std::optional<Anchor> Aligner::inner_copies(const Growth& growth) {
    if (growth.arms.shorter_arm() < tuning_.least_arm_for_arrays) {
        return std::nullopt;
    }
    const auto pairs_again = [&](Anchor anchor) {
        const std::uint8_t* const ahead = growth.codes.at(anchor.right);
        const std::uint8_t* const behind = growth.codes.at(anchor.left);
        return holding_of_eight(ahead, behind) + holding_of_eight(ahead + 8, behind - 8) >= 15;
    };
    const std::uint64_t gap = tuning_.longest_unit;
    Anchor best = growth.arms.inner;
    for (std::uint64_t left = best.left + 1; left <= std::min(best.right, best.left + gap); ++left) {
        best.left = pairs_again({left, best.right}) ? left : best.left;
    }
    for (std::uint64_t right = best.right;
         right > std::max(best.left, growth.least_right) && right + gap > best.right;) {
        --right;
        best.right = pairs_again({best.left, right}) ? right : best.right;
    }
    const std::uint64_t moved = growth.arms.spacer() - (best.right - best.left);
    work_ += moved + 2 * gap;
    return moved > 0 ? std::optional(best) : std::nullopt;
}

Alignment Aligner::onwards(const RecentCodes& codes, Anchor anchor, std::uint64_t most) {
    Growth growth = from(codes, anchor, most, 0);
    extend(growth, Side::outer);
    while (cross_insertion(growth, Side::outer)) {
    }
    return growth.arms;
}

// An arm that falls short of min_arm is made up with insertions. The part still spans less than the whole.
std::optional<Alignment> Aligner::inner_part(const RecentCodes& codes, const Alignment& whole) {
    Growth part = from(codes, whole.inner, *options_.max_arm, 0);
    part.arms = onwards(codes, whole.inner, *options_.max_arm);
    const auto lack = [&](std::uint64_t arm) { return std::max<std::int64_t>(0, as_signed(options_.min_arm - arm)); };
    const std::int64_t left = lack(part.arms.left_arm());
    const std::int64_t right = lack(part.arms.right_arm());
    part.add(Side::outer, {left, right, std::max(left, right)});
    return scoring_.has_identity(lengths_of(part.arms)) ? std::optional(part.arms) : std::nullopt;
}

void Aligner::grow(Growth& growth) {
    extend(growth, Side::outer);
    const std::uint64_t outer_part = growth.arms.left_arm();
    extend(growth, Side::inner);
    // The inner part may have identity to spare for what the outer part could not afford.
    if (growth.is_held_back[Side::outer] && growth.arms.left_arm() > outer_part &&
        2 * growth.arms.left_arm() >= options_.min_arm) {
        extend(growth, Side::outer);
    }
    while (cross_insertion(growth, Side::outer) || cross_insertion(growth, Side::inner)) {
    }
}

void Aligner::extend(Growth& growth, Side side) {
    const Lengths before = lengths_of(growth.arms);
    const Progress progress = extender_.extend(growth.course(side), before);
    if (progress.landing && side == Side::outer) {
        growth.landing = growth.beyond(side, *progress.landing - before);
    }
    growth.add(side, progress.best - before);
    growth.is_held_back[side] = progress.held_back;
}

// Joins the part that lies beyond a long insertion, if there is one and the whole keeps the identity.
bool Aligner::cross_insertion(Growth& growth, Side side) {
    const Lengths near_part = lengths_of(growth.arms);
    const std::int64_t sure_score = tuning_.sure_score * EditScores::edit;
    if (growth.is_held_back[side] || scoring_.score(near_part) < sure_score) {
        return false;
    }
    // What the identity affords if the far part is flawless, and twice as long as this one or as an arm must be.
    const std::int64_t hoped = 2 * std::max(near_part.left, as_signed(options_.min_arm));
    const std::int64_t affordable = scoring_.surplus(near_part + Lengths{hoped, hoped, 0}) / EditScores::edit;
    if (affordable < tuning_.shortest_long_insertion) {
        return false;
    }
    const Course course = growth.course(side);
    landings_.start(course, std::min(affordable, tuning_.longest_insertion));
    while (const std::optional<Lengths> landing = landings_.next()) {
        const Lengths onward = extender_.extend(course.after(*landing), {}).best;
        const Lengths far_part = extender_.extend(course.back_from(*landing), onward).best;
        // What is left between the parts is matched base against base, and the rest of it is inserted.
        Lengths gap = *landing + onward - far_part;
        gap.edits = std::max(gap.left, gap.right);
        if (scoring_.score(far_part) >= sure_score + gap.edits * EditScores::edit / tuning_.inserted_for_an_edit &&
            scoring_.has_identity(near_part + gap + far_part)) {
            growth.landing = side == Side::outer ? growth.beyond(side, *landing) : growth.landing;
            growth.add(side, gap + far_part);
            extend(growth, side);
            return true;
        }
        landings_.skip_to(*landing + onward);
    }
    return false;
}

// An extension ends before an edit that has only a few pairs behind it. Where that is all that the options lack, they
// are taken after all, with as few edits as will do.
void Aligner::regain_ends(Growth& growth) const {
    const auto meets_options = [&](const Alignment& arms, std::uint64_t slack) {
        return arms.shorter_arm() + slack >= options_.min_arm && arms.spacer() <= *options_.max_spacer + slack;
    };
    if (meets_options(growth.arms, 0) || !meets_options(growth.arms, 2 * most_regained)) {
        return;
    }
    const ShortWays inwards(growth.course(Side::inner));
    const ShortWays outwards(growth.course(Side::outer));
    std::optional<Alignment> best;
    for (const Lengths inward : inwards.all()) {
        for (const Lengths outward : outwards.all()) {
            const Alignment arms{growth.beyond(Side::inner, inward), growth.beyond(Side::outer, outward),
                                 growth.arms.edits + as_count(inward.edits + outward.edits)};
            if (meets_options(arms, 0) && scoring_.has_identity(lengths_of(arms)) &&
                (!best || arms.edits < best->edits)) {
                best = arms;
            }
        }
    }
    growth.arms = best.value_or(growth.arms);
}

}  // namespace palstream::core
