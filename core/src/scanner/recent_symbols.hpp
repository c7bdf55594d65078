// The latest codes of a stream, of any width. Each byte of a code lies in a plane of its own, so the kernels for bytes
// serve every width. The filters read only the lowest plane, and a plane that would hold only zeros is not in use.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <functional>
#include <memory_resource>
#include <numeric>
#include <span>

#include "kernels/recent_codes.hpp"
#include "scanner/matching.hpp"
#include "symbols/alphabet.hpp"

namespace palstream::core {

template <class Machine>
class GenericRecentSymbols {
    using RecentCodes = GenericRecentCodes<Machine>;

public:
    using Size = typename RecentCodes::Size;

    static typename Machine::Word bytes_for(Size size) {
        return RecentCodes::bytes_for(size) + 3 * RecentCodes::bytes_for(upper(size));
    }

    GenericRecentSymbols(Size size, Alphabet alphabet, const Kernels& kernels, std::pmr::memory_resource* memory)
        : size_(size),
          alphabet_(alphabet),
          kernels_(kernels),
          planes_{{{size, memory}, {upper(size), memory}, {upper(size), memory}, {upper(size), memory}}} {}

    void reset(std::uint64_t origin) {
        planes_[0].reset(origin);
        used_ = 1;
    }

    // The same after codes of so many bytes.
    void reset_wide(std::uint64_t origin, std::size_t planes) {
        for (used_ = 0; used_ < planes; ++used_) {
            planes_[used_].reset(origin);
        }
    }

    [[nodiscard]] std::uint64_t end() const { return planes_[0].end(); }
    [[nodiscard]] std::size_t planes() const { return used_; }
    [[nodiscard]] const std::uint8_t* in_plane(std::size_t plane, std::uint64_t position) const {
        return planes_[plane].at(position);
    }
    [[nodiscard]] const std::uint8_t* at(std::uint64_t position) const { return in_plane(0, position); }

    [[nodiscard]] std::uint32_t code(std::uint64_t position) const {
        std::uint32_t code = *at(position);
        for (std::size_t plane = 1; plane < used_; ++plane) {
            code |= std::uint32_t{*in_plane(plane, position)} << (8 * plane);
        }
        return code;
    }

    // Takes a chunk from the front of the symbols. It calls catch_up() before it gives up any but the kept codes.
    template <class Symbol, class CatchUp>
    void take(std::span<const Symbol>& symbols, CatchUp catch_up) {
        const std::size_t most = sizeof(Symbol) == 1 && used_ == 1 ? size_.chunk : upper(size_).chunk;
        const std::span<const Symbol> chunk = symbols.first(std::min(most, symbols.size()));
        symbols = symbols.subspan(chunk.size());
        if constexpr (sizeof(Symbol) > 1) {
            const Symbol bits = std::reduce(chunk.begin(), chunk.end(), Symbol{0}, std::bit_or());
            for (; alphabet_ != Alphabet::dna && std::uint64_t{bits} >> (8 * used_) != 0; ++used_) {
                catch_up();
                const std::uint64_t kept = std::min(size_.kept, end() - planes_[0].begin());
                planes_[used_].reset(end() - kept);
                planes_[used_].append(kept, [kept](std::uint8_t* zeros) { std::fill_n(zeros, kept, 0); });
            }
        }
        for (RecentCodes& plane : std::span(planes_.data(), used_)) {
            if (!plane.has_room(chunk.size())) {
                catch_up();
                plane.forget_old();
            }
        }
        for (std::size_t plane = 0; plane < used_; ++plane) {
            planes_[plane].append(chunk.size(), [&](std::uint8_t* bytes) { write(chunk, plane, bytes); });
        }
        // The next chunk comes from memory while this one is searched.
        for (std::size_t next = 0; next < std::min(most, symbols.size()); next += cache_line / sizeof(Symbol)) {
            __builtin_prefetch(&symbols[next]);
        }
    }

    // As a text for PairSearch.

    [[nodiscard]] const std::uint8_t* view(std::size_t /*reader*/, std::uint64_t position,
                                           std::size_t /*count*/) const {
        return at(position);
    }
    [[nodiscard]] std::uint64_t pairing(std::uint64_t behind, std::uint64_t ahead, std::uint64_t most) const {
        return used_ == 1 ? kernels_.first_unpaired(at(ahead), at(behind), most, flip_of(alphabet_))
                          : pairing_of_wide(behind, ahead, most);
    }
    [[nodiscard]] std::uint64_t repeating(std::uint64_t from, std::uint64_t period, std::uint64_t most) const {
        return in_every_plane(most, [&](const RecentCodes& plane, std::uint64_t done, std::size_t count) {
            return kernels_.first_difference(plane.at(from + done), plane.at(from + done - period), count);
        });
    }
    static std::uint64_t take_surcharge() { return 0; }

private:
    // The filters pass a centre that fails only in an upper plane. Most such centres fail within this many pairs, which
    // cost less than a kernel's call for each plane.
    static constexpr std::uint64_t pairs_one_by_one = 8;

    // They are seldom used, so they trade some speed for memory.
    static Size upper(Size size) { return {size.kept, 2 * size.chunk / 5 + 1, size.kept / 4}; }

    // Out of line, so that the callers of `pairing` stay small enough to be inlined.
    [[nodiscard, gnu::noinline]] std::uint64_t pairing_of_wide(std::uint64_t behind, std::uint64_t ahead,
                                                               std::uint64_t most) const {
        for (std::uint64_t pairs = 0; pairs < pairs_one_by_one; ++pairs) {
            if (pairs == most || code(behind - 1 - pairs) != code(ahead + pairs)) {
                return pairs;
            }
        }
        return in_every_plane(most, [&](const RecentCodes& plane, std::uint64_t done, std::size_t count) {
            return kernels_.first_unpaired(plane.at(ahead + done), plane.at(behind - done), count, 0);
        });
    }

    // Several planes go in steps, because one may match far beyond the place where another fails.
    template <class Compare>
    [[nodiscard]] std::uint64_t in_every_plane(std::uint64_t most, Compare compare) const {
        if (used_ == 1) {
            return compare(planes_[0], 0, most);
        }
        return matching(most, SIZE_MAX, [&](std::uint64_t done, std::size_t count) {
            for (const RecentCodes& plane : std::span(planes_.data(), used_)) {
                count = compare(plane, done, count);
            }
            return count;
        });
    }

    void write(std::span<const std::uint8_t> symbols, std::size_t plane, std::uint8_t* bytes) const {
        if (plane == 0) {
            write_codes(kernels_, symbols, alphabet_, bytes);
        } else {
            std::fill_n(bytes, symbols.size(), 0);
        }
    }

    // Only the lowest byte depends on the alphabet. A loop without that is much the quicker.
    void write(std::span<const std::uint32_t> symbols, std::size_t plane, std::uint8_t* bytes) const {
        if (plane == 0 && alphabet_ != Alphabet::bytes) {
            std::transform(symbols.begin(), symbols.end(), bytes, [alphabet = alphabet_](std::uint32_t symbol) {
                return static_cast<std::uint8_t>(code_of(alphabet, symbol));
            });
        } else {
            std::transform(symbols.begin(), symbols.end(), bytes,
                           [plane](std::uint32_t symbol) { return static_cast<std::uint8_t>(symbol >> (8 * plane)); });
        }
    }

    Size size_;
    Alphabet alphabet_;
    const Kernels& kernels_;
    std::array<RecentCodes, 4> planes_;
    std::size_t used_ = 1;  // 1 for DNA, so the upper planes need no flip
};
using RecentSymbols = GenericRecentSymbols<NativeMemory>;

}  // namespace palstream::core
