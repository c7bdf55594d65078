// The functions of palstream.h for repeats, circles and folds.
#include "api/admission.hpp"
#include "api/c_handle.hpp"
#include "palstream/folds.hpp"
#include "palstream/palstream.h"
#include "palstream/repeats.hpp"

using namespace palstream;
using namespace palstream::c_bridge;

struct palstream_repeats : Handle<RepeatFinder> {
    using Handle::Handle;
};

namespace {

static_assert(Pairing{PALSTREAM_COMPLEMENT} == Pairing::complement && Pairing{PALSTREAM_WOBBLE} == Pairing::wobble &&
              Pairing{PALSTREAM_IUPAC} == Pairing::iupac && Pairing{PALSTREAM_MIRROR} == Pairing::mirror);

FoldOptions fold_options(std::uint64_t min_arm, double identity) {
    FoldOptions options;
    if (min_arm != 0) {
        options.min_arm = min_arm;
    }
    if (identity != 0) {
        options.identity = identity;
    }
    return options;
}

auto passing_on(palstream_repeats_report report, void* context) {
    return [report = &required(report), context](const Repeat& repeat) {
        const palstream_repeat converted = as_c_repeat(repeat);
        call_back(report, context, &converted);
    };
}

}  // namespace

RepeatOptions c_bridge::repeat_options(const palstream_repeats_options* pointer) {
    const palstream_repeats_options given = in_this_version(pointer);
    RepeatOptions options{given.min_arm,
                          unless_default(given.max_spacer),
                          unless_default(given.max_arm),
                          Mismatches{given.mismatches},
                          Alphabet{given.alphabet},
                          Pairing{given.pairing},
                          given.max_length,
                          given.memory_limit};
    if (given.identity != 0) {
        if (given.mismatches != 0) {
            throw std::invalid_argument("identity and mismatches exclude each other");
        }
        options.tolerance = Identity{given.identity};
    }
    return options;
}

palstream_status palstream_repeats_options_init_sized(palstream_repeats_options* options, size_t size) {
    constexpr RepeatOptions defaults;
    palstream_repeats_options filled{};
    filled.alphabet = static_cast<int>(defaults.alphabet);
    filled.min_arm = defaults.min_arm;
    filled.max_spacer = filled.max_arm = PALSTREAM_DEFAULT;
    filled.max_length = defaults.max_length;
    filled.memory_limit = defaults.memory_limit;
    return write_defaults(options, size, filled);
}

palstream_status palstream_repeats_options_check(const palstream_repeats_options* options, char* message,
                                                 size_t capacity) {
    return write_cause(message, capacity, [&] { core::admit_repeats(repeat_options(options)); });
}

palstream_status palstream_repeats_memory_required(const palstream_repeats_options* options, size_t* bytes) {
    return status_of([&] { required(bytes) = repeat_memory_required(repeat_options(options)) + handle_bytes; });
}

palstream_status palstream_repeats_create(const palstream_repeats_options* options, palstream_repeats_report report,
                                          void* context, palstream_repeats** repeats) {
    return status_of([&] {
        required(repeats) = nullptr;
        required_kernel();
        *repeats = create<palstream_repeats>(in_this_version(options).allocator, repeat_options(options),
                                             passing_on(report, context));
    });
}

palstream_status palstream_repeats_feed(palstream_repeats* repeats, const void* data, size_t size) {
    return while_reporting(repeats, [&](RepeatFinder& finder) { finder.feed(input<std::uint8_t>(data, size)); });
}

palstream_status palstream_repeats_finish(palstream_repeats* repeats) {
    return while_reporting(repeats, [](RepeatFinder& finder) { finder.finish(); });
}

palstream_status palstream_repeats_reset(palstream_repeats* repeats) {
    return status_of([&] { required(repeats).engine.reset(); });
}

palstream_status palstream_repeats_given_up(const palstream_repeats* repeats, palstream_given_up* given_up) {
    return status_of([&] { tell(required(repeats).engine.given_up(), &required(given_up)); });
}

void palstream_repeats_destroy(palstream_repeats* repeats) {
    destroy(repeats);
}

palstream_status palstream_circular_repeats(const palstream_repeats_options* options, const void* record, size_t size,
                                            palstream_repeats_report report, void* context,
                                            palstream_given_up* given_up) {
    return with_memory(options, [&](Memory* memory) {
        tell(circular_repeats({input<char>(record, size).data(), size}, repeat_options(options),
                              passing_on(report, context), memory),
             given_up);
    });
}

palstream_status palstream_circular_options_check(const palstream_repeats_options* options, uint64_t symbols,
                                                  char* message, size_t capacity) {
    return write_cause(message, capacity, [&] { core::admit_circle(symbols, repeat_options(options)); });
}

palstream_status palstream_circular_memory_required(const palstream_repeats_options* options, uint64_t symbols,
                                                    size_t* bytes) {
    return status_of([&] { required(bytes) = circular_memory_required(symbols, repeat_options(options)); });
}

palstream_status palstream_search_folds(const void* read, size_t size, uint64_t min_arm, double identity,
                                        palstream_folds_report report, void* context, palstream_given_up* given_up) {
    return status_of([&] {
        required(report);
        required_kernel();
        const FoundFolds found = search_folds({input<char>(read, size).data(), size}, fold_options(min_arm, identity));
        for (const Fold& fold : found.folds) {
            const palstream_fold converted{fold.position, as_c_repeat(fold.repeat)};
            call_back(report, context, &converted);
        }
        tell(found.given_up, given_up);
    });
}

palstream_status palstream_folds(const void* read, size_t size, uint64_t min_arm, double identity,
                                 palstream_folds_report report, void* context) {
    return palstream_search_folds(read, size, min_arm, identity, report, context, nullptr);
}

palstream_status palstream_folds_options_check(uint64_t min_arm, double identity, uint64_t bases, char* message,
                                               size_t capacity) {
    return write_cause(message, capacity,
                       [&] { static_cast<void>(fold_memory_required(bases, fold_options(min_arm, identity))); });
}
