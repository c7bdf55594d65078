#include <utility>

#include "api/admission.hpp"
#include "api/bytes.hpp"
#include "api/owned.hpp"
#include "palstream/scored.hpp"
#include "repeats/circles/scored_circle.hpp"
#include "repeats/scored/score_search.hpp"
#include "repeats/window.hpp"

namespace palstream {
namespace core {

// What ScoredFinder::Engine holds, under a name that others may take the size of.
struct ScoredEngine {
    ScoredEngine(const ScorePlan& plan, ScoredFinder::Callback&& callback, const Kernels& kernels,
                 std::pmr::memory_resource* memory)
        : max_length(plan.max_length), report(std::move(callback)), window(plan, kernels, memory) {}

    std::uint64_t max_length;
    ScoredFinder::Callback report;
    RepeatWindow<ScoreSearch> window;
};

ScorePlan admit_scored(const ScoreOptions& options) {
    require_memory(scored_memory_required(options), options.memory_limit, "lower span");
    return ScorePlan(options);
}

ScorePlan admit_scored_circle(std::uint64_t symbols, const ScoreOptions& options) {
    require_memory(circular_scored_memory_required(symbols, options), options.memory_limit, "lower span");
    if (symbols > options.max_length) {
        refuse_length(options.max_length);
    }
    return ScorePlan(options);
}

}  // namespace core

struct ScoredFinder::Engine : core::ScoredEngine {
    using ScoredEngine::ScoredEngine;
};

std::size_t scored_memory_required(const ScoreOptions& options) {
    return core::allocation_bytes(sizeof(core::ScoredEngine)) +
           core::RepeatWindow<core::ScoreSearch>::bytes_for(core::ScorePlan(options));
}

Overlap scored_overlap(const ScoreOptions& options) {
    return core::ScoreSearch::reach_of(core::ScorePlan(options)).overlap();
}

std::size_t circular_scored_memory_required(std::uint64_t symbols, const ScoreOptions& options) {
    const core::ScorePlan plan(options);
    core::require_circle(symbols);
    return core::scored_circle_bytes_for(symbols, plan);
}

void circular_scored_repeats(std::string_view record, const ScoreOptions& options, const ScoredFinder::Callback& report,
                             std::pmr::memory_resource* memory) {
    core::require_callback(report);
    const core::ScorePlan plan = core::admit_scored_circle(record.size(), options);
    core::search_scored_circle(core::as_octets(record), plan, core::chosen_kernels(), report, memory);
}

// NOLINTNEXTLINE(performance-unnecessary-value-param): it is moved, through two forwarding calls
ScoredFinder::ScoredFinder(const ScoreOptions& options, Callback report, std::pmr::memory_resource* memory) {
    core::require_callback(report);
    engine_ =
        detail::make_owned<Engine>(memory, core::admit_scored(options), std::move(report), core::chosen_kernels());
}

ScoredFinder::ScoredFinder(ScoredFinder&& other) noexcept = default;
ScoredFinder& ScoredFinder::operator=(ScoredFinder&& other) noexcept = default;
ScoredFinder::~ScoredFinder() = default;

void ScoredFinder::feed(std::string_view symbols) {
    feed(core::as_octets(symbols));
}

void ScoredFinder::feed(std::span<const std::byte> symbols) {
    feed(core::as_octets(symbols));
}

void ScoredFinder::feed(std::span<const std::uint8_t> symbols) {
    if (symbols.size() > engine_->max_length - engine_->window.symbols()) {
        core::refuse_length(engine_->max_length);
    }
    engine_->window.feed(symbols, engine_->report);
}

void ScoredFinder::finish() {
    engine_->window.finish(engine_->report);
}

void ScoredFinder::reset() noexcept {
    engine_->window.reset();
}

}  // namespace palstream
