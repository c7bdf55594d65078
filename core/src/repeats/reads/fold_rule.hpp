// Tells the folds of a read from the inverted repeats that its genome has anyway.
#pragma once

#include <cstdint>
#include <memory_resource>
#include <span>
#include <string_view>
#include <vector>

#include "palstream/folds.hpp"

namespace palstream::core {

// A Repeat in less room, since a read is short.
struct ReadRepeat {
    std::uint32_t left_start;
    std::uint32_t left_end;
    std::uint32_t right_start;
    std::uint32_t right_end;
    std::uint32_t differences;
    std::uint32_t unaligned;  // by how much more each arm would go on, if it had not been stopped
    bool was_stopped;         // after its arms had run through several folds
    enum class Verdict : std::uint8_t { open, fold, no_fold } verdict;

    static ReadRepeat of(const Repeat& repeat);
    [[nodiscard]] Repeat arms() const { return {left_start, left_end, right_start, right_end, differences}; }
    [[nodiscard]] Repeat in_full() const {
        return {left_start - unaligned, left_end, right_start, right_end + unaligned};
    }
};

// `repeats` are the aligned repeats of the read, in any order, and are reordered. The bytes include those of the
// result.
std::vector<Fold> folds_among(std::span<ReadRepeat> repeats, std::string_view read, std::pmr::memory_resource* memory);
std::uint64_t fold_rule_bytes_for(std::size_t repeats);

}  // namespace palstream::core
