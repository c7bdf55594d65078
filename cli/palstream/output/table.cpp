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

}  // namespace

std::string_view Table::align(std::string_view lines) {
    std::vector<std::string_view> rows = split(lines, '\n');
    rows.pop_back();
    if (header_.empty()) {
        header_ = rows.front();
        rows.erase(rows.begin());
        const std::vector<std::string_view> names = split(header_, '\t');
        first_number_column_ = names[2] == "alphabet" ? 3 : 2;
        last_number_column_ = names.size() - 1;
        for (std::size_t column = 0; column < names.size(); ++column) {
            last_position_column_ = names[column].ends_with("end") ? column : last_position_column_;
            last_number_column_ = names[column] == "text" ? column - 2 : last_number_column_;
        }
    }
    out_.clear();
    bool grew = false;
    if (widths_.empty() && !rows.empty()) {
        grew = widen(header_);
        for (std::size_t column = first_number_column_; more_ && column <= last_position_column_; ++column) {
            constexpr std::size_t digits_of_a_chromosome = 9;
            widths_[column] = digits_of_a_chromosome;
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

// The last column needs no width: nothing follows it.
bool Table::widen(std::string_view line) {
    const std::vector<std::string_view> cells = split(line, '\t');
    widths_.resize(cells.size());
    bool grew = false;
    for (std::size_t column = 0; column + 1 < cells.size(); ++column) {
        const std::size_t width = std::min(display_width(cells[column]), widest_column);
        if (width > widths_[column]) {
            // The text before `final` grows a little with many rows; doubling keeps repeated headers few.
            const bool is_text = column > last_number_column_ + 1;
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
        const bool is_number = column >= first_number_column_ && column <= last_number_column_;
        if (!cells[column].empty()) {
            out_.append(owed + (is_number ? padding : 0), ' ').append(cells[column]);
            owed = 0;
        }
        owed += (is_number ? 0 : padding) + gap;
    }
    out_ += '\n';
}

}  // namespace palstream::cli
