#include "repeats/identity/landings.hpp"

#include <algorithm>
#include <bit>
#include <cstring>

#include "repeats/identity/eights.hpp"

namespace palstream::core {

std::uint16_t& Landings::entry_of(std::uint32_t bases) const {
    return table_[(bases << (32 - 2 * word) >> (32 - 2 * word)) * 0x9E37'79B1U >> (32 - table_bits_)];
}

void Landings::start(const Course& course, std::int64_t insertion) {
    const std::int64_t reach = std::min(insertion + near, course.most_together);
    const auto [ahead, behind] = course.turned(std::min(course.most_left, reach), std::min(course.most_right, reach));
    course_ = course;
    read_ = 0;
    most_read_ = behind >= word ? ahead : 0;
    if (most_read_ < word) {
        return;
    }
    table_bits_ = std::countr_zero(std::bit_ceil(static_cast<std::uint64_t>(2 * behind)));
    std::memset(&table_[0], 0, sizeof table_[0] << table_bits_);
    // From the far end, so that the nearest place of a word is the one that stays.
    std::uint32_t bases = 0;
    for (std::int64_t depth = behind; depth > 0; --depth) {
        bases = bases >> 2 | (~std::uint32_t{course.behind[-depth]} & 3) << (2 * word - 2);
        if (const std::int64_t end = depth + word - 1; end <= behind) {
            entry_of(bases) = static_cast<std::uint16_t>(end);
        }
    }
    work_ += static_cast<std::uint64_t>(ahead + behind);
}

std::optional<Lengths> Landings::next() {
    while (read_ < most_read_ && most_read_ >= word) {
        bases_ = bases_ << 2 | (course_.ahead[read_++] & 3U);
        const std::int64_t ahead = read_ - word;
        const std::int64_t behind = entry_of(bases_) - word;
        const std::int64_t nearer = std::min(ahead, behind);
        if (nearer >= 0 && nearer <= near && all_pair(course_.ahead + ahead, course_.behind - behind, word)) {
            const auto [left, right] = course_.turned(ahead, behind);
            if (course_.has_room({left + word, right + word})) {
                return Lengths{left, right, 0};
            }
        }
    }
    return std::nullopt;
}

void Landings::skip_to(Lengths reached) {
    read_ = std::max(read_, course_.turned(reached.left, reached.right).first);
}

}  // namespace palstream::core
