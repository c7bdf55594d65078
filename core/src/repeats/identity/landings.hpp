// Looks past the end of an alignment for a place where the arms pair again, as they do after a long insertion.
//
//   one arm      ====== xxxxxxxxxxxxxxxxxxxx GATTACACCGGT ======
//   the other    ====== .. CTAATGTGGCCA ======
//                     ^ the end            a landing is a word that both have
#pragma once

#include <cstdint>
#include <optional>
#include <utility>

#include "memory/buffer.hpp"
#include "repeats/identity/course.hpp"
#include "repeats/identity/identity_tuning.hpp"

namespace palstream::core {

class Landings {
public:
    static std::uint64_t bytes_for() { return Buffer<std::uint16_t>::bytes_for(table_size); }
    explicit Landings(std::pmr::memory_resource* memory) : table_(table_size, memory) {}

    // Starts to look along a course, for an insertion of at most so many bases, and no longer than the usual
    // tuning allows.
    void start(const Course& course, std::int64_t insertion);
    // The symbols of each arm before the next landing.
    std::optional<Lengths> next();
    // Leaves out the landings that an alignment to there has passed.
    void skip_to(Lengths reached);
    // The words that it has read since the last call.
    std::uint64_t take_work() { return std::exchange(work_, 0); }

private:
    static constexpr std::int64_t word = 12;
    // The arm without the insertion must have its word this near.
    static constexpr std::int64_t near = 256;
    static constexpr std::size_t table_size = 16384;
    static_assert(2 * (usual_tuning.longest_insertion + near) <= table_size);

    [[nodiscard]] std::uint16_t& entry_of(std::uint32_t bases) const;

    Buffer<std::uint16_t> table_;  // for each word of the arm behind, where its nearest place ends; or 0
    int table_bits_ = 0;
    Course course_{};
    std::int64_t read_ = 0;  // symbols ahead
    std::int64_t most_read_ = 0;
    std::uint32_t bases_ = 0;  // the last of those, two bits each
    std::uint64_t work_ = 0;
};

}  // namespace palstream::core
