// Sequence and quality may be wrapped, and a quality line may start with `@` or `+`: only its length ends a quality.
#include <fmt/format.h>

#include "input/characters.hpp"
#include "input/detecting/encoding.hpp"
#include "input/parsing/parsers.hpp"
#include "input/scan.hpp"

namespace palstream::cli {
namespace {

// After the last character of a line that counts. Blanks may trail it, but not stand inside it.
void finish_line(Cursor& cursor, std::string_view where) {
    const std::string_view text = cursor.rest();
    if (text.empty() || is_line_end(text.front())) {
        return;
    }
    const char found = text.front();
    if (const auto next = cursor.skip_blanks(); next && !is_line_end(*next)) {
        cursor.fail_on(found, where);
    }
}

// Reads up to the `+`, and returns the number of symbols.
std::uint64_t read_sequence(Cursor& cursor, RecordSink& sink) {
    const std::uint64_t header_line = cursor.line();
    std::uint64_t symbols = 0;
    for (auto first = cursor.skip_space(); first != '+'; first = cursor.skip_space()) {
        if (!first) {
            cursor.fail_at_end("the input is truncated: it ends before the record's '+' line");
        }
        if (first == '@') {
            cursor.fail(fmt::format("a new header comes before the '+' line of the record from line {}", header_line));
        }
        while (const std::size_t size = span_of_sequence(cursor.rest())) {
            const std::string_view text = cursor.rest();
            cursor.advance(size);
            sink.piece(text.substr(0, size), cursor.offset());
            symbols += size;
            if (size < text.size()) {
                break;
            }
        }
        finish_line(cursor, "in a sequence, which holds letters and -.*?~");
    }
    return symbols;
}

void read_separator(Cursor& cursor, RecordSink& sink, std::string_view name, std::string& line) {
    cursor.advance(1);
    if (cursor.rest().starts_with('\n')) {
        return;
    }
    cursor.read_line(line);
    const std::string_view repeated = trim_start(trim_end(line));
    if (!repeated.empty() && repeated != name && repeated != trim_start(trim_end(cursor.header()))) {
        cursor.fail(cursor.rest().empty() ? "the input is truncated: it ends in the record's '+' line"
                                          : "the name on the '+' line differs from the one on the '@' line");
    }
    if (cursor.keeps_whole_lines()) {
        sink.extra_text(RecordPart::separator, line);
    }
}

// Counts the quality characters of one line, but gives up once there are more than `most`.
std::uint64_t read_quality_line(Cursor& cursor, RecordSink& sink, std::uint64_t most) {
    std::uint64_t count = 0;
    for (bool more = true; more && count <= most;) {
        const std::string_view text = cursor.rest();
        const std::size_t size = span_of_quality(text);
        if (cursor.keeps_whole_lines() && count + size <= most) {
            sink.extra_text(RecordPart::quality, text.substr(0, size));
        }
        cursor.advance(size);
        count += size;
        more = size > 0 && size == text.size();
    }
    return count;
}

void read_quality(Cursor& cursor, RecordSink& sink, std::uint64_t symbols) {
    std::uint64_t last_line = cursor.line();
    for (std::uint64_t count = 0; count < symbols;) {
        const auto fail_short = [&](std::string_view what) {
            cursor.fail_at(last_line, fmt::format("{}: {} quality characters for {} symbols", what, count, symbols));
        };
        const bool first_line = count == 0 && cursor.skip_space() && cursor.line() == last_line + 1;
        const std::optional<char> first = cursor.skip_space();
        if (!first) {
            fail_short("the quality is truncated");
        }
        const std::uint64_t size = read_quality_line(cursor, sink, symbols - count);
        const bool too_long = count + size > symbols;
        // A line that starts like a header and does not fit as quality is the next header.
        if (first == '@' && !first_line && (too_long || cursor.skip_blanks().value_or('\n') > ' ')) {
            fail_short("the quality is shorter than the sequence");
        }
        if (too_long) {
            cursor.fail(fmt::format("the quality is longer than the sequence of {} symbols", symbols));
        }
        finish_line(cursor, "in a quality, which holds ! to ~");
        count += size;
        last_line = cursor.line();
    }
}

}  // namespace

void parse_fastq(Cursor& cursor, RecordSink& sink, NameChoice naming) {
    std::string separator;
    while (const std::optional<char> first = cursor.skip_space()) {
        if (first == utf8_mark.front()) {
            cursor.skip_mark();
            continue;
        }
        if (first != '@') {
            cursor.fail_on(*first, first == '>' ? "at the start of a FASTQ record; FASTA needs --input fasta"
                                                : "at the start of a FASTQ record, which is '@'");
        }
        const std::string_view name = begin_at_header(cursor, sink, naming);
        const std::uint64_t symbols = read_sequence(cursor, sink);
        read_separator(cursor, sink, name, separator);
        read_quality(cursor, sink, symbols);
        sink.end();
        cursor.leave_record();
    }
}

}  // namespace palstream::cli
