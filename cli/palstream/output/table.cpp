#include "output/table.hpp"

#include <algorithm>

#include "output/streams.hpp"

namespace palstream::cli {
namespace {

constexpr std::size_t gap = 2;
// One very long name must not push every other row off the screen.
constexpr std::size_t widest_column = 256;

std::vector<std::string_view> split(std::string_view text, char separator) {
    std::vector<std::string_view> parts;
    for (std::size_t end = 0; end != std::string_view::npos; text.remove_prefix(end + 1)) {
        end = text.find(separator);
        parts.push_back(text.substr(0, end));
    }
    return parts;
}

bool is_number(const Column& column) {
    return !column.is_text() && column.type != Column::Type::truth;
}

}  // namespace

std::string_view Table::align(std::string_view lines) {
    std::vector<std::string_view> rows = split(lines, '\n');
    rows.pop_back();
    if (header_.empty()) {
        header_ = rows.front();
        rows.erase(rows.begin());
    }
    out_.clear();
    bool grew = false;
    if (widths_.empty() && !rows.empty()) {
        grew = widen(header_);
        for (std::size_t column = 0; more_ && column < columns_.size(); ++column) {
            constexpr std::size_t digits_of_a_chromosome = 9;
            widths_[column] =
                columns_[column].type == Column::Type::position ? digits_of_a_chromosome : widths_[column];
        }
    }
    for (const std::string_view row : rows) {
        grew = widen(row) || grew;
    }
    if (grew) {
        append(header_);
    }
    for (const std::string_view row : rows) {
        append(row);
    }
    return out_;
}

std::string_view Table::unused_header() {
    out_.clear();
    if (widths_.empty()) {
        widen(header_);
        append(header_);
    }
    return out_;
}

// The last column needs no width, unless it is a number: nothing follows it.
bool Table::widen(std::string_view line) {
    const std::vector<std::string_view> cells = split(line, '\t');
    widths_.resize(cells.size());
    bool grew = false;
    for (std::size_t column = 0; column + (is_number(columns_.back()) ? 0 : 1) < cells.size(); ++column) {
        const std::size_t width = std::min(display_width(cells[column]), widest_column);
        if (width > widths_[column]) {
            // A text that is not last grows a little with many rows; doubling keeps repeated headers few.
            const bool is_text = columns_[column].type == Column::Type::text;
            widths_[column] = is_text && more_ ? std::min(2 * width + 8, widest_column) : width;
            grew = true;
        }
    }
    return grew;
}

void Table::append(std::string_view line) {
    const std::vector<std::string_view> cells = split(line, '\t');
    std::size_t owed = 0;  // spaces, written only if something follows them
    for (std::size_t column = 0; column < cells.size(); ++column) {
        const std::size_t padding = widths_[column] - std::min(widths_[column], display_width(cells[column]));
        const bool is_right_aligned = is_number(columns_[column]);
        if (!cells[column].empty()) {
            out_.append(owed + (is_right_aligned ? padding : 0), ' ').append(cells[column]);
            owed = 0;
        }
        owed += (is_right_aligned ? 0 : padding) + gap;
    }
    out_ += '\n';
}

}  // namespace palstream::cli
