// The alignments around the place that the search has reached. They keep it from aligning the same arms again, and
// their rows wait here for a while, in case a better alignment of the same arms turns up. That happens where an arm
// begins with a tandem repeat: its copies pair in many ways, and only what follows them tells which is right.
#pragma once

#include <cstdint>
#include <optional>
#include <span>

#include "memory/buffer.hpp"
#include "palstream/repeats.hpp"
#include "repeats/identity/alignment.hpp"

namespace palstream::core {

class RecentAlignments {
public:
    struct Entry {
        Alignment whole;  // its arms hold those of the row
        Alignment row;    // the same, or its inner part if it was cut
        bool is_cut;
        bool may_go_on;  // past the outer ends of `whole`
        enum class State : std::uint8_t { no_row, waiting, reported } state;
    };

    static std::uint64_t bytes_for() { return Buffer<Entry>::bytes_for(capacity); }
    // A row is reported once the search is `patience` past the start of its right arm, at the latest.
    RecentAlignments(std::uint64_t patience, std::pmr::memory_resource* memory);

    void clear();
    [[nodiscard]] std::span<Entry> entries() const { return {&entries_[0], count_}; }

    // Reports and forgets early, if that is what it takes. False if every alignment still reaches past the position.
    bool make_room(std::uint64_t position, const RepeatFinder::Callback& report);
    // After make_room. The right arm of `whole` ends at or after that position. Of two rows of much the same arms, one
    // stays. False if the row was dropped because it may be one that is already forgotten.
    bool add(Alignment whole, const std::optional<Alignment>& row, bool is_cut);
    // Reports the rows that have waited long enough.
    void advance(std::uint64_t position, const RepeatFinder::Callback& report);
    void finish(const RepeatFinder::Callback& report) { release(UINT64_MAX, 0, report); }

    [[nodiscard]] bool is_valid() const;

private:
    static constexpr std::size_t capacity = 2048;

    void release(std::uint64_t position, std::uint64_t wait, const RepeatFinder::Callback& report);

    std::uint64_t patience_;
    Buffer<Entry> entries_;  // in the order in which they were found
    std::size_t count_ = 0;
    std::uint64_t forgotten_until_ = 0;  // no forgotten row's right arm starts after this position
};

}  // namespace palstream::core
