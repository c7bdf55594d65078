// --score: every inverted repeat that reaches a score, in a line or on a circle.
#include "jobs/aligning.hpp"
#include "jobs/arms.hpp"

namespace palstream::cli {
namespace {

static_assert(limits::score.value == highest_score && limits::span.value == widest_span);

Scoring scoring_of(const Flags& flags) {
    Scoring scoring;
    const std::optional<std::string_view> typed = flags.text("--scoring");
    if (!typed) {
        return scoring;
    }
    std::string_view rest = *typed;
    for (std::uint64_t* const value : {&scoring.pair, &scoring.mismatch, &scoring.gap}) {
        const std::size_t comma = value == &scoring.gap ? rest.size() : std::min(rest.find(','), rest.size());
        *value = commands::parse_size(rest.substr(0, comma)).value_or(0);
        if (*value == 0 || *value > (value == &scoring.pair ? limits::pair_score : limits::penalty).value) {
            throw UsageError(fmt::format(
                "--scoring takes three whole numbers without signs, such as 3,4,12: what a pair adds, from 1 to {}, "
                "and what a mismatch and a base left out take, from 1 to {}; not '{}'",
                limits::pair_score.text, limits::penalty.text, *typed));
        }
        rest.remove_prefix(std::min(comma + 1, rest.size()));
    }
    return scoring;
}

ScoreOptions score_options(const Flags& flags) {
    check_lengths(flags);
    const ScoreOptions options{flags.count("--score", 1).value_or(1),
                               flags.count("--span", 2).value_or(ScoreOptions().span),
                               scoring_of(flags),
                               pairing_of(flags),
                               flags.count("--arm", 1).value_or(1),
                               flags.count("--spacer")};
    if (options.min_score > limits::score.value) {
        throw UsageError(fmt::format("--score is past the limit of {}", limits::score.text));
    }
    if (options.span > limits::span.value) {
        throw UsageError(
            fmt::format("--span is past the limit of {}; for arms that lie further apart, use --arm with --identity",
                        limits::span.text));
    }
    if (options.scoring.pair * (options.span / 2) > limits::score.value) {
        throw UsageError(fmt::format("where a pair adds {}, --span is at most {}, so that no score can pass {}",
                                     options.scoring.pair, limits::score.value / options.scoring.pair * 2 + 1,
                                     limits::score.text));
    }
    return options;
}

class ScoredJob final : public ArmsJob {
public:
    explicit ScoredJob(const Flags& flags) : ArmsJob(flags, score_options(flags), "--score is") {}

    Explanation explanation() const override {
        const auto [pair, mismatch, gap] = options_.scoring;
        return explained(
            "local alignment of the record with its mirror image: a pass in bytes, then an exact one from where that "
            "flags",
            fmt::format("for each innermost pair, its best alignment, if that has {}; a pair adds {}, a mismatch "
                        "takes {} and a base left out {}, under {} pairing",
                        limits_in_force(), pair, mismatch, gap, name_of(options_.pairing)));
    }

    std::string_view ways_to_need_less() const override {
        return is_circular() ? "lower --max-length or --span" : "lower --span";
    }
    std::vector<std::string> hints(const Tally& file) const override { return hints_after(file, limits_in_force()); }
    std::string_view hint_after_cut() const override {
        return "a repeat fills all of --span; a larger one finds more of it";
    }

private:
    std::string limits_in_force() const {
        return fmt::format("a score of at least {} within a span of {} bases{}{}", options_.min_score, options_.span,
                           options_.min_arm > 1 ? fmt::format(", arms of at least {}", options_.min_arm) : "",
                           options_.max_spacer ? fmt::format(", a spacer of at most {}", *options_.max_spacer) : "");
    }

    const ScoreOptions& options_ = std::get<ScoreOptions>(search());
};

}  // namespace

extern const JobKind scored_job{{"--score"},
                                with_flags_of_arms({{"--score"}, {"--span"}, {"--scoring"}}),
                                make_job<ScoredJob>,
                                "--score S, the least score of a repeat"};

}  // namespace palstream::cli
