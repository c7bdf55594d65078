#include "repeats/identity/aligner.hpp"

#include <algorithm>
#include <array>
#include <span>

namespace palstream::core {
namespace {

// Chance does not reach this score. An alignment needs it on both sides of a long insertion.
constexpr std::int64_t sure_score = 16 * Extender::edit;
// And the far side must earn one edit more for so many inserted bases, so that a scrap is not joined from far away.
constexpr std::int64_t inserted_for_an_edit = 16;
// An extension passes shorter ones by itself.
constexpr std::int64_t shortest_long_insertion = 16;
// The most pairs that an end regains.
constexpr std::int64_t most_regained = 8;

std::int64_t as_signed(std::uint64_t count) {
    return static_cast<std::int64_t>(count);
}

std::uint64_t as_count(std::int64_t count) {
    return static_cast<std::uint64_t>(count);
}

Stretch stretch_of(const Alignment& arms) {
    return {as_signed(arms.left_arm()), as_signed(arms.right_arm()), as_signed(arms.edits)};
}

// The ways to go a few pairs past an end: nowhere; or through one edit of any kind and then straight on, to a pair that
// holds, with about two that hold for each edit.
class ShortWays {
public:
    explicit ShortWays(const Course& course) {
        for (Stretch way : {Stretch{1, 1, 1}, {1, 0, 1}, {0, 1, 1}}) {
            for (std::int64_t held = 0;
                 std::max(way.left, way.right) < most_regained && course.has_room(way + Stretch{1, 1, 0});) {
                const Course rest = course.after(way);
                const bool holds = pairs(rest.ahead[0], rest.behind[-1], complement_flip);
                way = way + Stretch{1, 1, holds ? 0 : 1};
                held += holds ? 1 : 0;
                if (holds && held >= 2 * way.edits - 1) {
                    ways_[count_++] = way;
                }
            }
        }
    }

    [[nodiscard]] std::span<const Stretch> all() const { return std::span(ways_).first(count_); }

private:
    std::array<Stretch, 3 * most_regained> ways_{};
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

Anchor Aligner::Growth::beyond(Side side, Stretch more) const {
    return side == Side::outer ? Anchor{arms.outer.left - as_count(more.left), arms.outer.right + as_count(more.right)}
                               : Anchor{arms.inner.left + as_count(more.left), arms.inner.right - as_count(more.right)};
}

void Aligner::Growth::add(Side side, Stretch more) {
    (side == Side::outer ? arms.outer : arms.inner) = beyond(side, more);
    arms.edits += as_count(more.edits);
}

std::uint64_t Aligner::outward_reach(const RepeatOptions& options) {
    return *options.max_arm + *options.max_arm / 8 + 64;
}

std::uint64_t Aligner::inward_reach(const RepeatOptions& options) {
    return *options.max_spacer + *options.max_arm * 3 / 2 + 12'000;
}

Aligner::Aligner(const RepeatOptions& options, std::uint64_t longest_span, const Kernels& kernels,
                 std::pmr::memory_resource* memory)
    : options_(options), longest_span_(longest_span), extender_(options, kernels), landings_(memory) {}

Aligner::Growth Aligner::from(const RecentCodes& codes, Anchor anchor, std::uint64_t most_outwards,
                              std::uint64_t most_inwards) const {
    return {codes,
            {anchor, anchor, 0},
            {anchor.left - std::min(anchor.left, most_outwards), std::min(codes.end(), anchor.right + most_outwards)},
            anchor.right - std::min(anchor.right, most_inwards),
            longest_span_};
}

Alignment Aligner::through(const RecentCodes& codes, Anchor anchor) {
    Growth growth = from(codes, anchor, outward_reach(options_), inward_reach(options_));
    grow(growth);
    // In a tandem repeat the anchor may have paired the wrong copies, which the gap then made up for. What lies beyond
    // the gap knows better.
    if (growth.landing) {
        Growth again{codes, {*growth.landing, *growth.landing, 0}, growth.outermost, growth.least_right, longest_span_};
        grow(again);
        if (again.arms.merit() > growth.arms.merit() && again.arms.spacer() <= growth.arms.spacer() + most_regained) {
            growth.arms = again.arms;
        }
    }
    regain_ends(growth);
    return growth.arms;
}

Alignment Aligner::onwards(const RecentCodes& codes, Anchor anchor, std::uint64_t most) {
    Growth growth = from(codes, anchor, most, 0);
    extend(growth, Side::outer);
    while (cross_insertion(growth, Side::outer)) {
    }
    return growth.arms;
}

// An arm that falls short of min_arm is made up with insertions.
std::optional<Alignment> Aligner::inner_part(const RecentCodes& codes, const Alignment& whole) {
    Growth part = from(codes, whole.inner, *options_.max_arm, 0);
    part.arms = onwards(codes, whole.inner, *options_.max_arm);
    const auto lack = [&](std::uint64_t arm) { return std::max<std::int64_t>(0, as_signed(options_.min_arm - arm)); };
    const std::int64_t left = lack(part.arms.left_arm());
    const std::int64_t right = lack(part.arms.right_arm());
    part.add(Side::outer, {left, right, std::max(left, right)});
    const bool fits = part.arms.outer.right - part.arms.outer.left <= longest_span_;
    return fits && extender_.has_identity(stretch_of(part.arms)) ? std::optional(part.arms) : std::nullopt;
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
    const Stretch before = stretch_of(growth.arms);
    const Progress progress = extender_.extend(growth.course(side), before);
    if (progress.landing && side == Side::outer) {
        growth.landing = growth.beyond(side, *progress.landing - before);
    }
    growth.add(side, progress.best - before);
    growth.is_held_back[side] = progress.held_back;
}

// Joins the part that lies beyond a long insertion, if there is one and the whole keeps the identity.
bool Aligner::cross_insertion(Growth& growth, Side side) {
    const Stretch near_part = stretch_of(growth.arms);
    if (growth.is_held_back[side] || extender_.score(near_part) < sure_score) {
        return false;
    }
    // What the identity affords if the far part is flawless, and twice as long as this one or as an arm must be.
    const std::int64_t hoped = 2 * std::max(near_part.left, as_signed(options_.min_arm));
    const std::int64_t affordable = extender_.surplus(near_part + Stretch{hoped, hoped, 0}) / Extender::edit;
    if (affordable < shortest_long_insertion) {
        return false;
    }
    const Course course = growth.course(side);
    landings_.start(course, affordable);
    while (const std::optional<Stretch> landing = landings_.next()) {
        const Stretch onward = extender_.extend(course.after(*landing), {}).best;
        const Stretch far_part = extender_.extend(course.back_from(*landing), onward).best;
        // What is left between the parts is matched base against base, and the rest of it is inserted.
        Stretch gap = *landing + onward - far_part;
        gap.edits = std::max(gap.left, gap.right);
        if (extender_.score(far_part) >= sure_score + gap.edits * Extender::edit / inserted_for_an_edit &&
            extender_.has_identity(near_part + gap + far_part)) {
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
    for (const Stretch inward : inwards.all()) {
        for (const Stretch outward : outwards.all()) {
            const Alignment arms{growth.beyond(Side::inner, inward), growth.beyond(Side::outer, outward),
                                 growth.arms.edits + as_count(inward.edits + outward.edits)};
            if (meets_options(arms, 0) && extender_.has_identity(stretch_of(arms)) &&
                (!best || arms.edits < best->edits)) {
                best = arms;
            }
        }
    }
    growth.arms = best.value_or(growth.arms);
}

}  // namespace palstream::core
