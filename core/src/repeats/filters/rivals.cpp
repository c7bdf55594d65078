#include "repeats/filters/rivals.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

#include "repeats/circle_rule.hpp"

namespace palstream::core {
namespace {

constexpr std::size_t smallest_halved = 24;

std::size_t groups_for(std::size_t rows) {
    return 2 * std::bit_ceil(rows / (smallest_halved - 1) + 1);
}

}  // namespace

std::uint64_t Rivals::bytes_for(std::size_t rows) {
    return Buffer<std::uint32_t>::bytes_for(rows) + Buffer<Group>::bytes_for(groups_for(rows));
}

Rivals::Rivals(std::size_t rows, std::pmr::memory_resource* memory)
    : members_(rows, memory), groups_(groups_for(rows), memory) {}

Rivals::Box Rivals::box_of(const Repeat& arms, std::uint64_t back) {
    const auto moved = [back](std::uint64_t position) { return static_cast<std::int64_t>(position - back); };
    return {moved(arms.left_start), moved(arms.left_end), moved(arms.right_start), moved(arms.right_end)};
}

void Rivals::judge(std::span<WaitingRow> rows, std::uint64_t turn) {
    rows_ = rows;
    const Members all(members_.from(0), rows.size());
    std::iota(all.begin(), all.end(), 0U);
    gather(1, all);
    for (WaitingRow& row : rows) {
        const Repeat arms = row.arms();
        row.is_beaten = row.is_beaten || beats(1, all, box_of(arms), row);
        // Where two left arms meet, both right arms lie within the turn from there. So whole rows can be moved.
        for (const Repeat& written : {arms, in_first_turn(twin_of(arms, turn), turn)}) {
            for (const std::uint64_t back : {-turn, std::uint64_t{0}, turn}) {
                row.is_beaten = row.is_beaten || (turn > 0 && beats(1, all, box_of(written, back), row));
            }
        }
    }
}

void Rivals::gather(std::size_t group, Members members) {
    Group whole{box_of(rows_[members.front()].arms()), &rows_[members.front()]};
    for (const std::uint32_t member : members) {
        const Box box = box_of(rows_[member].arms());
        whole.box = {std::min(whole.box.left_start, box.left_start), std::max(whole.box.left_end, box.left_end),
                     std::min(whole.box.right_start, box.right_start), std::max(whole.box.right_end, box.right_end)};
        whole.best = rows_[member].is_better_than(*whole.best) ? &rows_[member] : whole.best;
    }
    groups_[group] = whole;
    if (members.size() >= smallest_halved) {
        const bool by_left = whole.box.left_end - whole.box.left_start > whole.box.right_end - whole.box.right_start;
        const auto place = [&](std::uint32_t member) {
            return by_left ? rows_[member].left_start : rows_[member].arms().right_start;
        };
        const Members upper = members.subspan(members.size() / 2);
        std::nth_element(members.data(), upper.data(), members.data() + members.size(),
                         [&](std::uint32_t one, std::uint32_t other) { return place(one) < place(other); });
        gather(2 * group, members.first(members.size() / 2));
        gather(2 * group + 1, upper);
    }
}

bool Rivals::beats(std::size_t group, Members members, const Box& place, const WaitingRow& row) const {
    const auto may_beat = [&](const Box& box, const WaitingRow& best) {
        return box.left_start < place.left_end && place.left_start < box.left_end &&
               box.right_start < place.right_end && place.right_start < box.right_end && best.is_better_than(row);
    };
    if (!may_beat(groups_[group].box, *groups_[group].best)) {
        return false;
    }
    if (members.size() >= smallest_halved) {
        return beats(2 * group, members.first(members.size() / 2), place, row) ||
               beats(2 * group + 1, members.subspan(members.size() / 2), place, row);
    }
    return std::any_of(members.begin(), members.end(),
                       [&](std::uint32_t member) { return may_beat(box_of(rows_[member].arms()), rows_[member]); });
}

}  // namespace palstream::core
