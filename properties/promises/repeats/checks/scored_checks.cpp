#include "scored_checks.hpp"

#include <algorithm>
#include <ostream>
#include <reference/inputs.hpp>

#include "repeats/circles/scored_circle.hpp"
#include "repeats/scored/score_search.hpp"
#include "repeats/window.hpp"
#include "support/words.hpp"

namespace palstream {

std::ostream& operator<<(std::ostream& out, const ScoredRepeat& row) {
    return out << row.repeat << ", score " << row.score;
}

}  // namespace palstream

namespace palstream::repeats {
namespace {

std::vector<const core::Kernels*> runnable_kernels() {
    std::vector<const core::Kernels*> all(core::all_kernels().begin(), core::all_kernels().end());
    std::erase_if(all, [](const core::Kernels* kernels) { return !kernels->runs_with(core::processor_features()); });
    return all;
}

std::span<const std::uint8_t> octets_of(std::string_view text) {
    return {reinterpret_cast<const std::uint8_t*>(text.data()), text.size()};
}

Fault first_wrong_row(const ScoredRows& found, const ScoredRows& expected, const core::Kernels& kernels,
                      const ScoreOptions& options, std::string_view text) {
    const auto [one, other] = std::mismatch(found.begin(), found.end(), expected.begin(), expected.end());
    if (one == found.end() && other == expected.end()) {
        return {};
    }
    using support::words;
    return words(kernels.name, " found ", one == found.end() ? "no more" : words(*one), ", expected ",
                 other == expected.end() ? "no more" : words(*other), "; score ", options.min_score, ", span ",
                 options.span, ", scoring ", options.scoring.pair, ',', options.scoring.mismatch, ',',
                 options.scoring.gap, ", on ", text.substr(0, 100));
}

}  // namespace

ScoredRows find_scored(std::string_view text, const ScoreOptions& options, bool is_circle) {
    ScoredRows rows;
    const auto keep = [&](const ScoredRepeat& row) { rows.push_back(row); };
    if (is_circle) {
        circular_scored_repeats(text, options, keep);
        return rows;
    }
    ScoredFinder finder(options, keep);
    finder.feed(text);
    finder.finish();
    return rows;
}

ScoredRows expected_scored(std::string_view text, const ScoreOptions& options, bool is_circle) {
    const auto whole = [](std::uint64_t value) { return static_cast<std::int64_t>(value); };
    const reference::ScoreRules rules{whole(options.min_score),    options.span,
                                      whole(options.scoring.pair), whole(options.scoring.mismatch),
                                      whole(options.scoring.gap),  rules_of({.pairing = options.pairing}).pairing};
    ScoredRows rows;
    for (const auto& [arms, score] : (is_circle ? reference::circular_scored_repeats : reference::scored_repeats)(
             reference::to_text(text), rules)) {
        const Repeat repeat = as_rows({arms}).front();
        if (repeat.arm() >= options.min_arm && repeat.spacer() <= options.max_spacer.value_or(UINT64_MAX)) {
            rows.push_back({repeat, static_cast<std::uint64_t>(score)});
        }
    }
    const auto place = [&](const ScoredRepeat& row) {
        return std::pair((row.repeat.left_end + row.repeat.right_start - 1) % (2 * text.size()), row.repeat.spacer());
    };
    std::sort(rows.begin(), rows.end(), [&](const auto& one, const auto& other) { return place(one) < place(other); });
    return rows;
}

Fault check_scored(std::span<const std::string> texts, const core::ScorePlan& plan, std::size_t piece,
                   ScoredRows* found) {
    std::vector<ScoredRows> expected;
    for (const std::string& text : texts) {
        expected.push_back(expected_scored(text, plan));
        if (found != nullptr) {
            found->insert(found->end(), expected.back().begin(), expected.back().end());
        }
    }
    const std::uint64_t latest = core::ScoreSearch::reach_of(plan).overlap().symbols;
    reference::Random random(piece);
    for (const core::Kernels* kernels : runnable_kernels()) {
        core::RepeatWindow<core::ScoreSearch> window(plan, *kernels, support::dirty_memory());
        ScoredRows rows;
        bool is_late = false;
        const ScoredFinder::Callback keep = [&](const ScoredRepeat& row) {
            rows.push_back(row);
            is_late |= window.symbols() - row.repeat.left_start > latest;
        };
        for (std::size_t index = 0; index < texts.size(); ++index, rows.clear()) {
            for (std::string_view rest = texts[index]; !rest.empty();) {
                const std::string_view part = rest.substr(0, random.between(1, piece));
                window.feed(octets_of(part), keep);
                rest.remove_prefix(part.size());
            }
            window.finish(keep);
            if (Fault fault = first_wrong_row(rows, expected[index], *kernels, plan, texts[index]);
                !fault.empty() || is_late) {
                return fault + (is_late ? " a row came late" : "");
            }
        }
    }
    return {};
}

Fault check_scored_circle(std::string_view record, const core::ScorePlan& plan, ScoredRows* found) {
    const ScoredRows expected = expected_scored(record, plan, true);
    if (found != nullptr) {
        *found = expected;
    }
    Fault fault;
    for (const core::Kernels* kernels : runnable_kernels()) {
        ScoredRows rows;
        core::search_scored_circle(
            octets_of(record), plan, *kernels, [&](const ScoredRepeat& row) { rows.push_back(row); },
            support::dirty_memory());
        fault += first_wrong_row(rows, expected, *kernels, plan, record);
    }
    return fault;
}

}  // namespace palstream::repeats
