// --arm: inverted repeats, in a line or on a circle.
#include "jobs/aligning.hpp"
#include "jobs/arms.hpp"

namespace palstream::cli {
namespace {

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

class RepeatsJob final : public ArmsJob {
public:
    explicit RepeatsJob(const Flags& flags)
        : ArmsJob(flags, repeat_options(flags),
                  flags.has("--pairing") || flags.has("--identity") ? "--pairing and --identity are" : "") {
        reading.has_early_rows = !is_circular() && !reading.needs_dna && options_.max_arm < with_defaults({}).max_arm;
    }

    Explanation explanation() const override {
        const std::string sizes = fmt::format("arms of at least {} symbols and a spacer of at most {}",
                                              options_.min_arm, *options_.max_spacer);
        const std::string cut = fmt::format("; arms past {} are cut and marked as not complete", *options_.max_arm);
        if (const auto* identity = std::get_if<Identity>(&options_.tolerance)) {
            return explained("seeds of exact words, then alignment; a heuristic, neither exact nor proved",
                             fmt::format("every row was aligned, and has {} and {}% identity or more; a repeat may be "
                                         "missed, but a perfect one "
                                         "only with a warning{}",
                                         sizes, identity->least_percent, cut));
        }
        return explained(
            "probes on bit planes, then a direct comparison at each centre that passes; exact",
            fmt::format("every inverted repeat with {}, in which at most {} pairs fail (in DNA, under {} pairing){}",
                        sizes, std::get<Mismatches>(options_.tolerance).most, name_of(options_.pairing), cut));
    }

    std::string_view ways_to_need_less() const override {
        return is_circular() ? "lower --max-length or --spacer" : "lower --spacer, --arm or --max-arm";
    }
    std::vector<std::string> warnings(const Tally& file) const override {
        return {given_up_warning(*this, file, "or a lower --spacer helps, and for a very long one a higher --max-arm")};
    }
    std::vector<std::string> hints(const Tally& file) const override {
        const auto* const identity = std::get_if<Identity>(&options_.tolerance);
        return hints_after(
            file,
            fmt::format("arms of at least {}, a spacer of at most {} and {}", options_.min_arm, *options_.max_spacer,
                        identity != nullptr
                            ? fmt::format("an identity of at least {}%", identity->least_percent)
                            : fmt::format("at most {} mismatches", std::get<Mismatches>(options_.tolerance).most)),
            file.longest_record / (is_circular() ? 2 : 1) > *options_.max_spacer
                ? fmt::format("; a record has {} symbols, so a larger --spacer may find arms that lie further apart",
                              file.longest_record)
                : "");
    }
    std::string_view hint_after_cut() const override { return "a repeat was cut; a larger --max-arm finds all of it"; }

private:
    const RepeatOptions& options_ = std::get<RepeatOptions>(search());
};

}  // namespace

extern const JobKind repeats_job{{"--arm"},
                                 with_flags_of_arms({{"--mismatches"}, {"--identity"}, {"--max-arm"}}),
                                 make_job<RepeatsJob>,
                                 "--arm N, the least length of an arm"};

}  // namespace palstream::cli
