// The second pass: the definition itself, but alignments start only in flagged tiles, and a tile is passed over while
// none reaches it.
//
// That can only lower a cell. A cell that has the least score of a row has its root flagged, so its whole alignment is
// computed, and wins every tie that it wins in the definition. So such cells are exact, and no other gets that high.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "kernels/kernels.hpp"
#include "memory/buffer.hpp"
#include "repeats/scored/best_cells.hpp"
#include "repeats/scored/root_flags.hpp"
#include "repeats/scored/score_plan.hpp"

namespace palstream::core {

class ExactPass {
public:
    static std::uint64_t bytes_for(const ScorePlan& plan);
    ExactPass(const ScorePlan& plan, const Kernels& kernels, std::pmr::memory_resource* memory);

    // The codes are those of centre 0, with half the span before and after the tiles.
    void load(const std::uint8_t* codes, std::size_t tiles, std::size_t span);
    // Gives `best` the peaks of these tiles. Returns false as soon as it has no room for one.
    [[nodiscard]] bool run(const RootFlags& flags, std::size_t first_tile, std::size_t end_tile, BestCells& best);

    // Between runs, every score is 0.
    [[nodiscard]] bool is_valid() const;

private:
    struct Tiles {
        std::size_t first;
        std::size_t end;
    };

    [[nodiscard]] bool cross_band(std::size_t band, Tiles tiles, BestCells& best);
    void note_reached(Tiles tiles, Tiles all);
    [[nodiscard]] bool take_last_peaks(std::size_t tile, BestCells& best) const;

    const ScorePlan& plan_;
    const Kernels& kernels_;
    std::size_t span_ = 0;
    std::size_t ready_ = 0;  // of each plane, the words that were ever set
    Buffer<std::uint16_t> planes_;
    Buffer<std::uint16_t> codes_;
    Buffer<std::uint16_t> barred_;
    Buffer<std::uint64_t> busy_;     // the tiles of this band
    Buffer<std::uint64_t> reached_;  // those that an alignment can reach in the next
    Buffer<Peak> peaks_;
    WordCells cells_;
};

}  // namespace palstream::core
