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

struct Found {
    Rows rows;
    GivenUp given_up;
};

// With the kernel that the environment names, and in one piece.
Found search(std::string_view text, const RepeatOptions& options, bool is_circle = false);
Rows find_repeats(std::string_view text, const RepeatOptions& options);
Rows find_circular_repeats(std::string_view record, const RepeatOptions& options);

reference::RepeatRules rules_of(const RepeatOptions& options);
Rows as_rows(const std::vector<reference::InvertedRepeat>& repeats);

// The least number of edits between the left arm and the mirror image of the right one.
std::uint64_t edit_distance(std::string_view text, const Repeat& repeat);

// The row is real, and meets options that have an identity and their defaults.
Fault check_aligned(std::string_view text, const RepeatOptions& options, const Repeat& row);

// Each is real, meets the options and comes once. For a circle, each is also written across its shorter spacer.
Fault check_all_aligned(std::string_view text, const RepeatOptions& options, const Rows& rows);
Fault check_circle_rows(std::string_view record, const RepeatOptions& options, const Rows& rows);

// The rows of the search by mismatches, with none, under the same limits.
Rows perfect_repeats(std::string_view text, const RepeatOptions& options, bool is_circle);

// Unless the search by identity gave up, one of its rows overlaps each perfect repeat in both arms.
Fault check_perfect_are_met(std::string_view text, const RepeatOptions& options, const Found& found, bool is_circle);

Rows sorted(Rows rows);
Fault difference_of(const Rows& found, const Rows& expected);

// Every kernel gives the same rows in time, from dirty memory, in pieces of up to `piece` symbols, and again after
// another stream. With Mismatches they are the reference's; with Identity each is real, meets the options and
// comes once, and together they meet the perfect repeats.
Fault check_repeats(std::string_view text, const RepeatOptions& options, std::size_t piece, Rows* found = nullptr);

// Every kernel gives the same rows for the circle, from dirty memory. With Mismatches they are the reference's. With
// Identity each is real, meets the options, comes once, and is written across its shorter spacer, and together
// they meet the perfect repeats.
Fault check_circle(std::string_view record, const RepeatOptions& options, Rows* found = nullptr);

// Every kernel against both forms of the reference, on each text in turn. Adds up the rows.
Fault check_short_texts(std::span<const reference::Text> texts, const RepeatOptions& options, std::uint64_t& rows);

}  // namespace palstream::repeats
