// The functions of palstream.h for a search with filters.
#include "api/admission.hpp"
#include "api/c_handle.hpp"
#include "palstream/filters.hpp"
#include "palstream/palstream.h"
#include "repeats/repeat_plan.hpp"

using namespace palstream;
using namespace palstream::c_bridge;

struct palstream_filtered : Handle<FilteredFinder> {
    using Handle::Handle;
};

namespace {

static_assert(Mask{PALSTREAM_MASK_NONE} == Mask::none && Mask{PALSTREAM_MASK_DUST} == Mask::dust &&
              Mask{PALSTREAM_MASK_LOWER} == Mask::lower);

SearchOptions search_of(const palstream_filtered_options* pointer) {
    const palstream_filtered_options given = in_this_version(pointer);
    core::require_option((given.repeats == nullptr) != (given.scored == nullptr),
                         "exactly one of repeats and scored must be set");
    return given.scored != nullptr ? SearchOptions(score_options(given.scored)) : repeat_options(given.repeats);
}

Filters filters_of(const palstream_filtered_options* pointer) {
    const palstream_filtered_options given = in_this_version(pointer);
    return {given.min_spacer,
            Mask{given.mask},
            given.best != 0,
            given.sort != 0,
            given.cigar != 0,
            given.text != 0,
            given.shuffle != 0 ? std::optional(given.seed) : std::nullopt,
            given.max_waiting};
}

auto passing_on(palstream_filtered_report report, void* context) {
    return [report = &required(report), context](const FilteredRepeat& row) {
        const palstream_filtered_repeat converted{as_c_repeat(row.repeat), row.score, row.cigar.data(),
                                                  row.text.empty() ? nullptr : row.text.data()};
        call_back(report, context, &converted);
    };
}

}  // namespace

palstream_status palstream_filtered_options_init_sized(palstream_filtered_options* options, size_t size) {
    palstream_filtered_options filled{};
    filled.max_waiting = Filters().max_waiting;
    return write_defaults(options, size, filled);
}

palstream_status palstream_filtered_options_check(const palstream_filtered_options* options, char* message,
                                                  size_t capacity) {
    return write_cause(message, capacity, [&] { core::admit_filtered(search_of(options), filters_of(options)); });
}

palstream_status palstream_filtered_memory_required(const palstream_filtered_options* options, size_t* bytes) {
    return status_of(
        [&] { required(bytes) = filtered_memory_required(search_of(options), filters_of(options)) + handle_bytes; });
}

palstream_status palstream_filtered_create(const palstream_filtered_options* options, palstream_filtered_report report,
                                           void* context, palstream_filtered** filtered) {
    return status_of([&] {
        required(filtered) = nullptr;
        required_kernel();
        *filtered = create<palstream_filtered>(in_this_version(options).allocator, search_of(options),
                                               filters_of(options), passing_on(report, context));
    });
}

palstream_status palstream_filtered_feed(palstream_filtered* filtered, const void* data, size_t size) {
    return while_reporting(filtered, [&](FilteredFinder& finder) { finder.feed(input<std::uint8_t>(data, size)); });
}

palstream_status palstream_filtered_finish(palstream_filtered* filtered) {
    return while_reporting(filtered, [](FilteredFinder& finder) { finder.finish(); });
}

palstream_status palstream_filtered_reset(palstream_filtered* filtered) {
    return status_of([&] { required(filtered).engine.reset(); });
}

palstream_status palstream_filtered_given_up(const palstream_filtered* filtered, palstream_given_up* given_up) {
    return status_of([&] { tell(required(filtered).engine.given_up(), &required(given_up)); });
}

void palstream_filtered_destroy(palstream_filtered* filtered) {
    destroy(filtered);
}

palstream_status palstream_circular_filtered_repeats(const palstream_filtered_options* options, const void* record,
                                                     size_t size, palstream_filtered_report report, void* context,
                                                     palstream_given_up* given_up) {
    return with_memory(options, [&](Memory* memory) {
        tell(circular_filtered_repeats({input<char>(record, size).data(), size}, search_of(options),
                                       filters_of(options), passing_on(report, context), memory),
             given_up);
    });
}

palstream_status palstream_circular_filtered_options_check(const palstream_filtered_options* options, uint64_t symbols,
                                                           char* message, size_t capacity) {
    return write_cause(message, capacity,
                       [&] { core::admit_filtered_circle(symbols, search_of(options), filters_of(options)); });
}

palstream_status palstream_circular_filtered_memory_required(const palstream_filtered_options* options,
                                                             uint64_t symbols, size_t* bytes) {
    return status_of(
        [&] { required(bytes) = circular_filtered_memory_required(symbols, search_of(options), filters_of(options)); });
}
