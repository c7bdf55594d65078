// The default job: the longest palindrome of each record.
#include <memory_resource>
#include <new>

#include "jobs/palindromes.hpp"
#include "rows/columns.hpp"
#include "search/longest_finders.hpp"
#include "search/store.hpp"
#include "shared/numbers.hpp"

namespace palstream::cli {
namespace {

// --exact starts with ShortOnly.
decltype(Options::guarantee) guarantee_of(const Flags& flags) {
    flags.allow_one_of({"--epsilon", "--additive", "--short-only", "--exact"});
    if (const std::optional<std::string_view> text = flags.text("--epsilon")) {
        const double epsilon = commands::parse_real(*text).value_or(0);
        if (epsilon <= 0) {
            throw UsageError(fmt::format("--epsilon takes a finite, positive number such as 0.05, not '{}'", *text));
        }
        return Multiplicative{epsilon};
    }
    if (const std::optional<std::uint64_t> error = flags.count("--additive")) {
        return Additive{*error};
    }
    return flags.has("--short-only") || flags.has("--exact") ? ShortOnly{} : Options().guarantee;
}

// The longest record whose checkpoints fit the memory limit, or 1 if none does.
std::uint64_t longest_that_fits(Options options) {
    std::uint64_t fits = 1;
    std::uint64_t too_long = limits::record.value + 1;
    while (too_long - fits > 1) {
        options.max_length = fits + (too_long - fits) / 2;
        (memory_required(options) <= options.memory_limit ? fits : too_long) = options.max_length;
    }
    return fits;
}

// Throws std::bad_alloc if an engine has left nothing for the buffers that are still to come.
void require_headroom() {
    constexpr std::size_t headroom = std::size_t{12} << 20;
    std::pmr::memory_resource* memory = std::pmr::get_default_resource();
    memory->deallocate(memory->allocate(headroom), headroom);
}

constexpr auto longest_columns = columns::of_palindromes(columns::symbols.value, columns::figure_of);
constexpr auto live_columns = columns::joined(
    longest_columns,
    std::array{Column{"final", Column::Type::truth, [](const Row& row) { return std::uint64_t{row.is_answer}; }}});

class LongestJob final : public Job {
public:
    explicit LongestJob(const Flags& flags)
        : Job(flags),
          is_exact_(flags.has("--exact")),
          is_realtime_(flags.has("--realtime")),
          length_is_fitted_(flags.has("--additive") && !flags.has("--max-length")),
          options_(engine_options(*this, flags, is_exact_ ? 1 : 0)) {
        options_.guarantee = guarantee_of(flags);
        if (std::holds_alternative<ShortOnly>(options_.guarantee) && options_.exact_below == 0) {
            throw UsageError("--short-only needs an --exact-below of at least 1");
        }
        if (length_is_fitted_) {
            max_length = options_.max_length = longest_that_fits(options_);
        }
        rows = {"palindrome", span_shape, columns_of<longest_columns>()};
        reading.every = flags.count("--every", 1).value_or(0);
        if (reading.every > 0) {
            flags.allow_one_of({"--every", "--exact"});
            if (!format->has_every_column) {
                throw UsageError("--every needs --format tsv or jsonl: BED and GFF3 have no column for it");
            }
            rows.is_live = true;
            rows.columns = columns_of<live_columns>();
        }
    }

    Explanation explanation() const override {
        Explanation explained = method();
        explained.guarantee += " (L is the length of the longest palindrome)";
        explained.engine = is_realtime_ ? "RealtimeFinder" : fmt::format("Scanner, with the {} kernel", kernel_name());
        explained.about_length = length_is_fitted_ ? ", the most that fit the memory limit" : "";
        return explained;
    }

    std::uint64_t memory() const override { return memory_required(options_); }

    std::string_view ways_to_need_less() const override {
        if (length_is_fitted_ || std::holds_alternative<ShortOnly>(options_.guarantee)) {
            return "lower --exact-below";
        }
        return std::holds_alternative<Additive>(options_.guarantee)
                   ? "raise --additive, lower --max-length or --exact-below"
                   : "raise --epsilon or lower --exact-below";
    }

    // Holding a long record would take longer than scanning it, unless the engine goes symbol by symbol. One that
    // --exact can spool in memory needs no file.
    Sharing sharing() const override {
        constexpr std::uint64_t least_quick_window = 4096;
        const bool is_slow = is_realtime_ || options_.exact_below < least_quick_window;
        return {.longest_held = is_slow && !is_exact_ ? UINT64_MAX : spooled_in_memory};
    }

    std::unique_ptr<Finder> finder(const Layout& layout, const Rereading& rereading,
                                   Finder::Found found) const override {
        Options options = in_alphabet(options_, layout);
        if (is_exact_) {
            return make_exact_finder(options, is_realtime_, layout, rereading, std::move(found));
        }
        for (;; options.max_length /= 2) {
            try {
                auto made = make_streaming_finder(options, is_realtime_, layout, reading.every, found);
                if (length_is_fitted_) {
                    require_headroom();
                }
                return made;
            } catch (const std::bad_alloc&) {
                if (!length_is_fitted_ || options.max_length == 1) {
                    throw;
                }
            }
        }
    }

    std::string too_long(std::uint64_t most) const override {
        return Job::too_long(most) +
               (length_is_fitted_ ? ", the most that fit the memory; raise --additive or --memory-limit" : "");
    }
    std::string_view hint_after_cut() const override { return "a result is not exact; --exact makes it so"; }

private:
    Explanation method() const {
        const std::uint64_t window = options_.exact_below;
        const std::string exact_part = fmt::format("length = L if L < {}", window);
        if (is_exact_) {
            return {fmt::format("{}, then a reread of each record with L >= {}", in_window(window), window),
                    "length = L, for certain",
                    {}};
        }
        Explanation method;
        if (const auto* additive = std::get_if<Additive>(&options_.guarantee)) {
            method.algorithm = "A (fingerprints at evenly spaced checkpoints)";
            method.guarantee = fmt::format("length >= L - {}", additive->error);
        } else if (const auto* factor = std::get_if<Multiplicative>(&options_.guarantee)) {
            constexpr double least_for_wide_levels = 7;
            method.algorithm = factor->epsilon < least_for_wide_levels ? "M (fingerprints on a binary schedule)"
                                                                       : "M' (fingerprints on a k-ary schedule)";
            method.guarantee = fmt::format("length >= L / (1 + {})", factor->epsilon);
        } else {
            return {in_window(window), fmt::format("{}, else length >= {}", exact_part, window), {}};
        }
        if (window > 0) {
            method.algorithm += " with " + in_window(window);
            method.guarantee += "; " + exact_part;
        }
        method.collisions = fmt::format("{:.3g} for a record of the maximum length{}", collision_bound(max_length),
                                        options_.seed ? ", unless the input was crafted for this --seed" : "");
        return method;
    }

    bool is_exact_;
    bool is_realtime_;
    bool length_is_fitted_;  // to the memory, so it may be lowered
    Options options_;
};

}  // namespace

extern const JobKind longest_job{{},
                                 {{"--epsilon"},
                                  {"--additive"},
                                  {"--short-only", false},
                                  {"--exact", false},
                                  {"--every"},
                                  {"--exact-below"},
                                  {"--realtime", false}},
                                 make_job<LongestJob>};

}  // namespace palstream::cli
