#include "search/read_finders.hpp"

#include <algorithm>
#include <array>

#include "common/errors.hpp"
#include "input/characters.hpp"
#include "input/scan.hpp"

namespace palstream::cli {
namespace {

// A SAM tag that counts along the bases of the whole read, and would be wrong for a piece: modified bases (Mm and Ml in
// the draft of that standard), and the moves of a basecaller.
bool indexes_the_bases(std::string_view word) {
    constexpr std::array<std::string_view, 6> tags{"MM:Z:", "ML:B:", "MN:i:", "mv:B:", "Mm:Z:", "Ml:B:"};
    return std::any_of(tags.begin(), tags.end(), [&](std::string_view tag) { return word.starts_with(tag); });
}

std::string without_such_tags(std::string_view rest) {
    std::string kept;
    while (!rest.empty()) {
        const std::string_view word = trim_start(rest).substr(0, span_of_word(trim_start(rest)));
        const std::size_t size = rest.size() - trim_start(rest).size() + word.size();
        kept += indexes_the_bases(word) ? "" : rest.substr(0, size);
        rest.remove_prefix(size);
    }
    return kept;
}

class ReadFinder final : public Finder {
public:
    ReadFinder(const FoldOptions& options, bool splits, const Layout& layout, Found found)
        : Finder(std::move(found)), options_(options), splits_(splits), layout_(layout) {}

    void begin(std::string_view name, std::uint64_t /*offset*/) override {
        header_ = name;
        bases_.clear();
        separator_.clear();
        quality_.clear();
        given_up_ = {};
    }

    void feed(Symbols symbols, std::uint64_t /*end_offset*/) override { bases_ += symbols.bytes; }

    void extra_text(RecordPart part, std::string_view text) override {
        if (part == RecordPart::quality) {
            quality_ += text;
        } else {
            (part == RecordPart::header ? header_ : separator_) = text;
        }
    }

    void end() override {
        if (!layout_.has_headers()) {
            return;  // the input was empty
        }
        if (splits_ && layout_.format == InputFormat::gfa && bases_.find('>') != std::string::npos) {
            throw InputError("its sequence holds '>', which FASTA cannot");
        }
        const FoundFolds found = search_folds(bases_, options_);
        given_up_ = found.given_up;
        if (!splits_) {
            for (const Fold& fold : found.folds) {
                report({fold.repeat, {}, bases_.size(), fold.position});
            }
        } else if (found.folds.empty()) {
            report_piece(header_, separator_, 0, bases_.size(), false);
        } else {
            report_pieces(found.folds);
        }
    }

    GivenUp given_up() const override { return given_up_; }

private:
    void report_pieces(const std::vector<Fold>& folds) const {
        const std::string_view header = trim_start(header_);
        const std::string name(header.substr(0, span_of_word(header)));
        const std::string rest = without_such_tags(header.substr(name.size()));
        for (std::size_t piece = 0, start = 0; piece <= folds.size(); ++piece) {
            const std::size_t end = piece < folds.size() ? folds[piece].position : bases_.size();
            const std::string region = ':' + std::to_string(start + 1) + '-' + std::to_string(end);
            report_piece(std::string(name).append(region).append(rest), "", start, end, true);
            start = end;
        }
    }

    void report_piece(std::string_view header, std::string_view separator, std::size_t start, std::size_t end,
                      bool is_cut) const {
        const auto part_of = [&](std::string_view text) { return text.substr(start, end - start); };
        const bool is_fastq = layout_.format == InputFormat::fastq;
        const Envelope envelope{is_fastq, header, separator, is_fastq ? part_of(quality_) : ""};
        report({.place = {}, .text = part_of(bases_), .is_answer = is_cut, .envelope = &envelope});
    }

    FoldOptions options_;
    bool splits_;
    Layout layout_;
    std::string header_;  // this and the last two are those of the input only if it splits
    std::string bases_;
    std::string separator_;
    std::string quality_;
    GivenUp given_up_;
};

}  // namespace

std::unique_ptr<Finder> make_read_finder(const FoldOptions& options, bool splits, const Layout& layout,
                                         Finder::Found found) {
    return std::make_unique<ReadFinder>(options, splits, layout, std::move(found));
}

}  // namespace palstream::cli
