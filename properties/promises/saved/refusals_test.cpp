// A state that cannot be restored is refused with its cause.
#include <algorithm>
#include <bit>

#include <reference/inputs.hpp>

#include "generated/refuses.hpp"
#include "support/states.hpp"

namespace palstream::support {
namespace {

// Its window holds 300 codes, and no palindrome fills it. Its heads have 32 codes, and those of the last 210 are a run.
State sample(Alphabet alphabet = Alphabet::dna) {
    Scanner scanner(options_for(Additive{126}, 300, 1000, alphabet));
    reference::Random random(1);
    scanner.feed(reference::random_text(random, 200, reference::to_text("acgt")));
    scanner.feed(reference::periodic(210, reference::to_text("acg")));
    return scanner.save();
}

testing::AssertionResult is_refused(const State& state, std::string_view cause) {
    return refuses([&] { std::ignore = Scanner::restore(state); }, cause);
}

State with(Slot slot, std::uint64_t value, State state = sample()) {
    set_number(state, slot, value);
    return sealed(state);
}

State with_byte(std::size_t offset, int value, State state = sample()) {
    state.at(offset) = static_cast<std::byte>(value);
    return sealed(state);
}

constexpr std::size_t window_offset = 8 * static_cast<std::size_t>(Slot::window);

TEST(Refused, AStateThatIsCutAnywhere) {
    const State whole_state = sample();
    for (State state = whole_state; !state.empty();) {
        state.pop_back();
        ASSERT_TRUE(is_refused(state, "is cut short")) << state.size();
    }
    State longer = whole_state;
    longer.emplace_back();
    EXPECT_TRUE(is_refused(longer, "has bytes after its end"));
}

TEST(Refused, AStateWithAnyBitChanged) {
    State state = sample();
    for (std::size_t bit = 0; bit < 8 * state.size(); ++bit) {
        state[bit / 8] ^= std::byte{1} << bit % 8;
        const std::array causes{"no saved state", "format version", "and was saved with", "checksum is wrong"};
        ASSERT_TRUE(is_refused(state, causes[std::min<std::size_t>(bit / 64, 3)])) << bit;
        state[bit / 8] ^= std::byte{1} << bit % 8;
    }
    EXPECT_EQ(Scanner::restore(state).result().symbols, 410U);
}

TEST(Refused, ALaterVersionAndTheOtherEngine) {
    EXPECT_TRUE(is_refused(with(Slot::version, 2), "has the format version 2, and this library reads only version 1"));
    EXPECT_TRUE(refuses([] { std::ignore = saved_options(with(Slot::version, 2)); }, "format version 2"));
    EXPECT_TRUE(is_refused(RealtimeFinder().save(), "that of a RealtimeFinder, not"));
    EXPECT_TRUE(refuses([] { std::ignore = RealtimeFinder::restore(sample()); }, "that of a Scanner, not"));
}

TEST(Refused, OptionsPastTheCallersLimitBeforeAnyMemoryIsTaken) {
    const std::size_t needed = memory_required(saved_options(sample()));
    EXPECT_EQ(Scanner::restore(sample(), dirty_memory(), needed).save(), sample());
    std::pmr::memory_resource* const none = std::pmr::null_memory_resource();
    EXPECT_TRUE(refuses([&] { std::ignore = Scanner::restore(sample(), none, needed - 1); }, "memory_limit"));
    EXPECT_TRUE(
        refuses([&] { std::ignore = RealtimeFinder::restore(RealtimeFinder().save(), none, 9); }, "higher limit"));
    EXPECT_TRUE(is_refused(with(Slot::max_length, std::uint64_t{1} << 40), "memory_limit of 1073741824"));
}

TEST(Refused, AHeaderThatNoEngineCanHaveWritten) {
    const std::uint64_t length = number_in(sample(), Slot::length);
    const State of_bytes = sample(Alphabet::bytes);
    const std::pair<State, const char*> forged[] = {
        {with(Slot::engine, 2), "engine is unknown"},
        {with(Slot::guarantee, 3, with(Slot::parameter, 0)), "guarantee is unknown"},
        {with(Slot::guarantee, 2), "guarantee is unknown"},
        {with(Slot::guarantee, 0, with(Slot::parameter, std::bit_cast<std::uint64_t>(-1.0))), "epsilon must be"},
        {with(Slot::alphabet, 3), "alphabet is unknown"},
        {with(Slot::max_length, UINT64_MAX), "max_length must be"},
        {with(Slot::max_length, 409), "more symbols than max_length"},
        {with(Slot::start, 411 - length), "answer ends after"},
        {with(Slot::start, UINT64_MAX), "answer ends after"},
        {with(Slot::length, 412), "answer ends after"},
        {with(Slot::length, length + 1), "odd length"},
        {with(Slot::length, 0), "holds a longer palindrome"},
        {with(Slot::code_bytes, 0), "wrong width"},
        {with(Slot::code_bytes, 2), "wrong width"},
        {with(Slot::code_bytes, 5, of_bytes), "wrong width"},
        {with(Slot::head, 31), "heads have the wrong length"},
        {with(Slot::last_run, 31), "run has the wrong length"},
        {with(Slot::last_run, 411), "run has the wrong length"},
        {with(Slot::base_low, 0, with(Slot::base_high, 0)), "base is 0"},
        {with(Slot::base_low, UINT64_MAX, with(Slot::base_high, UINT64_MAX / 2)), "not below the prime"}};
    for (const auto& [state, cause] : forged) {
        EXPECT_TRUE(is_refused(state, cause));
    }
    for (const State& at_limit :
         {with(Slot::start, 410 - length), with(Slot::last_run, 32), with(Slot::last_run, 410)}) {
        EXPECT_NO_THROW(std::ignore = Scanner::restore(at_limit));
    }
}

TEST(Refused, ContentsThatNoEngineCanHaveWritten) {
    EXPECT_TRUE(is_refused(with_byte(window_offset, 5), "a code of no symbol"));
    EXPECT_TRUE(is_refused(with_byte(window_offset + 299, 'A', sample(Alphabet::letters)), "a code of no symbol"));

    // The newest checkpoint has no whole head. The next has 91 codes of the run, and the oldest is in none.
    const std::size_t run_offset = window_offset + 300 + 48 + 48 + 32;
    ASSERT_EQ(sample()[run_offset], std::byte{91});
    EXPECT_TRUE(is_refused(with_byte(run_offset, 92), "run has the wrong length"));
    EXPECT_TRUE(is_refused(with_byte(run_offset, 0), "run has the wrong length"));
    EXPECT_TRUE(is_refused(with_byte(sample().size() - 12, 32), "run has the wrong length"));

    State state = sample();
    state.emplace_back();
    EXPECT_TRUE(is_refused(sealed(state), "too long for its contents"));
    for (state.resize(state.size() - 2); state.size() >= 28; state.pop_back()) {
        ASSERT_TRUE(is_refused(sealed(state), "too short for its contents")) << state.size();
    }
}

TEST(Refused, ABufferThatIsTooSmall) {
    const auto check = [](const auto& engine) {
        State state = engine.save();
        EXPECT_EQ(engine.saved_size(), state.size());
        const State untouched(state.size() + 1, std::byte{7});
        State buffer = untouched;
        const auto save_into = [&](std::size_t bytes) { return engine.save(std::span(buffer).first(bytes)); };
        EXPECT_TRUE(refuses<std::length_error>([&] { save_into(state.size() - 1); }, std::to_string(state.size())));
        EXPECT_EQ(buffer, untouched);
        EXPECT_EQ(save_into(buffer.size()), state.size());
        state.push_back(untouched.back());
        EXPECT_EQ(buffer, state);
    };
    check(Scanner::restore(sample()));
    check(RealtimeFinder());
}

}  // namespace
}  // namespace palstream::support
