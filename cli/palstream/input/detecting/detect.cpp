#include "input/detecting/detect.hpp"

#include <algorithm>

#include "input/characters.hpp"
#include "input/detecting/annotated.hpp"
#include "input/detecting/encoding.hpp"
#include "input/detecting/sequence_text.hpp"
#include "input/scan.hpp"

namespace palstream::cli {
namespace {

// Takes the next line that is not blank, without its indent. Empty at the end.
std::string_view take_line(std::string_view& text) {
    text = trim_start(text);
    const std::string_view line = text.substr(0, span_of_line(text));
    text.remove_prefix(line.size());
    return line;
}

// Files that were joined have a byte-order mark at the start of a line.
std::string_view without_mark(std::string_view line) {
    return line.substr(line.starts_with(utf8_mark) ? utf8_mark.size() : 0);
}

// FASTA after comments and at most `titles` other lines, GFA after comments, or else raw.
std::optional<InputFormat> detect_after_preamble(std::string_view text, bool complete, std::size_t titles) {
    bool after_header = false;
    for (std::string_view line = take_line(text); !line.empty(); line = take_line(text)) {
        if (line.front() == '>') {
            after_header = true;
            continue;
        }
        if (!complete && text.empty() && line.size() < foreign_span) {
            return std::nullopt;
        }
        if (after_header && is_plainly_sequence(line)) {
            return InputFormat::fasta;
        }
        if (starts_comment(line.front())) {
            continue;
        }
        if (!after_header && detect_annotated(line.substr(0, foreign_span)) == InputFormat::gfa) {
            return InputFormat::gfa;
        }
        if (after_header || titles-- == 0) {
            return InputFormat::raw;
        }
    }
    return complete ? std::optional(InputFormat::raw) : std::nullopt;
}

// GFA starts at the first line with a code.
std::optional<Detected> find_gfa(std::string_view text, bool complete) {
    for (std::size_t titles = 0; !text.empty(); ++titles) {
        if (starts_with_code(without_mark(take_line(text)))) {
            return Detected{.format = InputFormat::gfa, .titles = titles};
        }
    }
    return complete ? std::optional(Detected{InputFormat::gfa}) : std::nullopt;
}

// An annotated format below at most so many titles, or else the fallback. Prose may quote the first line of one, so a
// second must bear it out. The search ends at a record of another kind, which must not be skipped as a title.
std::optional<Detected> find_annotated(std::string_view text, bool complete, InputFormat fallback,
                                       std::size_t most_titles = SIZE_MAX) {
    Detected opened;
    std::size_t chances = 0;  // the lines that may still bear it out
    bool after_header = false;
    bool in_entry = false;
    bool in_table = false;
    for (std::size_t titles = 0;; ++titles) {
        const std::string_view whole = take_line(text).substr(0, foreign_span);
        if ((in_entry && whole.starts_with("//")) || (titles > most_titles && chances == 0)) {
            return Detected{fallback};
        }
        if (!complete && text.empty() && whole.size() < foreign_span) {
            return std::nullopt;
        }
        // One segment may be all the text that there is to see.
        if (chances > 0 &&
            (whole.empty() ? opened.format == InputFormat::gfa : continues_annotated(opened.format, whole))) {
            return opened;
        }
        if (whole.empty() || (after_header && is_plainly_sequence(whole))) {
            return Detected{fallback};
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
}

// A header of FASTA or FASTQ is only a title if an annotated format follows it at once.
std::optional<Detected> detect_below_header(std::string_view text, bool complete, InputFormat format) {
    const std::string_view below = trim_start(text.substr(span_of_line(text)));
    return may_open_annotated(below) ? find_annotated(text, complete, format) : Detected{format};
}

bool holds_fastq_record(std::string_view text) {
    while (!text.empty()) {
        if (take_line(text).starts_with('@')) {
            std::string_view record = text;
            if (is_plainly_sequence(take_line(record)) && take_line(record).starts_with('+')) {
                return true;
            }
        }
    }
    return false;
}

}  // namespace

std::optional<Detected> detect_format(std::string_view text, bool complete, InputFormat asked, std::size_t patience,
                                      std::size_t most_titles) {
    const bool automatic = asked == InputFormat::automatic;
    // A blank line is a record of --input lines, and its row must not wait.
    const std::size_t start = asked == InputFormat::lines ? 0 : text.size() - trim_start(text).size();
    if (start == text.size()) {
        return complete ? std::optional(Detected{automatic ? InputFormat::raw : asked}) : std::nullopt;
    }
    const bool indented = start > 0 && is_blank(text[start - 1]);
    const char first = indented || asked == InputFormat::lines ? ' ' : text[start];
    const auto use_patience = [&] {
        if (text.size() >= patience) {
            text = text.substr(0, std::max(patience, start));
            complete = true;
        }
    };
    if (first == '>') {
        use_patience();
        return automatic ? detect_below_header(text.substr(start), complete, InputFormat::fasta) : Detected{asked};
    }
    // A header holds no symbols, so waiting for it delays no row. One letter is not yet the start of one.
    const bool may_be_header =
        first == '@' || (automatic && patience > start + 1 && may_open_annotated(text.substr(start)));
    if (!may_be_header && (automatic || asked == InputFormat::lines)) {
        use_patience();
    }
    std::string_view line = text.substr(start, foreign_span);
    line = is_container(line) ? line : line.substr(0, span_of_line(line));
    if (!complete && start + line.size() == text.size() && line.size() < foreign_span) {
        return std::nullopt;
    }
    const Foreign* foreign = detect_foreign(line);
    const std::optional<InputFormat> annotated = detect_annotated(line);
    if (foreign != nullptr || annotated || (!automatic && asked <= InputFormat::fastq)) {
        return Detected{annotated.value_or(asked), foreign};
    }
    if (asked == InputFormat::gfa) {
        return find_gfa(text, complete);
    }
    use_patience();
    text.remove_prefix(start);
    if (!automatic) {
        return find_annotated(text, complete, asked);
    }
    if (first == '@') {
        return detect_below_header(text, complete, InputFormat::fastq);
    }
    const std::optional<InputFormat> format = detect_after_preamble(text, complete, 1);
    return format == InputFormat::raw   ? find_annotated(text, complete, *format, most_titles)
           : format == InputFormat::gfa ? find_gfa(text, complete)
           : format                     ? std::optional(Detected{*format})
                                        : std::nullopt;
}

std::string guess_about_format(std::string_view text) {
    if (const InputFormat format = *detect_after_preamble(text, true, text.size()); format != InputFormat::raw) {
        return "there is " + title_of(format) + " after the first lines, which --input " + name_of(format) + " reads";
    }
    if (holds_fastq_record(text)) {
        return "there is FASTQ after the first lines, which is read if you remove them";
    }
    if (constexpr std::string_view no_break = "\xC2\xA0"; holds(text, no_break)) {
        std::string spaced(text);
        for (std::size_t at = 0; (at = spaced.find(no_break, at)) != std::string::npos;) {
            spaced.replace(at, no_break.size(), "  ");
        }
        if (const InputFormat format = find_annotated(spaced, true, InputFormat::raw)->format;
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
