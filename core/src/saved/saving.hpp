// Takes what the algorithm knows out of an engine, and puts it back into a new one. The proof does not cover this, so
// it stands apart from the proved classes, as their friend.
//
// The searches within the window are not saved. A new engine runs them over the saved codes, as over a stream that
// began there, and then takes the saved answer. They need only its length, and no older code.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <type_traits>
#include <vector>

#include "realtime/realtime_engine.hpp"
#include "saved/format.hpp"
#include "scanner/scanner_engine.hpp"

namespace palstream::core {

// For the two engines below. To be saved, a scanner first takes the fingerprints that it has put off.
template <class Engine>
class Saving {
public:
    static std::size_t saved_size(Engine& engine);
    // Returns that size. Throws std::length_error if there is too little room.
    static std::size_t save(Engine& engine, std::span<std::byte> into);
    static std::vector<std::byte> save(Engine& engine);

    // The engine is new, with the state's options and base. Throws std::invalid_argument, and then it is of no use.
    static void restore(Engine& engine, StateReader& state);

private:
    static constexpr bool is_scanner = std::is_same_v<Engine, ScannerEngine<Field127>>;

    static Options options_of(const Plan& plan);
    static CheckpointSearch<Field127>& checkpoints_of(Engine& engine);
    static std::uint64_t head_of(const Engine& engine);
    static std::uint32_t code_at(const Engine& engine, std::uint64_t position);

    static StateHeader header_of(Engine& engine);
    static void save_head(const Heads<NativeParts>& heads, std::uint64_t number, StateWriter& state);

    static void restore_window(Engine& engine, StateReader& state);
    static void restore_last_run(Heads<NativeParts>& heads, const StateHeader& header);
    static void restore_head(Heads<NativeParts>& heads, std::uint64_t number, StateReader& state);
};
using SavedRealtime = Saving<RealtimeEngine<Field127>>;
using SavedScanner = Saving<ScannerEngine<Field127>>;

}  // namespace palstream::core
