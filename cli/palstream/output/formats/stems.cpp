// Draws the two arms of a repeat, one above the other.
#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "output/cells.hpp"
#include "output/escape.hpp"
#include "output/format.hpp"

namespace palstream::cli {
namespace {

constexpr std::size_t wrapped_at = 100;

// One cell wide, whatever the byte.
void append_cell(std::string& line, char symbol) {
    line += symbol >= ' ' && symbol <= '~' ? std::string_view(&symbol, 1) : "\xEF\xBF\xBD";
}

// A letter for each column that is drawn, and for one more if there is one.
std::string columns_of_cigar(std::string_view cigar) {
    std::string columns;
    for (const char *at = cigar.data(), *const end = at + cigar.size(); at != end; ++at) {
        std::size_t count = 0;
        at = std::from_chars(at, end, count).ptr;
        columns.append(std::min(count, most_drawn + 1 - columns.size()), *at);
    }
    return columns;
}

// Three lines at a time: the left arm, a mark at each pair, and the right arm backwards.
void append_stem(std::string& out, const Row& row) {
    const std::string all = columns_of_cigar(row.cigar);
    const std::string_view columns = std::string_view(all).substr(0, most_drawn);
    const std::size_t line = row.length() <= longest_text ? longest_text : wrapped_at;
    const std::size_t width = fmt::formatted_size("{}", row.place.right_end);
    const auto symbol = [&](std::uint64_t position) { return row.text[position - row.place.left_start]; };
    std::uint64_t left = row.place.left_start;
    std::uint64_t right = row.place.right_end;
    for (std::size_t first = 0; first < columns.size(); first += line) {
        std::string top = fmt::format("{}  {:>{}} ", first == 0 ? "" : "\n", left, width);
        std::string marks(width + 3, ' ');
        std::string bottom = fmt::format("  {:>{}} ", right, width);
        for (const char column : columns.substr(first, line)) {
            append_cell(top, column == 'D' ? '-' : symbol(left++));
            append_cell(bottom, column == 'I' ? '-' : symbol(--right));
            marks += column == '=' ? '|' : ' ';
        }
        out += fmt::format("{} {}\n{}\n{} {}\n", top, left, marks, bottom, right);
    }
    if (all.size() > most_drawn) {
        out += fmt::format("  cut after {} pairs: the rest is not drawn\n", most_drawn);
    }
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
        if (kind_.has_score) {
            out_.add_number(", score ", row.figure);
        }
        out_.text += '\n';
        append_stem(out_.text, row);
        out_.text += '\n';
    }

    std::string file_;
};

}  // namespace

extern const Format stems_format{
    .name = "stems", .shapes = arms_shape, .make_writer = make<StemsWriter>, .draws_alignment = true};

}  // namespace palstream::cli
