// GenBank and EMBL: a line that names the record, annotations, a line that announces the sequence, and `//`.
#include <fmt/format.h>

#include <utility>

#include "input/characters.hpp"
#include "input/detecting/annotated.hpp"
#include "input/detecting/encoding.hpp"
#include "input/detecting/sequence_text.hpp"
#include "input/parsing/entry_header.hpp"
#include "input/parsing/parsers.hpp"
#include "input/parsing/sequence_lines.hpp"

namespace palstream::cli {
namespace {

bool has_keyword(std::string_view line, std::string_view keyword) {
    return line.substr(0, span_of_word(line)) == keyword;
}

class FlatFile {
public:
    FlatFile(Cursor& cursor, RecordSink& sink, NameChoice naming, bool is_embl)
        : cursor_(cursor), sink_(sink), naming_(naming), is_embl_(is_embl) {}

    void parse() {
        while (find_record()) {
            read_record();
            cursor_.leave_record();
        }
    }

private:
    struct Line {
        std::string_view start;
        std::size_t indent;  // beyond that of the entry's first line
    };

    // The next line that is not blank, or nothing at the entry's end. An indented `//` may be part of a comment, so
    // before the sequence it ends the entry only if it is indented less than one, and nothing but another entry follows
    // it.
    std::optional<Line> next_line(bool is_past_annotations) {
        const bool may_have_ended = std::exchange(after_indented_end_, false);
        const std::optional<std::size_t> column = cursor_.skip_to_text();
        const std::size_t indent = column.value_or(0) - std::min(column.value_or(0), margin_);
        // Only two bytes, because the entry's row must not wait for the line's end.
        if (column && cursor_.rest().front() == '/' && cursor_.peek_line(2) == "//") {
            if (indent == 0 || is_past_annotations) {
                cursor_.advance(2);
                return std::nullopt;
            }
            constexpr std::size_t indent_of_text = 12;
            after_indented_end_ = indent < indent_of_text;
        }
        const Line line{cursor_.peek_line(judged_span), indent};
        if (column && (indent > 0 || !has_keyword(line.start, opener_))) {
            return line;
        }
        if (!may_have_ended) {
            column ? cursor_.fail("the record is truncated: the next one starts before its '//' line")
                   : cursor_.fail_at_end("the input is truncated: it ends before the record's '//' line");
        }
        return std::nullopt;
    }

    bool find_record() {
        for (bool explained = false; const std::optional<std::size_t> indent = cursor_.skip_to_text();) {
            if (cursor_.peek_line(utf8_mark.size()) == utf8_mark) {
                cursor_.skip_mark();
                continue;
            }
            const std::string_view line = cursor_.peek_line(judged_span);
            if (has_keyword(line, opener_)) {
                margin_ = *indent;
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
        cursor_.read_header(opener_.size());
        EntryHeader header(cursor_.header(), is_embl_);
        cursor_.rename_record(header.facts().id);
        const std::uint64_t symbols = read_body(header);
        if (symbols == 0) {
            cursor_.warn("the record holds no sequence, and gets no row");
            return;
        }
        // Editors leave the length as it was. A cut file lacks its `//`.
        if (const std::optional<std::uint64_t> declared = header.facts().length; declared && symbols != declared) {
            cursor_.warn("the stated length is not that of the sequence",
                         fmt::format(": read {} symbols, but the {} line says {}", symbols, opener_, *declared));
        }
        sink_.end();
    }

    // Reads past the `//`, and returns the number of symbols. The record is begun only if it has any.
    std::uint64_t read_body(EntryHeader& header) {
        std::uint64_t symbols = 0;
        bool in_sequence = false;
        while (const std::optional<Line> line = next_line(in_sequence || symbols > 0)) {
            const auto is = [&](std::string_view keyword) {
                return line->indent == 0 && has_keyword(line->start, keyword);
            };
            if (is(announcer_)) {
                if (symbols > 0) {
                    cursor_.fail(fmt::format("a second {} line comes before the record's '//' line", announcer_));
                }
                in_sequence = true;
            } else if (is("CONTIG") || is("XX")) {
                in_sequence = in_sequence && symbols == 0 && is("XX");
            } else if (!in_sequence && symbols > 0 && is_plainly_sequence(line->start)) {
                cursor_.fail("the sequence goes on after a line that ends it");
            } else if (!in_sequence) {
                add_annotation(header, *line);
            } else if (symbols > 0 || !is_number(trim_end(line->start))) {
                if (symbols == 0) {
                    begin(header);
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

    void add_annotation(EntryHeader& header, Line line) {
        if (naming_ == NameChoice::title && header.wants_whole(line.start, line.indent)) {
            cursor_.read_line(whole_line_, "title");
            line.start = whole_line_;
        }
        header.add(line.start, line.indent);
    }

    void begin(const EntryHeader& header) {
        const EntryHeader::Facts facts = header.facts();
        const std::string name = header.name(naming_);
        cursor_.rename_record(facts.id);
        if (name.size() > limits::name.value) {
            cursor_.fail(long_title());
        }
        if (name.empty()) {
            cursor_.warn("the entry has no name");
        } else if (facts.may_hold_length && name == facts.id) {
            cursor_.warn("the name may run into the length, and no source feature tells where it ends");
        }
        if (facts.is_circular) {
            sink_.note_circle();
        }
        sink_.begin(name, cursor_.offset());
        lines_.restart(false);
    }

    Cursor& cursor_;
    RecordSink& sink_;
    NameChoice naming_;
    bool is_embl_;
    std::string_view opener_ = is_embl_ ? "ID" : "LOCUS";
    std::string_view announcer_ = is_embl_ ? "SQ" : "ORIGIN";
    SequenceLines lines_{SequenceLines::Extent::line};
    std::string whole_line_;
    std::size_t margin_ = 0;  // of an entry that was pasted with an indent
    bool after_indented_end_ = false;
    bool has_text_ = false;
    bool has_record_ = false;
};

}  // namespace

void parse_genbank(Cursor& cursor, RecordSink& sink, NameChoice naming) {
    FlatFile(cursor, sink, naming, false).parse();
}

void parse_embl(Cursor& cursor, RecordSink& sink, NameChoice naming) {
    FlatFile(cursor, sink, naming, true).parse();
}

}  // namespace palstream::cli
