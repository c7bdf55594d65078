#include "settings.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "errors.hpp"
#include "row.hpp"

namespace palstream::cli {
namespace {

// The library's limits. It would refuse them too, but not in the terms of the flags.
constexpr std::uint64_t longest_record = std::uint64_t{1} << 48;
constexpr std::uint64_t largest_window = std::uint64_t{1} << 31;
constexpr std::uint64_t widest_repeat = std::uint64_t{1} << 30;
constexpr std::uint64_t least_aligned_arm = 20;

// The longest record whose checkpoints fit the memory limit, or 1 if none does.
std::uint64_t longest_that_fits(Options options) {
    std::uint64_t fits = 1;
    std::uint64_t too_long = longest_record + 1;
    while (too_long - fits > 1) {
        options.max_length = fits + (too_long - fits) / 2;
        (memory_required(options) <= options.memory_limit ? fits : too_long) = options.max_length;
    }
    return fits;
}

std::string_view ways_to_need_less(const Settings& settings) {
    if (settings.folds) {
        return "lower --max-length";
    }
    if (settings.repeats) {
        return settings.circular ? "lower --max-length or --spacer" : "lower --spacer, --arm or --max-arm";
    }
    if (settings.all > 0) {
        return "lower --all or --exact-below";
    }
    if (std::holds_alternative<Additive>(settings.engine.guarantee)) {
        return settings.length_is_fitted ? "lower --exact-below"
                                         : "raise --additive, lower --max-length or --exact-below";
    }
    return std::holds_alternative<ShortOnly>(settings.engine.guarantee) ? "lower --exact-below"
                                                                        : "raise --epsilon or lower --exact-below";
}

void settle_repeats(Settings& settings) {
    RepeatOptions& repeats = *settings.repeats;
    if (settings.circular) {
        settings.engine.max_length = std::min(settings.engine.max_length, longest_circle);
    }
    repeats.max_length = settings.engine.max_length;
    repeats.memory_limit = settings.engine.memory_limit;
    for (const auto& [flag, symbols] : {std::pair{"--arm", repeats.min_arm},
                                        {"--spacer", repeats.max_spacer.value_or(0)},
                                        {"--max-arm", repeats.max_arm.value_or(0)}}) {
        if (symbols > widest_repeat) {
            throw UsageError(fmt::format("{} is past the limit of 1G symbols", flag));
        }
    }
    if (const auto* mismatches = std::get_if<Mismatches>(&repeats.tolerance)) {
        if (mismatches->most >= repeats.min_arm) {
            throw UsageError("--mismatches must be less than --arm; lower the one or raise the other");
        }
    } else if (repeats.min_arm < least_aligned_arm) {
        throw UsageError("--identity needs an --arm of at least 20; for shorter arms, use --mismatches");
    }
    if (settings.alphabet == AlphabetChoice::unicode) {
        throw UsageError("--arm does not work on --alphabet unicode; use bytes, letters or dna");
    }
    if (settings.needs_dna && settings.alphabet != AlphabetChoice::automatic &&
        settings.alphabet != AlphabetChoice::dna) {
        throw UsageError("--pairing and --identity are for DNA; use --alphabet dna, or leave them out");
    }
    repeats = with_defaults(repeats);
}

void settle_folds(Settings& settings) {
    settings.engine.max_length = std::min(settings.engine.max_length, longest_read);
    const std::string_view flag = settings.split ? "--split" : "--folds";
    if (settings.folds->min_arm < least_aligned_arm || settings.folds->min_arm > longest_read) {
        throw UsageError(fmt::format("{} needs an --arm from 20 to 64M", flag));
    }
    if (settings.input == InputFormat::raw || settings.input == InputFormat::lines) {
        throw UsageError(fmt::format("{} takes sequence files, such as FASTA or FASTQ; leave out --input", flag));
    }
    if (settings.alphabet != AlphabetChoice::automatic && settings.alphabet != AlphabetChoice::dna) {
        throw UsageError(fmt::format("{} is for DNA; use --alphabet dna, or leave that out", flag));
    }
    if (settings.format == OutputFormat::gff3 || settings.format == OutputFormat::stems) {
        throw UsageError("--folds has no --format gff3 or stems");
    }
}

}  // namespace

Alphabet alphabet_of(AlphabetChoice alphabet) {
    return alphabet == AlphabetChoice::dna       ? Alphabet::dna
           : alphabet == AlphabetChoice::letters ? Alphabet::letters
                                                 : Alphabet::bytes;
}

ReadOptions read_options(const Settings& settings, bool never_stalls) {
    const bool has_short_cut = settings.repeats && !settings.circular && !settings.needs_dna &&
                               settings.repeats->max_arm < with_defaults({}).max_arm;
    return {.format = settings.input,
            .alphabet = settings.alphabet,
            .every = settings.every,
            .has_early_rows = settings.all > 0 || has_short_cut,
            .never_stalls = never_stalls,
            .hints_at_dna_lines = settings.repeats.has_value(),
            .needs_dna = settings.repeats && settings.needs_dna,
            .keeps_whole_records = settings.split,
            .name = settings.name};
}

std::uint64_t repeat_delay(const RepeatOptions& options) {
    // A cut drops the failing pairs at its end.
    const auto* const mismatches = std::get_if<Mismatches>(&options.tolerance);
    if (2 * (options.min_arm - (mismatches != nullptr ? mismatches->most : 0)) > longest_text) {
        return 0;  // no row is short enough to show its text
    }
    constexpr std::uint64_t beside_the_options = 16384;  // as RepeatFinder promises
    return std::min(options.max_length, *options.max_spacer + 3 * *options.max_arm + beside_the_options + longest_text);
}

std::uint64_t memory_needed(const Settings& settings) {
    // A text that grows is held twice for a moment.
    if (settings.circular) {
        return circular_memory_required(settings.engine.max_length, *settings.repeats) + 2 * settings.engine.max_length;
    }
    if (settings.folds) {
        const std::uint64_t bases = settings.engine.max_length;
        const std::uint64_t held = settings.split ? 2 * (bases + whole_line_limit) : bases;
        return fold_memory_required(bases, *settings.folds) + 2 * held;
    }
    if (settings.repeats) {
        return repeat_memory_required(*settings.repeats) + repeat_delay(*settings.repeats);
    }
    const std::uint64_t engine = memory_required(settings.engine);
    if (settings.all == 0) {
        return engine;
    }
    // A report may come a whole window after its text, so the window's symbols are kept as they were written.
    const std::uint64_t symbol_size = settings.alphabet == AlphabetChoice::unicode ? 4 : 1;
    const std::uint64_t recent_text = std::min(settings.engine.exact_below, settings.engine.max_length) * symbol_size;
    return engine + std::min(recent_text, UINT64_MAX - engine);
}

void settle(Settings& settings) {
    Options& engine = settings.engine;
    if (engine.max_length > longest_record) {
        throw UsageError("--max-length is past the limit of 256T (2^48)");
    }
    if (settings.repeats) {
        settle_repeats(settings);
    }
    if (settings.folds) {
        settle_folds(settings);
    }
    if (settings.exact || settings.all > 0) {
        engine.guarantee = ShortOnly{};
        engine.exact_below = std::max({engine.exact_below, settings.all, std::uint64_t{1}});
    }
    if (std::holds_alternative<ShortOnly>(engine.guarantee) && engine.exact_below == 0) {
        throw UsageError("--short-only needs an --exact-below of at least 1");
    }
    if (std::min(engine.exact_below, engine.max_length) > largest_window) {
        throw UsageError(fmt::format("{} is past the limit of 2G symbols for the window, whatever the --memory-limit",
                                     settings.all == engine.exact_below ? "--all" : "--exact-below"));
    }
    try {
        static_cast<void>(kernel_name());
        if (settings.length_is_fitted) {
            engine.max_length = longest_that_fits(engine);
        }
        if (const std::uint64_t needed = memory_needed(settings); needed > engine.memory_limit) {
            throw UsageError(
                fmt::format("these options need {} of memory, past the --memory-limit of {}; raise it, or {}",
                            readable_size(needed), readable_size(engine.memory_limit), ways_to_need_less(settings)));
        }
    } catch (const std::invalid_argument& error) {
        throw UsageError(error.what());
    }
}

std::string readable_size(std::uint64_t bytes) {
    if (bytes < 1024) {
        return fmt::format("{} bytes", bytes);
    }
    double amount = static_cast<double>(bytes) / 1024;
    const char* prefix = "KMGTPE";
    while (amount >= 1024) {
        amount /= 1024;
        ++prefix;
    }
    return fmt::format("{:.1f} {}iB", amount, *prefix);
}

}  // namespace palstream::cli
