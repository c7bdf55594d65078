// --score: every inverted repeat that reaches a score, in a line or on a circle.
#include "jobs/aligning.hpp"
#include "jobs/arms.hpp"
#include "rows/columns.hpp"
#include "search/arm_finders.hpp"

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

constexpr auto scored_columns =
    columns::joined(columns::of_repeats, std::array{Column{"score", Column::Type::number, columns::figure_of}});

class ScoredJob final : public Job {
public:
    explicit ScoredJob(const Flags& flags)
        : Job(flags), is_circular_(flags.has("--circular")), options_(score_options(flags)) {
        options_.max_length = max_length = std::min(max_length, is_circular_ ? longest_circle : UINT64_MAX);
        options_.memory_limit = memory_limit;
        reading.needs_dna = reading.hints_at_dna_lines = true;
        if (!may_be_dna(reading)) {
            throw UsageError("--score is for DNA; use --alphabet dna, or leave it out");
        }
        rows = {"repeat", arms_shape, columns_of<scored_columns>()};
        rows.is_on_circle = is_circular_;
        rows.pairing.pairing = options_.pairing;
        rows.scoring = options_.scoring;
    }

    Explanation explanation() const override {
        const auto [pair, mismatch, gap] = options_.scoring;
        return {fmt::format("local alignment of the record with its mirror image: a pass in bytes, then an exact one "
                            "from where that flags{}",
                            is_circular_ ? "; each record is held whole, and read as a circle" : ""),
                fmt::format("for each innermost pair, its best alignment, if that has {}; a pair adds {}, a mismatch "
                            "takes {} and a base left out {}, under {} pairing",
                            limits_in_force(), pair, mismatch, gap,
                            pairing_names[static_cast<std::size_t>(options_.pairing)]),
                fmt::format("{}, with the {} kernel", is_circular_ ? "circular_scored_repeats" : "ScoredFinder",
                            kernel_name())};
    }

    std::uint64_t memory() const override { return memory_for(max_length); }
    // A text that grows is held twice for a moment.
    std::uint64_t memory_for(std::uint64_t record) const override {
        record = std::min(record, max_length);
        return is_circular_ ? circular_scored_memory_required(record, options_) + 2 * record
                            : scored_memory_required(options_) + scored_overlap(options_).symbols;
    }
    std::string_view ways_to_need_less() const override {
        return is_circular_ ? "lower --max-length or --span" : "lower --span";
    }

    Sharing sharing() const override {
        return is_circular_ ? Sharing{longest_circle, true} : Sharing{.overlap = scored_overlap(options_)};
    }

    std::unique_ptr<Finder> finder(const Layout& /*layout*/, const Rereading& /*rereading*/,
                                   Finder::Found found) const override {
        return is_circular_ ? circle_finder(options_, std::move(found))
                            : line_finder(options_, scored_overlap(options_).symbols, std::move(found));
    }

    std::string_view refusal(const Layout& layout) const override {
        return layout.alphabet != AlphabetChoice::dna
                   ? "--score is for DNA, and this was not taken for it; if it is, add --alphabet dna"
                   : "";
    }
    std::string too_long(std::uint64_t most) const override {
        return is_circular_ && most == longest_circle ? too_long_for_a_circle() : Job::too_long(most);
    }
    std::vector<std::string> hints(const Tally& file) const override {
        return {file.has_answer || file.longest_record == 0 ? "" : "found no repeat with " + limits_in_force(),
                circle_hint(file, is_circular_)};
    }
    std::string_view hint_after_cut() const override {
        return "a repeat fills all of --span; a larger one finds more of it";
    }

private:
    std::string limits_in_force() const {
        return fmt::format("a score of at least {} within a span of {} bases{}{}", options_.min_score, options_.span,
                           options_.min_arm > 1 ? fmt::format(", arms of at least {}", options_.min_arm) : "",
                           options_.max_spacer ? fmt::format(", a spacer of at most {}", *options_.max_spacer) : "");
    }

    bool is_circular_;
    ScoreOptions options_;
};

}  // namespace

extern const JobKind scored_job{
    {"--score"},
    {{"--score"}, {"--span"}, {"--scoring"}, {"--arm"}, {"--spacer"}, {"--pairing"}, {"--circular", false}},
    make_job<ScoredJob>,
    "--score S, the least score of a repeat"};

}  // namespace palstream::cli
