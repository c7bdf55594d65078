// The rows of inverted repeats and of folds, in each format.
#include <algorithm>
#include <array>

#include "output/digits.hpp"
#include "output/escape.hpp"
#include "output/report.hpp"
#include "output/stems.hpp"

namespace palstream::cli {
namespace {

using Labels = std::array<std::string_view, 8>;
constexpr Labels tabs{"\t", "\t", "\t", "\t", "\t", "\t", "\t", "\t"};
constexpr Labels keys{R"(,"left_start":)", R"(,"left_end":)", R"(,"right_start":)", R"(,"right_end":)",
                      R"(,"arm":)",        R"(,"spacer":)",   R"(,"differences":)", R"(,"identity":)"};

std::uint64_t left_arm(const Repeat& repeat) {
    return repeat.left_end - repeat.left_start;
}

std::uint64_t right_arm(const Repeat& repeat) {
    return repeat.right_end - repeat.right_start;
}

// The four ends, the arm, the spacer, the differences and the identity, each after its label, from the `first` on.
// They are put together first, because a search can give millions of rows.
[[gnu::always_inline]] inline void append_figures(std::string& out, const Repeat& repeat, const Labels& labels,
                                                  std::size_t first = 0) {
    const std::uint64_t longer = std::max(left_arm(repeat), right_arm(repeat));
    const std::uint64_t hundredths = 10'000 * (longer - repeat.differences) / longer;
    const std::array<std::uint64_t, 8> figures{repeat.left_start,
                                               repeat.left_end,
                                               repeat.right_start,
                                               repeat.right_end,
                                               std::min(left_arm(repeat), right_arm(repeat)),
                                               repeat.right_start - repeat.left_end,
                                               repeat.differences,
                                               hundredths / 100};
    std::array<char, 512> text;
    char* end = text.data();
#pragma GCC unroll 8
    for (std::size_t index = first; index < figures.size(); ++index) {
        for (const char c : labels[index]) {
            *end++ = c;
        }
        end = write_number(end, figures[index]);
    }
    *end++ = '.';
    *end++ = static_cast<char>('0' + hundredths / 10 % 10);
    *end++ = static_cast<char>('0' + hundredths % 10);
    out.append(text.data(), static_cast<std::size_t>(end - text.data()));
}

bool is_inverted(const RepeatRow& row, const RepeatOptions& options) {
    return row.alphabet == AlphabetChoice::dna && options.pairing != Pairing::mirror;
}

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

void Report::add_bed(const RepeatRow& row) {
    const Repeat& repeat = row.repeat;
    const auto add_span = [&] {
        add_number("\t", repeat.left_start);
        add_number("\t", repeat.right_end);
    };
    append_bed_name(buffer_, row.record);
    add_span();
    buffer_ += repeat.complete ? "\t" : "\tincomplete_";
    add_number(is_inverted(row, *repeats_) ? "inverted_repeat\t" : "mirror_repeat\t",
               std::min({left_arm(repeat), right_arm(repeat), highest_bed_score}));
    buffer_ += "\t.";
    add_span();
    add_number("\t0\t2\t", left_arm(repeat));
    add_number(",", right_arm(repeat));
    add_number("\t0,", repeat.right_start - repeat.left_start);
    buffer_ += '\n';
}

// The Sequence Ontology gives an inverted_repeat no parts, so the kind is an attribute.
void Report::add_gff3(const RepeatRow& row) {
    static constexpr Labels attributes{"", "", "", "", ";arm=", ";spacer=", ";differences=", ";identity="};
    const Repeat& repeat = row.repeat;
    const auto add_feature = [&](std::string_view type, std::uint64_t start, std::uint64_t end, std::string_view link) {
        append_gff3_name(buffer_, row.record);
        buffer_.append("\tpalstream\t").append(type);
        add_number("\t", start + 1);
        add_number("\t", end);
        buffer_.append("\t.\t.\t.\t").append(link);
        add_number("=repeat", features_);
    };
    ++features_;
    add_feature("repeat_region", repeat.left_start, repeat.right_end, "ID");
    buffer_ += is_inverted(row, *repeats_) ? ";rpt_type=inverted" : ";rpt_type=mirror";
    buffer_.append(";file=").append(file_).append(";alphabet=").append(name_of(row.alphabet));
    append_figures(buffer_, repeat, attributes, 4);
    buffer_.append(";complete=").append(as_text(repeat.complete));
    if (!row.text.empty()) {
        buffer_ += ";text=";
        append_gff3_value(buffer_, row.text);
    }
    buffer_ += '\n';
    add_feature("repeat_fragment", repeat.left_start, repeat.left_end, "Parent");
    buffer_ += '\n';
    add_feature("repeat_fragment", repeat.right_start, repeat.right_end, "Parent");
    buffer_ += '\n';
}

void Report::add_stems(const RepeatRow& row) {
    static constexpr Labels words{": ", "-", " with ", "-", ", arm ", ", spacer ", ", differences ", ", identity "};
    (buffer_ += file_) += ' ';
    append_tsv(buffer_, row.record);
    append_figures(buffer_, row.repeat, words);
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
        add_number("\tfold\t", std::min({left_arm(fold.repeat), right_arm(fold.repeat), highest_bed_score}));
        buffer_ += "\t.\n";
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
