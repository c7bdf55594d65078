#include "api/admission.hpp"
#include "api/owned.hpp"
#include "palstream/palstream.hpp"
#include "realtime/realtime_engine.hpp"
#include "saved/saving.hpp"

namespace palstream {

struct RealtimeFinder::Engine : core::RealtimeEngine<core::Field127> {
    using RealtimeEngine::RealtimeEngine;
};

RealtimeFinder::RealtimeFinder(const Options& options, std::pmr::memory_resource* memory) {
    const core::Plan plan = core::admit(options);
    engine_ = detail::make_owned<Engine>(memory, plan, core::base_for(plan, options));
}

RealtimeFinder::RealtimeFinder(std::span<const std::byte> state, std::pmr::memory_resource* memory,
                               std::uint64_t memory_limit) {
    core::StateReader reader(state);
    const core::Plan plan = core::admit_saved(reader.header().options, memory_limit);
    engine_ = detail::make_owned<Engine>(memory, plan, reader.header().base);
    core::SavedRealtime::restore(*engine_, reader);
}

RealtimeFinder::RealtimeFinder(RealtimeFinder&& other) noexcept = default;
RealtimeFinder& RealtimeFinder::operator=(RealtimeFinder&& other) noexcept = default;
RealtimeFinder::~RealtimeFinder() = default;

void RealtimeFinder::push(std::uint32_t symbol) {
    engine_->push(symbol);
}

Result RealtimeFinder::result() const noexcept {
    return engine_->result();
}

void RealtimeFinder::reset() noexcept {
    engine_->reset();
}

std::vector<std::byte> RealtimeFinder::save() const {
    return core::SavedRealtime::save(*engine_);
}

std::size_t RealtimeFinder::save(std::span<std::byte> into) const {
    return core::SavedRealtime::save(*engine_, into);
}

std::size_t RealtimeFinder::saved_size() const {
    return core::SavedRealtime::saved_size(*engine_);
}

RealtimeFinder RealtimeFinder::restore(std::span<const std::byte> state, std::pmr::memory_resource* memory,
                                       std::uint64_t memory_limit) {
    return {state, memory, memory_limit};
}

}  // namespace palstream
