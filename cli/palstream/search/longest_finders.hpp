// The searches for the longest palindrome. A row's figure is its upper bound.
#pragma once

#include <memory>

#include "search/finder.hpp"

namespace palstream::cli {

// With a row after each `every` symbols too, unless that is 0.
std::unique_ptr<Finder> make_streaming_finder(const Options& options, bool realtime, const Layout& layout,
                                              std::uint64_t every, Finder::Found found);

// The options are those of its first pass.
std::unique_ptr<Finder> make_exact_finder(const Options& options, bool realtime, const Layout& layout,
                                          const Rereading& rereading, Finder::Found found);

}  // namespace palstream::cli
