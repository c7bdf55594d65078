#include "repeat_checks.hpp"

#include <edlib.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <ostream>
#include <reference/inputs.hpp>
#include <set>
#include <sstream>

namespace palstream {

std::ostream& operator<<(std::ostream& out, const Repeat& repeat) {
    return out << repeat.left_start << '-' << repeat.left_end << " with " << repeat.right_start << '-'
               << repeat.right_end << ", " << repeat.differences << " differences" << (repeat.complete ? "" : ", cut");
}

std::ostream& operator<<(std::ostream& out, const RepeatOptions& options) {
    const RepeatOptions full = with_defaults(options);
    out << "arm " << full.min_arm << " to " << *full.max_arm << ", spacer " << *full.max_spacer << ", alphabet "
        << static_cast<int>(full.alphabet) << ", pairing " << static_cast<int>(full.pairing);
    if (const auto* identity = std::get_if<Identity>(&full.tolerance)) {
        return out << ", identity " << identity->least_percent;
    }
    return out << ", mismatches " << std::get<Mismatches>(full.tolerance).most;
}

}  // namespace palstream

namespace palstream::repeats {
namespace {

template <class... Parts>
Fault told(const Parts&... parts) {
    std::ostringstream out;
    (out << ... << parts);
    return out.str();
}

RepeatFinder finder_with(std::string_view kernel, const RepeatOptions& options, const RepeatFinder::Callback& report) {
    setenv("PALSTREAM_KERNEL", std::string(kernel).c_str(), 1);
    RepeatFinder finder(options, report, support::dirty_memory());
    unsetenv("PALSTREAM_KERNEL");
    return finder;
}

std::array<std::uint64_t, 4> ends_of(const Repeat& row) {
    return {row.left_start, row.left_end, row.right_start, row.right_end};
}

}  // namespace

Fault difference_of(const Rows& found, const Rows& expected) {
    const auto [one, other] = std::mismatch(found.begin(), found.end(), expected.begin(), expected.end());
    if (one == found.end() && other == expected.end()) {
        return {};
    }
    return told("found ", one == found.end() ? "no more" : told(*one), ", expected ",
                other == expected.end() ? "no more" : told(*other));
}

Rows sorted(Rows rows) {
    std::sort(rows.begin(), rows.end(),
              [](const Repeat& one, const Repeat& other) { return ends_of(one) < ends_of(other); });
    return rows;
}

Fault check_all_aligned(std::string_view text, const RepeatOptions& options, const Rows& rows) {
    std::set<std::array<std::uint64_t, 4>> seen;
    for (const Repeat& row : rows) {
        if (Fault fault =
                seen.insert(ends_of(row)).second ? check_aligned(text, options, row) : told("a row comes twice: ", row);
            !fault.empty()) {
            return fault;
        }
    }
    return {};
}

Fault check_aligned(std::string_view text, const RepeatOptions& options, const Repeat& row) {
    if (!(row.left_start < row.left_end && row.left_end <= row.right_start && row.right_start < row.right_end &&
          row.right_end <= text.size())) {
        return told("the arms are out of order: ", row);
    }
    const auto [shorter, longer] = std::minmax({row.left_end - row.left_start, row.right_end - row.right_start});
    const double identity = 100 * (1 - static_cast<double>(row.differences) / static_cast<double>(longer));
    if (shorter < options.min_arm || longer > options.max_arm || row.right_start - row.left_end > options.max_spacer ||
        identity < std::get<Identity>(options.tolerance).least_percent - 1e-9) {
        return told("the options are not met by ", row);
    }
    return edit_distance(text, row) <= row.differences ? "" : told("no alignment is as good as ", row);
}

Found search(std::string_view text, const RepeatOptions& options, bool is_circle) {
    Found found;
    const auto keep = [&](const Repeat& repeat) { found.rows.push_back(repeat); };
    if (is_circle) {
        found.given_up = circular_repeats(text, options, keep, support::dirty_memory());
        return found;
    }
    RepeatFinder finder(options, keep);
    finder.feed(text);
    finder.finish();
    found.given_up = finder.given_up();
    return found;
}

Rows find_repeats(std::string_view text, const RepeatOptions& options) {
    return search(text, options).rows;
}

Rows find_circular_repeats(std::string_view record, const RepeatOptions& options) {
    return search(record, options, true).rows;
}

Rows perfect_repeats(std::string_view text, const RepeatOptions& options, bool is_circle) {
    RepeatOptions exact = with_defaults(options);
    exact.tolerance = Mismatches{0};
    exact.max_length = text.size();
    return search(text, exact, is_circle).rows;
}

Fault check_perfect_are_met(std::string_view text, const RepeatOptions& options, const Found& found, bool is_circle) {
    if (found.given_up.count > 0) {
        return found.given_up.first <= text.size() ? "" : told("gave up outside the text, at ", found.given_up.first);
    }
    using Arm = std::pair<std::uint64_t, std::uint64_t>;
    const std::uint64_t turn = is_circle ? text.size() : std::uint64_t{1} << 50;
    const auto overlap = [=](Arm one, Arm other) {
        const auto starts_in = [=](Arm arm, Arm host) {
            return (arm.first + 2 * turn - host.first) % turn < host.second - host.first;
        };
        return starts_in(one, other) || starts_in(other, one);
    };
    const auto left = [](const Repeat& row) { return Arm{row.left_start, row.left_end}; };
    const auto right = [](const Repeat& row) { return Arm{row.right_start, row.right_end}; };
    for (const Repeat& perfect : perfect_repeats(text, options, is_circle)) {
        if (std::none_of(found.rows.begin(), found.rows.end(), [&](const Repeat& row) {
                return (overlap(left(row), left(perfect)) && overlap(right(row), right(perfect))) ||
                       (overlap(left(row), right(perfect)) && overlap(right(row), left(perfect)));
            })) {
            return told("no row meets the perfect repeat ", perfect);
        }
    }
    return {};
}

Fault check_circle_rows(std::string_view record, const RepeatOptions& options, const Rows& rows) {
    for (const Repeat& row : rows) {
        const std::uint64_t span = row.right_end - row.left_start;
        if (row.left_start >= record.size() || span + (row.complete ? row.spacer() : 0) > record.size()) {
            return told("not across the shorter spacer of one turn: ", row);
        }
    }
    const bool aligns = std::holds_alternative<Identity>(options.tolerance);
    return aligns ? check_all_aligned(std::string(record).append(record), with_defaults(options), rows) : "";
}

reference::RepeatRules rules_of(const RepeatOptions& options) {
    return {options.min_arm,
            options.max_spacer.value_or(100),
            std::get<Mismatches>(options.tolerance).most,
            std::max(options.min_arm, options.max_arm.value_or(32768)),
            static_cast<reference::Alphabet>(options.alphabet),
            static_cast<reference::Pairing>(options.pairing)};
}

Rows as_rows(const std::vector<reference::InvertedRepeat>& repeats) {
    Rows rows;
    for (const auto& [left_start, left_end, right_start, right_end, differences, complete] : repeats) {
        rows.push_back({left_start, left_end, right_start, right_end, differences, complete});
    }
    return rows;
}

std::uint64_t edit_distance(std::string_view text, const Repeat& repeat) {
    // What is no base becomes a different character in each arm, so that it equals nothing.
    const auto spelled = [](std::string_view arm, std::string_view names) {
        std::string letters;
        for (const char symbol : arm) {
            letters += names[std::min<std::size_t>(std::string_view("AaCcGgTtUu").find(symbol) / 2, 5)];
        }
        return letters;
    };
    const std::string left = spelled(text.substr(repeat.left_start, repeat.left_end - repeat.left_start), "ACGTT<");
    std::string right = spelled(text.substr(repeat.right_start, repeat.right_end - repeat.right_start), "TGCAA>");
    std::reverse(right.begin(), right.end());
    const EdlibAlignResult result = edlibAlign(left.data(), static_cast<int>(left.size()), right.data(),
                                               static_cast<int>(right.size()), edlibDefaultAlignConfig());
    const auto distance = static_cast<std::uint64_t>(result.editDistance);
    edlibFreeAlignResult(result);
    return distance;
}

Fault check_repeats(std::string_view text, const RepeatOptions& options, std::size_t piece, Rows* found) {
    const RepeatOptions full = with_defaults(options);
    const bool aligns = std::holds_alternative<Identity>(options.tolerance);
    const Found aligned = aligns ? search(text, options) : Found{};
    const Rows expected =
        aligns ? aligned.rows : as_rows(reference::inverted_repeats(reference::to_text(text), rules_of(options)));
    Fault fault =
        aligns ? check_all_aligned(text, full, expected) + check_perfect_are_met(text, full, aligned, false) : "";
    reference::Random random(piece);
    for (const std::string_view kernel : support::supported_kernels()) {
        Rows rows;
        std::size_t fed = 0;
        RepeatFinder finder = finder_with(kernel, options, [&](const Repeat& repeat) {
            rows.push_back(repeat);
            if (fed > repeat.right_start + *full.max_spacer + 3 * *full.max_arm + 16384) {
                fault = told("reported late: ", repeat);
            }
        });
        for (int pass = 0; pass < 2 && fault.empty(); ++pass) {
            for (fed = 0; fed < text.size();) {
                const std::string_view part = text.substr(fed, 1 + random.below(piece));
                finder.feed(part);
                fed += part.size();
            }
            finder.finish();
            if (const Fault wrong = difference_of(rows, expected); !wrong.empty()) {
                fault = told(kernel, ", pass ", pass, ": ", wrong);
            }
            fed = 0;
            finder.feed(text.substr(text.size() / 3));
            finder.reset();
            rows.clear();
        }
    }
    if (found != nullptr) {
        *found = expected;
    }
    return fault.empty() ? fault : told(fault, "; with ", options);
}

Fault check_circle(std::string_view record, const RepeatOptions& options, Rows* found) {
    const bool aligns = std::holds_alternative<Identity>(options.tolerance);
    const Found aligned = aligns ? search(record, options, true) : Found{};
    const Rows expected = sorted(
        aligns ? aligned.rows : as_rows(reference::circular_repeats(reference::to_text(record), rules_of(options))));
    Fault fault = check_circle_rows(record, options, expected) +
                  (aligns ? check_perfect_are_met(record, options, aligned, true) : "");
    for (const std::string_view kernel : support::supported_kernels()) {
        setenv("PALSTREAM_KERNEL", std::string(kernel).c_str(), 1);
        fault += difference_of(sorted(find_circular_repeats(record, options)), expected);
        unsetenv("PALSTREAM_KERNEL");
    }
    if (found != nullptr) {
        *found = expected;
    }
    return fault.empty() ? fault : told(fault, "; on the circle ", record.substr(0, 300), " with ", options);
}

Fault check_short_texts(std::span<const reference::Text> texts, const RepeatOptions& options, std::uint64_t& rows) {
    Rows found;
    std::vector<RepeatFinder> finders;
    for (const std::string_view kernel : support::supported_kernels()) {
        finders.push_back(finder_with(kernel, options, [&](const Repeat& repeat) { found.push_back(repeat); }));
    }
    for (const reference::Text& text : texts) {
        const std::string bytes = reference::to_bytes(text);
        const Rows expected = as_rows(reference::repeats_by_definition(text, rules_of(options)));
        Fault fault = difference_of(as_rows(reference::inverted_repeats(text, rules_of(options))), expected);
        for (RepeatFinder& finder : finders) {
            found.clear();
            finder.feed(bytes);
            finder.finish();
            fault += difference_of(found, expected);
        }
        if (!fault.empty()) {
            return told(fault, "; on ", bytes, " with ", options);
        }
        rows += expected.size();
    }
    return {};
}

}  // namespace palstream::repeats
