#include "repeats/filters/row_filter.hpp"

#include <algorithm>
#include <cstring>
#include <memory>
#include <stdexcept>
#include <string>

namespace palstream::core {

std::uint64_t RowFilter::bytes_for(const FilterPlan& plan) {
    return (plan.mask == Mask::dust ? Dust::bytes_for(plan.reach) : 0) +
           (plan.best ? Rivals::bytes_for(plan.max_waiting) : 0) + (plan.cigar ? Cigars::bytes_for(plan) : 0) +
           (plan.waits() ? Buffer<WaitingRow>::bytes_for(plan.max_waiting) : 0);
}

RowFilter::RowFilter(const FilterPlan& plan, const FilteredFinder::Callback& report, std::pmr::memory_resource* memory)
    : plan_(plan), report_(report), waiting_(plan.waits() ? plan.max_waiting : 0, memory) {
    if (plan.mask == Mask::dust) {
        dust_.emplace(plan.reach, memory);
    }
    if (plan.best) {
        rivals_.emplace(plan.max_waiting, memory);
    }
    if (plan.cigar) {
        cigars_.emplace(plan, memory);
    }
}

void RowFilter::add(const ScoredRepeat& row, const Passage& text) {
    const Repeat& arms = row.repeat;
    if (arms.spacer() < plan_.min_spacer || is_masked(text, arms.left_start, arms.left_end) ||
        is_masked(text, arms.right_start, arms.right_end)) {
        return;
    }
    if (!plan_.waits()) {
        report(row, text);
    } else if (count_ < waiting_.size()) {
        waiting_[count_++] = WaitingRow::of(row);
    } else {
        throw std::overflow_error("more than " + std::to_string(count_) +
                                  " rows have to wait for best or sort; raise max_waiting");
    }
}

// A row is settled once no later one can overlap its left arm, or come before it. By then it has met all its rivals.
// A beaten row leaves no sooner than it otherwise would, so with fewer rows to judge there are never more that wait.
void RowFilter::release(std::uint64_t settled, const Passage& text, std::uint64_t turn) {
    if (count_ == 0) {
        return;
    }
    const std::span rows(waiting_.from(0), count_);
    if (plan_.sort) {
        std::sort(rows.begin(), rows.end(),
                  [](const WaitingRow& one, const WaitingRow& other) { return one.comes_before(other); });
    }
    if (rivals_) {
        rivals_->judge(rows, turn);
    }
    auto row = rows.begin();
    for (; row != rows.end() && row->left_start + (plan_.best ? row->left_arm : 1) <= settled; ++row) {
        if (!row->is_beaten) {
            report({row->arms(), row->score}, text);
        }
    }
    count_ = static_cast<std::size_t>(rows.end() - row);
    std::memmove(rows.data(), std::to_address(row), count_ * sizeof(WaitingRow));
}

void RowFilter::reset() {
    count_ = 0;
    if (dust_) {
        dust_->reset();
    }
}

bool RowFilter::is_masked(const Passage& text, std::uint64_t from, std::uint64_t to) {
    if (plan_.mask == Mask::lower) {
        const std::string_view arm = text.between(from, to);
        const auto lower = std::count_if(arm.begin(), arm.end(), [](char c) { return c >= 'a' && c <= 'z'; });
        return 2 * lower > std::ssize(arm);
    }
    return dust_ && 2 * dust_->masked_between(text, from, to) > to - from;
}

void RowFilter::report(const ScoredRepeat& row, const Passage& text) {
    const std::string_view span =
        plan_.cigar || plan_.text ? text.between(row.repeat.left_start, row.repeat.right_end) : "";
    report_({row.repeat, row.score, cigars_ ? cigars_->of(row, span) : "", plan_.text ? span : ""});
}

}  // namespace palstream::core
