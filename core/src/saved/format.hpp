// The bytes of a saved stream, as docs/saving.md gives them. Every later version must read what this one writes.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "field/fingerprint.hpp"
#include "palstream/palstream.hpp"
#include "symbols/palindrome.hpp"

namespace palstream::core {

enum class SavedBy { realtime_finder, scanner };

struct StateHeader {
    SavedBy engine;
    Options options;  // but for memory_limit and seed
    std::uint64_t symbols;
    Palindrome best;
    std::uint64_t code_bytes;  // of each code of the window
    std::uint64_t head;        // codes in each head
    std::uint64_t last_run;    // the length of the run that holds the last `head` codes, or 0
    Field127 base;
    Fingerprint<Field127> prefix;  // of all the symbols
};

inline constexpr std::size_t state_number_bytes = 8;
inline constexpr std::size_t state_fingerprint_bytes = 48;
// The header and the checksum.
inline constexpr std::size_t state_frame_bytes = 188;

// Throws std::invalid_argument, for a state with a right checksum that no engine can have saved.
void require_in_state(bool holds, const char* fault);

class StateWriter {
public:
    // It must then be given just enough to fill `state`.
    StateWriter(std::span<std::byte> state, const StateHeader& header);

    void number(std::uint64_t value, std::size_t bytes = state_number_bytes);
    void fingerprint(const Fingerprint<Field127>& value);
    void codes(std::span<const std::uint32_t> values);
    // For the caller to fill.
    std::uint8_t* room(std::size_t bytes);
    void finish();

private:
    void residue(Field127 value);

    std::span<std::byte> state_;
    std::size_t code_bytes_;
    std::size_t written_ = 0;
};

// Each call throws std::invalid_argument with the cause, if it cannot read what it is asked for.
class StateReader {
public:
    // Checks the version, the size, the checksum and the header, but not the limits on the options.
    explicit StateReader(std::span<const std::byte> state);

    [[nodiscard]] const StateHeader& header() const { return header_; }

    std::uint64_t number(std::size_t bytes = state_number_bytes);
    Fingerprint<Field127> fingerprint();
    // Reads codes, and gives a symbol that has each.
    void symbols(std::span<std::uint32_t> into);
    std::span<const std::uint8_t> take(std::size_t bytes);
    void finish() const;

private:
    void open(std::span<const std::byte> state);
    Options options();
    Field127 residue();

    std::span<const std::byte> left_;
    StateHeader header_{};
};

}  // namespace palstream::core
