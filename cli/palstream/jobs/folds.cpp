// --folds and --split: where long reads turn round onto their other strand.
#include "jobs/aligning.hpp"
#include "rows/columns.hpp"
#include "sam/piece_tags.hpp"
#include "search/read_finders.hpp"

namespace palstream::cli {
namespace {

static_assert(limits::read.value == longest_read);

constexpr auto fold_columns = columns::joined(std::array{columns::file, columns::record, columns::symbols,
                                                         Column{"fold", Column::Type::position, columns::figure_of}},
                                              columns::of_arms);

// Without --threads, so that they change no byte of the output.
std::string command_line_of(const Flags& flags) {
    std::string line = "palstream";
    for (const auto& [flag, value] : flags.given) {
        const bool is_switch = flag == "--split" || flag == "--quiet";
        line += flag == "--threads" ? "" : fmt::format(" {}{}{}", flag, is_switch ? "" : " ", is_switch ? "" : value);
    }
    for (const std::string& file : flags.files) {
        (line += ' ') += file;
    }
    return line;
}

class FoldsJob final : public Job {
public:
    explicit FoldsJob(const Flags& flags)
        : Job(flags), splits_(flags.has("--split")), min_piece_(flags.count("--min-piece").value_or(0)) {
        flags.allow_one_of({"--folds", "--min-piece"});
        flags.allow_one_of({"--split", "--format"});
        options_.min_arm = flags.count("--arm", 1).value_or(options_.min_arm);
        options_.identity = identity_of(flags).value_or(options_.identity);
        const std::string_view flag = splits_ ? "--split" : "--folds";
        if (options_.min_arm < limits::least_aligned_arm.value || options_.min_arm > limits::read.value) {
            throw UsageError(fmt::format("{} needs an --arm from {} to {}", flag, limits::least_aligned_arm.text,
                                         limits::read.text));
        }
        if (reading.format == InputFormat::raw || reading.format == InputFormat::lines) {
            throw UsageError(fmt::format("{} takes sequence files, such as FASTA or FASTQ; leave out --input", flag));
        }
        if (!may_be_dna(reading)) {
            throw UsageError(fmt::format("{} is for DNA; use --alphabet dna, or leave that out", flag));
        }
        if ((format->shapes & point_shape) == 0) {
            throw UsageError("--folds has no --format gff3 or stems");
        }
        max_length = std::min(max_length, longest_read);
        reading.keeps_whole_records = splits_;
        format = splits_ ? &reads_format : format;
        rows = {"fold", splits_ ? read_shape : point_shape, columns_of<fold_columns>()};
        rows.command_line = command_line_of(flags);
        summary_path = flags.text("--summary");
        if (summary_path == "-") {
            throw UsageError("--summary needs a file, for standard output has the rows or the reads");
        }
    }

    Explanation explanation() const override {
        return {
            "inverted repeats by seeds and alignment, then a rule for those that run to an end of the read; a "
            "heuristic, neither exact nor proved",
            fmt::format("every fold has aligned arms of at least {} bases and {}% identity or more; a fold may be "
                        "missed, and a read that ends inside a real repeat may be taken for folded",
                        options_.min_arm, options_.identity),
            fmt::format("find_folds, with the {} kernel", kernel_name())};
    }

    std::uint64_t memory() const override { return memory_with(max_length, limits::whole_line.value); }
    std::uint64_t memory_for(std::uint64_t record) const override {
        return memory_with(std::min(record, max_length), record);
    }
    std::string_view ways_to_need_less() const override { return "lower --max-length"; }

    // Hardly any read is longer.
    Sharing sharing() const override { return {std::uint64_t{4} << 20, true}; }

    std::unique_ptr<Finder> finder(const Layout& layout, const Rereading& /*rereading*/,
                                   Finder::Found found) const override {
        return splits_ ? make_splitter(options_, min_piece_, layout, std::move(found))
                       : make_fold_finder(options_, layout, std::move(found));
    }

    std::string_view refusal(const Layout& layout) const override {
        if (!layout.has_headers()) {
            return "--folds and --split take sequence files, such as FASTA or FASTQ, and this is none";
        }
        return layout.alphabet == AlphabetChoice::dna
                   ? ""
                   : "--folds and --split are for DNA, and this was not taken for it; if it is, add --alphabet dna";
    }
    std::string too_long(std::uint64_t most) const override {
        return fmt::format("more than {} bases, which is {}", most,
                           most == longest_read ? "the limit for a read; for a genome, use --arm" : "the --max-length");
    }
    std::vector<std::string> warnings(const Tally& file) const override {
        return {given_up_warning(*this, file, "helps"),
                file.counts.dropped_tags == 0
                    ? ""
                    : "these tags could not be made true for the pieces of some reads, and were dropped there: " +
                          names_of(file.counts.dropped_tags)};
    }
    std::string summary(const Tally& run) const override {
        const double share =
            static_cast<double>(run.answered) / static_cast<double>(std::max<std::uint64_t>(run.records, 1));
        std::string line = fmt::format("{} {}, {} folded ({:.1f}%)", run.records, run.records == 1 ? "read" : "reads",
                                       run.answered, 100 * share);
        if (min_piece_ > 0) {
            line += fmt::format("; left out {} of {} pieces, as under {} bases", run.counts.pieces_left_out,
                                run.counts.pieces, min_piece_);
        }
        if (10 * run.counts.too_short > run.records) {
            line += fmt::format("; {} too short for --arm {}, so try --arm {}", run.counts.too_short, options_.min_arm,
                                arm_for_short_reads);
        }
        return line;
    }
    std::string summary_as_json(const Tally& run) const override {
        return fmt::format(R"({{"reads":{},"folded":{},"too_short":{},"pieces":{},"pieces_left_out":{}}})", run.records,
                           run.answered, run.counts.too_short, run.counts.pieces, run.counts.pieces_left_out) +
               '\n';
    }

private:
    // A text that grows is held twice for a moment. A record of BAM takes the place of a header and the qualities.
    std::uint64_t memory_with(std::uint64_t bases, std::uint64_t line) const {
        constexpr std::uint64_t to_compress = 2 << 20;
        return fold_memory_required(bases, options_) + 2 * (splits_ ? 2 * (bases + line) : bases) +
               (splits_ ? to_compress : 0);
    }

    bool splits_;
    std::uint64_t min_piece_;
    FoldOptions options_;
};

}  // namespace

extern const JobKind folds_job{
    {"--split", "--folds"},
    {{"--folds", false}, {"--split", false}, {"--arm"}, {"--identity"}, {"--min-piece"}, {"--summary"}},
    make_job<FoldsJob>,
    "--split, which cuts reads at their folds"};

}  // namespace palstream::cli
