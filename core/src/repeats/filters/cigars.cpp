#include "repeats/filters/cigars.hpp"

#include <algorithm>
#include <charconv>
#include <cstdlib>

namespace palstream::core {
namespace {

std::size_t table_cells(const FilterPlan& plan, std::size_t for_identity) {
    return plan.scoring ? (plan.longest_arm + 1) * (plan.most_gaps + 1) : plan.most_gaps > 0 ? for_identity : 0;
}

std::uint64_t edits_to_halve(const FilterPlan& plan) {
    return plan.scoring ? 0 : plan.most_gaps;
}

// A run takes no more than two characters for each base, and at most 11. The last is the 0.
std::size_t longest_cigar(const FilterPlan& plan) {
    return std::min(4 * plan.longest_arm, 11 * (2 * plan.most_edits + 1)) + 1;
}

}  // namespace

std::uint64_t Cigars::bytes_for(const FilterPlan& plan) {
    return Buffer<char>::bytes_for(table_cells(plan, usual_table)) +
           Buffer<std::int32_t>::bytes_for(plan.most_gaps + 3) + Halfway::bytes_for(edits_to_halve(plan)) +
           Buffer<char>::bytes_for(longest_cigar(plan));
}

Cigars::Cigars(const FilterPlan& plan, std::pmr::memory_resource* memory, std::size_t table)
    : plan_(plan),
      codes_(pair_codes(plan.alphabet, plan.pairing)),
      mismatch_loss_(plan.scoring ? static_cast<std::int32_t>(2 * (plan.scoring->pair + plan.scoring->mismatch)) : 1),
      gap_loss_(plan.scoring ? static_cast<std::int32_t>(plan.scoring->pair + 2 * plan.scoring->gap) : 1),
      moves_(table_cells(plan, table), memory),
      losses_(plan.most_gaps + 3, memory),
      halfway_(edits_to_halve(plan), memory),
      written_(longest_cigar(plan), memory) {}

std::string_view Cigars::of(const ScoredRepeat& row, std::string_view text) {
    const auto whole = [](std::uint64_t count) { return static_cast<std::int64_t>(count); };
    const FacingArms arms{
        text.data(),   text.data() + text.size(), whole(row.repeat.left_arm()), whole(row.repeat.right_arm()), &codes_,
        plan_.alphabet};
    const std::int64_t edits = whole(row.repeat.differences);
    size_ = 0;
    if (plan_.scoring) {
        const std::int64_t loss = whole(plan_.scoring->pair) * (arms.left + arms.right) - 2 * whole(row.score);
        align_in_table(arms, std::min(edits, loss / gap_loss_));
    } else if (plan_.most_gaps > 0 && row.repeat.differences > plan_.cigar_limit) {
        const Halfway::Point end = halfway_.after(whole(plan_.cigar_limit), arms);
        align_in_halves(arms.first(end.left, end.right), end.edits_before);
    } else if (plan_.most_gaps > 0) {
        align_in_halves(arms, edits);
    } else {
        align_in_table(arms, 0);
    }
    end_run();
    written_[size_] = 0;
    return {written_.from(0), size_};
}

// Once the pairs at both ends are taken off, one edit leaves too little to halve. So each half has fewer edits.
void Cigars::align_in_halves(FacingArms arms, std::int64_t edits) {
    const auto fits = [&] { return static_cast<std::size_t>((arms.left + 1) * (edits + 1)) <= moves_.size(); };
    if (fits()) {
        align_in_table(arms, edits);
        return;
    }
    for (; std::min(arms.left, arms.right) > 0 && arms.pair(0, 0); arms = arms.after(1, 1)) {
        add('=', 1);
    }
    std::int64_t last_pairs = 0;
    for (; std::min(arms.left, arms.right) > 0 && arms.pair(arms.left - 1, arms.right - 1); ++last_pairs) {
        arms = arms.first(arms.left - 1, arms.right - 1);
    }
    const Halfway::Point half = halfway_.of(arms);
    if (half.edits_before + half.edits_after <= 1) {
        align_in_table(arms, half.edits_before + half.edits_after);
    } else {
        align_in_halves(arms.first(half.left, half.right), half.edits_before);
        align_in_halves(arms.after(half.left, half.right), half.edits_after);
    }
    add('=', last_pairs);
}

// The table has a row for each base of the left arm, and a column for each diagonal that so many gaps can reach.
void Cigars::align_in_table(const FacingArms& arms, std::int64_t gaps) {
    const std::int64_t last = arms.right - arms.left;
    const std::int64_t spare = (gaps - std::abs(last)) / 2;
    const std::int64_t low = std::min<std::int64_t>(last, 0) - spare;
    const std::int64_t width = std::abs(last) + 2 * spare + 1;
    const auto move = [&](std::int64_t left, std::int64_t right) -> char& {
        return moves_[static_cast<std::size_t>(left * width + right - left - low)];
    };
    constexpr std::int32_t unreached = INT32_MAX / 2;
    std::int32_t* const losses =
        losses_.from(1) - low;  // by diagonal: of this row above the one in hand, else the next
    std::fill_n(losses + low - 1, width + 2, unreached);
    for (std::int64_t left = arms.left; width > 1 && left >= 0; --left) {
        for (std::int64_t right = std::min(arms.right, left + low + width - 1);
             right >= std::max<std::int64_t>(left + low, 0); --right) {
            std::int32_t* const loss = losses + (right - left);
            const std::int32_t both = left < arms.left && right < arms.right
                                          ? *loss + (arms.pair(left, right) ? 0 : mismatch_loss_)
                                      : left == arms.left && right == arms.right ? 0
                                                                                 : unreached;
            const std::int32_t of_left = loss[-1] + gap_loss_;
            const std::int32_t of_right = loss[1] + gap_loss_;
            *loss = std::min({both, of_left, of_right});
            const bool takes_left = plan_.scoring ? of_left < of_right : of_left <= of_right;
            move(left, right) = both == *loss ? 'M' : takes_left ? 'I' : 'D';
        }
    }
    for (std::int64_t left = 0, right = 0; left < arms.left || right < arms.right;) {
        const char kind = width > 1 ? move(left, right) : 'M';
        add(kind != 'M' ? kind : arms.pair(left, right) ? '=' : 'X', 1);
        left += kind != 'D' ? 1 : 0;
        right += kind != 'I' ? 1 : 0;
    }
}

void Cigars::add(char kind, std::int64_t count) {
    if (kind != kind_ && count > 0) {
        end_run();
        kind_ = kind;
    }
    count_ += count;
}

void Cigars::end_run() {
    if (count_ > 0) {
        char* const start = written_.from(0);
        size_ = static_cast<std::size_t>(std::to_chars(start + size_, start + written_.size(), count_).ptr - start);
        written_[size_++] = kind_;
        count_ = 0;
    }
}

}  // namespace palstream::core
