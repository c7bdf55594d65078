// Tells sequence from other text, where no syntax does.
#pragma once

#include <cstddef>
#include <string_view>

namespace palstream::cli {

// A line is judged by this many bytes at most.
inline constexpr std::size_t judged_span = 256;

// Not the word or sentence that follows a quotation in a mail. Position labels may stand at either end.
bool is_plainly_sequence(std::string_view line);

// Bases and white space, with hardly anything else.
bool looks_like_dna(std::string_view text);
inline constexpr std::string_view bare_dna_hint =
    "this looks like DNA; --alphabet dna finds reverse-complement palindromes";

struct MarkedLine {
    bool is_sequence;  // or else a comment
    bool is_doubtful;
};

// For a line that starts with a comment's mark. Blanks and a label at its end make no difference.
MarkedLine judge_marked_line(std::string_view line, bool after_comment);

}  // namespace palstream::cli
