// One result, as the search hands it to the output.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include <palstream/folds.hpp>
#include <palstream/palstream.hpp>
#include <palstream/repeats.hpp>

#include "input/records.hpp"

namespace palstream::cli {

inline constexpr std::uint64_t longest_text = 256;

struct Row {
    std::string_view record;
    AlphabetChoice alphabet;
    Result result;
    std::string_view text;  // empty past longest_text symbols; code points are in UTF-8
    bool final;             // false for the answer so far
};

struct RepeatRow {
    std::string_view record;
    AlphabetChoice alphabet;
    Repeat repeat;
    std::string_view text;     // of both arms and the spacer; empty past longest_text symbols
    std::uint64_t circle = 0;  // the record's symbols, if it was read as a circle
};

// It follows the rows of a record that was read to its end.
struct RecordEnd {
    std::string_view record;
    std::uint64_t symbols;
    bool is_named = true;  // by the input, and not by its number
};

// The header, the separator and the quality are those of the input only for --split.
struct Read {
    bool is_fastq = false;
    std::string name;
    std::string header;  // after its > or @
    std::string bases;
    std::string separator;  // after its +
    std::string quality;
    std::vector<Fold> folds;
};

}  // namespace palstream::cli
