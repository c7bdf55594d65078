// Lines up the columns of TSV for a terminal.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace palstream::cli {

// Rows come in batches, and a printed row cannot move. So columns only grow, and the header is repeated when one does.
class Table {
public:
    // Takes whole lines; the first of all is the header, which waits for a row. Valid until the next call.
    std::string_view align(std::string_view lines);
    // Until this is called, numbers get room to grow.
    void expect_no_more() { more_ = false; }
    // The header, if there has been no row.
    std::string_view unused_header();

private:
    bool widen(std::string_view line);
    void append(std::string_view line);

    std::string header_;
    std::vector<std::size_t> widths_;
    std::size_t first_number_column_ = 0;
    std::size_t last_position_column_ = 0;
    std::size_t last_number_column_ = 0;  // a truth and the text may come after it
    bool more_ = true;
    std::string out_;
};

}  // namespace palstream::cli
