// Lines up the columns of TSV for a terminal.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "rows/row.hpp"

namespace palstream::cli {

// Rows come in batches, and a printed row cannot move. So columns only grow, and the header is repeated when one does.
class Table {
public:
    explicit Table(std::span<const Column> columns) : columns_(columns) {}

    // Takes whole lines; the first of all is the header, which waits for a row. Valid until the next call.
    std::string_view align(std::string_view lines);
    // Until this is called, numbers get room to grow.
    void expect_no_more() { more_ = false; }
    // The header, if there has been no row.
    std::string_view unused_header();

private:
    bool widen(std::string_view line);
    void append(std::string_view line);

    std::span<const Column> columns_;
    std::string header_;
    std::vector<std::size_t> widths_;
    bool more_ = true;
    std::string out_;
};

}  // namespace palstream::cli
