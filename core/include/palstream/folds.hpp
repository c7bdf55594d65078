// The folds of a long read: the places where it turns round and runs back along the other strand.
//
//   ---------------->.
//                     ) the fold
//         <----------'
//
// A fold shows as an inverted repeat whose arms run on until the read ends, or until the next fold. A read that merely
// ends inside a repeat of its genome looks the same, so split a read at its folds, and do not delete it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory_resource>
#include <string_view>
#include <vector>

#include "palstream/repeats.hpp"

#pragma GCC visibility push(default)
namespace palstream {

inline constexpr std::uint64_t longest_read = std::uint64_t{1} << 26;

struct FoldOptions {
    std::uint64_t min_arm = 250;  // at least 20
    double identity = 65;         // the least, in per cent, from 60 to 100
};

struct Fold {
    std::uint64_t position = 0;  // where it turns: the middle of the repeat's spacer
    Repeat repeat;

    friend bool operator==(const Fold&, const Fold&) = default;
};

// In the order of their positions, which differ. The read is DNA. This is a heuristic: it may miss a fold, or take a
// repeat for one. Throws std::invalid_argument for bad options, and std::length_error past longest_read.
[[nodiscard]] std::vector<Fold> find_folds(std::string_view read, const FoldOptions& options = {},
                                           std::pmr::memory_resource* memory = std::pmr::get_default_resource());

struct FoundFolds {
    std::vector<Fold> folds;
    GivenUp given_up;  // if its count is not 0, the read has too many repeats, and folds may be missing for that
};

// The same, with what the search gave up.
[[nodiscard]] FoundFolds search_folds(std::string_view read, const FoldOptions& options = {},
                                      std::pmr::memory_resource* memory = std::pmr::get_default_resource());

// An upper bound on the bytes that either takes for a read of so many bases. They come from `memory`, but for the list
// that is returned. It throws as find_folds does.
[[nodiscard]] std::size_t fold_memory_required(std::uint64_t bases, const FoldOptions& options = {});

}  // namespace palstream
#pragma GCC visibility pop
