// Writes a row's columns one after the other, each behind its label.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "rows/row.hpp"

namespace palstream::cli {

class Cells {
public:
    using Escape = void (*)(std::string& out, std::string_view text);

    // What goes before a column; or nothing, to leave it out. It is asked of each in turn.
    using Label = std::function<std::optional<std::string>(const Column& column)>;

    Cells(const Columns& columns, const Label& label, std::string ending, Escape escape);

    void start_file(std::string_view path);
    void append(std::string& out, const Row& row);

private:
    static constexpr std::size_t longest_label = 32;

    struct Cell {
        std::array<char, longest_label> label;
        std::size_t label_size;
        Column::Type type;
        std::size_t column;
    };

    void append_cells(std::string& out, std::span<const Cell> cells, const Row& row) const;

    Columns columns_;
    std::vector<Cell> cells_;
    std::size_t shared_ = 0;  // so many at the start are the same in all the rows of a record
    std::string lead_;        // those, from a record's second row on
    std::string ending_;
    Escape escape_;
    std::string file_;  // escaped
};

// The ends, the arm, the spacer, the differences and the identity of a repeat, as a person would write them.
void append_in_words(std::string& out, const Repeat& repeat);

}  // namespace palstream::cli
