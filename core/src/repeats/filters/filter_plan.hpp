// A search and its filters, checked, and what the filters must know of that search.
#pragma once

#include <cstdint>
#include <optional>

#include "palstream/filters.hpp"

namespace palstream::core {

struct FilterPlan : Filters {
    // Throws std::invalid_argument. Pass the length of a circle as `longest`.
    FilterPlan(const SearchOptions& search, const Filters& filters, std::uint64_t longest = UINT64_MAX);

    [[nodiscard]] bool waits() const { return best || sort; }
    [[nodiscard]] bool reads_text() const { return mask != Mask::none || cigar || text || shuffle; }

    Alphabet alphabet = Alphabet::dna;
    Pairing pairing = Pairing::complement;
    std::optional<Scoring> scoring;  // of a search by score
    std::uint64_t max_length = 0;
    std::uint64_t memory_limit = 0;
    std::uint64_t longest_arm = 0;
    std::uint64_t most_edits = 0;  // of a row
    std::uint64_t most_gaps = 0;
    // No row is reported after more than so many symbols from its left_start on.
    std::uint64_t reach = 0;
    // Waiting rows are looked at after each multiple of this, which is a multiple of the search's own step.
    std::uint64_t step = 0;
    bool has_pieces = true;
};

}  // namespace palstream::core
