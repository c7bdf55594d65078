#include "explain.hpp"

#include <fmt/format.h>

namespace palstream::cli {
namespace {

struct Method {
    std::string algorithm;
    std::string guarantee;
    bool can_collide;
};

Method method_of(const RepeatOptions& options) {
    const std::string sizes =
        fmt::format("arms of at least {} symbols and a spacer of at most {}", options.min_arm, *options.max_spacer);
    const std::string cut = fmt::format("arms past {} are cut and marked as not complete", *options.max_arm);
    if (const auto* identity = std::get_if<Identity>(&options.tolerance)) {
        return {"seeds of exact words, then alignment; a heuristic, neither exact nor proved",
                fmt::format("every row was aligned, and has {} and {}% identity or more; a repeat may be missed, but a "
                            "perfect one only with a warning; {}",
                            sizes, identity->least_percent, cut),
                false};
    }
    return {"probes on bit planes, then a direct comparison at each centre that passes; exact",
            fmt::format("every inverted repeat with {}, in which at most {} pairs fail (in DNA, under {} pairing); {}",
                        sizes, std::get<Mismatches>(options.tolerance).most,
                        pairing_names[static_cast<std::size_t>(options.pairing)], cut),
            false};
}

Method method_of(const Settings& settings) {
    if (settings.folds) {
        return {
            "inverted repeats by seeds and alignment, then a rule for those that run to an end of the read; a "
            "heuristic, neither exact nor proved",
            fmt::format("every fold has aligned arms of at least {} bases and {}% identity or more; a fold may be "
                        "missed, and a read that ends inside a real repeat may be taken for folded",
                        settings.folds->min_arm, settings.folds->identity),
            false};
    }
    if (settings.repeats) {
        Method method = method_of(*settings.repeats);
        method.algorithm += settings.circular ? "; each record is held whole, and read as a circle" : "";
        return method;
    }
    const std::uint64_t window = settings.engine.exact_below;
    if (settings.all > 0) {
        return {fmt::format("E (Manacher's algorithm in a window of {} symbols), reporting every centre", window),
                fmt::format("every maximal palindrome of at least {} symbols; one that outgrows the window is cut "
                            "and marked as not exact",
                            settings.all),
                false};
    }
    if (settings.exact) {
        return {fmt::format("E (Manacher's algorithm in a window of {0} symbols), then a reread of each record with "
                            "L >= {0}",
                            window),
                "length = L, for certain", false};
    }
    const std::string windowed = fmt::format("E (Manacher's algorithm in a window of {} symbols)", window);
    const std::string exact_part = fmt::format("length = L if L < {}", window);
    Method method{{}, {}, true};
    if (const auto* additive = std::get_if<Additive>(&settings.engine.guarantee)) {
        method.algorithm = "A (fingerprints at evenly spaced checkpoints)";
        method.guarantee = fmt::format("length >= L - {}", additive->error);
    } else if (const auto* factor = std::get_if<Multiplicative>(&settings.engine.guarantee)) {
        constexpr double least_for_wide_levels = 7;
        method.algorithm = factor->epsilon < least_for_wide_levels ? "M (fingerprints on a binary schedule)"
                                                                   : "M' (fingerprints on a k-ary schedule)";
        method.guarantee = fmt::format("length >= L / (1 + {})", factor->epsilon);
    } else {
        return {windowed, fmt::format("{}, else length >= {}", exact_part, window), false};
    }
    if (window > 0) {
        method.algorithm += " with " + windowed;
        method.guarantee += "; " + exact_part;
    }
    return method;
}

}  // namespace

std::string explain(const Settings& settings) {
    const Method method = method_of(settings);
    const Options& engine = settings.engine;
    const std::uint64_t memory = memory_needed(settings);
    std::string collisions = "0: no result rests on a fingerprint";
    if (method.can_collide) {
        collisions = fmt::format("{:.3g} for a record of the maximum length{}", collision_bound(engine.max_length),
                                 engine.seed ? ", unless the input was crafted for this --seed" : "");
    }
    return fmt::format(
        "algorithm:        {}\n"
        "guarantee:        {}{}\n"
        "memory:           at most {} bytes ({}) for the search, of a limit of {}\n"
        "maximum length:   {} symbols in a record{}\n"
        "collision bound:  {}\n"
        "engine:           {}\n",
        method.algorithm, method.guarantee,
        settings.all > 0 || settings.repeats || settings.folds ? "" : " (L is the length of the longest palindrome)",
        memory, readable_size(memory), readable_size(engine.memory_limit), engine.max_length,
        settings.length_is_fitted ? ", the most that fit the memory limit" : "", collisions,
        settings.folds      ? fmt::format("find_folds, with the {} kernel", kernel_name())
        : settings.repeats  ? fmt::format("{}, with the {} kernel",
                                         settings.circular ? "circular_repeats" : "RepeatFinder", kernel_name())
        : settings.all > 0  ? "MaximalFinder"
        : settings.realtime ? "RealtimeFinder"
                            : fmt::format("Scanner, with the {} kernel", kernel_name()));
}

}  // namespace palstream::cli
