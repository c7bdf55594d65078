// FASTA, alone or at the end of GFF3.
#include "input/characters.hpp"
#include "input/detecting/sequence_text.hpp"
#include "input/parsing/parsers.hpp"
#include "input/parsing/sequence_lines.hpp"

namespace palstream::cli {
namespace {

// Skips comments and titles. A line of bases is no title: skipping it would lose a record without a word.
void skip_to_first_header(Cursor& cursor) {
    std::string title;
    std::size_t title_bytes = 0;
    std::uint64_t first_title_line = 0;
    bool warned = false;
    std::optional<char> next;
    while ((next = cursor.skip_space()) && next != '>' && title_bytes <= limits::name.value) {
        if (starts_comment(*next)) {
            const MarkedLine line = judge_marked_line(cursor.peek_line(judged_span), true);
            if (line.is_sequence != line.is_doubtful && !std::exchange(warned, true)) {
                cursor.warn(skipped_sequence);
            }
            cursor.skip_line();
            continue;
        }
        first_title_line = title_bytes == 0 ? cursor.line() : first_title_line;
        cursor.read_line(title, "text before the first FASTA header ('>')");
        if (title_bytes == 0 && title.starts_with('@')) {
            cursor.fail("expected a FASTA header ('>'), found a FASTQ one ('@'); use --input fastq");
        }
        if (looks_like_dna(title)) {
            cursor.fail("sequence comes before the first FASTA header ('>')");
        }
        title_bytes += title.size();
    }
    if (title_bytes > 0 && next != '>') {
        cursor.fail_at(first_title_line,
                       next ? "no FASTA header ('>') within the limit of " + std::string(limits::name.text)
                            : "this text is not followed by a FASTA header ('>')");
    }
}

}  // namespace

std::string_view begin_at_header(Cursor& cursor, RecordSink& sink, NameChoice naming) {
    const std::string_view name = cursor.read_header();
    if (naming == NameChoice::title && cursor.header().size() > limits::name.value) {
        cursor.fail(long_title());
    }
    sink.begin(naming == NameChoice::title ? trim_start(trim_end(cursor.header())) : name, cursor.offset());
    if (cursor.keeps_whole_lines()) {
        sink.extra_text(RecordPart::header, cursor.header());
    }
    return name;
}

void parse_fasta(Cursor& cursor, RecordSink& sink, NameChoice naming) {
    skip_to_first_header(cursor);
    SequenceLines lines;
    while (!cursor.rest().empty()) {
        begin_at_header(cursor, sink, naming);
        lines.restart(false);
        lines.read(cursor, sink);
        sink.end();
    }
}

// By the specification, the first header implies the directive.
void parse_gff3(Cursor& cursor, RecordSink& sink, NameChoice naming) {
    constexpr std::string_view directive = "##FASTA";
    while (cursor.skip_space().value_or('>') != '>' && cursor.peek_line(directive.size()) != directive) {
        cursor.skip_line();
    }
    skip_to_first_header(cursor);
    if (cursor.rest().empty()) {
        cursor.warn("the annotations are not followed by any sequence (##FASTA)");
    }
    parse_fasta(cursor, sink, naming);
}

}  // namespace palstream::cli
