// The one call of edlib that the tests of repeats make, since Debian installs that library only for the host.
#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

struct EdlibAlignConfig {};
struct EdlibAlignResult {
    int editDistance;
};

inline EdlibAlignConfig edlibDefaultAlignConfig() {
    return {};
}
inline void edlibFreeAlignResult(EdlibAlignResult /*result*/) {}

// furthest[k] is how much of `one` can be aligned, with so many edits, to as much of `other` and k - edits more.
inline EdlibAlignResult edlibAlign(const char* one, int one_size, const char* other, int other_size,
                                   EdlibAlignConfig /*config*/) {
    std::vector<int> furthest{0};
    for (int edits = 0;; ++edits) {
        std::vector<int> next(furthest.size() + 2, 0);
        for (std::size_t k = 0; k < furthest.size(); ++k) {
            const int more = static_cast<int>(k) - edits;
            int at = std::min({furthest[k], one_size, other_size - more});
            if (at < std::max(0, -more)) {
                continue;
            }
            while (at < one_size && at + more < other_size && one[at] == other[at + more]) {
                ++at;
            }
            if (at == one_size && at + more == other_size) {
                return {edits};
            }
            next[k] = std::max(next[k], at + 1);
            next[k + 1] = std::max(next[k + 1], at + 1);
            next[k + 2] = std::max(next[k + 2], at);
        }
        furthest.swap(next);
    }
}
