#include "api/admission.hpp"
#include "api/bytes.hpp"
#include "api/owned.hpp"
#include "palstream/palstream.hpp"
#include "saved/saving.hpp"
#include "scanner/scanner_engine.hpp"

namespace palstream {

struct Scanner::Engine : core::ScannerEngine<core::Field127> {
    using ScannerEngine::ScannerEngine;
};

Scanner::Scanner(const Options& options, std::pmr::memory_resource* memory) {
    const core::Plan plan = core::admit(options);
    engine_ =
        detail::make_owned<Engine>(memory, plan, core::base_for(plan, options), core::chosen_kernels(), core::Tuning{});
}

Scanner::Scanner(std::span<const std::byte> state, std::pmr::memory_resource* memory, std::uint64_t memory_limit) {
    core::StateReader reader(state);
    const core::Plan plan = core::admit_saved(reader.header().options, memory_limit);
    engine_ = detail::make_owned<Engine>(memory, plan, reader.header().base, core::chosen_kernels(), core::Tuning{});
    core::SavedScanner::restore(*engine_, reader);
}

Scanner::Scanner(Scanner&& other) noexcept = default;
Scanner& Scanner::operator=(Scanner&& other) noexcept = default;
Scanner::~Scanner() = default;

void Scanner::feed(std::string_view symbols) {
    feed(core::as_octets(symbols));
}

void Scanner::feed(std::span<const std::byte> symbols) {
    feed(core::as_octets(symbols));
}

void Scanner::feed(std::span<const std::uint8_t> symbols) {
    engine_->feed(symbols);
}

void Scanner::feed(std::span<const std::uint32_t> symbols) {
    engine_->feed(symbols);
}

Result Scanner::result() const noexcept {
    return engine_->result();
}

void Scanner::reset() noexcept {
    engine_->reset();
}

std::vector<std::byte> Scanner::save() const {
    return core::SavedScanner::save(*engine_);
}

std::size_t Scanner::save(std::span<std::byte> into) const {
    return core::SavedScanner::save(*engine_, into);
}

std::size_t Scanner::saved_size() const {
    return core::SavedScanner::saved_size(*engine_);
}

Scanner Scanner::restore(std::span<const std::byte> state, std::pmr::memory_resource* memory,
                         std::uint64_t memory_limit) {
    return {state, memory, memory_limit};
}

}  // namespace palstream
