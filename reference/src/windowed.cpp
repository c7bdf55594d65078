#include <reference/windowed.hpp>

#include <algorithm>

#include "centres.hpp"
#include "require.hpp"

namespace palstream::reference {

EBasic::EBasic(std::uint64_t m, Alphabet alphabet) : m_(m), alphabet_(alphabet), window_(m), lengths_(2 * m) {
    require(m >= 1, "m must be at least 1");
}

bool EBasic::extends(std::uint64_t suffix, Symbol symbol) const {
    return suffix < m_ && suffix < symbols_ && pairs(window_[(symbols_ - suffix - 1) % m_], symbol, alphabet_);
}

void EBasic::push(Symbol symbol) {
    const std::uint64_t axis = centre_;
    // If no suffix extends, this stops at the new symbol alone, or under dna at the empty palindrome after it.
    for (; centre_ <= 2 * symbols_; centre_ += alphabet_ == Alphabet::dna ? 2 : 1) {
        const std::uint64_t suffix = 2 * symbols_ - centre_;
        const std::uint64_t length = std::min(length_at(2 * axis - centre_), suffix);
        length_at(centre_) = length;
        if (length == suffix && extends(suffix, symbol)) {
            break;
        }
    }
    window_[symbols_ % m_] = symbol;
    ++symbols_;
    length_at(centre_) = 2 * symbols_ - centre_;
    if (length_at(centre_) > answer_.length) {
        answer_ = around(centre_, length_at(centre_));
    }
}

}  // namespace palstream::reference
