#include "repeats/scored/score_search.hpp"

#include <algorithm>

#include "repeats/pair_codes.hpp"

namespace palstream::core {
namespace {

std::size_t padded_codes(const ScorePlan& plan) {
    return plan.tiles * tile_centres + 2 * RootFlags::padding_for(plan, plan.bands);
}

}  // namespace

Reach ScoreSearch::reach_of(const ScorePlan& plan) {
    const std::uint64_t beside = 2 * plan.drift + plan.widest / 2;
    return {beside, beside, plan.chunk, 1};
}

std::uint64_t ScoreSearch::bytes_for(const ScorePlan& plan) {
    return Buffer<std::uint8_t>::bytes_for(padded_codes(plan)) + RootFlags::bytes_for(plan) +
           ExactPass::bytes_for(plan) + BestCells::bytes_for(plan);
}

ScoreSearch::ScoreSearch(const ScorePlan& plan, const Kernels& kernels, std::pmr::memory_resource* memory)
    : plan_(plan),
      kernels_(kernels),
      table_(pair_codes(Alphabet::dna, plan.pairing)),
      codes_(padded_codes(plan), memory),
      flags_(plan_, kernels, memory),
      exact_(plan_, kernels, memory),
      best_(plan, memory) {}

void ScoreSearch::encode(std::span<const std::uint8_t> symbols, std::uint8_t* codes) {
    std::copy(symbols.begin(), symbols.end(), codes);
}

void ScoreSearch::advance(const RecentCodes& codes, std::uint64_t from, std::uint64_t to,
                          const ScoredFinder::Callback& report) {
    const Text text{{codes.at(codes.begin()), codes.end() - codes.begin()}, codes.begin(), false};
    search(text, from, to, [&](std::span<const BestCell> cells) {
        for (const BestCell& cell : cells) {
            if (const ScoredRepeat row = row_of(cell); is_wanted(row.repeat)) {
                report(row);
            }
        }
    });
}

ScoredRepeat ScoreSearch::row_of(const BestCell& cell) const {
    const std::uint64_t outer = origin_ + cell.centre - cell.distance / 2U;
    const std::uint64_t inner = origin_ + cell.root_centre - cell.root_distance / 2U;
    return {{outer, inner + 1, inner + cell.root_distance, outer + cell.distance + 1, cell.differences,
             cell.distance + 1U < plan_.span},
            cell.score};
}

bool ScoreSearch::is_wanted(const Repeat& arms) const {
    return arms.arm() >= plan_.min_arm && arms.spacer() <= plan_.max_spacer.value_or(plan_.span);
}

void ScoreSearch::start(const Text& text, std::uint64_t from, std::uint64_t to) {
    const std::uint64_t margin = 2 * plan_.drift;
    const std::uint64_t text_end = text.is_circle ? UINT64_MAX : text.begin + text.symbols.size();
    origin_ = from - std::min(margin, text.is_circle ? margin : from - text.begin);
    tiles_ = divided_up(std::min(to + margin, text_end) - origin_, tile_centres);
    piece_ = to - from;
    done_ = from - origin_;
    end_ = to - origin_;

    const std::size_t span = std::min(plan_.widest, text.symbols.size());
    const std::size_t bands = divided_up(span, band_distances);
    const std::size_t padding = RootFlags::padding_for(plan_, bands);
    write_codes(text, static_cast<std::int64_t>(origin_ - text.begin - padding), tiles_ * tile_centres + 2 * padding);
    if (flags_.find(codes_.from(padding), tiles_, bands)) {
        exact_.load(codes_.from(padding), tiles_, span);
    } else {
        done_ = end_;
    }
}

// `first` counts from the text's first symbol. Around a line, the code 0 pairs with nothing.
void ScoreSearch::write_codes(const Text& text, std::int64_t first, std::size_t count) {
    const std::int64_t size = std::ssize(text.symbols);
    const std::int64_t end = first + static_cast<std::int64_t>(count);
    std::fill_n(codes_.from(0), count, 0);
    for (std::int64_t at = text.is_circle ? first : std::max<std::int64_t>(first, 0), stop = 0;
         at < (text.is_circle ? end : std::min(end, size)); at = stop) {
        const std::int64_t place = (at % size + size) % size;
        stop = std::min(end, at + size - place);
        kernels_.look_up(text.symbols.data() + place, static_cast<std::size_t>(stop - at), table_.data(),
                         codes_.from(0) + (at - first));
    }
}

// A piece whose rows do not fit is halved, and one that leaves much room is doubled. So the passes that fail cost a
// fixed multiple of those that do not.
std::span<BestCell> ScoreSearch::next_piece() {
    const std::size_t margin = 2 * plan_.drift;
    for (;; piece_ /= 2) {
        assert(piece_ > 0);
        const std::size_t to = std::min(end_, done_ + piece_);
        best_.restart(done_, to);
        if (exact_.run(flags_, (done_ - std::min(done_, margin)) / tile_centres,
                       std::min(tiles_, divided_up(to + margin, tile_centres)), best_)) {
            const std::span<BestCell> cells = best_.settle();
            done_ = to;
            piece_ = cells.size() < plan_.rows / 4 ? std::min(2 * piece_, plan_.chunk) : piece_;
            return cells;
        }
    }
}

}  // namespace palstream::core
