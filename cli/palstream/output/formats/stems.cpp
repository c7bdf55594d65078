// Draws the two arms of a repeat, one above the other.
#include <fmt/format.h>

#include <algorithm>
#include <vector>

#include "output/cells.hpp"
#include "output/escape.hpp"
#include "output/format.hpp"

namespace palstream::cli {
namespace {

// What an alignment loses by each kind of edit, and the least loss between each two suffixes. Without indels there is
// nothing to choose, and that stays empty.
struct Losses {
    std::size_t mismatch = 1;
    std::size_t gap = 1;
    std::vector<std::vector<std::size_t>> least;
};

Losses losses_of(std::string_view upper, std::string_view lower, const RepeatOptions& options,
                 const std::optional<Scoring>& scoring) {
    Losses losses;
    auto& [mismatch, gap, least] = losses;
    if (scoring) {  // twice what the score falls short of that of pairs alone
        mismatch = 2 * (scoring->pair + scoring->mismatch);
        gap = scoring->pair + 2 * scoring->gap;
    } else if (!std::holds_alternative<Identity>(options.tolerance)) {
        return losses;
    }
    least.assign(upper.size() + 1, std::vector<std::size_t>(lower.size() + 1));
    for (std::size_t i = upper.size() + 1; i-- > 0;) {
        for (std::size_t j = lower.size() + 1; j-- > 0;) {
            least[i][j] =
                i == upper.size() || j == lower.size()
                    ? gap * (upper.size() - i + lower.size() - j)
                    : std::min({least[i + 1][j + 1] + (symbols_pair(upper[i], lower[j], options) ? 0 : mismatch),
                                least[i + 1][j] + gap, least[i][j + 1] + gap});
        }
    }
    return losses;
}

// One cell wide, whatever the byte.
void append_cell(std::string& line, char symbol) {
    line += symbol >= ' ' && symbol <= '~' ? std::string_view(&symbol, 1) : "\xEF\xBF\xBD";
}

// Three lines: the left arm, a mark at each pair, and the right arm backwards. `text` is the repeat's whole span.
void append_stem(std::string& out, const Repeat& repeat, std::string_view text, const RepeatOptions& options,
                 const std::optional<Scoring>& scoring) {
    const std::string_view upper = text.substr(0, repeat.left_end - repeat.left_start);
    const std::string_view right = text.substr(repeat.right_start - repeat.left_start);
    const std::string lower(right.rbegin(), right.rend());
    const auto [mismatch, gap, least] = losses_of(upper, lower, options, scoring);
    std::string top;
    std::string marks;
    std::string bottom;
    for (std::size_t i = 0, j = 0; i < upper.size() || j < lower.size();) {
        const bool has_both = i < upper.size() && j < lower.size();
        const bool pair = has_both && symbols_pair(upper[i], lower[j], options);
        const bool takes_both = has_both && (pair || least.empty() || least[i][j] == least[i + 1][j + 1] + mismatch);
        const bool takes_upper = takes_both || (i < upper.size() && least[i][j] == least[i + 1][j] + gap);
        append_cell(top, takes_upper ? upper[i++] : '-');
        append_cell(bottom, takes_both || !takes_upper ? lower[j++] : '-');
        marks += pair ? '|' : ' ';
    }
    const std::size_t width = fmt::formatted_size("{}", repeat.right_end);
    out += fmt::format("  {0:>{1}} {2} {3}\n  {4:>{1}} {5}\n  {6} {7} {8}\n", repeat.left_start, width, top,
                       repeat.left_end, "", marks, repeat.right_end, bottom, repeat.right_start);
}

class StemsWriter final : public Writer {
public:
    using Writer::Writer;

    void start_file(std::string_view path) override {
        file_.clear();
        append_tsv(file_, path);
    }

private:
    void write(const Row& row) override {
        append_tsv((out_.text += file_) += ' ', row.record);
        append_in_words(out_.text, row.place);
        if (kind_.scoring) {
            out_.add_number(", score ", row.figure);
        }
        out_.text += '\n';
        if (!row.text.empty()) {
            RepeatOptions options = kind_.pairing;
            options.alphabet = alphabet_of(row.alphabet);
            append_stem(out_.text, row.place, row.text, options, kind_.scoring);
        }
        out_.text += '\n';
    }

    std::string file_;
};

}  // namespace

extern const Format stems_format{.name = "stems", .shapes = arms_shape, .make_writer = make<StemsWriter>};

}  // namespace palstream::cli
