#include "input/detecting/detect.hpp"

#include <algorithm>

#include "input/characters.hpp"
#include "input/detecting/annotated.hpp"
#include "input/detecting/encoding.hpp"
#include "input/detecting/sequence_text.hpp"
#include "input/scan.hpp"
#include "sam/bam_record.hpp"

namespace palstream::cli {
namespace {

// The text that has come so far. Whoever looks at a line that may still grow makes the decision wait.
struct Head {
    std::string_view text;
    bool complete = true;
    bool must_wait = false;

    void look_at(std::string_view line) {
        must_wait |= !complete && line.end() == text.end() && line.size() < foreign_span;
    }
    // The next line that is not blank, without its indent. Empty at the end.
    std::string_view take_line() {
        text = trim_start(text);
        const std::string_view line = text.substr(0, span_of_line(text));
        look_at(line);
        text.remove_prefix(line.size());
        return line;
    }
    // It is judged by so many bytes, once they have come.
    void settle_for(std::size_t patience) {
        complete |= text.size() >= patience;
        text = text.substr(0, std::max(patience, text.size() - trim_start(text).size()));
    }
};

// Files that were joined have a byte-order mark at the start of a line.
std::string_view without_mark(std::string_view line) {
    return line.substr(line.starts_with(utf8_mark) ? utf8_mark.size() : 0);
}

// FASTA after comments and at most `titles` other lines, GFA after comments, or else raw.
InputFormat detect_after_preamble(Head& head, std::size_t titles) {
    bool after_header = false;
    for (std::string_view line = head.take_line(); !line.empty(); line = head.take_line()) {
        if (line.front() == '>') {
            after_header = true;
        } else if (after_header && is_plainly_sequence(line)) {
            return InputFormat::fasta;
        } else if (starts_comment(line.front())) {
            continue;
        } else if (!after_header && detect_annotated(line.substr(0, foreign_span)) == InputFormat::gfa) {
            return InputFormat::gfa;
        } else if (after_header || titles-- == 0) {
            break;
        }
    }
    return InputFormat::raw;
}

// GFA starts at the first line with a code.
Detected find_gfa(Head& head) {
    std::size_t titles = 0;
    for (; !starts_with_code(without_mark(trim_start(head.text))); ++titles) {
        if (head.take_line().empty()) {
            return {InputFormat::gfa};
        }
    }
    return {.format = InputFormat::gfa, .titles = titles};
}

// An annotated format below at most so many titles, or else the fallback. Prose may quote the first line of one, so a
// second must bear it out. The search ends at a record of another kind, which must not be skipped as a title.
Detected find_annotated(Head& head, InputFormat fallback, std::size_t most_titles = SIZE_MAX) {
    Detected opened;
    std::size_t chances = 0;  // the lines that may still bear it out
    bool after_header = false;
    bool in_entry = false;
    bool in_table = false;
    for (std::size_t titles = 0; titles <= most_titles || chances > 0; ++titles) {
        if (in_entry && trim_start(head.text).starts_with("//")) {
            break;
        }
        // One segment may be all the text that there is to see.
        const std::string_view whole = head.take_line().substr(0, foreign_span);
        if (chances > 0 &&
            (whole.empty() ? opened.format == InputFormat::gfa : continues_annotated(opened.format, whole))) {
            return opened;
        }
        if (whole.empty() || (after_header && is_plainly_sequence(whole))) {
            break;
        }
        chances -= chances > 0 ? 1 : 0;
        const std::string_view line = without_mark(without_tags(whole));
        if (const auto format = detect_annotated(line); format && !(in_table && format == InputFormat::gfa)) {
            opened = {.format = *format, .titles = titles, .after_tags = whole.starts_with('<')};
            // Mail wraps the long first line of an entry.
            chances = format == InputFormat::genbank || format == InputFormat::embl ? 3 : 1;
        }
        const std::string_view keyword = line.substr(0, span_of_word(line));
        after_header = whole.front() == '>' || (after_header && starts_comment(whole.front()));
        in_entry = in_entry || keyword == "LOCUS" || keyword == "ID";
        in_table = in_table || starts_with_code(line);
    }
    return {fallback};
}

// BAM, or a foreign or an annotated format, if the line that the text starts with shows one. Otherwise the fallback.
Detected by_first_line(Head& head, std::string_view start, InputFormat fallback) {
    start = start.substr(0, foreign_span);
    const std::string_view line = is_container(start) ? start : start.substr(0, span_of_line(start));
    head.look_at(line);
    if (line.starts_with(bam_magic)) {
        return {InputFormat::bam};
    }
    return {detect_annotated(line).value_or(fallback), detect_foreign(line)};
}

// The rules of docs/command.md, in their order. A format that was asked for is kept, unless the first line is plainly
// of another.
Detected decide(Head& head, InputFormat asked, std::size_t patience, std::size_t most_titles) {
    // A blank line is a record of --input lines, and its row must not wait.
    if (asked == InputFormat::lines) {
        head.complete |= head.text.size() >= std::max<std::size_t>(patience, 1);
        head.text = head.text.substr(0, patience);
        return by_first_line(head, head.text, asked);
    }
    const bool guesses = asked == InputFormat::automatic;
    const std::size_t start = head.text.size() - trim_start(head.text).size();
    if (start == head.text.size()) {
        head.take_line();
        return {guesses ? InputFormat::raw : asked};
    }
    const char mark = start > 0 && is_blank(head.text[start - 1]) ? ' ' : head.text[start];

    if (mark != '>') {
        // A header holds no symbols, so waiting for it delays no row. One letter is not yet the start of one.
        if (guesses && mark != '@' && !(patience > start + 1 && may_open_annotated(head.text.substr(start)))) {
            head.settle_for(patience);
        }
        const Detected first = by_first_line(head, head.text.substr(start), InputFormat::automatic);
        if (first.foreign != nullptr || first.format != InputFormat::automatic) {
            return {first.format == InputFormat::automatic ? asked : first.format, first.foreign};
        }
    }
    if (!guesses && (mark == '>' || asked <= InputFormat::fastq || asked == InputFormat::bam)) {
        return {asked};
    }
    if (asked == InputFormat::gfa) {
        return find_gfa(head);
    }
    head.settle_for(patience);
    if (!guesses) {
        return find_annotated(head, asked);
    }
    // A header is only a title if an annotated format follows it at once.
    if (mark == '>' || mark == '@') {
        const InputFormat format = mark == '>' ? InputFormat::fasta : InputFormat::fastq;
        const std::string_view text = head.text.substr(start);
        return may_open_annotated(trim_start(text.substr(span_of_line(text)))) ? find_annotated(head, format)
                                                                               : Detected{format};
    }
    const std::string_view text = head.text;
    const InputFormat format = detect_after_preamble(head, 1);
    head.text = text;
    return format == InputFormat::raw   ? find_annotated(head, format, most_titles)
           : format == InputFormat::gfa ? find_gfa(head)
                                        : Detected{format};
}

bool holds_fastq_record(Head head) {
    while (!head.text.empty()) {
        if (head.take_line().starts_with('@')) {
            if (Head record = head; is_plainly_sequence(record.take_line()) && record.take_line().starts_with('+')) {
                return true;
            }
        }
    }
    return false;
}

}  // namespace

std::optional<Detected> detect_format(std::string_view text, bool complete, InputFormat asked, std::size_t patience,
                                      std::size_t most_titles) {
    Head head{text, complete};
    const Detected detected = decide(head, asked, patience, most_titles);
    return head.must_wait ? std::nullopt : std::optional(detected);
}

std::string guess_about_format(std::string_view text) {
    Head head{text};
    if (const InputFormat format = detect_after_preamble(head, text.size()); format != InputFormat::raw) {
        return "there is " + title_of(format) + " after the first lines, which --input " + name_of(format) + " reads";
    }
    if (holds_fastq_record({text})) {
        return "there is FASTQ after the first lines, which is read if you remove them";
    }
    if (constexpr std::string_view no_break = "\xC2\xA0"; holds(text, no_break)) {
        std::string spaced(text);
        for (std::size_t at = 0; (at = spaced.find(no_break, at)) != std::string::npos;) {
            spaced.replace(at, no_break.size(), "  ");
        }
        if (const InputFormat format = find_annotated(head = {spaced}, InputFormat::raw).format;
            format != InputFormat::raw) {
            return "this looks like " + title_of(format) +
                   " with no-break spaces, which is read if you replace them by plain ones";
        }
    }
    if (text.size() > 2 && text[0] == '\0' && (text[1] == '>' || text[1] == '@') && text[2] == '\0') {
        return "this looks like UTF-16 without a byte-order mark, which iconv converts";
    }
    return {};
}

}  // namespace palstream::cli
