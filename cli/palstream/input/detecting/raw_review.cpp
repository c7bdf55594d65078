#include "input/detecting/raw_review.hpp"

#include <fmt/format.h>

#include "common/errors.hpp"
#include "input/detecting/detect.hpp"
#include "input/detecting/sequence_text.hpp"
#include "input/scan.hpp"

namespace palstream::cli {

void RawReview::add(std::string_view piece) {
    if (facts_.format_was_auto) {
        track_lines(piece);
    }
    const bool has_head = piece.empty() || input_.head().size() == detection_limit;
    if (!told_ && has_head && (!reviewed_ || !is_one_line())) {
        review();
    }
}

void RawReview::track_lines(std::string_view piece) {
    constexpr std::size_t enough = 3;
    line_end_ += piece.substr(line_end_.empty() ? span_of_text(piece) : 0, enough - line_end_.size());
}

bool RawReview::is_one_line() const {
    return line_end_.empty() || line_end_ == "\n" || line_end_ == "\r\n" || line_end_ == "\r";
}

void RawReview::review() {
    reviewed_ = true;
    const std::string text = head_as_text(input_.head(), facts_.mark);
    std::string guess;
    if (facts_.format_was_auto) {
        const Detected detected = *detect_format(text, true, InputFormat::automatic, SIZE_MAX);
        if (detected.foreign != nullptr) {
            throw InputError(detected.foreign->message(facts_.packing));
        }
        if (detected.format > InputFormat::fastq) {
            throw InputError(misnamed(detected.format));
        }
        guess = facts_.mark.encoding == Encoding::utf32 ? "this looks like UTF-32, which iconv converts"
                                                        : guess_about_format(text);
    }
    if (guess.empty() && facts_.alphabet_was_auto && looks_like_dna(text)) {
        guess = bare_dna_hint;
    }
    const bool is_empty = facts_.format_was_auto && input_.head().size() == facts_.mark.size;
    told_ = is_empty || !is_one_line();
    if (told_) {
        hint_(fmt::format("{}, so it was read as raw bytes{}{} ({} silences this)",
                          is_empty ? "the input is empty" : "no format was recognised", guess.empty() ? "" : "; ",
                          guess, facts_.packing == Packing::none ? "--input raw" : "--quiet"));
    } else if (!guess.empty()) {
        hint_(guess);
    }
}

}  // namespace palstream::cli
