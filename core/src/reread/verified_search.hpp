// `longest` over any fields: the pair filter with no cap, and rolling fingerprints whenever its budget runs out.
//
// Neither misses a palindrome, so if the final answer is a palindrome, it is the leftmost longest. That is compared
// directly. The first attempt can therefore use a small field and a fixed base: a collision only costs another attempt.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <stdexcept>

#include "reread/rolling_search.hpp"
#include "reread/tape.hpp"
#include "scanner/pair_search.hpp"
#include "scanner/tuning.hpp"

namespace palstream::core {

// This fallback is several times slower than Scanner's, so survivors may come as close as they like.
template <class Symbol>
constexpr Tuning tuning_for_longest() {
    return {.chunk = Tape<Symbol>::max_chunk, .least_survivor_gap = 0};
}

template <class Symbol>
bool is_palindrome(Tape<Symbol>& tape, Palindrome candidate, std::size_t chunk) {
    const std::uint64_t end = candidate.end();
    const std::uint64_t half = candidate.length / 2;
    for (std::uint64_t done = 0; done < half; done += chunk) {
        const std::size_t count = std::min<std::uint64_t>(chunk, half - done);
        const Symbol* left = tape.codes(0, candidate.start + done, count);
        if (tape.first_unpaired(left, tape.codes(1, end - done - count, count) + count, count) != count) {
            return false;
        }
    }
    return true;
}

// Nothing if a collision spoiled the attempt. tuning.chunk <= Tape::max_chunk, and base != 0.
template <class Field, class Symbol>
std::optional<Palindrome> attempt_longest(Tape<Symbol>& tape, Field base, const Tuning& tuning) {
    const std::uint64_t size = tape.size();
    Palindrome best;
    PairSearch<> pairs(size, tape.flip(), tape.kernels(), tuning);
    pairs.reset(0);
    for (std::uint64_t done = 0; done < size && pairs.can_improve(best);) {
        if (pairs.budget().exhausted()) {
            const std::uint64_t stop = std::min(size, done + pairs.budget().stay(best.length));
            const std::uint64_t known = best.length;
            rolling_search(tape, base, tuning.chunk, done, stop, best);
            pairs.budget().renew();
            // The answer may have grown in a run. To skip the rest, the pair search must measure it a few times over.
            pairs.budget().earn((best.length - known) / 2);
            done = stop;
        } else {
            done = pairs.advance(tape, done, std::min(size, done + tuning.chunk), size, best);
        }
    }
    return is_palindrome(tape, best, tuning.chunk) ? std::optional(best) : std::nullopt;
}

// Each later attempt takes its base from draw(). With a large field, they all fail only if the data changes.
template <class Field, class Symbol, class Draw>
Palindrome find_longest(Tape<Symbol>& tape, Field first_base, Draw draw, const Tuning& tuning) {
    constexpr int retries = 4;
    std::optional<Palindrome> found = attempt_longest(tape, first_base, tuning);
    for (int retry = 0; !found; ++retry) {
        if (retry == retries) {
            throw std::runtime_error("the data changed while it was being read");
        }
        found = attempt_longest(tape, draw(), tuning);
    }
    return *found;
}

}  // namespace palstream::core
