// The functions of palstream.h, but for those of repeats. Each checks its pointers before it changes anything.
#include <array>

#include "api/admission.hpp"
#include "api/c_handle.hpp"
#include "palstream/palstream.h"

#undef palstream_options_init

using namespace palstream;
using namespace palstream::c_bridge;

struct palstream_scanner : Handle<Scanner> {
    using Handle::Handle;
};
struct palstream_realtime : Handle<RealtimeFinder> {
    using Handle::Handle;
};
struct palstream_maximal : Handle<MaximalFinder> {
    using Handle::Handle;
};

namespace {

template <class Opaque, class... Arguments>
Opaque* create_with(const palstream_options* given, const Arguments&... arguments) {
    const palstream_options options = in_this_version(given);
    return create<Opaque>(options.allocator, arguments..., to_cpp(options));
}

template <class Opaque>
palstream_status write_result(const Opaque* handle, palstream_result* result) {
    return status_of([&] { required(result) = to_c(required(handle).engine.result()); });
}

template <class Opaque>
palstream_status write_state(const Opaque* handle, void* into, std::size_t capacity, std::size_t* size) {
    return status_of([&] {
        input<std::byte>(into, capacity);
        const auto& engine = required(handle).engine;
        required(size) = engine.saved_size();
        if (capacity < *size) {
            throw Failure{PALSTREAM_NO_ROOM};
        }
        *size = engine.save({static_cast<std::byte*>(into), capacity});
    });
}

template <class Opaque>
Opaque* restored(std::span<const std::byte> state, const palstream_options* given, char* message,
                 std::size_t capacity) {
    const palstream_options options = in_this_version(given);
    return create_by<Opaque>(options.allocator, [&](Memory* memory) {
        std::optional<decltype(Opaque::engine)> engine;
        const palstream_status status = write_cause(message, capacity, [&] {
            engine = decltype(Opaque::engine)::restore(state, memory, options.memory_limit);
        });
        if (!engine) {
            throw Failure{status == PALSTREAM_BAD_OPTION ? PALSTREAM_BAD_STATE : status};
        }
        return *std::move(engine);
    });
}

template <class Search>
palstream_status write_longest(palstream_result* result, Search search) {
    return status_of([&] {
        palstream_result& output = required(result);
        required_kernel();
        output = to_c(search());
    });
}

// It is small enough for std::function to hold without allocating.
template <class Read>
auto reader(Read read, void* context) {
    return [read = &required(read), context](std::uint64_t offset, auto into) {
        call_back(read, context, offset, into.data(), into.size());
    };
}

}  // namespace

palstream_status palstream_options_init(palstream_options* options) {
    return palstream_options_init_sized(options, first_size<palstream_options>);
}

palstream_status palstream_options_init_sized(palstream_options* options, size_t size) {
    constexpr Options defaults;
    palstream_options filled{};
    filled.epsilon = std::get<Multiplicative>(defaults.guarantee).epsilon;
    filled.exact_below = defaults.exact_below;
    filled.max_length = defaults.max_length;
    filled.memory_limit = defaults.memory_limit;
    return write_defaults(options, size, filled);
}

palstream_status palstream_options_check(const palstream_options* options, char* message, size_t capacity) {
    return write_cause(message, capacity, [&] { core::admit(to_cpp(in_this_version(options))); });
}

palstream_status palstream_maximal_options_check(const palstream_options* options, uint64_t min_length, char* message,
                                                 size_t capacity) {
    return write_cause(message, capacity,
                       [&] { core::admit(core::windowed(min_length, to_cpp(in_this_version(options)))); });
}

palstream_status palstream_maximal_memory_required(const palstream_options* options, uint64_t min_length,
                                                   size_t* bytes) {
    return status_of([&] {
        required(bytes) = maximal_memory_required(min_length, to_cpp(in_this_version(options))) + handle_bytes;
    });
}

palstream_status palstream_memory_required(const palstream_options* options, size_t* bytes) {
    return status_of([&] { required(bytes) = memory_required(to_cpp(in_this_version(options))) + handle_bytes; });
}

palstream_status palstream_scanner_create(const palstream_options* options, palstream_scanner** scanner) {
    return status_of([&] {
        required(scanner) = nullptr;
        required_kernel();
        *scanner = create_with<palstream_scanner>(options);
    });
}

palstream_status palstream_scanner_feed(palstream_scanner* scanner, const void* data, size_t size) {
    return status_of([&] { required(scanner).engine.feed(input<std::uint8_t>(data, size)); });
}

palstream_status palstream_scanner_feed_wide(palstream_scanner* scanner, const uint32_t* symbols, size_t count) {
    return status_of([&] { required(scanner).engine.feed(input<std::uint32_t>(symbols, count)); });
}

palstream_status palstream_scanner_result(const palstream_scanner* scanner, palstream_result* result) {
    return write_result(scanner, result);
}

palstream_status palstream_scanner_reset(palstream_scanner* scanner) {
    return status_of([&] { required(scanner).engine.reset(); });
}

palstream_status palstream_scanner_save(const palstream_scanner* scanner, void* into, size_t capacity, size_t* size) {
    return write_state(scanner, into, capacity, size);
}

palstream_status palstream_scanner_restore(const void* state, size_t size, const palstream_options* options,
                                           palstream_scanner** scanner, char* message, size_t capacity) {
    return status_of([&] {
        required(scanner) = nullptr;
        required_kernel();
        *scanner = restored<palstream_scanner>(input<std::byte>(state, size), options, message, capacity);
    });
}

void palstream_scanner_destroy(palstream_scanner* scanner) {
    destroy(scanner);
}

palstream_status palstream_realtime_create(const palstream_options* options, palstream_realtime** realtime) {
    return status_of([&] {
        required(realtime) = nullptr;
        *realtime = create_with<palstream_realtime>(options);
    });
}

palstream_status palstream_realtime_push(palstream_realtime* realtime, uint32_t symbol) {
    return status_of([&] { required(realtime).engine.push(symbol); });
}

palstream_status palstream_realtime_result(const palstream_realtime* realtime, palstream_result* result) {
    return write_result(realtime, result);
}

palstream_status palstream_realtime_reset(palstream_realtime* realtime) {
    return status_of([&] { required(realtime).engine.reset(); });
}

palstream_status palstream_realtime_save(const palstream_realtime* realtime, void* into, size_t capacity,
                                         size_t* size) {
    return write_state(realtime, into, capacity, size);
}

palstream_status palstream_realtime_restore(const void* state, size_t size, const palstream_options* options,
                                            palstream_realtime** realtime, char* message, size_t capacity) {
    return status_of([&] {
        required(realtime) = nullptr;
        *realtime = restored<palstream_realtime>(input<std::byte>(state, size), options, message, capacity);
    });
}

void palstream_realtime_destroy(palstream_realtime* realtime) {
    destroy(realtime);
}

palstream_status palstream_maximal_create(const palstream_options* options, uint64_t min_length,
                                          palstream_report report, void* context, palstream_maximal** maximal) {
    return status_of([&] {
        required(maximal) = nullptr;
        const auto pass_on = [report = &required(report), context](const Result& palindrome) {
            const palstream_result converted = to_c(palindrome);
            call_back(report, context, &converted);
        };
        *maximal = create_with<palstream_maximal>(options, min_length, pass_on);
    });
}

palstream_status palstream_maximal_feed(palstream_maximal* maximal, const void* data, size_t size) {
    return while_reporting(maximal, [&](MaximalFinder& finder) { finder.feed(input<std::uint8_t>(data, size)); });
}

palstream_status palstream_maximal_feed_wide(palstream_maximal* maximal, const uint32_t* symbols, size_t count) {
    return while_reporting(maximal, [&](MaximalFinder& finder) { finder.feed(input<std::uint32_t>(symbols, count)); });
}

palstream_status palstream_maximal_finish(palstream_maximal* maximal) {
    return while_reporting(maximal, [](MaximalFinder& finder) { finder.finish(); });
}

palstream_status palstream_maximal_reset(palstream_maximal* maximal) {
    return status_of([&] { required(maximal).engine.reset(); });
}

void palstream_maximal_destroy(palstream_maximal* maximal) {
    destroy(maximal);
}

palstream_status palstream_longest(const void* data, size_t size, int alphabet, palstream_result* result) {
    return write_longest(result, [&] { return longest(input<std::uint8_t>(data, size), Alphabet{alphabet}); });
}

palstream_status palstream_longest_wide(const uint32_t* symbols, size_t count, int alphabet, palstream_result* result) {
    return write_longest(result, [&] { return longest(input<std::uint32_t>(symbols, count), Alphabet{alphabet}); });
}

palstream_status palstream_longest_read(uint64_t size, palstream_read read, void* context, int alphabet,
                                        palstream_result* result) {
    return write_longest(result, [&] { return longest(size, reader(read, context), Alphabet{alphabet}); });
}

palstream_status palstream_longest_read_wide(uint64_t count, palstream_read_wide read, void* context, int alphabet,
                                             palstream_result* result) {
    return write_longest(result, [&] { return longest_wide(count, reader(read, context), Alphabet{alphabet}); });
}

int palstream_result_exact(const palstream_result* result) {
    return result != nullptr && result->length == result->upper_bound ? 1 : 0;
}

double palstream_collision_bound(uint64_t symbols) {
    return collision_bound(symbols);
}

palstream_status palstream_kernel_name(const char** name) {
    return status_of([&] { required(name) = required_kernel().data(); });
}

const char* palstream_status_message(palstream_status status) {
    static constexpr std::array messages{"success",
                                         "a pointer is null",
                                         "an option is bad, or the options need more than memory_limit",
                                         "out of memory",
                                         "the input is longer than max_length",
                                         "stopped by a callback",
                                         "PALSTREAM_KERNEL names no kernel that this processor has",
                                         "the system has no entropy to give; set a seed",
                                         "the data changed while it was being read",
                                         "more rows have to wait than max_waiting",
                                         "the saved state cannot be restored",
                                         "the buffer is too small for the state"};
    const auto index = static_cast<std::size_t>(status);
    return index < messages.size() ? messages[index] : "unknown status";
}

const char* palstream_version() {
    return PALSTREAM_VERSION;
}
