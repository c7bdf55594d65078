// Every maximal palindrome: CentreSearch closes each centre once, in order, with its length.
#include <stdexcept>
#include <utility>

#include "api/admission.hpp"
#include "api/bytes.hpp"
#include "api/owned.hpp"
#include "palstream/palstream.hpp"
#include "scanner/centre_search.hpp"

namespace palstream {
namespace {

// The interface does not let a wrong PALSTREAM_KERNEL fail this constructor.
const core::Kernels& usable_kernels() {
    try {
        return core::chosen_kernels();
    } catch (const std::invalid_argument&) {
        return core::choose_kernels(core::processor_features(), "");
    }
}

}  // namespace

struct MaximalFinder::Engine {
public:
    Engine(const core::Plan& plan, std::uint64_t min_length, Callback report, std::pmr::memory_resource* memory)
        : plan_(plan),
          min_length_(min_length),
          report_(std::move(report)),
          recent_({core::CentreSearch<>::kept(plan), core::Tuning().chunk}, plan.alphabet(), usable_kernels(), memory),
          centres_(plan, recent_, usable_kernels(), {}, memory) {
        reset();
    }

    template <class Symbol>
    void feed(std::span<const Symbol> symbols) {
        plan_.check_room(recent_.end(), symbols.size());
        while (!symbols.empty()) {
            recent_.take(symbols, [] {});
            centres_.advance(recent_.end(), false, *this);
        }
    }

    void finish() {
        centres_.advance(recent_.end(), true, *this);
        reset();
    }

    void reset() {
        recent_.reset(0);
        centres_.reset(0, min_length_);
    }

    // One that outgrew the window can at most reach back to the start of the stream.
    void operator()(core::Palindrome closed, bool outgrown) const {
        if (closed.length >= min_length_) {
            const std::uint64_t end = closed.end();
            report_({closed.start, closed.length, outgrown ? closed.start + end : closed.length, end});
        }
    }

private:
    core::Plan plan_;
    std::uint64_t min_length_;
    Callback report_;
    core::RecentSymbols recent_;
    core::CentreSearch<> centres_;
};

// NOLINTNEXTLINE(performance-unnecessary-value-param): it is moved, through two forwarding calls
MaximalFinder::MaximalFinder(std::uint64_t min_length, Callback report, const Options& options,
                             std::pmr::memory_resource* memory) {
    const Options windowed = core::windowed(min_length, options);
    core::require_callback(report);
    engine_ = detail::make_owned<Engine>(memory, core::admit(windowed), min_length, std::move(report));
}

MaximalFinder::MaximalFinder(MaximalFinder&& other) noexcept = default;
MaximalFinder& MaximalFinder::operator=(MaximalFinder&& other) noexcept = default;
MaximalFinder::~MaximalFinder() = default;

void MaximalFinder::feed(std::string_view symbols) {
    feed(core::as_octets(symbols));
}

void MaximalFinder::feed(std::span<const std::byte> symbols) {
    feed(core::as_octets(symbols));
}

void MaximalFinder::feed(std::span<const std::uint8_t> symbols) {
    engine_->feed(symbols);
}

void MaximalFinder::feed(std::span<const std::uint32_t> symbols) {
    engine_->feed(symbols);
}

void MaximalFinder::finish() {
    engine_->finish();
}

void MaximalFinder::reset() noexcept {
    engine_->reset();
}

}  // namespace palstream
