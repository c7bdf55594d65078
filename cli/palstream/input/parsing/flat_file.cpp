// GenBank and EMBL: a line that names the record, annotations, a line that announces the sequence, and `//`.
#include <fmt/format.h>

#include <charconv>
#include <utility>

#include "input/characters.hpp"
#include "input/detecting/annotated.hpp"
#include "input/detecting/encoding.hpp"
#include "input/detecting/sequence_text.hpp"
#include "input/parsing/parsers.hpp"
#include "input/parsing/sequence_lines.hpp"

namespace palstream::cli {
namespace {

bool has_keyword(std::string_view line, std::string_view keyword) {
    return line.substr(0, span_of_word(line)) == keyword;
}

// The number before the unit in a record's first line.
std::optional<std::uint64_t> declared_length(std::string_view header) {
    for (std::string_view before, word; !(header = trim_start(header)).empty(); before = word) {
        word = header.substr(0, span_of_word(header));
        header.remove_prefix(word.size());
        std::uint64_t length = 0;
        if ((word == "bp" || word == "aa" || word == "BP." || word == "AA.") && is_number(before) &&
            std::from_chars(before.data(), before.data() + before.size(), length).ec == std::errc{}) {
            return length;
        }
    }
    return std::nullopt;
}

class FlatFile {
public:
    FlatFile(Cursor& cursor, RecordSink& sink, std::string_view opener, std::string_view announcer)
        : cursor_(cursor), sink_(sink), opener_(opener), announcer_(announcer) {}

    void parse() {
        while (find_record()) {
            read_record();
            cursor_.leave_record();
        }
    }

private:
    struct Line {
        std::string_view start;
        bool indented;
    };

    // The next line that is not blank. Within a record, the input must go on, and with no other record.
    Line next_line() {
        if (!cursor_.skip_space()) {
            cursor_.fail_at_end("the input is truncated: it ends before the record's '//' line");
        }
        if (cursor_.rest().front() == '/' && !is_blank(cursor_.previous())) {
            return {cursor_.peek_line(2), false};  // its row must not wait for the line's end
        }
        const Line line{cursor_.peek_line(judged_span), is_blank(cursor_.previous())};
        if (!line.indented && has_keyword(line.start, opener_)) {
            cursor_.fail("the record is truncated: the next one starts before its '//' line");
        }
        return line;
    }

    bool find_record() {
        for (bool explained = false; cursor_.skip_space();) {
            if (cursor_.peek_line(utf8_mark.size()) == utf8_mark) {
                cursor_.skip_mark();
                continue;
            }
            const std::string_view line = cursor_.peek_line(judged_span);
            if (has_keyword(line, opener_)) {
                return has_record_ = true;
            }
            if (opener_.starts_with(line)) {
                cursor_.fail(fmt::format("the input is truncated: it ends in a record's {} line", opener_));
            }
            if (!std::exchange(explained, true) && !is_release_title(line)) {
                cursor_.warn(fmt::format("skipped text that is in no record, up to the next {} line", opener_));
            }
            has_text_ = true;
            cursor_.skip_line();
        }
        if (has_text_ && !has_record_) {
            cursor_.fail_at_end(fmt::format("there is no record: no line starts with {}", opener_));
        }
        return false;
    }

    void read_record() {
        std::string_view name = cursor_.read_header(opener_.size());
        name.remove_suffix(name.ends_with(';') ? 1 : 0);
        cursor_.rename_record(name);
        const std::optional<std::uint64_t> declared = declared_length(cursor_.header());
        const std::uint64_t symbols = read_body(name);
        if (symbols == 0) {
            cursor_.warn("the record holds no sequence, and gets no row");
        } else {
            if (declared && symbols < declared) {
                cursor_.fail(fmt::format("the sequence is truncated: it has {} symbols, but the {} line says {}",
                                         symbols, opener_, *declared));
            }
            if (declared && symbols > declared) {
                cursor_.warn(fmt::format("read {} symbols, but the {} line says {}", symbols, opener_, *declared));
            }
            sink_.end();
        }
        cursor_.advance(2);
    }

    // Reads up to the `//`, and returns the number of symbols. The record is begun only if it has any.
    std::uint64_t read_body(std::string_view name) {
        std::uint64_t symbols = 0;
        bool in_sequence = false;
        for (Line line = next_line(); line.indented || line.start != "//"; line = next_line()) {
            if (!line.indented && has_keyword(line.start, announcer_)) {
                if (symbols > 0) {
                    cursor_.fail(fmt::format("a second {} line comes before the record's '//' line", announcer_));
                }
                in_sequence = true;
            } else if (!line.indented && (has_keyword(line.start, "CONTIG") || has_keyword(line.start, "XX"))) {
                in_sequence = in_sequence && symbols == 0 && line.start.front() == 'X';
            } else if (!in_sequence && symbols > 0 && is_plainly_sequence(line.start)) {
                cursor_.fail("the sequence goes on after a line that ends it");
            } else if (in_sequence && (symbols > 0 || !is_number(trim_end(line.start)))) {
                if (symbols == 0) {
                    sink_.begin(name, cursor_.offset());
                    lines_.restart(false);
                }
                symbols += lines_.read(cursor_, sink_);
                if (symbols == 0) {
                    cursor_.fail("expected a line of sequence");
                }
            }
            cursor_.skip_line();
        }
        return symbols;
    }

    Cursor& cursor_;
    RecordSink& sink_;
    std::string_view opener_;
    std::string_view announcer_;
    SequenceLines lines_{SequenceLines::Extent::line};
    bool has_text_ = false;
    bool has_record_ = false;
};

}  // namespace

void parse_genbank(Cursor& cursor, RecordSink& sink) {
    FlatFile(cursor, sink, "LOCUS", "ORIGIN").parse();
}

void parse_embl(Cursor& cursor, RecordSink& sink) {
    FlatFile(cursor, sink, "ID", "SQ").parse();
}

}  // namespace palstream::cli
