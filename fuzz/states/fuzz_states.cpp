// Saved states with a right checksum and wrong contents. The input is a few choices, a list of edits, and a program as
// for the fuzzer of engines. The edits change a state of that program's text, which may follow a run of up to 2^48
// symbols. A state that is restored must keep every invariant on the rest of the text, and be restored again after it.
#include <algorithm>
#include <array>
#include <cstdlib>
#include <iostream>
#include <stdexcept>

#include "support/scenario.hpp"
#include "support/states.hpp"

namespace palstream::support {
namespace {

constexpr std::size_t choice_bytes = 3;
constexpr std::size_t edit_bytes = 4;
constexpr std::size_t most_edits = 3;

void apply_edit(std::span<const std::uint8_t> edit, State& state) {
    const auto slot = static_cast<Slot>(edit[1] % static_cast<std::size_t>(Slot::window));
    const std::uint64_t old = number_in(state, slot);
    const std::size_t offset = (edit[1] * 256U + edit[2]) % state.size();
    const auto from = state.begin() + static_cast<std::ptrdiff_t>(offset);
    const auto count = static_cast<std::ptrdiff_t>(std::min<std::size_t>(edit[0] / 8, state.size() - offset));
    switch (edit[0] % 8) {
        case 0:
            return set_number(state, slot, std::uint64_t{edit[2]} << edit[3] % 64);
        case 1:
            return set_number(state, slot, old + edit[2] - 128);
        case 2:
            return set_number(state, slot, old >> edit[2] % 64);
        case 3:
            // The answer is any stretch of the stream.
            set_number(state, Slot::length, number_in(state, Slot::symbols) >> edit[1] % 49);
            return set_number(state, Slot::start, edit[2] % 2);
        case 4:
            state.resize(std::max<std::size_t>(state.size() + edit[1], 316) - 128, std::byte{edit[3]});
            return;
        case 5:
            *from ^= std::byte{edit[3]};
            return;
        default:
            std::fill_n(from, count, std::byte{edit[3]});
    }
}

// Nothing, if it is refused.
std::unique_ptr<Engine> restored_if_valid(const State& state, Variant variant) {
    try {
        return memory_required(saved_options(state)) < 4 << 20 ? restored_internal(state, variant) : nullptr;
    } catch (const std::invalid_argument&) {
        return nullptr;
    }
}

Fault check(std::span<const std::uint8_t> choices, std::span<const std::uint8_t> edits, const Scenario& scenario) {
    const auto& [text, given, origin, variant, split, min_length] = scenario;
    const Options options = with_few_checkpoints(given);
    const auto fresh = choices[0] % 4 == 3 ? internal_realtime(options, dirty_memory())
                                           : internal_scanner(options, variant, dirty_memory());
    // Half of the states are from within the run.
    const std::size_t stop = choices[1] % 2 == 0 ? 0 : choices[1] * text.size() / 256;
    const LongStream stream{TextView(text).first(stop), origin, text.empty() ? 0 : text[0]};
    // The run is the answer, or is left out of it.
    Result answer = results_by_rule(stream.text, rule_of(options, origin)).back();
    if (choices[2] % 2 == 0 && origin > answer.length) {
        answer = {0, origin / 2 * 2};
    }
    State state = state_by_definition(stream, options, answer, fresh->save());
    for (std::size_t edit = 0; edit < choices[2] / 2 % (most_edits + 1); ++edit) {
        apply_edit(edits.subspan(edit * edit_bytes), state);
    }
    state = sealed(state);

    const auto engine = restored_if_valid(state, variant);
    if (!engine) {
        return {};
    }
    const std::uint64_t room = saved_options(state).max_length - engine->result().symbols;
    const TextView rest = TextView(text).subspan(stop);
    const Fault fault = check_soundness(*engine, rest.first(std::min<std::uint64_t>(rest.size(), room)), split);
    return fault + (restored_if_valid(engine->save(), variant) ? "" : "its own state is refused");
}

}  // namespace
}  // namespace palstream::support

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace palstream::support;
    const std::span input(data, size);
    const std::span as_state = std::as_bytes(input);
    restored_if_valid({as_state.begin(), as_state.end()}, {});

    constexpr std::size_t before_program = choice_bytes + most_edits * edit_bytes;
    if (size < before_program) {
        return 0;
    }
    const Scenario scenario =
        scenario_of(program_of(input.subspan(before_program)), data[0] >= 224 ? Scale::medium : Scale::small);
    if (const Fault fault = check(input, input.subspan(choice_bytes), scenario); !fault.empty()) {
        std::cerr << fault << "\non " << scenario << '\n';
        std::abort();
    }
    return 0;
}
