#include "input/detecting/detect.hpp"

#include <algorithm>

#include "input/characters.hpp"
#include "input/detecting/annotated.hpp"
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

std::optional<Detected> detect_format(std::string_view text, bool complete, InputFormat asked, std::size_t patience) {
    const bool automatic = asked == InputFormat::automatic;
    // A blank line is a record of --input lines, and its row must not wait.
    const std::size_t start = asked == InputFormat::lines ? 0 : text.size() - trim_start(text).size();
    if (start == text.size()) {
        return complete ? std::optional(Detected{automatic ? InputFormat::raw : asked}) : std::nullopt;
    }
    const bool indented = start > 0 && is_blank(text[start - 1]);
    const char first = indented || asked == InputFormat::lines ? ' ' : text[start];
    if (first == '>') {
        return Detected{automatic ? InputFormat::fasta : asked};
    }
    // A header holds no symbols, so waiting for it delays no row. One letter is not yet the start of one.
    const bool may_be_header =
        first == '@' || (automatic && patience > start + 1 && may_open_annotated(text.substr(start)));
    const auto use_patience = [&] {
        if ((automatic || asked == InputFormat::lines) && text.size() >= patience) {
            text = text.substr(0, std::max(patience, start));
            complete = true;
        }
    };
    if (!may_be_header) {
        use_patience();
    }
    std::string_view line = text.substr(start, foreign_span);
    line = is_container(line) ? line : line.substr(0, span_of_line(line));
    if (!complete && start + line.size() == text.size() && line.size() < foreign_span) {
        return std::nullopt;
    }
    const Foreign* foreign = detect_foreign(line);
    const std::optional<InputFormat> annotated = detect_annotated(line);
    if (foreign != nullptr || annotated || !automatic) {
        return Detected{annotated.value_or(asked), foreign};
    }
    if (first == '@') {
        return Detected{InputFormat::fastq};
    }
    use_patience();
    const std::optional<InputFormat> format = detect_after_preamble(text.substr(start), complete, 1);
    return format ? std::optional(Detected{*format}) : std::nullopt;
}

std::string guess_about_format(std::string_view text) {
    if (const InputFormat format = *detect_after_preamble(text, true, text.size()); format != InputFormat::raw) {
        return "there is " + title_of(format) + " after the first lines, which --input " + name_of(format) + " reads";
    }
    if (holds_fastq_record(text)) {
        return "there is FASTQ after the first lines, which is read if you remove them";
    }
    if (text.size() > 2 && text[0] == '\0' && (text[1] == '>' || text[1] == '@') && text[2] == '\0') {
        return "this looks like UTF-16 without a byte-order mark, which iconv converts";
    }
    return {};
}

}  // namespace palstream::cli
