// --arm: inverted repeats, in a line or on a circle.
#include "jobs/aligning.hpp"
#include "jobs/arms.hpp"
#include "rows/columns.hpp"
#include "search/arm_finders.hpp"

namespace palstream::cli {
namespace {

// How many symbols must be kept as they were written, for the text of a repeat that is reported late.
std::uint64_t repeat_delay(const RepeatOptions& options) {
    // A cut drops the failing pairs at its end.
    const auto* const mismatches = std::get_if<Mismatches>(&options.tolerance);
    if (2 * (options.min_arm - (mismatches != nullptr ? mismatches->most : 0)) > longest_text) {
        return 0;  // no row is short enough to show its text
    }
    constexpr std::uint64_t beside_the_options = 16384;  // as RepeatFinder promises
    return std::min(options.max_length, *options.max_spacer + 3 * *options.max_arm + beside_the_options + longest_text);
}

// But for the alphabet, which each input settles.
RepeatOptions repeat_options(const Flags& flags) {
    flags.allow_one_of({"--identity", "--mismatches"});
    flags.allow_one_of({"--identity", "--pairing"});
    check_lengths(flags);
    RepeatOptions options{.min_arm = flags.count("--arm", 1).value_or(1),
                          .max_spacer = flags.count("--spacer"),
                          .max_arm = flags.count("--max-arm"),
                          .pairing = pairing_of(flags)};
    if (const std::optional<double> percent = identity_of(flags)) {
        if (options.min_arm < limits::least_aligned_arm.value) {
            throw UsageError(fmt::format("--identity needs an --arm of at least {}; for shorter arms, use --mismatches",
                                         limits::least_aligned_arm.text));
        }
        options.tolerance = Identity{*percent};
        return with_defaults(options);
    }
    const std::uint64_t most = flags.count("--mismatches").value_or(0);
    if (most > limits::mismatches.value) {
        throw UsageError(
            fmt::format("--mismatches is past the limit of {}; for more, use --identity", limits::mismatches.text));
    }
    if (most >= options.min_arm) {
        throw UsageError("--mismatches must be less than --arm; lower the one or raise the other");
    }
    options.tolerance = Mismatches{static_cast<std::uint32_t>(most)};
    return with_defaults(options);
}

class RepeatsJob final : public Job {
public:
    explicit RepeatsJob(const Flags& flags)
        : Job(flags), is_circular_(flags.has("--circular")), options_(repeat_options(flags)) {
        options_.max_length = max_length = std::min(max_length, is_circular_ ? longest_circle : UINT64_MAX);
        options_.memory_limit = memory_limit;
        reading.needs_dna = flags.has("--pairing") || flags.has("--identity");
        reading.hints_at_dna_lines = true;
        reading.has_early_rows = !is_circular_ && !reading.needs_dna && options_.max_arm < with_defaults({}).max_arm;
        if (reading.alphabet == AlphabetChoice::unicode) {
            throw UsageError("--arm does not work on --alphabet unicode; use bytes, letters or dna");
        }
        if (reading.needs_dna && !may_be_dna(reading)) {
            throw UsageError("--pairing and --identity are for DNA; use --alphabet dna, or leave them out");
        }
        rows = {"repeat", arms_shape, columns_of<columns::of_repeats>()};
        rows.is_on_circle = is_circular_;
        rows.pairing = options_;
    }

    Explanation explanation() const override {
        const std::string sizes = fmt::format("arms of at least {} symbols and a spacer of at most {}",
                                              options_.min_arm, *options_.max_spacer);
        Explanation explained;
        if (const auto* identity = std::get_if<Identity>(&options_.tolerance)) {
            explained.algorithm = "seeds of exact words, then alignment; a heuristic, neither exact nor proved";
            explained.guarantee = fmt::format(
                "every row was aligned, and has {} and {}% identity or more; a repeat may be missed, but a perfect one "
                "only with a warning",
                sizes, identity->least_percent);
        } else {
            explained.algorithm = "probes on bit planes, then a direct comparison at each centre that passes; exact";
            explained.guarantee =
                fmt::format("every inverted repeat with {}, in which at most {} pairs fail (in DNA, under {} pairing)",
                            sizes, std::get<Mismatches>(options_.tolerance).most,
                            pairing_names[static_cast<std::size_t>(options_.pairing)]);
        }
        explained.algorithm += is_circular_ ? "; each record is held whole, and read as a circle" : "";
        explained.guarantee += fmt::format("; arms past {} are cut and marked as not complete", *options_.max_arm);
        explained.engine =
            fmt::format("{}, with the {} kernel", is_circular_ ? "circular_repeats" : "RepeatFinder", kernel_name());
        return explained;
    }

    std::uint64_t memory() const override { return memory_for(max_length); }
    // A text that grows is held twice for a moment.
    std::uint64_t memory_for(std::uint64_t record) const override {
        record = std::min(record, max_length);
        return is_circular_ ? circular_memory_required(record, options_) + 2 * record
                            : repeat_memory_required(options_) + repeat_delay(options_);
    }
    std::string_view ways_to_need_less() const override {
        return is_circular_ ? "lower --max-length or --spacer" : "lower --spacer, --arm or --max-arm";
    }

    Sharing sharing() const override {
        return is_circular_ ? Sharing{longest_circle, true} : Sharing{.overlap = repeat_overlap(options_)};
    }

    std::unique_ptr<Finder> finder(const Layout& layout, const Rereading& /*rereading*/,
                                   Finder::Found found) const override {
        RepeatOptions options = options_;
        options.alphabet = reading.needs_dna ? Alphabet::dna : alphabet_of(layout.alphabet);
        if (is_circular_) {
            return circle_finder(options, std::move(found));
        }
        return line_finder(options, repeat_delay(options), std::move(found));
    }

    std::string_view refusal(const Layout& layout) const override {
        return reading.needs_dna && layout.alphabet != AlphabetChoice::dna
                   ? "--pairing and --identity are for DNA, and this was not taken for it; if it is, add --alphabet dna"
                   : "";
    }
    std::string too_long(std::uint64_t most) const override {
        return is_circular_ && most == longest_circle ? too_long_for_a_circle() : Job::too_long(most);
    }
    std::string warning(const Tally& file) const override {
        return given_up_warning(*this, file, "or a lower --spacer helps, and for a very long one a higher --max-arm");
    }
    std::vector<std::string> hints(const Tally& file) const override {
        return {file.has_answer || file.longest_record == 0 ? "" : found_nothing(file.longest_record),
                circle_hint(file, is_circular_)};
    }
    std::string_view hint_after_cut() const override { return "a repeat was cut; a larger --max-arm finds all of it"; }

private:
    std::string found_nothing(std::uint64_t longest_record) const {
        const auto* const identity = std::get_if<Identity>(&options_.tolerance);
        std::string text = fmt::format(
            "found no repeat with arms of at least {}, a spacer of at most {} and {}", options_.min_arm,
            *options_.max_spacer,
            identity != nullptr ? fmt::format("an identity of at least {}%", identity->least_percent)
                                : fmt::format("at most {} mismatches", std::get<Mismatches>(options_.tolerance).most));
        if (longest_record / (is_circular_ ? 2 : 1) > *options_.max_spacer) {
            text += fmt::format("; a record has {} symbols, so a larger --spacer may find arms that lie further apart",
                                longest_record);
        }
        return text;
    }

    bool is_circular_;
    RepeatOptions options_;
};

}  // namespace

extern const JobKind repeats_job{
    {"--arm"},
    {{"--arm"}, {"--spacer"}, {"--mismatches"}, {"--identity"}, {"--pairing"}, {"--max-arm"}, {"--circular", false}},
    make_job<RepeatsJob>,
    "--arm N, the least length of an arm"};

}  // namespace palstream::cli
