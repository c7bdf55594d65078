// Random access to the codes of data in memory or behind a read function, through a few fixed buffers.
// As a text for PairSearch, it gives each reader a buffer, and lets it borrow from those of the lower readers.
#pragma once

#include <algorithm>
#include <array>
#include <cassert>
#include <cstdint>
#include <functional>
#include <iterator>
#include <span>
#include <utility>

#include "kernels/kernels.hpp"
#include "scanner/matching.hpp"
#include "symbols/alphabet.hpp"

namespace palstream::core {

template <class Symbol>
class Tape {
    static constexpr bool is_wide = sizeof(Symbol) > 1;

public:
    using Read = std::function<void(std::uint64_t, std::span<Symbol>)>;

    // The largest Tuning::chunk that it serves. The buffers live on the stack.
    static constexpr std::size_t max_chunk = is_wide ? 3072 : 16384;

    Tape(std::span<const Symbol> symbols, Alphabet alphabet, const Kernels& kernels)
        : symbols_(symbols.data()), size_(symbols.size()), alphabet_(alphabet), kernels_(kernels) {}
    // The function must outlive the tape.
    Tape(std::uint64_t size, const Read& read, Alphabet alphabet, const Kernels& kernels)
        : read_(&read), size_(size), alphabet_(alphabet), kernels_(kernels) {}

    [[nodiscard]] std::uint64_t size() const { return size_; }
    [[nodiscard]] std::uint8_t flip() const { return flip_of(alphabet_); }
    [[nodiscard]] const Kernels& kernels() const { return kernels_; }

    const Symbol* codes(std::size_t reader, std::uint64_t position, std::size_t count) {
        if (read_ == nullptr && alphabet_ == Alphabet::bytes && position >= kernel_margin &&
            position + count + kernel_margin <= size_) {
            return symbols_ + position;
        }
        const Page& page = page_with(reader, position, count);
        return &page.padded[page.index_of(position)];
    }

    // The lowest byte of each code, for the filter.
    const std::uint8_t* view(std::size_t reader, std::uint64_t position, std::size_t count) {
        if constexpr (is_wide) {
            const Page& page = page_with(reader, position, count);
            return &page.lowest[page.index_of(position)];
        } else {
            return codes(reader, position, count);
        }
    }

    std::uint64_t pairing(std::uint64_t behind, std::uint64_t ahead, std::uint64_t most) {
        return matching(most, max_chunk, [&](std::uint64_t done, std::size_t count) {
            const Symbol* right = codes(2, ahead + done, count);
            return first_unpaired(right, codes(3, behind - done - count, count) + count, count);
        });
    }

    std::uint64_t repeating(std::uint64_t from, std::uint64_t period, std::uint64_t most) {
        return matching(most, max_chunk, [&](std::uint64_t done, std::size_t count) {
            const auto* later = reinterpret_cast<const std::uint8_t*>(codes(2, from + done, count));
            const auto* earlier = reinterpret_cast<const std::uint8_t*>(codes(3, from + done - period, count));
            return kernels_.first_difference(later, earlier, count * sizeof(Symbol)) / sizeof(Symbol);
        });
    }

    // As the kernel of that name, on what `codes` gives.
    std::size_t first_unpaired(const Symbol* ahead, const Symbol* behind, std::size_t count) {
        if constexpr (is_wide) {
            const Symbol* end =
                std::mismatch(ahead, ahead + count, std::reverse_iterator(behind),
                              [flip = flip()](Symbol one, Symbol other) { return pairs(one, other, flip); })
                    .first;
            surcharge_ += wide_pair_cost * static_cast<std::size_t>(end - ahead);
            return static_cast<std::size_t>(end - ahead);
        } else {
            return kernels_.first_unpaired(ahead, behind, count, flip());
        }
    }

    std::uint64_t take_surcharge() { return std::exchange(surcharge_, 0); }

private:
    static constexpr std::size_t reader_count = 4;
    static constexpr std::size_t max_view = max_chunk + kernel_margin;  // a chunk and the filter's depth
    // Loaded on both sides of a view. While the answer is shorter than this, one buffer serves all the readers, and
    // after that one load serves many neighbouring centres.
    static constexpr std::uint64_t slack = 256;
    // Each symbol that the read function is asked for is charged as this many pairs, and more if it is coded on its
    // own. So the budget bounds those too, at Tuning::credit_per_symbol / reread_cost for each symbol passed.
    static constexpr std::uint64_t reread_cost = is_wide ? 16 : 5;
    static constexpr std::uint64_t wide_pair_cost = 16;  // they are compared one by one
    static constexpr std::size_t page_size = max_view + 2 * (slack + kernel_margin);

    struct Page {
        std::uint64_t begin = 0;
        std::uint64_t end = 0;
        std::array<Symbol, page_size> padded;
        std::array<std::uint8_t, is_wide ? page_size : 0> lowest;

        [[nodiscard]] std::size_t index_of(std::uint64_t position) const { return kernel_margin + (position - begin); }
    };

    const Page& page_with(std::size_t reader, std::uint64_t position, std::size_t count) {
        assert(reader < reader_count && count <= max_view && position + count <= size_);
        for (const Page& page : std::span(pages_).first(reader + 1)) {
            if (page.begin <= position && position + count <= page.end) {
                return page;
            }
        }
        Page& page = pages_[reader];
        load(page, position - std::min(position, slack), std::min(size_, position + count + slack));
        if (is_wide || read_ != nullptr) {
            surcharge_ += reread_cost * (page.end - page.begin);
        }
        return page;
    }

    void load(Page& page, std::uint64_t begin, std::uint64_t end) {
        assert(end - begin + 2 * kernel_margin <= page_size);
        const std::span<Symbol> loaded = std::span(page.padded).subspan(kernel_margin, end - begin);
        std::span<const Symbol> symbols = loaded;
        if (read_ == nullptr) {
            symbols = {symbols_ + begin, loaded.size()};
        } else {
            (*read_)(begin, loaded);
        }
        std::fill_n(page.padded.data(), kernel_margin, 0);
        std::fill_n(loaded.data() + loaded.size(), kernel_margin, 0);
        if constexpr (is_wide) {
            std::transform(symbols.begin(), symbols.end(), loaded.begin(),
                           [alphabet = alphabet_](Symbol symbol) { return code_of(alphabet, symbol); });
            std::transform(page.padded.data(), loaded.data() + loaded.size() + kernel_margin, page.lowest.data(),
                           [](Symbol code) { return static_cast<std::uint8_t>(code); });
        } else {
            write_codes(kernels_, symbols, alphabet_, loaded.data());
        }
        page.begin = begin;
        page.end = end;
    }

    const Symbol* symbols_ = nullptr;
    const Read* read_ = nullptr;
    std::uint64_t size_;
    Alphabet alphabet_;
    const Kernels& kernels_;
    std::array<Page, reader_count> pages_;
    std::uint64_t surcharge_ = 0;
};

}  // namespace palstream::core
