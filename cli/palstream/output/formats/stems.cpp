// Draws the two arms of a repeat, one above the other.
#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <utility>

#include "output/cells.hpp"
#include "output/escape.hpp"
#include "output/format.hpp"

namespace palstream::cli {
namespace {

constexpr std::size_t most_drawn = 1000;  // columns of an alignment
constexpr std::size_t wrapped_at = 100;

// One cell wide, whatever the byte.
void append_cell(std::string& line, char symbol) {
    line += symbol >= ' ' && symbol <= '~' ? std::string_view(&symbol, 1) : "\xEF\xBF\xBD";
}

// A letter for each column that is drawn. Returns the number of the others too.
std::pair<std::string, std::uint64_t> columns_of_cigar(std::string_view cigar) {
    std::string columns;
    std::uint64_t all = 0;
    for (const char *at = cigar.data(), *const end = at + cigar.size(); at != end; ++at) {
        std::uint64_t count = 0;
        at = std::from_chars(at, end, count).ptr;
        all += count;
        columns.append(std::min<std::uint64_t>(count, most_drawn - columns.size()), *at);
    }
    return {columns, all - columns.size()};
}

// Three lines at a time: the left arm, a mark at each pair, and the right arm backwards.
void append_stem(std::string& out, const Row& row) {
    const auto [columns, left_out] = columns_of_cigar(row.cigar);
    const std::size_t line = row.length() <= longest_text ? longest_text : wrapped_at;
    const std::size_t width = fmt::formatted_size("{}", row.place.right_end);
    const auto symbol = [&](std::uint64_t position) { return row.text[position - row.place.left_start]; };
    std::uint64_t left = row.place.left_start;
    std::uint64_t right = row.place.right_end;
    for (std::size_t first = 0; first < columns.size(); first += line) {
        std::string top = fmt::format("{}  {:>{}} ", first == 0 ? "" : "\n", left, width);
        std::string marks(width + 3, ' ');
        std::string bottom = fmt::format("  {:>{}} ", right, width);
        for (const char column : std::string_view(columns).substr(first, line)) {
            append_cell(top, column == 'D' ? '-' : symbol(left++));
            append_cell(bottom, column == 'I' ? '-' : symbol(--right));
            marks += column == '=' ? '|' : ' ';
        }
        out += fmt::format("{} {}\n{}\n{} {}\n", top, left, marks, bottom, right);
    }
    if (left_out > 0) {
        out += fmt::format("  cut after {} of {} pairs\n", most_drawn, most_drawn + left_out);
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
