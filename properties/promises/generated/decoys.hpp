// Text that uses up the pair search's budget, once the longest palindrome has about `length` symbols.
#pragma once

#include <reference/inputs.hpp>

namespace palstream::support {

// Every third symbol is noise in the first half of a decoy, and b in the second. The rest are a. So around two centres
// in three of the noise, the innermost pair holds, and the outer pairs lie in periodic stretches that mirror each
// other.
inline reference::Text decoys(std::size_t length, std::size_t count) {
    reference::Random random(1);
    reference::Text text = reference::run(count * length);
    for (std::size_t position = 0; position < text.size(); position += 3) {
        text[position] = position % length < length / 2 ? 'c' + static_cast<reference::Symbol>(random.below(6)) : 'b';
    }
    return text;
}

}  // namespace palstream::support
