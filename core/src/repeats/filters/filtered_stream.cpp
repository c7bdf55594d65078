#include "repeats/filters/filtered_stream.hpp"

#include <algorithm>
#include <utility>

namespace palstream::core {
namespace {

constexpr std::size_t kept_at_a_time = 4096;

std::uint64_t lag_of(const FilterPlan& plan) {
    return plan.mask == Mask::dust ? Dust::context : 0;
}

// A row comes within a reach of its left_start. It is settled within a reach and a step of that, and so are those that
// came before it. Under `sort` it waits only for rows that start before it.
std::uint64_t longest_wait(const FilterPlan& plan) {
    return !plan.waits() ? 0 : plan.step + (plan.sort ? plan.longest_arm : plan.reach);
}

RecentCodes::Size kept_text(const FilterPlan& plan) {
    const std::uint64_t behind = plan.mask != Mask::none || plan.cigar || plan.text ? plan.reach : 0;
    const std::uint64_t kept =
        std::min(plan.max_length, behind + (plan.cigar || plan.text ? longest_wait(plan) : 0) + 2 * lag_of(plan));
    return {kept, kept_at_a_time, kept == plan.max_length ? 0 : kept / 4};
}

}  // namespace

std::uint64_t FilteredStream::bytes_for(const FilterPlan& plan) {
    return RowFilter::bytes_for(plan) + (plan.reads_text() ? RecentCodes::bytes_for(kept_text(plan)) : 0);
}

// A piece's rows are right after a reach. Those that wait came within a reach and a step, and their rivals within a
// reach of them.
std::optional<Overlap> FilteredStream::overlap_of(const FilterPlan& plan) {
    const std::uint64_t symbols = plan.reach + (plan.waits() ? 2 * plan.reach + plan.step : 0) + 2 * lag_of(plan);
    return plan.has_pieces ? std::optional(Overlap{symbols, plan.step}) : std::nullopt;
}

FilteredStream::FilteredStream(const SearchOptions& search, const FilterPlan& plan, FilteredFinder::Callback&& report,
                               std::pmr::memory_resource* memory)
    : plan_(plan), report_(std::move(report)), filter_(plan_, report_, memory) {
    if (plan.reads_text()) {
        text_.emplace(kept_text(plan), memory);
    }
    if (const auto* const by_score = std::get_if<ScoreOptions>(&search)) {
        by_score_.emplace(
            *by_score, [this](const ScoredRepeat& row) { add(row); }, memory);
    } else {
        by_arms_.emplace(
            std::get<RepeatOptions>(search), [this](const Repeat& row) { add({row}); }, memory);
    }
}

void FilteredStream::feed(std::span<const std::uint8_t> symbols) {
    if (read_ == 0 && !symbols.empty() && by_arms_) {
        by_arms_->reset();  // of what the last stream gave up
    }
    while (plan_.shuffle && !symbols.empty()) {
        const std::size_t held = read_ % shuffled_stretch;
        const std::size_t count = std::min(symbols.size(), shuffled_stretch - held);
        std::copy_n(symbols.begin(), count, stretch_.data() + held);
        symbols = symbols.subspan(count);
        read_ += count;
        if (read_ % shuffled_stretch == 0) {
            shuffle_stretches(stretch_, text_->end(), *plan_.shuffle);
            keep(stretch_);
        }
    }
    read_ += symbols.size();
    text_ ? keep(symbols) : search(symbols);
}

void FilteredStream::keep(std::span<const std::uint8_t> symbols) {
    while (!symbols.empty()) {
        const std::size_t count = std::min(symbols.size(), kept_at_a_time);
        if (!text_->has_room(count)) {
            text_->forget_old();
        }
        text_->append(count, [&](std::uint8_t* into) { std::copy_n(symbols.begin(), count, into); });
        symbols = symbols.subspan(count);
        search_kept(text_->end() - std::min(text_->end(), lag_of(plan_)));
    }
}

void FilteredStream::search_kept(std::uint64_t to) {
    search({text_->at(fed_), to - fed_});
}

// It also stops where a piece's rows begin to count.
void FilteredStream::search(std::span<const std::uint8_t> symbols) {
    while (!symbols.empty()) {
        const std::uint64_t to_step = plan_.step - fed_ % plan_.step;
        const std::size_t count =
            std::min({std::uint64_t{symbols.size()}, to_step, fed_ < ignored_ ? ignored_ - fed_ : to_step});
        by_score_ ? by_score_->feed(symbols.first(count)) : by_arms_->feed(symbols.first(count));
        symbols = symbols.subspan(count);
        fed_ += count;
        if (count == to_step && fed_ > plan_.reach) {
            filter_.release(fed_ - plan_.reach, passage());
        }
    }
}

void FilteredStream::add(const ScoredRepeat& row) {
    if (fed_ >= ignored_) {
        filter_.add(row, passage());
    }
}

void FilteredStream::finish() {
    if (plan_.shuffle) {
        const std::span last(stretch_.data(), read_ % shuffled_stretch);
        shuffle_stretches(last, text_->end(), *plan_.shuffle);
        keep(last);
    }
    if (text_) {
        search_kept(text_->end());
    }
    by_score_ ? by_score_->finish() : by_arms_->finish();
    filter_.release(UINT64_MAX, passage());
    restart();
}

void FilteredStream::reset() {
    by_score_ ? by_score_->reset() : by_arms_->reset();
    restart();
}

void FilteredStream::restart() {
    filter_.reset();
    if (text_) {
        text_->reset(0);
    }
    read_ = fed_ = ignored_ = 0;
}

Passage FilteredStream::passage() const {
    return !text_ ? Passage{}
                  : Passage{{reinterpret_cast<const char*>(text_->at(text_->begin())), text_->end() - text_->begin()},
                            static_cast<std::int64_t>(text_->begin())};
}

}  // namespace palstream::core
