// Saved states, written from their description in docs/saving.md and with none of the core's code.
#pragma once

#include <cstdint>
#include <span>

#include "support/checks.hpp"

namespace palstream::support {

// The numbers that open a state, in their order. Each has eight bytes.
enum class Slot : std::size_t {
    mark,
    version,
    size,
    engine,
    guarantee,
    parameter,
    alphabet,
    exact_below,
    max_length,
    symbols,
    start,
    length,
    code_bytes,
    head,
    last_run,
    base_low,
    base_high,
    prefix,
    window = prefix + 6
};

std::uint64_t number_in(const State& state, Slot slot);
void set_number(State& state, Slot slot, std::uint64_t value);
// With the size and the checksum that fit its bytes.
State sealed(State state);

// So many times one symbol, and then a text.
struct LongStream {
    TextView text;
    std::uint64_t fillers = 0;
    reference::Symbol filler = 'N';
};

// The engine, the base and the length of a head are those of the state `like`.
State state_by_definition(const LongStream& stream, const Options& options, const Result& answer, const State& like);

}  // namespace palstream::support
