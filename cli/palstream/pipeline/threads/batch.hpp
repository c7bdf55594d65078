// Records that have been read, and wait for a thread. The first may be a later piece of one, and the last may lack its
// end.
#pragma once

#include <array>

#include "pipeline/record_search.hpp"

namespace palstream::cli {

class Batch {
public:
    explicit Batch(const Layout& layout = {}) : layout_(layout) {}

    void begin(std::string_view name);
    void add(Symbols symbols);
    void add(RecordPart part, std::string_view text);
    void end() { is_open_ = false; }

    bool empty() const { return records_.empty(); }
    bool is_open() const { return is_open_; }
    std::size_t bytes() const { return symbols_.size() + texts_.size() + records_.size() * sizeof(Sizes); }
    // Those of the last record's symbols, and those of all that it has.
    std::size_t last_symbol_bytes() const { return records_.back().symbols; }
    std::size_t last_bytes() const;
    // Whether it has nothing but an overlap.
    bool is_only_overlap() const { return is_open_ && records_.size() == 1 && symbols_.size() == overlap_; }

    // So that a long record is not copied as it grows. Memory that it does not reach is never touched.
    void reserve(std::size_t bytes, bool has_texts);
    // Moves the open record to a batch of its own.
    Batch take_open();
    // The start of the piece that follows the open record's.
    Batch next_piece(const Overlap& overlap) const;

    // `pause` is called every so many symbols.
    void search(RecordSearch& search, const std::function<void()>& pause) const;
    // For a batch of one open record, whose `begin` the search has had. Its text ends at that offset.
    void hand_to(RecordSearch& search, std::uint64_t end_offset) const;

private:
    // In bytes. The parts are in the order of RecordPart, in which they come.
    struct Sizes {
        std::size_t symbols = 0;
        std::size_t name = 0;
        std::array<std::size_t, 4> parts{};
    };

    Symbols as_symbols(std::string_view bytes) const { return {bytes, layout_.has_code_points()}; }
    static void hand_parts(RecordSearch& search, const Sizes& sizes, std::string_view& texts);

    Layout layout_;
    std::vector<Sizes> records_;
    std::string symbols_;
    std::string texts_;
    bool is_open_ = false;
    // Of the first record: the symbols before those here, and the bytes here that have been searched already.
    std::uint64_t origin_ = 0;
    std::size_t overlap_ = 0;
};

}  // namespace palstream::cli
