// Every repeat that reaches a score, chunk by chunk. Deterministic, and exact.
//
// A cell depends only on the text between its two positions, so nothing is carried from one chunk to the next. The
// cells of a root lie within a drift of it, and the roots that compete for them within another. Over those centres, a
// pass in bytes flags where a root can be (root_flags.hpp), and an exact pass starts from there (exact_pass.hpp).
#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "kernels/recent_codes.hpp"
#include "repeats/repeat_plan.hpp"
#include "repeats/scored/best_cells.hpp"
#include "repeats/scored/exact_pass.hpp"
#include "repeats/scored/root_flags.hpp"
#include "repeats/scored/score_plan.hpp"

namespace palstream::core {

class ScoreSearch {
public:
    // The symbols from a position on, with nothing around them; or a circle, which goes on in both directions.
    struct Text {
        std::span<const std::uint8_t> symbols;
        std::uint64_t begin;
        bool is_circle;
    };

    static Reach reach_of(const ScorePlan& plan);
    static std::uint64_t bytes_for(const ScorePlan& plan);
    ScoreSearch(const ScorePlan& plan, const Kernels& kernels, std::pmr::memory_resource* memory);

    // For a RepeatWindow, which then holds the symbols as they are.
    static void encode(std::span<const std::uint8_t> symbols, std::uint8_t* codes);
    void advance(const RecentCodes& codes, std::uint64_t from, std::uint64_t to, const ScoredFinder::Callback& report);

    // Calls visit(cells) with the best cells of the roots of the centres [from, to), in order, some at a time.
    template <class Visit>
    void search(const Text& text, std::uint64_t from, std::uint64_t to, Visit visit) {
        for (; from < to; from += plan_.chunk) {
            for (start(text, from, std::min(from + plan_.chunk, to)); done_ < end_;) {
                visit(next_piece());
            }
        }
    }

    // During that call.
    [[nodiscard]] ScoredRepeat row_of(const BestCell& cell) const;
    [[nodiscard]] bool is_wanted(const Repeat& arms) const;

private:
    void start(const Text& text, std::uint64_t from, std::uint64_t to);
    void write_codes(const Text& text, std::int64_t first, std::size_t count);
    std::span<BestCell> next_piece();

    ScorePlan plan_;
    const Kernels& kernels_;
    std::array<std::uint8_t, 256> table_;
    Buffer<std::uint8_t> codes_;
    RootFlags flags_;
    ExactPass exact_;
    BestCells best_;
    std::uint64_t origin_ = 0;  // the position of centre 0, from which the others count
    std::size_t tiles_ = 0;
    std::size_t done_ = 0;
    std::size_t end_ = 0;
    std::size_t piece_ = 0;  // the centres whose rows are likely to fit
};

}  // namespace palstream::core
