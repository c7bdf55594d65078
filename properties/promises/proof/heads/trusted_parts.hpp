// The parts of the search beyond the window that its theorems know only by the contracts written here.
// Tests hold the real ones to them.
#pragma once

#include "words.hpp"

namespace palstream::proof {

// The starts of the windows that a proof is about.
struct Windows {
    Every<> starts;
};
inline const Every<>& windows() {
    return in_this_run<Windows>().starts;
}

// Where first_occurrence has stopped, for the hints that depend on it.
struct Occurrences {
    Every<> starts;
};

// A pointer to the lowest byte of a code. The kernels' margin lies around the codes that are held.
struct HeldBytes {
    Term position;
    Span held;

    void require_held(const Term& count) const {
        require(held.start <= position && position + count <= held.end, "the codes are held");
        settle_claims();
    }
};

// How many of the bytes from `earlier` on are repeated from `later` on.
inline Term repeated_bytes(const HeldBytes& earlier, const HeldBytes& later, const Term& most) {
    const Period stretch{earlier.position, later.position - earlier.position};
    earlier.require_held(most);
    later.require_held(most);
    require(stretch.is_valid(), "two different places are compared");
    assume(stretch.lies_within());
    windows().hint([=](const Term& start) { return sliding_law({start, stretch.period}, stretch.from); });
    return min(most, stretch.end() - later.position);
}

inline int memcmp(const HeldBytes& earlier, const HeldBytes& later, const Word<64>& count) {
    if (decide(repeated_bytes(earlier, later, count.value()) == count.value())) {
        return 0;
    }
    return decide(any_integer() == 0) ? -1 : 1;
}

struct HeldCodes : AnyRecent {
    [[nodiscard]] HeldBytes at(const Word<64>& position) const {
        HeldBytes bytes{position.value(), held};
        bytes.require_held(number(0));
        return bytes;
    }
    [[nodiscard]] Code code(const Word<64>& position) const {
        HeldBytes{position.value(), held}.require_held(number(1));
        Code held_code(Stream::code(position.value()));
        return held_code;
    }
    [[nodiscard]] Word<64> planes() const {
        const Term count = any_integer(number(1), number(4));
        assume(implies(count == 1, held.end <= first_wide()));
        return Word<64>(count);
    }
};

// A buffer of bytes that is used only in whole slots of a head each, between two margins. So the slots do not overlap,
// and each is known by the end of the head whose mirror image it holds.
class Mirrors {
public:
    struct Slot {
        const Mirrors* mirrors;
        Word<64> index;

        [[nodiscard]] Word<64>& head_end() const { return mirrors->head_ends[index]; }
    };

    Mirrors(const Word<64>& size, std::pmr::memory_resource* memory) : head_ends(size, memory) {}

    [[nodiscard]] Slot from(const Word<64>& offset) const {
        const Term margin = number(core::kernel_margin);
        const Division slot = divide(offset.value() - margin, head_size());
        stream().numbers.hint([index = slot.quotient](const Term& place) {
            return scaling_law(index, unknown("slot", {place}), head_size());
        });
        require(head_size() > 0 && offset.value() >= margin && slot.remainder == 0 &&
                    offset.value() + head_size() + margin <= head_ends.size().value(),
                "a mirror image fills a slot");
        settle_claims();
        return {this, Word<64>(slot.quotient)};
    }

    Memory<Word<64>> head_ends;
};

struct HeadKernels : AnyKernels {
    using AnyKernels::AnyKernels;

    static Word<64> first_difference(const HeldBytes& later, const HeldBytes& earlier, const Word<64>& count) {
        return Word<64>(repeated_bytes(earlier, later, count.value()));
    }

    static void write_mirror(const HeldBytes& behind, const Word<64>& count, std::uint8_t flip,
                             const Mirrors::Slot& mirror) {
        require(count.value() == head_size() && truth(flip == stream().flip()), "a whole head is mirrored");
        HeldBytes{behind.position - count.value(), behind.held}.require_held(count.value());
        mirror.head_end() = Word<64>(behind.position);
    }

    // Of a pattern that is earlier in the text.
    static Word<64> first_occurrence(const HeldBytes& codes, const Word<64>& count, const HeldBytes& pattern,
                                     const Word<64>& size, AnyClues& clues) {
        pattern.require_held(size.value());
        require(pattern.position < codes.position);
        return first(codes, count, size, clues, [from = pattern.position, size = size.value()](const Term& start) {
            return Period{from, start - from}.end() >= start + size;
        });
    }

    static Word<64> first_occurrence(const HeldBytes& codes, const Word<64>& count, const Mirrors::Slot& pattern,
                                     const Word<64>& size, AnyClues& clues) {
        require(size.value() == head_size(), "a whole mirror image is sought");
        const Window head = Window::before(pattern.head_end().value());
        return first(codes, count, size, clues, [head](const Term& start) {
            return OuterPairs{{head.start, start + head_size()}, head_size()}.all_hold();
        });
    }

private:
    static Word<64> first(const HeldBytes& codes, const Word<64>& count, const Word<64>& size, const AnyClues& clues,
                          const std::function<Term(const Term&)>& occurs_at) {
        require(1 <= size.value() && size.value() <= 65'536 && clues.value() == size.value(), "the clues fit");
        codes.require_held(count.value() + size.value() - 1);
        const Term found = any_integer(number(0), count.value());
        const Span passed{codes.position, codes.position + found};
        in_this_run<Occurrences>().starts.mention(passed.end);
        assume(found == count.value() || occurs_at(passed.end));
        stream().positions.hint(
            [=](const Term& start) { return implies(passed.start <= start && start < passed.end, !occurs_at(start)); });
        return Word<64>(found);
    }
};

inline constexpr HeadKernels head_kernels{AnyKernels::OfTheCaller()};

// A schedule's slots, and the work of CheckpointSearch, are known by their contracts.
struct OverCheckpoints : Symbolic {};

// In place of core::NativeParts.
struct HeadParts : SymbolicParts {
    using Realtime = OverCheckpoints;
    using Plan = core::GenericPlan<OverCheckpoints>;
    using Kernels = HeadKernels;
    using Recent = HeldCodes;
    template <class Element>
    using Buffer = std::conditional_t<std::is_same_v<Element, std::uint8_t>, Mirrors, Memory<Element>>;
};

}  // namespace palstream::proof
