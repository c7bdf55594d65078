// What the formats for genome browsers and bedtools share.
#pragma once

#include <string>

#include "rows/row.hpp"

namespace palstream::cli {

struct Interval {
    std::uint64_t start;
    std::uint64_t end;
};

// Where the positions of a row start again from 0.
inline std::uint64_t origin_of(const RowKind& kind, const Row& row) {
    return kind.is_on_circle ? row.symbols : UINT64_MAX;
}

inline bool is_inverted(const RowKind& kind, const Row& row) {
    return row.alphabet == AlphabetChoice::dna && kind.pairing != Pairing::mirror;
}

inline void append_kind_of_repeat(std::string& out, const RowKind& kind, const Row& row) {
    out += row.place.complete ? "\t" : "\tincomplete_";
    out += is_inverted(kind, row) ? "inverted_repeat" : "mirror_repeat";
}

inline std::uint64_t bed_score(std::uint64_t length) {
    return std::min<std::uint64_t>(length, 1000);
}

}  // namespace palstream::cli
