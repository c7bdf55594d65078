#include "support/saving_checks.hpp"

#include <algorithm>

#include <reference/inputs.hpp>

#include "support/states.hpp"
#include "support/words.hpp"

namespace palstream::support {
namespace {

void count_reach(const State& state, const Options& options, const Result& last, RestoreReach& reach) {
    const std::uint64_t stop = number_in(state, Slot::symbols);
    if (last.start < stop && stop < last.end()) {
        ++(last.length <= options.exact_below ? reach.in_short_answer : reach.in_long_answer);
    }
    reach.in_run += number_in(state, Slot::last_run) != 0 ? 1U : 0U;
    reach.after_wide_codes += number_in(state, Slot::code_bytes) > 1 ? 1U : 0U;
}

Fault difference(const State& state, const State& expected, const char* whose) {
    const auto same = std::mismatch(state.begin(), state.end(), expected.begin(), expected.end()).first - state.begin();
    return state == expected ? "" : words("the state differs at byte ", same, " from that of ", whose, "; ");
}

}  // namespace

Fault check_restoring(TextView text, const Options& options, const Results& expected, Variant variant, Split split,
                      std::size_t stops, RestoreReach& reach) {
    reference::Random random(split.seed + text.size());
    std::vector<std::size_t> ends(stops);
    std::generate(ends.begin(), ends.end(), [&] { return random.between(0, text.size()); });
    std::sort(ends.begin(), ends.end());

    for (const bool is_scanner : {false, true}) {
        const auto make = [&] {
            return is_scanner ? internal_scanner(options, variant, dirty_memory())
                              : internal_realtime(options, dirty_memory());
        };
        const auto unstopped = make();
        auto copy = make();
        std::size_t done = 0;
        for (std::size_t stop = 0; stop <= stops; ++stop) {
            const TextView piece = text.subspan(done, (stop < stops ? ends[stop] : text.size()) - done);
            const std::span results = std::span(expected).subspan(done);
            Fault fault =
                check_results(*unstopped, piece, results, whole) + check_results(*copy, piece, results, split);
            done += piece.size();
            const State state = unstopped->save();
            fault += difference(copy->save(), state, "an engine that never stopped");
            if (stop + 1 == stops) {
                const State defined = state_by_definition({text.first(done)}, options, expected[done], state);
                fault += difference(state, defined, "the definition");
            }
            if (fault.empty() && state.size() > memory_required(options)) {
                fault = "the state is larger than memory_required";
            }
            if (!fault.empty()) {
                return words(is_scanner ? "Scanner" : "RealtimeFinder", ", at stop ", stop, " after ", done, ": ",
                             fault);
            }
            count_reach(state, options, expected.back(), reach);
            ++variant.kernel;
            const bool can_be_public = !is_scanner || variant.budgets == Variant::shipped_budgets;
            copy = can_be_public && random.below(4) == 0 ? restored_public(state) : restored_internal(state, variant);
        }
    }
    return {};
}

}  // namespace palstream::support
