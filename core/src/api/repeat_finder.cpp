#include <utility>
#include <variant>

#include "api/admission.hpp"
#include "api/bytes.hpp"
#include "api/owned.hpp"
#include "palstream/repeats.hpp"
#include "repeats/circles/circle.hpp"
#include "repeats/identity/identity_search.hpp"
#include "repeats/mismatches/mismatch_search.hpp"
#include "repeats/window.hpp"

namespace palstream {
namespace {

using Exact = core::RepeatWindow<core::MismatchSearch>;
using Aligning = core::RepeatWindow<core::IdentitySearch>;
using Window = std::variant<Exact, Aligning>;

bool aligns(const RepeatOptions& options) {
    return std::holds_alternative<Identity>(options.tolerance);
}

}  // namespace

namespace core {

// What RepeatFinder::Engine holds, under a name that others may take the size of.
struct RepeatEngine {
    RepeatEngine(const RepeatOptions& options, RepeatFinder::Callback&& callback, const core::Kernels& kernels,
                 std::pmr::memory_resource* memory)
        : max_length(options.max_length),
          report(std::move(callback)),
          window(aligns(options) ? Window(std::in_place_type<Aligning>, options, kernels, memory)
                                 : Window(std::in_place_type<Exact>, options, kernels, memory)) {}

    template <class Action>
    void visit(Action action) {
        if (Exact* exact = std::get_if<Exact>(&window)) {
            action(*exact);
        } else if (Aligning* aligning = std::get_if<Aligning>(&window)) {
            action(*aligning);
        }
    }

    std::uint64_t max_length;
    RepeatFinder::Callback report;
    Window window;
};

}  // namespace core

struct RepeatFinder::Engine : core::RepeatEngine {
    using RepeatEngine::RepeatEngine;
};

RepeatOptions with_defaults(RepeatOptions options) {
    return core::checked(options);
}

std::size_t repeat_memory_required(const RepeatOptions& options) {
    const RepeatOptions checked = core::checked(options);
    return core::allocation_bytes(sizeof(core::RepeatEngine)) +
           (aligns(checked) ? Aligning::bytes_for(checked) : Exact::bytes_for(checked));
}

std::optional<Overlap> repeat_overlap(const RepeatOptions& options) {
    const RepeatOptions checked = core::checked(options);
    if (aligns(checked)) {
        return std::nullopt;
    }
    return core::MismatchSearch::reach_of(checked).overlap();
}

RepeatOptions core::admit_repeats(const RepeatOptions& options) {
    require_memory(repeat_memory_required(options), options.memory_limit, "lower max_spacer or max_arm");
    return checked(options);
}

std::size_t circular_memory_required(std::uint64_t symbols, const RepeatOptions& options) {
    const RepeatOptions checked = core::checked(options);
    core::require_circle(symbols);
    return core::circle_bytes_for(symbols, checked);
}

RepeatOptions core::admit_circle(std::uint64_t symbols, const RepeatOptions& options) {
    require_memory(circular_memory_required(symbols, options), options.memory_limit, "lower max_spacer");
    if (symbols > options.max_length) {
        refuse_length(options.max_length);
    }
    return checked(options);
}

GivenUp circular_repeats(std::string_view record, const RepeatOptions& options, const RepeatFinder::Callback& report,
                         std::pmr::memory_resource* memory) {
    core::require_callback(report);
    const RepeatOptions checked = core::admit_circle(record.size(), options);
    return core::search_circle(core::as_octets(record), checked, core::chosen_kernels(), report, memory);
}

bool symbols_pair(char left, char right, const RepeatOptions& options) {
    const auto code = [&](char symbol) {
        return core::pair_code(static_cast<std::uint8_t>(symbol), options.alphabet, options.pairing);
    };
    return core::codes_pair(code(left), code(right), options.alphabet);
}

// NOLINTNEXTLINE(performance-unnecessary-value-param): it is moved, through two forwarding calls
RepeatFinder::RepeatFinder(const RepeatOptions& options, Callback report, std::pmr::memory_resource* memory) {
    core::require_callback(report);
    engine_ =
        detail::make_owned<Engine>(memory, core::admit_repeats(options), std::move(report), core::chosen_kernels());
}

RepeatFinder::RepeatFinder(RepeatFinder&& other) noexcept = default;
RepeatFinder& RepeatFinder::operator=(RepeatFinder&& other) noexcept = default;
RepeatFinder::~RepeatFinder() = default;

void RepeatFinder::feed(std::string_view symbols) {
    feed(core::as_octets(symbols));
}

void RepeatFinder::feed(std::span<const std::byte> symbols) {
    feed(core::as_octets(symbols));
}

void RepeatFinder::feed(std::span<const std::uint8_t> symbols) {
    engine_->visit([&](auto& window) {
        if (symbols.size() > engine_->max_length - window.symbols()) {
            core::refuse_length(engine_->max_length);
        }
        window.feed(symbols, engine_->report);
    });
}

void RepeatFinder::finish() {
    engine_->visit([&](auto& window) { window.finish(engine_->report); });
}

void RepeatFinder::reset() noexcept {
    engine_->visit([](auto& window) { window.reset(); });
}

GivenUp RepeatFinder::given_up() const noexcept {
    GivenUp counted;
    engine_->visit([&](const auto& window) { counted = window.given_up(); });
    return counted;
}

}  // namespace palstream
