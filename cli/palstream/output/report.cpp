#include "output/report.hpp"

#include <algorithm>
#include <charconv>

#include "errors.hpp"
#include "output/escape.hpp"
#include "output/picture/svg.hpp"
#include "output/pieces.hpp"

namespace palstream::cli {
namespace {

constexpr std::size_t drain_size = std::size_t{64} << 10;

}  // namespace

Report::Report(const Settings& settings, std::function<void(std::string_view)> drain)
    : format_(settings.format),
      live_(settings.every > 0),
      splits_(settings.split),
      repeats_(settings.repeats),
      drain_(std::move(drain)) {
    if (format_ == OutputFormat::tsv && settings.folds) {
        buffer_ = splits_ ? ""
                          : "file\trecord\tsymbols\tfold\tleft_start\tleft_end\tright_start\tright_end\tarm\tspacer\t"
                            "differences\tidentity\n";
    } else if (format_ == OutputFormat::tsv && repeats_) {
        buffer_ =
            "file\trecord\talphabet\tleft_start\tleft_end\tright_start\tright_"
            "end\tarm\tspacer\tdifferences\tidentity\tcomplete\ttext\n";
    } else if (format_ == OutputFormat::tsv) {
        buffer_ = "file\trecord\talphabet\tsymbols\tstart\tend\tlength\tupper_bound\texact\ttext";
        buffer_ += live_ ? "\tfinal\n" : "\n";
    } else if (format_ == OutputFormat::gff3) {
        buffer_ = "##gff-version 3\n";
    }
}

void Report::start_file(std::string_view path) {
    file_.clear();
    lead_.clear();
    pictured_.start_file(path);
    (format_ == OutputFormat::jsonl  ? append_json
     : format_ == OutputFormat::gff3 ? append_gff3_value
                                     : append_tsv)(file_, path);
}

// Growing step by step would hold a huge name twice. An escape has at most 6 bytes.
void Report::start_row(std::string_view record) {
    if (record.size() > drain_size) {
        buffer_.reserve(2 * drain_size + 6 * record.size());
    }
}

void Report::add(const Row& row) {
    start_row(row.record);
    if (format_ == OutputFormat::tsv) {
        add_tsv(row);
    } else if (format_ == OutputFormat::jsonl) {
        add_json(row);
    } else if (row.result.length > 0) {
        format_ == OutputFormat::bed ? add_bed(row) : add_gff3(row);
    }
    end_row();
}

void Report::add(const Read& read) {
    if (splits_) {
        add_pieces(read);
        return;
    }
    for (const Fold& fold : read.folds) {
        start_row(read.name);
        add_fold(read, fold);
        end_row();
    }
    pictured_.end_record(read.bases.size());
}

void Report::add(const RecordEnd& end) {
    pictured_.end_record(end.symbols);
    has_region_ = false;
}

void Report::add_pieces(const Read& read) {
    if (read.is_fastq != writes_fastq_.value_or(read.is_fastq)) {
        throw InputError(read.is_fastq ? "this is FASTQ, but the output is FASTA, as the first file decided"
                                       : "this has no qualities, but the output is FASTQ, as the first file decided");
    }
    writes_fastq_ = read.is_fastq;
    write_pieces(read, [this](std::string_view text) {
        if (text.size() < drain_size) {
            buffer_ += text;
            end_row();
        } else {
            flush();
            drain_(text);
        }
    });
}

void Report::end_row() {
    if (live_ || buffer_.size() >= drain_size) {
        flush();
    }
}

void Report::flush() {
    if (!buffer_.empty()) {
        drain_(buffer_);
        buffer_.clear();
    }
}

void Report::finish(bool after_error) {
    if (format_ == OutputFormat::svg) {
        buffer_ = as_svg(pictured_, repeats_ ? "repeat" : "fold", after_error);
    }
    flush();
}

void Report::add_number(std::string_view before, std::uint64_t number) {
    constexpr std::size_t room = 64;
    char text[room];
    char* const digits = text + before.copy(text, room / 2);
    buffer_.append(text, static_cast<std::size_t>(std::to_chars(digits, text + room, number).ptr - text));
}

void Report::add_tsv(const Row& row) {
    const Result& result = row.result;
    (buffer_ += file_) += '\t';
    append_tsv(buffer_, row.record);
    (buffer_ += '\t') += name_of(row.alphabet);
    for (const std::uint64_t number : {result.symbols, result.start, result.end(), result.length, result.upper_bound}) {
        add_number("\t", number);
    }
    ((buffer_ += '\t') += as_text(result.exact())) += '\t';
    append_tsv(buffer_, row.text);
    if (live_) {
        (buffer_ += '\t') += as_text(row.final);
    }
    buffer_ += '\n';
}

void Report::add_json(const Row& row) {
    const Result& result = row.result;
    buffer_.append(R"({"file":")").append(file_).append(R"(","record":")");
    append_json(buffer_, row.record);
    buffer_.append(R"(","alphabet":")").append(name_of(row.alphabet));
    add_number(R"(","symbols":)", result.symbols);
    add_number(R"(,"start":)", result.start);
    add_number(R"(,"end":)", result.end());
    add_number(R"(,"length":)", result.length);
    add_number(R"(,"upper_bound":)", result.upper_bound);
    buffer_.append(R"(,"exact":)").append(as_text(result.exact())).append(R"(,"text":")");
    append_json(buffer_, row.text);
    buffer_ += '"';
    if (live_) {
        buffer_.append(R"(,"final":)").append(as_text(row.final));
    }
    buffer_ += "}\n";
}

void Report::add_bed(const Row& row) {
    const Result& result = row.result;
    append_bed_name(buffer_, row.record);
    add_number("\t", result.start);
    add_number("\t", result.end());
    add_number(result.exact() ? "\tpalindrome\t" : "\tinexact_palindrome\t",
               std::min(result.length, highest_bed_score));
    buffer_ += "\t.\n";
}

// The Sequence Ontology has no term for a mirror palindrome.
void Report::add_gff3(const Row& row) {
    const Result& result = row.result;
    append_gff3_name(buffer_, row.record);
    buffer_ += row.alphabet == AlphabetChoice::dna ? "\tpalstream\tinverted_repeat" : "\tpalstream\tregion";
    add_number("\t", result.start + 1);
    add_number("\t", result.end());
    buffer_.append("\t.\t.\t.\tfile=").append(file_).append(";alphabet=").append(name_of(row.alphabet));
    add_number(";length=", result.length);
    add_number(";upper_bound=", result.upper_bound);
    buffer_.append(";exact=").append(as_text(result.exact()));
    if (!row.text.empty()) {
        buffer_ += ";text=";
        append_gff3_value(buffer_, row.text);
    }
    buffer_ += '\n';
}

}  // namespace palstream::cli
