// Chooses what a picture shows: the longest repeats, in memory that does not grow with the input.
#pragma once

#include <array>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "rows/row.hpp"

namespace palstream::cli {

// The middles of the arms in each stretch of a record. The stretches double in width as the record grows.
struct Density {
    std::array<std::uint32_t, 256> arms{};
    std::uint64_t width = 1;

    void add(std::uint64_t position);
    void widen_to(std::uint64_t symbols);
};

struct PicturedRecord {
    std::string file;  // both without the middle of a very long one
    std::string name;
    bool is_dna;
    bool is_circle;
    std::uint64_t number;       // among those with a row
    std::uint64_t symbols = 0;  // or, unless `is_whole`, those up to the end of its last repeat
    bool is_whole = false;
    std::uint64_t rows = 0;
    Density density = {};  // of all those, drawn or not
};

struct PicturedRepeat {
    Repeat repeat;
    std::optional<std::uint64_t> fold;
};

// One record, with its longest repeats first.
struct Panel {
    std::shared_ptr<const PicturedRecord> record;
    std::vector<PicturedRepeat> repeats;
};

class Selection {
public:
    // They keep the picture readable, and its file under 2 MB.
    static constexpr std::size_t most_records = 50;
    static constexpr std::size_t most_repeats = 2000;

    void start_file(std::string_view path);
    void add(const RowKind& kind, const Row& row);
    void end_record(std::uint64_t symbols);

    // In the order of the input.
    std::vector<Panel> panels() const;
    std::uint64_t records() const { return records_; }
    std::uint64_t rows() const { return rows_; }

private:
    struct Kept {
        PicturedRepeat pictured;
        std::uint64_t lot;  // decides between equal arms, evenly along the input
        std::shared_ptr<const PicturedRecord> record;
    };
    static bool goes_before(const Kept& one, const Kept& other);

    std::string file_;
    std::shared_ptr<PicturedRecord> record_;  // the one being read, once it has a row
    std::vector<Kept> kept_;                  // a heap, with the next to be dropped on top
    std::uint64_t records_ = 0;
    std::uint64_t rows_ = 0;
};

}  // namespace palstream::cli
