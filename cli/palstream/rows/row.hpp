// One result of a search, and what a writer must know of its kind.
#pragma once

#include <algorithm>
#include <array>
#include <span>
#include <string>
#include <string_view>
#include <utility>

#include <palstream/repeats.hpp>

#include "input/records.hpp"

namespace palstream::cli {

inline constexpr std::uint64_t longest_text = 256;

// What a read has around its bases. Nothing in it is escaped: it is what the input held.
struct Envelope {
    InputFormat format;               // in which it is written. For BAM, the row's text is the whole record
    std::string_view header = {};     // after its > or @
    std::string_view separator = {};  // after its +
    std::string_view quality = {};
};

// Of the reads that were searched for folds.
struct ReadCounts {
    std::uint64_t too_short = 0;  // for two arms, though not for shorter ones
    std::uint64_t pieces = 0;
    std::uint64_t pieces_left_out = 0;
    std::uint64_t dropped_tags = 0;  // see piece_tags.hpp

    void add(const ReadCounts& more) {
        too_short += more.too_short;
        pieces += more.pieces;
        pieces_left_out += more.pieces_left_out;
        dropped_tags |= more.dropped_tags;
    }
};

struct Row {
    Repeat place;                // a palindrome has empty arms at its two ends, and is complete if it is exact
    std::string_view text = {};  // of that place; empty past longest_text, unless it is drawn. Or a read's bases
    std::uint64_t symbols = 0;   // of the record, where the search knows them
    std::uint64_t figure = 0;    // one more of the job's own; for the shape `point`, that position
    bool is_answer = true;       // not for the answer so far, or for a read, whose pieces are counted
    const Envelope* envelope = nullptr;  // only for the shape `read`, whose formats remember nothing
    std::string_view cigar = {};

    // A search leaves these to its caller.
    std::string_view record = {};
    AlphabetChoice alphabet = AlphabetChoice::bytes;
    bool follows_in_record = false;  // the row before it has the same two

    std::uint64_t length() const { return place.right_end - place.left_start; }
};

// The library's name for an alphabet that has been chosen.
inline Alphabet alphabet_of(AlphabetChoice alphabet) {
    return alphabet == AlphabetChoice::dna       ? Alphabet::dna
           : alphabet == AlphabetChoice::letters ? Alphabet::letters
                                                 : Alphabet::bytes;
}

inline Repeat place_of(const Result& palindrome) {
    return {palindrome.start, palindrome.start, palindrome.end(), palindrome.end(), 0, palindrome.exact()};
}

// Repeat::identity, rounded down. In whole numbers, so that no rounding error can cross a limit.
inline std::uint64_t identity_in_hundredths(const Repeat& repeat) {
    const std::uint64_t longer = std::max(repeat.left_arm(), repeat.right_arm());
    return 10'000 * (longer - std::min(longer, repeat.differences)) / longer;
}

struct Column {
    // The first five are the same in every job. A position is a number that formats of intervals have their own way
    // to give.
    enum class Type { file, record, alphabet, text, cigar, position, number, hundredths, truth };

    std::string_view name;
    Type type;
    std::uint64_t (*value)(const Row&) = no_value;

    constexpr bool is_text() const { return type <= Type::cigar; }
    static constexpr std::uint64_t no_value(const Row& /*row*/) { return 0; }
};

struct Columns {
    using Values = std::array<std::uint64_t, 24>;

    std::span<const Column> list;
    void (*find_values)(const Row& row, Values& values);  // by column: one call, in which all of theirs are inlined
};

template <const auto& List>
constexpr Columns columns_of() {
    static_assert(List.size() <= Columns::Values().size());
    return {List, [](const Row& row, Columns::Values& values) {
                [&]<std::size_t... Index>(std::index_sequence<Index...>) {
                    ((values[Index] = List[Index].value(row)), ...);
                }
                (std::make_index_sequence<List.size()>());
            }};
}

// What a row marks in its record, as the bits of a set.
enum Shape : unsigned { span_shape = 1, arms_shape = 2, point_shape = 4, read_shape = 8 };

struct RowKind {
    std::string_view name;  // of one row, such as "repeat"
    Shape shape;
    Columns columns;
    bool is_live = false;       // each is written at once
    bool is_on_circle = false;  // of Row::symbols symbols
    bool is_sorted = false;     // by its four ends
    bool has_score = false;     // in Row::figure
    Pairing pairing = Pairing::complement;
    std::string command_line = {};  // for the header of BAM
};

}  // namespace palstream::cli
