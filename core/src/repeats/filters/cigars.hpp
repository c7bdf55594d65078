// Aligns the arms of a row again, and writes that alignment as a CIGAR.
//
// A row's own figures limit its gaps, and so the diagonals that a table of the best alignments needs. Ties go as in
// the definition of the search by score, so that is the very alignment which gave the row. Arms that are too long for
// the table, which only an identity allows, are first cut in halves.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>

#include "memory/buffer.hpp"
#include "repeats/filters/filter_plan.hpp"
#include "repeats/filters/halfway.hpp"

namespace palstream::core {

class Cigars {
public:
    static constexpr std::size_t usual_table = 1 << 16;  // for an identity: any span of 256 fits

    static std::uint64_t bytes_for(const FilterPlan& plan);
    Cigars(const FilterPlan& plan, std::pmr::memory_resource* memory, std::size_t table = usual_table);

    // The text is the row's whole span. The result is followed by a 0, and lasts until the next call.
    std::string_view of(const ScoredRepeat& row, std::string_view text);

private:
    void align_in_halves(FacingArms arms, std::int64_t edits);
    void align_in_table(const FacingArms& arms, std::int64_t gaps);
    void add(char kind, std::int64_t count);
    void end_run();

    const FilterPlan& plan_;
    std::array<std::uint8_t, 256> codes_;
    // What an alignment loses by each edit. By score, that is twice what it falls short of pairs alone.
    std::int32_t mismatch_loss_;
    std::int32_t gap_loss_;
    Buffer<char> moves_;
    Buffer<std::int32_t> losses_;
    Halfway halfway_;
    Buffer<char> written_;
    std::size_t size_ = 0;
    char kind_ = 0;  // of the run that is not yet written
    std::int64_t count_ = 0;
};

}  // namespace palstream::core
