// Reads as FASTA or FASTQ, whichever the first one was.
#include <optional>

#include "common/errors.hpp"
#include "output/format.hpp"

namespace palstream::cli {
namespace {

class ReadsWriter final : public Writer {
public:
    using Writer::Writer;

    void add_written(std::string_view rows) override {
        expect(rows.starts_with('@'));
        Writer::add_written(rows);
    }

private:
    void write(const Row& row) override {
        const auto& [is_fastq, header, separator, quality] = *row.envelope;
        expect(is_fastq);
        add_lines(is_fastq ? '@' : '>', header, row.text);
        if (is_fastq) {
            add_lines('+', separator, quality);
        }
    }

    void expect(bool is_fastq) {
        if (is_fastq != writes_fastq_.value_or(is_fastq)) {
            throw UnwritableInput(is_fastq
                                      ? "this is FASTQ, but the output is FASTA, as the first file decided"
                                      : "this has no qualities, but the output is FASTQ, as the first file decided");
        }
        writes_fastq_ = is_fastq;
    }

    void add_lines(char mark, std::string_view title, std::string_view body) {
        out_.text += mark;
        for (const std::string_view line : {title, body}) {
            out_.add_long(line);
            out_.text += '\n';
        }
    }

    std::optional<bool> writes_fastq_;
};

}  // namespace

const Format reads_format{.name = "reads", .shapes = read_shape, .make_writer = make<ReadsWriter>};

}  // namespace palstream::cli
