// What a set of options costs and risks, and whether an engine may be built for it.
#include "api/admission.hpp"

#include <algorithm>
#include <stdexcept>
#include <string>

#include "field/random_base.hpp"
#include "realtime/realtime_engine.hpp"
#include "saved/format.hpp"
#include "scanner/scanner_engine.hpp"

namespace palstream {
namespace {

// A Scanner has every part that a MaximalFinder has.
std::size_t bytes_for(const core::Plan& plan) {
    return std::max(core::ScannerEngine<core::Field127>::bytes_for(plan, {}),
                    core::RealtimeEngine<core::Field127>::bytes_for(plan));
}

}  // namespace

void core::require_memory(std::size_t bytes, std::uint64_t memory_limit, const char* advice) {
    if (bytes > memory_limit) {
        throw std::invalid_argument("these options need " + std::to_string(bytes) +
                                    " bytes, more than the memory_limit of " + std::to_string(memory_limit) + "; " +
                                    advice);
    }
}

void core::require_circle(std::uint64_t symbols) {
    if (symbols > longest_circle) {
        throw std::length_error("a circle has at most " + std::to_string(longest_circle) + " symbols");
    }
}

core::Plan core::admit(const Options& options) {
    const Plan plan(options);
    require_memory(bytes_for(plan), options.memory_limit,
                   "allow a larger error, or lower max_length or the window: exact_below, or a greater min_length");
    return plan;
}

core::Plan core::admit_saved(const Options& options, std::uint64_t memory_limit) {
    const Plan plan(options);
    require_memory(bytes_for(plan), memory_limit,
                   "they are those of the saved state, so restore it with a higher limit");
    return plan;
}

Options core::windowed(std::uint64_t min_length, Options options) {
    if (min_length == 0) {
        throw std::invalid_argument("min_length must be at least 1");
    }
    options.guarantee = ShortOnly{};
    options.exact_below = std::max(options.exact_below, min_length);
    return options;
}

core::Field127 core::base_for(const Plan& plan, const Options& options) {
    return plan.schedule().empty() ? Field127(1) : random_base(options.seed);
}

std::size_t memory_required(const Options& options) {
    return bytes_for(core::Plan(options));
}

std::size_t maximal_memory_required(std::uint64_t min_length, const Options& options) {
    return memory_required(core::windowed(min_length, options));
}

Options saved_options(std::span<const std::byte> state) {
    return core::StateReader(state).header().options;
}

// The symbol at position n brings at most three comparisons, each of which errs for fewer than n of the p - 1 bases.
double collision_bound(std::uint64_t symbols) noexcept {
    const auto count = static_cast<double>(symbols);
    return std::min(1.0, 3 * count * count / (2 * static_cast<double>(core::Field127::modulus - 1)));
}

}  // namespace palstream
