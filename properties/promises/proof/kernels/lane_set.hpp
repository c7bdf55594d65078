// A mask of 64 bits as the set of its lanes. A loop's invariant speaks of a lane at an unknown position, and the solver
// would try each of the 64 in turn if it saw the bits.
#pragma once

#include <cstdint>
#include <map>

#include "arrays.hpp"

namespace palstream::proof::kernel {

// The lanes that the proof names. Any integer is one, but a set has none outside 0 to 63.
inline const Every<>& lanes() {
    struct Lanes : Every<> {};
    return in_this_run<Lanes>();
}

class LaneSet : public Cell {
public:
    explicit LaneSet(const Term& with_blank) : Cell(with_blank) {}
    LaneSet(std::uint64_t bits) : Cell(truth(false)) {
        for (unsigned lane = 0; lane < 64; ++lane) {
            if ((bits >> lane & 1) != 0) {
                set(value() || blank() == number(lane));
            }
        }
    }

    static LaneSet any() { return LaneSet(unknown(name_for("lanes"), {blank()}) == 1); }

    [[nodiscard]] Term has(const Term& lane) const { return 0 <= lane && lane < 64 && filled(value(), lane); }

    // Or 64, if it is empty.
    [[nodiscard]] Term lowest() const {
        // The key is the identity of the set's term, which the entry keeps from being reused.
        auto& known = in_this_run<std::map<unsigned, std::pair<LaneSet, Term>>>();
        if (!known.contains(value().id())) {
            const Term first = any_integer(number(0), number(64));
            known.emplace(value().id(), std::pair(*this, first));
            assume(first == 64 || has(first));
            lanes().hint([set = *this, first](const Term& lane) { return implies(lane < first, !set.has(lane)); });
            lanes().mention(first);
        }
        return known.at(value().id()).second;
    }

    friend LaneSet operator&(const LaneSet& one, const LaneSet& other) { return LaneSet(one.value() && other.value()); }
    friend LaneSet operator|(const LaneSet& one, const LaneSet& other) { return LaneSet(one.value() || other.value()); }
    friend LaneSet operator^(const LaneSet& one, const LaneSet& other) { return LaneSet(one.value() != other.value()); }
    friend bool operator==(const LaneSet& one, const LaneSet& other) { return decide((one ^ other).lowest() == 64); }
    friend Word<31> countr_zero(const LaneSet& set) { return Word<31>(set.lowest()); }
    LaneSet& operator&=(const LaneSet& other) { return *this = *this & other; }
    LaneSet& operator|=(const LaneSet& other) { return *this = *this | other; }
    LaneSet operator~() const { return LaneSet(!value()); }

    LaneSet operator>>(const Word<64>& count) const {
        require(count.value() < 64);
        return LaneSet(has(blank() + count.value()));
    }

    // Taking away 1 turns every bit up to the lowest that is set, and all of them if none is.
    LaneSet operator-(int one) const {
        require(truth(one == 1));
        return *this ^ LaneSet(blank() <= lowest());
    }
};

}  // namespace palstream::proof::kernel
