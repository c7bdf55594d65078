// The rows of inverted repeats and of folds, as tables and as stems.
#include <algorithm>

#include "output/escape.hpp"
#include "output/figures.hpp"
#include "output/report.hpp"
#include "output/stems.hpp"

namespace palstream::cli {
namespace {

constexpr Labels tabs{"\t", "\t", "\t", "\t", "\t", "\t", "\t", "\t"};
constexpr Labels keys{R"(,"left_start":)", R"(,"left_end":)", R"(,"right_start":)", R"(,"right_end":)",
                      R"(,"arm":)",        R"(,"spacer":)",   R"(,"differences":)", R"(,"identity":)"};

}  // namespace

void Report::add(const RepeatRow& row) {
    start_row(row.record);
    switch (format_) {
        case OutputFormat::tsv:
            add_tsv(row);
            break;
        case OutputFormat::jsonl:
            add_json(row);
            break;
        case OutputFormat::bed:
            add_bed(row);
            break;
        case OutputFormat::gff3:
            add_gff3(row);
            break;
        case OutputFormat::bedpe:
            add_bedpe(row);
            break;
        case OutputFormat::svg:
            pictured_.add(row);
            break;
        case OutputFormat::stems:
            add_stems(row);
    }
    end_row();
}

void Report::add_tsv(const RepeatRow& row) {
    if (lead_.empty() || row.record != lead_record_) {
        lead_record_ = row.record;
        (lead_ = file_) += '\t';
        append_tsv(lead_, row.record);
        (lead_ += '\t') += name_of(row.alphabet);
    }
    buffer_ += lead_;
    append_figures(buffer_, row.repeat, tabs);
    buffer_ += row.repeat.complete ? std::string_view("\ttrue\t") : std::string_view("\tfalse\t");
    append_tsv(buffer_, row.text);
    buffer_ += '\n';
}

void Report::add_json(const RepeatRow& row) {
    buffer_.append(R"({"file":")").append(file_).append(R"(","record":")");
    append_json(buffer_, row.record);
    buffer_.append(R"(","alphabet":")").append(name_of(row.alphabet)) += '"';
    append_figures(buffer_, row.repeat, keys);
    buffer_.append(R"(,"complete":)").append(as_text(row.repeat.complete)).append(R"(,"text":")");
    append_json(buffer_, row.text);
    buffer_ += "\"}\n";
}

void Report::add_stems(const RepeatRow& row) {
    (buffer_ += file_) += ' ';
    append_tsv(buffer_, row.record);
    append_figures(buffer_, row.repeat, figures_in_words);
    buffer_ += row.repeat.complete ? "%\n" : "%, not complete\n";
    if (!row.text.empty()) {
        RepeatOptions options = *repeats_;
        options.alphabet = alphabet_of(row.alphabet);
        append_stem(buffer_, row.repeat, row.text, options);
    }
    buffer_ += '\n';
}

void Report::add_fold(const Read& read, const Fold& fold) {
    if (format_ == OutputFormat::bed) {
        append_bed_name(buffer_, read.name);
        add_number("\t", fold.position);
        add_number("\t", fold.position + 1);
        add_number("\tfold\t", std::min(fold.repeat.arm(), highest_bed_score));
        buffer_ += "\t.\n";
    } else if (format_ == OutputFormat::bedpe) {
        add_bedpe({read.name, AlphabetChoice::dna, fold.repeat, ""});
    } else if (format_ == OutputFormat::svg) {
        pictured_.add({read.name, AlphabetChoice::dna, fold.repeat, ""}, fold.position);
    } else if (format_ == OutputFormat::jsonl) {
        buffer_.append(R"({"file":")").append(file_).append(R"(","record":")");
        append_json(buffer_, read.name);
        add_number(R"(","symbols":)", read.bases.size());
        add_number(R"(,"fold":)", fold.position);
        append_figures(buffer_, fold.repeat, keys);
        buffer_ += "}\n";
    } else {
        (buffer_ += file_) += '\t';
        append_tsv(buffer_, read.name);
        add_number("\t", read.bases.size());
        add_number("\t", fold.position);
        append_figures(buffer_, fold.repeat, tabs);
        buffer_ += '\n';
    }
}

}  // namespace palstream::cli
