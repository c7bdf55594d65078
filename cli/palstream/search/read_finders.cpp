#include "search/read_finders.hpp"

#include "common/errors.hpp"
#include "input/characters.hpp"
#include "input/scan.hpp"
#include "sam/bam_record.hpp"
#include "sam/piece_tags.hpp"

namespace palstream::cli {
namespace {

class FoldFinder : public Finder {
public:
    FoldFinder(const FoldOptions& options, const Layout& layout, Found found)
        : Finder(std::move(found)), layout_(layout), options_(options) {}

    void begin(std::string_view /*name*/, std::uint64_t /*offset*/) override {
        bases_.clear();
        given_up_ = {};
        counts_ = {};
    }

    void feed(Symbols symbols, std::uint64_t /*end_offset*/) override { bases_ += symbols.bytes; }

    void end() override {
        if (layout_.has_headers()) {  // or else the input was empty
            const FoundFolds found = search_folds(bases_, options_);
            given_up_ = found.given_up;
            counts_.too_short =
                bases_.size() < 2 * options_.min_arm && bases_.size() >= 2 * arm_for_short_reads ? 1 : 0;
            report_read(found.folds);
        }
    }

    GivenUp given_up() const override { return given_up_; }
    ReadCounts counts() const override { return counts_; }

protected:
    virtual void report_read(const std::vector<Fold>& folds) {
        for (const Fold& fold : folds) {
            report({fold.repeat, {}, bases_.size(), fold.position});
        }
    }

    Layout layout_;
    std::string bases_;
    ReadCounts counts_;

private:
    FoldOptions options_;
    GivenUp given_up_;
};

class Splitter final : public FoldFinder {
public:
    Splitter(const FoldOptions& options, std::uint64_t min_piece, const Layout& layout, Found found)
        : FoldFinder(options, layout, std::move(found)), min_piece_(min_piece) {}

    void begin(std::string_view name, std::uint64_t offset) override {
        FoldFinder::begin(name, offset);
        header_ = name;
        separator_.clear();
        quality_.clear();
        record_.clear();
    }

    void extra_text(RecordPart part, std::string_view text) override {
        if (part == RecordPart::quality || part == RecordPart::bam) {
            (part == RecordPart::bam ? record_ : quality_) += text;
        } else {
            (part == RecordPart::header ? header_ : separator_) = text;
        }
    }

private:
    void report_read(const std::vector<Fold>& folds) override {
        if (layout_.format == InputFormat::gfa && bases_.find('>') != std::string::npos) {
            throw InputError("its sequence holds '>', which FASTA cannot");
        }
        if (!folds.empty()) {
            report_pieces(folds);
        } else if (layout_.format != InputFormat::bam) {
            report_text(header_, separator_, 0, bases_.size());
        } else {
            // So that nothing damaged is passed on.
            for (std::string_view tags = bam_tags(); !tags.empty();) {
                take_tag(tags, TagForm::bam);
            }
            report_bam(record_);
        }
    }

    void report_pieces(const std::vector<Fold>& folds) {
        const bool is_bam = layout_.format == InputFormat::bam;
        const std::string_view header = is_bam ? header_ : trim_start(header_);
        const std::string_view name = is_bam ? header : header.substr(0, span_of_word(header));
        const PieceTags tags = is_bam ? PieceTags(bam_tags(), TagForm::bam, &record_[BamFields::bytes], bases_)
                                      : PieceTags(header.substr(name.size()), TagForm::text, name, bases_);
        counts_.dropped_tags = tags.dropped();
        std::size_t start = 0;
        const auto cut_at = [&](std::size_t end) {
            ++counts_.pieces;
            if (end - start < min_piece_) {
                ++counts_.pieces_left_out;
            } else if (is_bam) {
                report_bam(bam_piece(record_, start, end, piece_name(name, start, end), tags.between(start, end)));
            } else {
                report_text(piece_name(name, start, end) + tags.between(start, end), "", start, end);
            }
            start = end;
        };
        for (const auto& [position, repeat] : folds) {
            if (repeat.spacer() > widest_halved_spacer) {
                cut_at(repeat.left_end);
            }
            cut_at(repeat.spacer() > widest_halved_spacer ? repeat.right_start : position);
        }
        cut_at(bases_.size());
    }

    std::string_view bam_tags() const { return std::string_view(record_).substr(BamFields(record_).tags_at()); }

    void report_bam(std::string_view record) const {
        const Envelope envelope{InputFormat::bam};
        report({.place = {}, .text = record, .is_answer = false, .envelope = &envelope});
    }

    void report_text(std::string_view header, std::string_view separator, std::size_t start, std::size_t end) const {
        const auto part_of = [&](std::string_view text) { return text.substr(start, end - start); };
        const bool is_fastq = layout_.format == InputFormat::fastq;
        const Envelope envelope{is_fastq ? InputFormat::fastq : InputFormat::fasta, header, separator,
                                is_fastq ? part_of(quality_) : ""};
        report({.place = {}, .text = part_of(bases_), .is_answer = false, .envelope = &envelope});
    }

    std::uint64_t min_piece_;
    std::string header_;
    std::string separator_;
    std::string quality_;
    std::string record_;  // of BAM
};

}  // namespace

std::unique_ptr<Finder> make_fold_finder(const FoldOptions& options, const Layout& layout, Finder::Found found) {
    return std::make_unique<FoldFinder>(options, layout, std::move(found));
}

std::unique_ptr<Finder> make_splitter(const FoldOptions& options, std::uint64_t min_piece, const Layout& layout,
                                      Finder::Found found) {
    return std::make_unique<Splitter>(options, min_piece, layout, std::move(found));
}

}  // namespace palstream::cli
