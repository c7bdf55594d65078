// The searches that hold a read whole, for its folds.
#pragma once

#include <memory>

#include <palstream/folds.hpp>

#include "search/finder.hpp"

namespace palstream::cli {

// Somewhere in a wider spacer the read turns round, so it becomes a piece of its own.
inline constexpr std::uint64_t widest_halved_spacer = 200;

// The --arm that is advised for reads of a few hundred bases.
inline constexpr std::uint64_t arm_for_short_reads = 50;

// A row for each fold.
std::unique_ptr<Finder> make_fold_finder(const FoldOptions& options, const Layout& layout, Finder::Found found);

// A row for each read that has no fold, and for each piece of at least `min_piece` bases of the others.
std::unique_ptr<Finder> make_splitter(const FoldOptions& options, std::uint64_t min_piece, const Layout& layout,
                                      Finder::Found found);

}  // namespace palstream::cli
