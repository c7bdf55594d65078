#include "support/states.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <set>

#include <reference/basic.hpp>

namespace palstream::support {
namespace {

using reference::Number;

void append_number(State& state, Number value, std::size_t bytes) {
    for (; bytes > 0; --bytes, value >>= 8) {
        state.push_back(std::byte{static_cast<std::uint8_t>(value & 255)});
    }
}

// P, F and R of some codes.
using Sums = std::array<Number, 3>;

Sums joined_sums(const Sums& first, const Sums& second) {
    static const Number prime = (Number{1} << 127) - 1;
    return {first[0] * second[0] % prime, (first[1] + first[0] * second[1]) % prime,
            (first[2] * second[0] + second[2]) % prime};
}

class Codes {
public:
    Codes(const LongStream& stream, Alphabet alphabet, Number base)
        : stream_(stream), alphabet_(alphabet), base_(std::move(base)), prefixes_{of_fillers(stream.fillers)} {
        for (const reference::Symbol symbol : stream.text) {
            prefixes_.push_back(joined_sums(prefixes_.back(), of_one(code(symbol))));
        }
    }

    std::uint64_t size() const { return stream_.fillers + stream_.text.size(); }
    std::uint32_t at(std::uint64_t position) const {
        return code(position < stream_.fillers ? stream_.filler : stream_.text[position - stream_.fillers]);
    }
    Sums of_first(std::uint64_t count) const {
        return count < stream_.fillers ? of_fillers(count) : prefixes_[count - stream_.fillers];
    }

    std::size_t width_from(std::uint64_t first) const {
        std::uint32_t greatest = first < stream_.fillers ? at(first) : 0;
        for (std::uint64_t position = std::max(first, stream_.fillers); position < size(); ++position) {
            greatest = std::max(greatest, at(position));
        }
        return greatest < 1U << 8 ? 1 : greatest < 1U << 16 ? 2 : greatest < 1U << 24 ? 3 : 4;
    }

    // The longest stretch around these codes that has their short period. Empty if they have none.
    std::pair<std::uint64_t, std::uint64_t> run_around(std::uint64_t start, std::uint64_t head) const {
        for (std::uint64_t period = 1; period <= head / 2; ++period) {
            const auto repeats = [&](std::uint64_t later) { return at(later) % 256 == at(later - period) % 256; };
            std::uint64_t end = start + period;
            while (end < size() && repeats(end)) {
                end = std::max(end + 1, stream_.fillers);
            }
            if (end >= start + head) {
                while (start > 0 && repeats(start - 1 + period)) {
                    start = start + period <= stream_.fillers ? 0 : start - 1;
                }
                return {start, end};
            }
        }
        return {start, start};
    }

private:
    std::uint32_t code(reference::Symbol symbol) const {
        const reference::Symbol upper = reference::upper_case(symbol);
        if (alphabet_ == Alphabet::dna) {
            return upper == 'A' ? 0 : upper == 'C' ? 1 : upper == 'G' ? 2 : upper == 'T' || upper == 'U' ? 3 : 4;
        }
        return alphabet_ == Alphabet::letters && upper >= 'A' && upper <= 'Z' ? upper - 'A' + 'a' : symbol;
    }

    Sums of_one(std::uint32_t code) const {
        return {base_, code, alphabet_ == Alphabet::dna ? (Number{1} << 127) + 2 - code : Number{code}};
    }

    Sums of_fillers(std::uint64_t count) const {
        Sums all{1, 0, 0};
        for (Sums some = of_one(code(stream_.filler)); count > 0; count /= 2, some = joined_sums(some, some)) {
            all = count % 2 == 1 ? joined_sums(all, some) : all;
        }
        return all;
    }

    LongStream stream_;
    Alphabet alphabet_;
    Number base_;
    std::vector<Sums> prefixes_;  // that hold all the fillers
};

std::set<std::uint64_t, std::greater<>> kept_checkpoints(const Options& options, std::uint64_t symbols,
                                                         std::uint64_t covered) {
    using Kind = reference::Schedule::Kind;
    const reference::Schedule schedule = rule_of(options).schedule;
    const bool is_additive = schedule.kind() == Kind::additive;
    const std::uint64_t radix = is_additive ? symbols + 1 : schedule.kind() == Kind::k_ary ? schedule.parameter() : 2;
    std::set<std::uint64_t, std::greater<>> kept;
    for (std::uint64_t spacing = is_additive ? schedule.parameter() : 1; spacing <= symbols;
         spacing = radix > symbols / spacing ? symbols + 1 : spacing * radix) {
        const std::uint64_t lifetime = std::min(schedule.lifetime(spacing), options.max_length);
        for (std::uint64_t number = symbols / spacing * spacing;
             lifetime > covered && number > 0 && symbols - number < lifetime; number -= spacing) {
            kept.insert(number);
        }
    }
    return kept;
}

}  // namespace

std::uint64_t number_in(const State& state, Slot slot) {
    std::uint64_t value = 0;
    for (std::size_t index = 0; index < 8; ++index) {
        value |= std::to_integer<std::uint64_t>(state.at(8 * static_cast<std::size_t>(slot) + index)) << (8 * index);
    }
    return value;
}

void set_number(State& state, Slot slot, std::uint64_t value) {
    for (std::size_t index = 0; index < 8; ++index) {
        state.at(8 * static_cast<std::size_t>(slot) + index) = static_cast<std::byte>(value >> (8 * index));
    }
}

State sealed(State state) {
    set_number(state, Slot::size, state.size());
    state.resize(state.size() - 4);
    std::uint32_t remainder = 0xFFFF'FFFF;
    for (const std::byte byte : state) {
        remainder ^= std::to_integer<std::uint32_t>(byte);
        for (int bit = 0; bit < 8; ++bit) {
            remainder = remainder % 2 == 0 ? remainder / 2 : (remainder / 2) ^ 0xEDB8'8320;
        }
    }
    append_number(state, ~remainder, 4);
    return state;
}

State state_by_definition(const LongStream& stream, const Options& options, const Result& answer, const State& like) {
    const bool of_scanner = number_in(like, Slot::engine) == 1;
    const std::uint64_t head = number_in(like, Slot::head);
    const Number base = number_in(like, Slot::base_low) + (Number{number_in(like, Slot::base_high)} << 64);
    const Codes codes(stream, options.alphabet, base);
    const std::uint64_t symbols = codes.size();
    const std::uint64_t window = std::min(options.exact_below, options.max_length);
    const std::uint64_t covered = window == 0 ? 0 : window + 1;
    const bool is_dna = options.alphabet == Alphabet::dna;
    const bool needs_window = answer.length + (is_dna ? 2 : 1) <= covered;
    const std::uint64_t first = symbols - std::min(symbols, std::max(needs_window ? window : 0, head));
    const std::size_t width = codes.width_from(of_scanner ? 0 : first);
    const auto [run_start, run_end] = codes.run_around(symbols - std::min(symbols, head), symbols < head ? 0 : head);

    const auto* const multiplicative = std::get_if<Multiplicative>(&options.guarantee);
    const auto* const additive = std::get_if<Additive>(&options.guarantee);
    State state;
    for (const std::uint64_t number : std::initializer_list<std::uint64_t>{
             0x4554'4154'534C'4150, 1, 0, of_scanner ? 1U : 0U,
             multiplicative != nullptr ? 0U
             : additive != nullptr     ? 1U
                                       : 2U,
             multiplicative != nullptr ? std::bit_cast<std::uint64_t>(multiplicative->epsilon)
             : additive != nullptr     ? additive->error
                                       : 0,
             is_dna                                  ? 2U
             : options.alphabet == Alphabet::letters ? 1U
                                                     : 0U,
             options.exact_below, options.max_length, symbols, answer.start, answer.length, width, head,
             run_end - run_start}) {
        append_number(state, number, 8);
    }
    const auto append_sums = [&](std::uint64_t count) {
        for (const Number& sum : codes.of_first(count)) {
            append_number(state, sum, 16);
        }
    };
    append_number(state, base, 16);
    const bool keeps_none = std::holds_alternative<ShortOnly>(options.guarantee) || options.max_length <= covered;
    append_sums(keeps_none ? 0 : symbols);
    for (std::uint64_t position = first; position < symbols; ++position) {
        append_number(state, codes.at(position), width);
    }
    for (const std::uint64_t number : kept_checkpoints(options, symbols, covered)) {
        const std::uint64_t start = number - 1;
        append_sums(start);
        if (head > 0 && start + head <= symbols) {
            for (std::uint64_t position = start; position < start + head; ++position) {
                append_number(state, codes.at(position), 1);
            }
            append_number(state, codes.run_around(start, head).second - start, 8);
        }
    }
    state.resize(state.size() + 4);
    return sealed(state);
}

}  // namespace palstream::support
