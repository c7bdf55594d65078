// GFA 1 and 2. Each segment is a record: S, its name, in version 2 its length, its sequence, and tags.
#include "input/characters.hpp"
#include "input/detecting/encoding.hpp"
#include "input/detecting/sequence_text.hpp"
#include "input/parsing/parsers.hpp"
#include "input/scan.hpp"

namespace palstream::cli {
namespace {

constexpr std::size_t longest_number = 20;

// Moves to the next field. A name may hold spaces in version 2, and only its first word is kept.
void skip_field(Cursor& cursor) {
    for (std::string_view text = cursor.rest(); !text.starts_with('\t'); text = cursor.rest()) {
        if (text.empty() || is_line_end(text.front())) {
            cursor.fail("the segment is truncated: it ends before its sequence, which follows a tab");
        }
        cursor.advance(1);
    }
    cursor.advance(1);
}

// The number that the tag LN gives, or nothing. It reads the rest of the line.
std::string declared_length(Cursor& cursor) {
    constexpr std::string_view tag = "LN:i:";
    std::string length;
    while (!is_line_end(cursor.skip_blanks().value_or('\n'))) {
        if (const std::string_view start = cursor.peek_line(tag.size() + longest_number); start.starts_with(tag)) {
            length = start.substr(tag.size(), span_of_word(start) - tag.size());
        }
        while (const std::size_t size = span_of_word(cursor.rest())) {
            cursor.advance(size);
        }
    }
    return length;
}

// Version 1 allows `=` beside the usual symbols, and version 2 any character that prints.
std::size_t span_of_segment(std::string_view text, bool is_version_2) {
    return is_version_2 ? span_of_quality(text) : text.starts_with('=') ? 1 : span_of_sequence(text);
}

// Returns whether it has the form of version 2.
bool read_segment(Cursor& cursor, RecordSink& sink) {
    skip_field(cursor);
    const std::string_view name = cursor.read_name();
    skip_field(cursor);
    std::string length;
    const bool is_version_2 = is_number(cursor.peek_line(1));
    if (is_version_2) {
        const std::string_view digits = cursor.peek_line(longest_number);
        length = digits.substr(0, span_of_word(digits));
        skip_field(cursor);
    }
    // An empty field at the very end of the input may be a cut one.
    const bool is_empty =
        cursor.rest().empty() ? length == "0" : cursor.rest().front() == '\t' || is_line_end(cursor.rest().front());
    if (is_empty || (cursor.rest().starts_with('*') && span_of_word(cursor.peek_line(2)) == 1)) {
        cursor.warn("the segment holds no sequence, and gets no row");
        return is_version_2;
    }
    sink.begin(name, cursor.offset());
    std::uint64_t symbols = 0;
    while (const std::size_t size = span_of_segment(cursor.rest(), is_version_2)) {
        const std::string_view piece = cursor.rest().substr(0, size);
        cursor.advance(size);
        sink.piece(piece, cursor.offset());
        symbols += size;
    }
    if (const std::string_view text = cursor.rest(); !text.empty() && !is_space(text.front())) {
        cursor.fail_on(text.front(), is_version_2 ? "in a sequence" : "in a sequence, which holds letters and -.*?~=");
    }
    if (cursor.rest().starts_with(' ') && !is_line_end(cursor.skip_blanks().value_or('\n')) &&
        cursor.previous() != '\t') {
        cursor.fail_on(' ', "in a segment's sequence");
    }
    // The length of version 2 need not be the true one, so it counts only where the input ends within the sequence.
    const bool ends_in_sequence = cursor.rest().empty();
    length = ends_in_sequence ? length : declared_length(cursor);
    // Only the last line of a file can have been cut, and nothing but its length can show that.
    const bool may_be_cut = cursor.rest().empty();
    if (symbols == 0 || (may_be_cut && is_number(length) && std::stod(length) > static_cast<double>(symbols))) {
        cursor.fail("the segment is truncated: its sequence is missing, or shorter than its length says");
    }
    if (may_be_cut && length.empty() && !is_version_2) {
        cursor.warn("the segment has no line end, so it may be truncated");
    }
    sink.end();
    return is_version_2;
}

}  // namespace

// Version 2 lets a reader ignore lines with other codes. Its header is optional, so such a line may come before the
// version is known.
void parse_gfa(Cursor& cursor, RecordSink& sink, NameChoice /*naming*/) {
    bool has_version_1 = false;
    bool has_version_2 = false;
    std::uint64_t first_other_line = 0;
    const auto refuse_other_lines = [&] {
        if (first_other_line > 0 && !has_version_2) {
            cursor.fail_at(first_other_line, "expected a line of GFA, which starts with one letter and a tab");
        }
    };
    while (const std::optional<char> first = cursor.skip_space()) {
        if (first == utf8_mark.front()) {
            cursor.skip_mark();
            continue;
        }
        const bool has_code = is_letter(*first) && span_of_word(cursor.peek_line(2)) == 1;
        if (has_code && first == 'S') {
            (read_segment(cursor, sink) ? has_version_2 : has_version_1) = true;
        } else if (has_code && first == 'H') {
            has_version_2 = has_version_2 || holds(cursor.peek_line(judged_span), "VN:Z:2");
        } else if (!has_code && first != '#') {
            first_other_line = first_other_line == 0 ? cursor.line() : first_other_line;
            if (has_version_2 && (first == '>' || looks_like_dna(cursor.peek_line(judged_span)))) {
                cursor.warn("skipped a line that looks like sequence, or like a FASTA header");
            }
        }
        cursor.leave_record();
        if (has_version_1) {
            refuse_other_lines();
        }
        cursor.skip_line();
    }
    refuse_other_lines();
}

}  // namespace palstream::cli
