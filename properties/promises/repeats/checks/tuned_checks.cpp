#include "tuned_checks.hpp"

#include <memory_resource>
#include <vector>

#include "repeats/circles/circle.hpp"
#include "repeats/identity/identity_search.hpp"
#include "repeats/window.hpp"

namespace palstream::repeats {

core::IdentityTuning cramped(std::uint64_t choice) {
    core::IdentityTuning tuning{.least_skipping_arm = 4 + choice % 5};
    if ((choice & 1) != 0) {
        tuning.fewest_places = tuning.most_places = 2;
        tuning.most_saved_seeds = 16;
        tuning.most_bins = 2;
        tuning.longest_planned_arm = 40;
    }
    if ((choice & 2) != 0) {
        tuning.recent_alignments = 3;
    }
    if ((choice & 4) != 0) {
        tuning.work_per_symbol = 4;
        tuning.symbols_in_advance = 100;
    }
    if ((choice & 8) != 0) {
        tuning.wait = 0;
        tuning.circle_leeway = 8;
    }
    if ((choice & 16) != 0) {
        tuning.sure_score = 2;
        tuning.shortest_long_insertion = 1;
        tuning.least_circle_rows = 2;
        tuning.symbols_per_circle_row = 1000;
    }
    return tuning;
}

Found search_tuned(std::string_view text, const RepeatOptions& options, const core::IdentityTuning& tuning,
                   bool is_circle) {
    using Window = core::RepeatWindow<core::IdentitySearch>;
    RepeatOptions full = with_defaults(options);
    full.max_length = text.size();
    const std::uint64_t size =
        is_circle ? core::circle_bytes_for(text.size(), full, tuning) : Window::bytes_for(full, tuning);
    std::vector<std::byte> bytes(size, std::byte{0xA5});
    std::pmr::monotonic_buffer_resource arena(bytes.data(), bytes.size(), std::pmr::null_memory_resource());
    const std::span symbols(reinterpret_cast<const std::uint8_t*>(text.data()), text.size());
    Found found;
    const RepeatFinder::Callback keep = [&](const Repeat& repeat) { found.rows.push_back(repeat); };
    if (is_circle) {
        found.given_up = core::search_circle(symbols, full, core::chosen_kernels(), keep, &arena, tuning);
        return found;
    }
    Window window(full, core::chosen_kernels(), &arena, tuning);
    window.feed(symbols, keep);
    window.finish(keep);
    found.given_up = window.given_up();
    return found;
}

Fault check_tuned(std::string_view text, const RepeatOptions& options, const core::IdentityTuning& tuning,
                  bool is_circle, Found* found) {
    const Found tuned = search_tuned(text, options, tuning, is_circle);
    if (found != nullptr) {
        *found = tuned;
    }
    return check_perfect_are_met(text, options, tuned, is_circle) +
           (is_circle ? check_circle_rows(text, options, tuned.rows)
                      : check_all_aligned(text, with_defaults(options), tuned.rows));
}

}  // namespace palstream::repeats
