// Reads as FASTA, FASTQ or BAM, whichever the first one was. The bytes of BAM are compressed later.
#include <fmt/format.h>

#include <optional>

#include "common/errors.hpp"
#include "output/escape.hpp"
#include "output/format.hpp"
#include "sam/bam_header.hpp"

namespace palstream::cli {
namespace {

class ReadsWriter final : public Writer {
public:
    using Writer::Writer;

    void start_file(std::string_view /*path*/) override { is_in_bam_ = false; }

    void start_bam(std::string_view header) override {
        const bool is_first = !written_;
        expect(InputFormat::bam);
        is_in_bam_ = true;
        if (is_first) {
            std::string command_line;
            append_message(command_line, kind_.command_line);
            out_.text += with_program(header, version(), command_line);
            read_groups_ = read_groups_of(header);
            return;
        }
        std::string others;
        for (const std::string& line : read_groups_of(header)) {
            if (!read_groups_.contains(line) && others.size() < 1000) {
                others += fmt::format("{}'{}'", others.empty() ? "" : ", ", field_of(line, "ID").substr(0, 100));
            }
        }
        if (!others.empty()) {
            throw UnwritableInput(fmt::format(
                "its @RG lines for {} are not in the header of the output, which the first file decided; split each "
                "file by itself, or join them first with samtools merge",
                others));
        }
    }

    void add_written(std::string_view rows) override {
        expect(is_in_bam_ ? InputFormat::bam : rows.starts_with('@') ? InputFormat::fastq : InputFormat::fasta);
        Writer::add_written(rows);
    }

private:
    void write(const Row& row) override {
        const auto& [format, header, separator, quality] = *row.envelope;
        expect(format);
        if (format == InputFormat::bam) {
            out_.add_long(row.text);
            return;
        }
        add_lines(format == InputFormat::fastq ? '@' : '>', header, row.text);
        if (format == InputFormat::fastq) {
            add_lines('+', separator, quality);
        }
    }

    void expect(InputFormat format) {
        if (format != written_.value_or(format)) {
            throw UnwritableInput(fmt::format(
                "this {}, but the output is {}, as the first file decided",
                format == InputFormat::fasta ? "has no qualities" : "is " + title_of(format), title_of(*written_)));
        }
        written_ = format;
    }

    void add_lines(char mark, std::string_view title, std::string_view body) {
        out_.text += mark;
        for (const std::string_view line : {title, body}) {
            out_.add_long(line);
            out_.text += '\n';
        }
    }

    std::optional<InputFormat> written_;
    bool is_in_bam_ = false;
    std::set<std::string> read_groups_;
};

}  // namespace

const Format reads_format{.name = "reads", .shapes = read_shape, .make_writer = make<ReadsWriter>};

}  // namespace palstream::cli
