// Comparisons of RepeatFinder with the reference, and with edlib.
#pragma once

#include <iosfwd>
#include <span>
#include <string>
#include <vector>

#include <palstream/repeats.hpp>
#include <reference/repeats.hpp>

#include "support/checks.hpp"

namespace palstream {
std::ostream& operator<<(std::ostream& out, const Repeat& repeat);
std::ostream& operator<<(std::ostream& out, const RepeatOptions& options);
}  // namespace palstream

namespace palstream::repeats {

using support::Fault;
using Rows = std::vector<Repeat>;

// With the kernel that the environment names, and in one piece.
Rows find_repeats(std::string_view text, const RepeatOptions& options);

Rows find_circular_repeats(std::string_view record, const RepeatOptions& options);

reference::RepeatRules rules_of(const RepeatOptions& options);
Rows as_rows(const std::vector<reference::InvertedRepeat>& repeats);

// The least number of edits between the left arm and the mirror image of the right one.
std::uint64_t edit_distance(std::string_view text, const Repeat& repeat);

// The row is real, and meets options that have an identity and their defaults.
Fault check_aligned(std::string_view text, const RepeatOptions& options, const Repeat& row);

// Every kernel gives the same rows in time, from dirty memory, in pieces of up to `piece` symbols, and again after
// another stream. With Mismatches they are the reference's; with Identity each is real, meets the options and
// comes once.
Fault check_repeats(std::string_view text, const RepeatOptions& options, std::size_t piece, Rows* found = nullptr);

// Every kernel gives the same rows for the circle, from dirty memory. With Mismatches they are the reference's. With
// Identity each is real, meets the options, comes once, and is written across its shorter spacer.
Fault check_circle(std::string_view record, const RepeatOptions& options, Rows* found = nullptr);

// Every kernel against both forms of the reference, on each text in turn. Adds up the rows.
Fault check_short_texts(std::span<const reference::Text> texts, const RepeatOptions& options, std::uint64_t& rows);

}  // namespace palstream::repeats
