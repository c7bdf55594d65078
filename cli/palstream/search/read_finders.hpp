// The searches that hold a read whole, for its folds.
#pragma once

#include <memory>

#include <palstream/folds.hpp>

#include "search/finder.hpp"

namespace palstream::cli {

// A row for each fold; or if it `splits`, for each piece between two folds, and for each read that has none.
std::unique_ptr<Finder> make_read_finder(const FoldOptions& options, bool splits, const Layout& layout,
                                         Finder::Found found);

}  // namespace palstream::cli
