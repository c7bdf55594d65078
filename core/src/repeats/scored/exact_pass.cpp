#include "repeats/scored/exact_pass.hpp"

#include <algorithm>
#include <cassert>
#include <cstring>
#include <utility>

namespace palstream::core {
namespace {

// A plane has a tile before and after the others, whose scores stay 0. The rest of the stride spreads the ten planes
// over a page, so that they do not fight for the same sets of the cache.
std::size_t plane_stride(const ScorePlan& plan) {
    constexpr std::size_t page = 4096 / sizeof(std::uint16_t);
    return divided_up((plan.tiles + 2) * tile_centres, page) * page + 12 * tile_centres;
}

std::size_t code_count(std::size_t tiles, std::size_t span) {
    return tiles * tile_centres + span;
}

}  // namespace

std::uint64_t ExactPass::bytes_for(const ScorePlan& plan) {
    using Words = Buffer<std::uint16_t>;
    return Words::bytes_for(2 * cell_planes * plane_stride(plan)) +
           Words::bytes_for(code_count(plan.tiles, plan.widest)) + Words::bytes_for(plan.tiles) +
           2 * Buffer<std::uint64_t>::bytes_for(TileSet::words_for(plan.tiles)) +
           Buffer<Peak>::bytes_for(plan.tuning.strip * tile_centres);
}

ExactPass::ExactPass(const ScorePlan& plan, const Kernels& kernels, std::pmr::memory_resource* memory)
    : plan_(plan),
      kernels_(kernels),
      planes_(2 * cell_planes * plane_stride(plan), memory),
      codes_(code_count(plan.tiles, plan.widest), memory),
      barred_(plan.tiles, memory),
      busy_(TileSet::words_for(plan.tiles), memory),
      reached_(busy_.size(), memory),
      peaks_(plan.tuning.strip * tile_centres, memory),
      cells_{planes_.from(tile_centres),
             plane_stride(plan),
             nullptr,
             barred_.from(0),
             plan.scoring,
             static_cast<std::uint16_t>(zero_score + plan.min_score)} {}

void ExactPass::load(const std::uint8_t* codes, std::size_t tiles, std::size_t span) {
    span_ = span;
    std::copy_n(codes - span / 2, code_count(tiles, span), codes_.from(0));
    cells_.codes = codes_.from(span / 2);
    const std::size_t needed = std::max(ready_, (tiles + 2) * tile_centres);
    for (std::size_t plane = 0; plane < 2 * cell_planes; ++plane) {
        std::fill_n(planes_.from(plane * cells_.stride + ready_), needed - ready_,
                    plane % cell_planes == score_plane ? zero_score : cells_.least);
    }
    ready_ = needed;
}

bool ExactPass::run(const RootFlags& flags, std::size_t first_tile, std::size_t end_tile, BestCells& best) {
    const TileSet busy{busy_.from(0)};
    const TileSet reached{reached_.from(0)};
    const std::size_t first_word = first_tile / 64;
    const std::size_t end_word = TileSet::words_for(end_tile);
    std::fill(reached.words + first_word, reached.words + end_word, 0);
    bool has_room = true;
    for (std::size_t band = 0; has_room && band * band_distances < span_; ++band) {
        const TileSet flagged = flags.of_band(band);
        for (std::size_t word = first_word; word < end_word; ++word) {
            busy.words[word] = std::exchange(reached.words[word], 0) | flagged.words[word];
        }
        for (Tiles run{first_tile, first_tile}; (run.first = busy.next(true, run.end, end_tile)) < end_tile;) {
            run.end = busy.next(false, run.first, end_tile);
            for (std::size_t tile = run.first; tile < run.end; ++tile) {
                barred_[tile] = flagged.has(tile) ? 0 : UINT16_MAX;
            }
            has_room = has_room && cross_band(band, run, best);
            note_reached(run, {first_tile, end_tile});
        }
    }
    for (std::size_t tile = first_tile; (tile = reached.next(true, tile, end_tile)) < end_tile; ++tile) {
        has_room = has_room && take_last_peaks(tile, best);
        for (const std::size_t parity : {0U, 1U}) {
            std::fill_n(cells_.of_distance(parity) + tile * tile_centres, tile_centres, zero_score);
        }
    }
    assert(is_valid());
    return has_room;
}

// A strip goes through all the distances while it is in the cache. Each lags a tile behind the one before, whose cells
// it needs on both sides.
bool ExactPass::cross_band(std::size_t band, Tiles tiles, BestCells& best) {
    const std::size_t first_distance = std::max<std::size_t>(band * band_distances, 1);
    const std::size_t end_distance = std::min((band + 1) * band_distances, span_);
    for (std::size_t front = tiles.first; front < tiles.end + band_distances; front += plan_.tuning.strip) {
        for (std::size_t distance = first_distance; distance < end_distance; ++distance) {
            const std::size_t lag = distance - first_distance;
            const auto lagging = [&](std::size_t tile) {
                return std::clamp(tile, tiles.first + lag, tiles.end + lag) - lag;
            };
            const std::size_t found = kernels_.extend_cells(&cells_, distance, lagging(front),
                                                            lagging(front + plan_.tuning.strip), peaks_.from(0));
            for (std::size_t index = 0; index < found; ++index) {
                if (!best.add(peaks_[index], distance - 2)) {
                    return false;
                }
            }
        }
    }
    return true;
}

// Within a band an alignment moves by at most 4 centres, and the scores of 4 centres are one word.
void ExactPass::note_reached(Tiles tiles, Tiles all) {
    constexpr std::uint64_t all_zero = zero_score * std::uint64_t{0x0001'0001'0001'0001};
    static_assert(band_distances == 8 && tile_centres == 16);
    const TileSet reached{reached_.from(0)};
    for (std::size_t tile = tiles.first; tile < tiles.end; ++tile) {
        std::uint64_t even[4];
        std::uint64_t odd[4];
        std::memcpy(even, cells_.of_distance(0) + tile * tile_centres, sizeof even);
        std::memcpy(odd, cells_.of_distance(1) + tile * tile_centres, sizeof odd);
        const auto above_zero = [&](std::size_t word) { return (even[word] ^ all_zero) | (odd[word] ^ all_zero); };
        if ((above_zero(0) | above_zero(1) | above_zero(2) | above_zero(3)) != 0) {
            reached.add(tile);
            reached.add(above_zero(0) != 0 && tile > all.first ? tile - 1 : tile);
            reached.add(above_zero(3) != 0 && tile + 1 < all.end ? tile + 1 : tile);
        }
    }
}

// The kernel gives a peak only when a later cell takes its place.
bool ExactPass::take_last_peaks(std::size_t tile, BestCells& best) const {
    for (std::size_t centre = tile * tile_centres; centre < (tile + 1) * tile_centres; ++centre) {
        for (const std::size_t distance : {span_ - 1, span_ - 2}) {
            const std::uint16_t* const cell = cells_.of_distance(distance) + centre;
            if (*cell == cell[peak_plane * cells_.stride] && !best.add(cells_.peak_at(distance, centre), distance)) {
                return false;
            }
        }
    }
    return true;
}

bool ExactPass::is_valid() const {
    const auto is_zero = [this](std::size_t parity) {
        const std::uint16_t* const scores = cells_.of_distance(parity) - tile_centres;
        return std::all_of(scores, scores + ready_, [](std::uint16_t score) { return score == zero_score; });
    };
    return is_zero(0) && is_zero(1);
}

}  // namespace palstream::core
