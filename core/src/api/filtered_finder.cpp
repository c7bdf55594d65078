#include <utility>

#include "api/admission.hpp"
#include "api/bytes.hpp"
#include "api/owned.hpp"
#include "palstream/filters.hpp"
#include "repeats/circles/filtered_circle.hpp"
#include "repeats/filters/filtered_stream.hpp"

namespace palstream {
namespace {

constexpr const char* for_less_memory = "lower max_waiting, or the lengths that the search allows";

}  // namespace

struct FilteredFinder::Engine : core::FilteredStream {
    using FilteredStream::FilteredStream;
};

std::size_t filtered_memory_required(const SearchOptions& search, const Filters& filters) {
    const auto* const by_score = std::get_if<ScoreOptions>(&search);
    return core::allocation_bytes(sizeof(core::FilteredStream)) +
           core::FilteredStream::bytes_for(core::FilterPlan(search, filters)) +
           (by_score != nullptr ? scored_memory_required(*by_score)
                                : repeat_memory_required(std::get<RepeatOptions>(search)));
}

std::size_t circular_filtered_memory_required(std::uint64_t symbols, const SearchOptions& search,
                                              const Filters& filters) {
    const auto* const by_score = std::get_if<ScoreOptions>(&search);
    return core::filtered_circle_bytes_for(symbols, core::FilterPlan(search, filters, symbols)) +
           (by_score != nullptr ? circular_scored_memory_required(symbols, *by_score)
                                : circular_memory_required(symbols, std::get<RepeatOptions>(search)));
}

std::optional<Overlap> filtered_overlap(const SearchOptions& search, const Filters& filters) {
    return core::FilteredStream::overlap_of(core::FilterPlan(search, filters));
}

// The search is asked first, because its advice is the more exact.
core::FilterPlan core::admit_filtered(const SearchOptions& search, const Filters& filters) {
    if (const auto* const by_score = std::get_if<ScoreOptions>(&search)) {
        admit_scored(*by_score);
    } else {
        admit_repeats(std::get<RepeatOptions>(search));
    }
    const FilterPlan plan(search, filters);
    require_memory(filtered_memory_required(search, filters), plan.memory_limit, for_less_memory);
    return plan;
}

core::FilterPlan core::admit_filtered_circle(std::uint64_t symbols, const SearchOptions& search,
                                             const Filters& filters) {
    if (const auto* const by_score = std::get_if<ScoreOptions>(&search)) {
        admit_scored_circle(symbols, *by_score);
    } else {
        admit_circle(symbols, std::get<RepeatOptions>(search));
    }
    const FilterPlan plan(search, filters, symbols);
    require_memory(circular_filtered_memory_required(symbols, search, filters), plan.memory_limit, for_less_memory);
    return plan;
}

GivenUp circular_filtered_repeats(std::string_view record, const SearchOptions& search, const Filters& filters,
                                  const FilteredFinder::Callback& report, std::pmr::memory_resource* memory) {
    core::require_callback(report);
    return core::search_filtered_circle(record, search, core::admit_filtered_circle(record.size(), search, filters),
                                        report, memory);
}

// NOLINTNEXTLINE(performance-unnecessary-value-param): it is moved, through two forwarding calls
FilteredFinder::FilteredFinder(const SearchOptions& search, const Filters& filters, Callback report,
                               std::pmr::memory_resource* memory) {
    core::require_callback(report);
    engine_ = detail::make_owned<Engine>(memory, search, core::admit_filtered(search, filters), std::move(report));
}

FilteredFinder::FilteredFinder(FilteredFinder&& other) noexcept = default;
FilteredFinder& FilteredFinder::operator=(FilteredFinder&& other) noexcept = default;
FilteredFinder::~FilteredFinder() = default;

void FilteredFinder::feed(std::string_view symbols) {
    feed(core::as_octets(symbols));
}

void FilteredFinder::feed(std::span<const std::byte> symbols) {
    feed(core::as_octets(symbols));
}

void FilteredFinder::feed(std::span<const std::uint8_t> symbols) {
    if (symbols.size() > engine_->max_length() - engine_->symbols()) {
        core::refuse_length(engine_->max_length());
    }
    engine_->feed(symbols);
}

void FilteredFinder::finish() {
    engine_->finish();
}

void FilteredFinder::reset() noexcept {
    engine_->reset();
}

void FilteredFinder::start_piece() noexcept {
    engine_->start_piece();
}

GivenUp FilteredFinder::given_up() const noexcept {
    return engine_->given_up();
}

}  // namespace palstream
