#include "search/omissions.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "input/records.hpp"

namespace palstream::cli {

void Omissions::add_record(std::string_view name, std::uint64_t symbols, GivenUp given_up) {
    longest_record_ = std::max(longest_record_, symbols);
    if (given_up_.count == 0 && given_up.count > 0) {
        given_up_.first = given_up.first;
        first_record_ = describe_record(name);
    }
    given_up_.count += given_up.count;
}

std::string Omissions::warning(bool of_folds) const {
    if (given_up_.count == 0) {
        return {};
    }
    return fmt::format(
        "{} may be missing: the search gave up at {} {}, first in {} at position {}; among too many repeats, a higher "
        "--arm or --identity {}",
        of_folds ? "folds" : "repeats", given_up_.count, given_up_.count == 1 ? "place" : "places", first_record_,
        given_up_.first, of_folds ? "helps" : "or a lower --spacer helps, and for a very long one a higher --max-arm");
}

std::string Omissions::hint(const RepeatOptions& options, bool circular) const {
    if (has_rows_ || longest_record_ == 0) {
        return {};
    }
    const auto* const identity = std::get_if<Identity>(&options.tolerance);
    std::string text = fmt::format(
        "found no repeat with arms of at least {}, a spacer of at most {} and {}", options.min_arm, *options.max_spacer,
        identity != nullptr ? fmt::format("an identity of at least {}%", identity->least_percent)
                            : fmt::format("at most {} mismatches", std::get<Mismatches>(options.tolerance).most));
    if (longest_record_ / (circular ? 2 : 1) > *options.max_spacer) {
        text += fmt::format("; a record has {} symbols, so a larger --spacer may find arms that lie further apart",
                            longest_record_);
    }
    return text;
}

std::string_view Omissions::hint_at_circles() const {
    return has_circle_ ? "an entry says that it is circular; --circular also finds the repeats that cross its origin"
                       : "";
}

}  // namespace palstream::cli
