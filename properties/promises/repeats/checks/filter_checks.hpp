// Each filter as its definition reads, and FilteredFinder against those.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include <palstream/filters.hpp>

#include "scored_checks.hpp"

namespace palstream::repeats {

// One for each symbol.
std::vector<bool> dust_by_definition(std::string_view text);

// Empty if the cigar spells an alignment of the row's arms that has at most its differences, and gives its score.
Fault check_cigar(std::string_view cigar, const ScoredRepeat& row, std::string_view span, const SearchOptions& search);

// Each bit turns one on.
Filters filters_of(std::uint8_t bits, const SearchOptions& search);

// How many rows each step dropped or moved.
struct Filtered {
    std::size_t by_spacer = 0;
    std::size_t by_mask = 0;
    std::size_t by_best = 0;
    std::size_t moved = 0;
    std::size_t with_gaps = 0;
    std::size_t before_the_end = 0;  // that were reported while the text was still being fed
};

// The rows are those of the search alone after each filter in turn, from dirty memory, in pieces of up to `piece`
// symbols and again after another stream. Where there are too many rows to compare each with each, `best` is left off.
Fault check_filtered(std::string_view text, const SearchOptions& search, Filters filters, bool is_circle,
                     std::size_t piece, Filtered* counts = nullptr);

}  // namespace palstream::repeats
