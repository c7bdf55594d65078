// The functions of palstream.h for the search by score.
#include "api/admission.hpp"
#include "api/c_handle.hpp"
#include "palstream/palstream.h"
#include "palstream/scored.hpp"

using namespace palstream;
using namespace palstream::c_bridge;

struct palstream_scored : Handle<ScoredFinder> {
    using Handle::Handle;
};

namespace {

auto passing_on(palstream_scored_report report, void* context) {
    return [report = &required(report), context](const ScoredRepeat& row) {
        const palstream_scored_repeat converted{as_c_repeat(row.repeat), row.score};
        call_back(report, context, &converted);
    };
}

}  // namespace

ScoreOptions c_bridge::score_options(const palstream_scored_options* pointer) {
    const palstream_scored_options given = in_this_version(pointer);
    return {given.min_score,        given.span,        {given.pair, given.mismatch, given.gap},
            Pairing{given.pairing}, given.min_arm,     unless_default(given.max_spacer),
            given.max_length,       given.memory_limit};
}

palstream_status palstream_scored_options_init_sized(palstream_scored_options* options, size_t size) {
    constexpr ScoreOptions defaults;
    palstream_scored_options filled{};
    filled.min_score = defaults.min_score;
    filled.span = defaults.span;
    filled.pair = defaults.scoring.pair;
    filled.mismatch = defaults.scoring.mismatch;
    filled.gap = defaults.scoring.gap;
    filled.min_arm = defaults.min_arm;
    filled.max_spacer = PALSTREAM_DEFAULT;
    filled.max_length = defaults.max_length;
    filled.memory_limit = defaults.memory_limit;
    return write_defaults(options, size, filled);
}

palstream_status palstream_scored_options_check(const palstream_scored_options* options, char* message,
                                                size_t capacity) {
    return write_cause(message, capacity, [&] { core::admit_scored(score_options(options)); });
}

palstream_status palstream_scored_memory_required(const palstream_scored_options* options, size_t* bytes) {
    return status_of([&] { required(bytes) = scored_memory_required(score_options(options)) + handle_bytes; });
}

palstream_status palstream_scored_create(const palstream_scored_options* options, palstream_scored_report report,
                                         void* context, palstream_scored** scored) {
    return status_of([&] {
        required(scored) = nullptr;
        required_kernel();
        *scored = create<palstream_scored>(in_this_version(options).allocator, score_options(options),
                                           passing_on(report, context));
    });
}

palstream_status palstream_scored_feed(palstream_scored* scored, const void* data, size_t size) {
    return while_reporting(scored, [&](ScoredFinder& finder) { finder.feed(input<std::uint8_t>(data, size)); });
}

palstream_status palstream_scored_finish(palstream_scored* scored) {
    return while_reporting(scored, [](ScoredFinder& finder) { finder.finish(); });
}

palstream_status palstream_scored_reset(palstream_scored* scored) {
    return status_of([&] { required(scored).engine.reset(); });
}

void palstream_scored_destroy(palstream_scored* scored) {
    destroy(scored);
}

palstream_status palstream_circular_scored_repeats(const palstream_scored_options* options, const void* record,
                                                   size_t size, palstream_scored_report report, void* context) {
    return with_memory(options, [&](Memory* memory) {
        circular_scored_repeats({input<char>(record, size).data(), size}, score_options(options),
                                passing_on(report, context), memory);
    });
}

palstream_status palstream_circular_scored_options_check(const palstream_scored_options* options, uint64_t symbols,
                                                         char* message, size_t capacity) {
    return write_cause(message, capacity, [&] { core::admit_scored_circle(symbols, score_options(options)); });
}

palstream_status palstream_circular_scored_memory_required(const palstream_scored_options* options, uint64_t symbols,
                                                           size_t* bytes) {
    return status_of([&] { required(bytes) = circular_scored_memory_required(symbols, score_options(options)); });
}
