#include "repeats/circles/filtered_circle.hpp"

#include <algorithm>

#include "repeats/filters/row_filter.hpp"
#include "repeats/filters/shuffle.hpp"

namespace palstream::core {
namespace {

// Two turns hold every row.
std::size_t unrolled_size(std::uint64_t symbols, const FilterPlan& plan) {
    return plan.reads_text() && symbols > 0 ? 2 * (symbols + Dust::context) : 0;
}

}  // namespace

GivenUp search_filtered_circle(std::string_view record, const SearchOptions& search, const FilterPlan& plan,
                               const FilteredFinder::Callback& report, std::pmr::memory_resource* memory) {
    const std::size_t turn = record.size();
    const Buffer<std::uint8_t> unrolled(unrolled_size(turn, plan), memory);
    Passage text{};
    if (unrolled.size() > 0) {
        std::copy(record.begin(), record.end(), unrolled.from(Dust::context));
        if (plan.shuffle) {
            shuffle_stretches({unrolled.from(Dust::context), turn}, 0, *plan.shuffle);
        }
        for (std::size_t index = Dust::context + turn; index < unrolled.size(); ++index) {
            unrolled[index] = unrolled[index - turn];
        }
        for (std::size_t index = Dust::context; index-- > 0;) {
            unrolled[index] = unrolled[index + turn];
        }
        text = {{reinterpret_cast<const char*>(unrolled.from(0)), unrolled.size()}, -std::int64_t{Dust::context}};
        record = text.between(0, turn);
    }
    RowFilter filter(plan, report, memory);
    GivenUp given_up;
    if (const auto* const by_score = std::get_if<ScoreOptions>(&search)) {
        circular_scored_repeats(
            record, *by_score, [&](const ScoredRepeat& row) { filter.add(row, text); }, memory);
    } else {
        given_up = circular_repeats(
            record, std::get<RepeatOptions>(search), [&](const Repeat& row) { filter.add({row}, text); }, memory);
    }
    filter.release(UINT64_MAX, text, turn);
    return given_up;
}

std::uint64_t filtered_circle_bytes_for(std::uint64_t symbols, const FilterPlan& plan) {
    return Buffer<std::uint8_t>::bytes_for(unrolled_size(symbols, plan)) + RowFilter::bytes_for(plan);
}

}  // namespace palstream::core
