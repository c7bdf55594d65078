// What the C functions share: options, callbacks and errors, each carried from one language to the other.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdio>
#include <cstring>
#include <exception>
#include <new>
#include <optional>
#include <span>
#include <stdexcept>
#include <utility>

#include "field/random_base.hpp"
#include "palstream/palstream.h"
#include "palstream/scored.hpp"

namespace palstream::c_bridge {

// Thrown for the failures that the C++ interface has no type for.
struct Failure {
    palstream_status status;
};

// The one failure without a type of its own is that of `longest`. Not noexcept: a thread that is cancelled in a
// callback unwinds through here, with no C++ exception, and the process aborts unless that goes on.
template <class Action>
palstream_status status_of(Action action) {
    try {
        action();
        return PALSTREAM_OK;
    } catch (const Failure& failure) {
        return failure.status;
    } catch (const std::invalid_argument&) {
        return PALSTREAM_BAD_OPTION;
    } catch (const std::length_error&) {
        return PALSTREAM_TOO_LONG;
    } catch (const std::overflow_error&) {
        return PALSTREAM_TOO_MANY_ROWS;
    } catch (const std::bad_alloc&) {
        return PALSTREAM_NO_MEMORY;
    } catch (const core::NoEntropy&) {
        return PALSTREAM_NO_ENTROPY;
    } catch (...) {
        if (!std::current_exception()) {
            throw;
        }
        return PALSTREAM_DATA_CHANGED;
    }
}

template <class Target>
Target& required(Target* pointer) {
    if (pointer == nullptr) {
        throw Failure{PALSTREAM_NULL_POINTER};
    }
    return *pointer;
}

template <class Symbol>
std::span<const Symbol> input(const void* data, std::size_t count) {
    return {count == 0 ? nullptr : &required(static_cast<const Symbol*>(data)), count};
}

// A callback that is written in C++ and throws has asked to stop, too.
template <class Callback, class... Arguments>
void call_back(Callback callback, Arguments... arguments) {
    bool goes_on = false;
    status_of([&] { goes_on = callback(arguments...) == 0; });
    if (!goes_on) {
        throw Failure{PALSTREAM_STOPPED};
    }
}

// A view of a literal, so it ends in 0.
inline std::string_view required_kernel() {
    try {
        return kernel_name();
    } catch (const std::invalid_argument&) {
        throw Failure{PALSTREAM_BAD_KERNEL};
    }
}

inline palstream_result to_c(const Result& result) {
    return {result.start, result.length, result.upper_bound, result.symbols};
}

inline palstream_repeat as_c_repeat(const Repeat& repeat) {
    return {repeat.left_start, repeat.left_end,    repeat.right_start,
            repeat.right_end,  repeat.differences, repeat.complete ? 1 : 0};
}

inline void tell(GivenUp counted, palstream_given_up* given_up) {
    if (given_up != nullptr) {
        *given_up = {counted.count, counted.first};
    }
}

inline std::optional<std::uint64_t> unless_default(std::uint64_t value) {
    return value == PALSTREAM_DEFAULT ? std::nullopt : std::optional(value);
}

// All kinds of options start with their size, and ended with the allocator in their first version.
template <class Given>
inline constexpr std::size_t first_size = offsetof(Given, allocator) + sizeof(palstream_allocator);
// A larger size is no later version, but a struct that was never initialised.
inline constexpr std::size_t largest_options_size = 1024;

template <class Given>
void check_options_size(std::size_t size) {
    if (size < first_size<Given> || size > largest_options_size) {
        throw std::invalid_argument(
            "the size of the options is wrong; start from palstream_options_init, palstream_repeats_options_init or "
            "the like");
    }
}

// Into a struct of `size` bytes, which may be of another version.
template <class Given>
palstream_status write_defaults(Given* options, std::size_t size, Given defaults) {
    return status_of([&] {
        required(options);
        check_options_size<Given>(size);
        defaults.size = static_cast<std::uint32_t>(size);
        std::memset(options, 0, size);
        std::memcpy(options, &defaults, std::min(size, sizeof defaults));
    });
}

// The caller's struct may be of an earlier or a later version. Fields that only one side knows are 0.
template <class Given>
Given in_this_version(const Given* given) {
    const std::size_t size = required(given).size;
    check_options_size<Given>(size);
    const std::span bytes(reinterpret_cast<const unsigned char*>(given), size);
    const std::size_t shared = std::min(size, sizeof(Given));
    if (std::any_of(bytes.data() + shared, bytes.data() + size, [](unsigned char byte) { return byte != 0; })) {
        throw std::invalid_argument("an option is set that this version of the library does not have");
    }
    Given options{};
    std::memcpy(&options, given, shared);
    if (options.allocator.allocate == nullptr && options.allocator.deallocate != nullptr) {
        throw std::invalid_argument("the allocator has deallocate but no allocate");
    }
    return options;
}

// Writes why `check` refuses its options, or nothing.
template <class Check>
palstream_status write_cause(char* message, std::size_t capacity, Check check) {
    return status_of([&] {
        input<char>(message, capacity);
        try {
            check();
            std::snprintf(message, capacity, "%s", "");
        } catch (const std::logic_error& cause) {
            std::snprintf(message, capacity, "%s", cause.what());
            throw;
        }
    });
}

static_assert(Alphabet{PALSTREAM_BYTES} == Alphabet::bytes && Alphabet{PALSTREAM_LETTERS} == Alphabet::letters &&
              Alphabet{PALSTREAM_DNA} == Alphabet::dna);

RepeatOptions repeat_options(const palstream_repeats_options* pointer);
ScoreOptions score_options(const palstream_scored_options* pointer);

inline Options to_cpp(const palstream_options& given) {
    Options options{.guarantee = ShortOnly{},
                    .exact_below = given.exact_below,
                    .alphabet = Alphabet{given.alphabet},
                    .max_length = given.max_length,
                    .memory_limit = given.memory_limit,
                    .seed = given.has_seed == 0 ? std::nullopt : std::optional(given.seed)};
    if (given.guarantee == PALSTREAM_MULTIPLICATIVE) {
        options.guarantee = Multiplicative{given.epsilon};
    } else if (given.guarantee == PALSTREAM_ADDITIVE) {
        options.guarantee = Additive{given.error};
    } else if (given.guarantee != PALSTREAM_SHORT_ONLY) {
        throw std::invalid_argument("guarantee must be multiplicative, additive or short only");
    }
    return options;
}

}  // namespace palstream::c_bridge
