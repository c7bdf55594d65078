#include "filter_checks.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <reference/inputs.hpp>
#include <sstream>
#include <tuple>
#include <utility>

#include "repeats/filters/shuffle.hpp"
#include "support/words.hpp"

namespace palstream::repeats {
namespace {

using support::words;

struct Ratio {
    int pairs = 0;
    int over = 1;

    bool operator<(const Ratio& other) const { return pairs * other.over < other.pairs * over; }
};

RepeatOptions pairing_rules_of(const SearchOptions& search) {
    const auto* const by_score = std::get_if<ScoreOptions>(&search);
    return by_score != nullptr ? RepeatOptions{.pairing = by_score->pairing} : std::get<RepeatOptions>(search);
}

ScoredRows unfiltered(std::string_view text, const SearchOptions& options, bool is_circle, GivenUp& given_up) {
    if (const auto* const by_score = std::get_if<ScoreOptions>(&options)) {
        return find_scored(text, *by_score, is_circle);
    }
    const Found found = search(text, std::get<RepeatOptions>(options), is_circle);
    given_up = found.given_up;
    ScoredRows rows;
    for (const Repeat& row : found.rows) {
        rows.push_back({row});
    }
    return rows;
}

auto sort_key(const ScoredRepeat& row) {
    return std::tie(row.repeat.left_start, row.repeat.left_end, row.repeat.right_start, row.repeat.right_end);
}

// `turn` is 0 on a line.
bool is_beaten_by(const ScoredRepeat& row, const ScoredRepeat& other, bool is_scored, std::int64_t turn) {
    using Arm = std::pair<std::int64_t, std::int64_t>;
    const auto meet = [turn](Arm one, Arm two) {
        for (std::int64_t turns = turn > 0 ? -2 : 0; turns <= (turn > 0 ? 2 : 0); ++turns) {
            if (one.first + turns * turn < two.second && two.first < one.second + turns * turn) {
                return true;
            }
        }
        return false;
    };
    const auto left = [](const ScoredRepeat& of) { return Arm(of.repeat.left_start, of.repeat.left_end); };
    const auto right = [](const ScoredRepeat& of) { return Arm(of.repeat.right_start, of.repeat.right_end); };
    const auto merit = [is_scored](const ScoredRepeat& of) {
        return static_cast<std::int64_t>(is_scored ? of.score : 3 * of.repeat.arm() - 7 * of.repeat.differences);
    };
    return (merit(other) > merit(row) || (merit(other) == merit(row) && sort_key(other) < sort_key(row))) &&
           ((meet(left(row), left(other)) && meet(right(row), right(other))) ||
            (meet(left(row), right(other)) && meet(right(row), left(other))));
}

// `text` is unrolled if it is a circle, with `before` symbols before position 0.
void apply_filters(ScoredRows& rows, const std::string& text, std::size_t before, Filters& filters, bool is_scored,
                   std::int64_t turn, Filtered& counts) {
    counts.by_spacer += std::erase_if(rows, [&](const auto& row) { return row.repeat.spacer() < filters.min_spacer; });

    const std::vector<bool> dust = dust_by_definition(filters.mask == Mask::dust ? text : "");
    std::vector<std::uint64_t> masked_before{0};
    for (std::size_t at = before; at < text.size(); ++at) {
        const bool is_lower = filters.mask == Mask::lower && std::islower(static_cast<unsigned char>(text[at])) != 0;
        masked_before.push_back(masked_before.back() + (is_lower || (!dust.empty() && dust[at]) ? 1 : 0));
    }
    counts.by_mask += std::erase_if(rows, [&](const ScoredRepeat& row) {
        const Repeat& arms = row.repeat;
        return 2 * (masked_before[arms.left_end] - masked_before[arms.left_start]) > arms.left_arm() ||
               2 * (masked_before[arms.right_end] - masked_before[arms.right_start]) > arms.right_arm();
    });

    filters.best = filters.best && rows.size() <= 2500;
    const ScoredRows rivals = filters.best ? rows : ScoredRows();
    counts.by_best += std::erase_if(rows, [&](const ScoredRepeat& row) {
        return std::any_of(rivals.begin(), rivals.end(),
                           [&](const ScoredRepeat& other) { return is_beaten_by(row, other, is_scored, turn); });
    });

    const auto comes_before = [](const auto& one, const auto& other) { return sort_key(one) < sort_key(other); };
    if (filters.sort && !std::is_sorted(rows.begin(), rows.end(), comes_before)) {
        std::sort(rows.begin(), rows.end(), comes_before);
        counts.moved += rows.size();
    }
}

}  // namespace

std::vector<bool> dust_by_definition(std::string_view text) {
    const auto base_at = [&](std::size_t at) { return std::string_view("ACGTUacgtu").find(text[at]); };
    std::vector<bool> masked(text.size());
    std::array<Ratio, 65> best_inside{};  // by length, of the stretches that start here, and before that at the next
    for (std::size_t start = text.size(); start-- > 0;) {
        const std::array<Ratio, 65> of_next = std::exchange(best_inside, {});
        std::array<int, 64> seen{};
        int pairs = 0;
        std::size_t word = 0;
        for (std::size_t length = 1; length <= std::min<std::size_t>(64, text.size() - start); ++length) {
            const std::size_t base = base_at(start + length - 1);
            if (base == std::string_view::npos) {
                break;
            }
            word = (4 * word + std::min<std::size_t>(base % 5, 3)) % 64;
            pairs += length >= 3 ? seen[word]++ : 0;
            if (length >= 4) {
                const Ratio score{pairs, static_cast<int>(length) - 3};
                const Ratio inside = std::max(best_inside[length - 1], of_next[length - 1]);
                best_inside[length] = std::max(score, inside);
                if (Ratio{2, 1} < score && !(score < inside)) {
                    std::fill_n(masked.begin() + static_cast<std::ptrdiff_t>(start), length, true);
                }
            }
        }
    }
    return masked;
}

Fault check_cigar(std::string_view cigar, const ScoredRepeat& row, std::string_view span, const SearchOptions& search) {
    const RepeatOptions rules = pairing_rules_of(search);
    const auto* const by_score = std::get_if<ScoreOptions>(&search);
    const Scoring scoring = by_score != nullptr ? by_score->scoring : Scoring{0, 0, 0};
    const bool has_gaps = by_score != nullptr || std::holds_alternative<Identity>(rules.tolerance);
    std::uint64_t left = 0;
    std::uint64_t right = 0;
    std::uint64_t edits = 0;
    std::uint64_t score = 0;
    std::istringstream in{std::string(cigar)};
    char before = 0;
    for (std::uint64_t count = 0; in >> count;) {
        const auto kind = static_cast<char>(in.get());
        const bool is_gap = kind == 'I' || kind == 'D';
        if (count == 0 || std::exchange(before, kind) == kind || (is_gap ? !has_gaps : kind != '=' && kind != 'X')) {
            return words("the cigar ", cigar, " is malformed");
        }
        for (; count > 0; --count) {
            left += kind != 'D' ? 1 : 0;
            right += kind != 'I' ? 1 : 0;
            if (left > row.repeat.left_arm() || right > row.repeat.right_arm() ||
                (!is_gap && symbols_pair(span[left - 1], span[span.size() - right], rules) != (kind == '='))) {
                return words("the cigar ", cigar, " is not true of ", row);
            }
            edits += kind != '=' ? 1 : 0;
            score += kind == '=' ? scoring.pair : -(is_gap ? scoring.gap : scoring.mismatch);
        }
    }
    return in.eof() && left == row.repeat.left_arm() && right == row.repeat.right_arm() &&
                   edits <= row.repeat.differences && score == row.score
               ? ""
               : words("the cigar ", cigar, " does not give ", row);
}

Filters filters_of(std::uint8_t bits, const SearchOptions& search) {
    const bool is_dna = pairing_rules_of(search).alphabet == Alphabet::dna;
    return {.min_spacer = (bits & 1) != 0 ? 3U : 0U,
            .mask = (bits & 2) == 0             ? Mask::none
                    : (bits & 4) != 0 && is_dna ? Mask::dust
                                                : Mask::lower,
            .best = (bits & 8) != 0,
            .sort = (bits & 16) != 0,
            .cigar = (bits & 32) != 0,
            .text = (bits & 64) != 0,
            .shuffle = (bits & 134) == 132 && is_dna ? std::optional<std::uint64_t>(bits) : std::nullopt};
}

Fault check_filtered(std::string_view text, const SearchOptions& search, Filters filters, bool is_circle,
                     std::size_t piece, Filtered* counts) {
    Filtered uncounted;
    Filtered& counted = counts != nullptr ? *counts : uncounted;
    std::string searched(text);
    if (filters.shuffle) {
        core::shuffle_stretches({reinterpret_cast<std::uint8_t*>(searched.data()), searched.size()}, 0,
                                *filters.shuffle);
    }
    GivenUp given_up;
    ScoredRows expected = unfiltered(searched, search, is_circle, given_up);
    filters.max_waiting = std::max<std::size_t>(expected.size(), 1);
    std::string unrolled = searched;
    const std::size_t before = is_circle && !text.empty() ? (64 / text.size() + 1) * text.size() : 0;
    while (is_circle && unrolled.size() < 2 * (before + text.size())) {
        unrolled += searched;
    }
    apply_filters(expected, unrolled, before, filters, std::holds_alternative<ScoreOptions>(search),
                  is_circle ? std::ssize(text) : 0, counted);

    Fault fault;
    std::size_t next = 0;
    const FilteredFinder::Callback compare = [&](const FilteredRepeat& found) {
        const ScoredRepeat row{found.repeat, found.score};
        if (!fault.empty() || next == expected.size() || row != expected[next]) {
            fault = fault.empty() ? words("found ", row, " as row ", next, " of ", expected.size()) : fault;
            return;
        }
        const std::string_view span =
            std::string_view(unrolled).substr(row.repeat.left_start, row.repeat.right_end - row.repeat.left_start);
        fault += found.text != (filters.text ? span : "") ? words("the wrong text for ", row) : "";
        // The checks of a few thousand long arms are enough.
        if (filters.cigar && (next < 2000 || span.size() < 50)) {
            fault += check_cigar(found.cigar.data(), row, span, search);
        }
        fault += found.cigar.empty() == filters.cigar ? "a cigar comes just if it is asked for" : "";
        counted.with_gaps += found.cigar.find_first_of("ID") != std::string_view::npos ? 1 : 0;
        ++next;
    };
    GivenUp told;
    if (is_circle) {
        told = circular_filtered_repeats(text, search, filters, compare, support::dirty_memory());
    } else {
        bool is_muted = true;
        FilteredFinder finder(
            search, filters, [&](const FilteredRepeat& row) { is_muted ? void() : compare(row); },
            support::dirty_memory());
        finder.feed(std::string(300, 'a'));
        finder.reset();
        is_muted = false;
        reference::Random random(piece);
        for (std::string_view rest = text; !rest.empty();) {
            const std::string_view part = rest.substr(0, random.between(1, piece));
            finder.feed(part);
            rest.remove_prefix(part.size());
        }
        counted.before_the_end += filters.best || filters.sort ? next : 0;
        finder.finish();
        told = finder.given_up();
    }
    fault += fault.empty() && next < expected.size() ? words("missed ", expected[next]) : "";
    return fault + (told == given_up ? "" : "what was given up is not passed on");
}

}  // namespace palstream::repeats
