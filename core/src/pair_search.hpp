// Finds longer palindromes by comparing symbols directly. Exact and deterministic.
//
// The longest palindrome grows by at most 2 for each symbol, so only two lengths can be new at an end position. The
// filter compares their outermost pairs at many end positions at once, and each survivor is measured from its centre.
// On periodic text most positions survive. So the measuring has a budget, which grows with the symbols passed, and the
// caller turns to a linear fallback when it runs out.
//
// A Text has view(reader, position, count): a pointer to `count` codes, with the kernels' margin around them. A view
// lasts until the next call for the same or a lower reader.
#pragma once

#include <algorithm>
#include <cstdint>

#include "alphabet.hpp"
#include "kernels.hpp"
#include "palindrome.hpp"
#include "tuning.hpp"

namespace palstream::core {

inline constexpr std::size_t reader_count = 4;

class PairSearch {
public:
    // It finds palindromes of up to `cap` symbols.
    PairSearch(std::uint64_t cap, std::uint8_t flip, const Kernels& kernels, const Tuning& tuning)
        : cap_(cap), flip_(flip), kernels_(kernels), tuning_(tuning) {}

    void reset(std::uint64_t origin) {
        origin_ = origin;
        renew_budget();
    }

    void renew_budget() {
        earned_ = tuning_.opening_credit;
        spent_ = 0;
    }
    [[nodiscard]] bool exhausted() const { return spent_ > earned_; }

    // How long a fallback runs, if starting it takes `replayed` symbols: long enough to pay for that.
    [[nodiscard]] std::uint64_t stay(std::uint64_t replayed) const {
        return tuning_.least_stay + tuning_.stay_per_replayed * replayed;
    }

    // `best` is the answer for the text up to `done`. Makes it the answer up to a later position, and returns that:
    // `stop` or beyond, unless the budget runs out or the cap is reached. stop - done <= chunk, and the text ends at
    // `limit`.
    template <class Text>
    std::uint64_t advance(Text& text, std::uint64_t done, std::uint64_t stop, std::uint64_t limit, Palindrome& best) {
        while (done < stop && !exhausted() && best.length + length_step(flip_) <= cap_) {
            const std::uint64_t rejected = count_rejected(text, done, stop, best.length);
            earned_ += rejected * tuning_.credit_per_symbol;
            done += rejected;
            if (done < stop) {
                done = examine(text, done + 1, limit, best);
            }
        }
        return done;
    }

private:
    // How many end positions after `done` the filter rules out in a row.
    template <class Text>
    std::uint64_t count_rejected(Text& text, std::uint64_t done, std::uint64_t stop, std::uint64_t known) const {
        if (done - origin_ == known) {
            return 0;  // the longer of the two lengths would start before the text
        }
        const std::size_t count = stop - done;
        const std::size_t depth = std::min<std::uint64_t>(tuning_.filter_depth, known / 2 + 1);
        const std::uint8_t* right = text.view(0, done + 1 - depth, count + depth - 1) + (depth - 1);
        const std::uint8_t* left = text.view(1, done - known - 1, count + depth);
        return kernels_.first_survivor(left, right, count, depth, flip_);
    }

    // Measures the centres of the two lengths that can be new at `end`. Returns how far `best` is then the answer: a
    // palindrome that improves it grows by 2 for each symbol, which nothing can overtake.
    template <class Text>
    std::uint64_t examine(Text& text, std::uint64_t end, std::uint64_t limit, Palindrome& best) {
        spent_ += tuning_.survivor_cost;
        for (std::uint64_t length = best.length + 2; length > best.length; length -= length_step(flip_)) {
            if (length <= std::min(cap_, end - origin_)) {
                const Palindrome found = measure(text, end - length / 2 - length % 2, length % 2, limit);
                if (found.length >= length) {
                    best = found;
                    return found.start + found.length;
                }
            }
        }
        return end;
    }

    // The longest palindrome around the `middle` (0 or 1) symbols at `centre`. It reads in growing steps, so that the
    // text that is fetched stays in proportion to the pairs that match.
    template <class Text>
    Palindrome measure(Text& text, std::uint64_t centre, std::uint64_t middle, std::uint64_t limit) {
        const std::uint64_t most = std::min({centre - origin_, limit - centre - middle, (cap_ - middle) / 2});
        std::uint64_t radius = 0;
        while (radius < most) {
            const std::size_t count = std::min<std::uint64_t>({most - radius, radius + kernel_margin, tuning_.chunk});
            const std::uint8_t* ahead = text.view(2, centre + middle + radius, count);
            const std::uint8_t* behind = text.view(3, centre - radius - count, count) + count;
            const std::size_t paired = kernels_.first_unpaired(ahead, behind, count, flip_);
            radius += paired;
            if (paired < count) {
                break;
            }
        }
        spent_ += radius;
        return {centre - radius, 2 * radius + middle};
    }

    std::uint64_t cap_;
    std::uint8_t flip_;
    const Kernels& kernels_;
    const Tuning& tuning_;
    std::uint64_t origin_ = 0;
    std::uint64_t earned_ = 0;
    std::uint64_t spent_ = 0;
};

}  // namespace palstream::core
