// Around each centre, number the pairs from the inside out. A repeat is a range of at least N of them, of which at most
// K fail. Reading every pair of every centre would take G / 2 steps a symbol. Instead, only a few pairs are probed:
//
//   pair     0 1 2 3 4 5 6 7 8 9 . . . .       N = 7 and W = 4, so a probe starts every N - W + 1 = 4 pairs
//   probes         [-------][-------]
//   a repeat           ==============          wherever it starts, it holds one probe whole
//
// That probe has at most K failures too, so a centre at which no probe passes has no repeat. The kernels try one probe
// for hundreds of neighbouring centres at once, on planes: arrays with one bit for each symbol. The probes of a centre
// are grouped in bands. The few centres at which one passes are read exactly by Centre, but only within that band.
#include "repeats/mismatches/mismatch_search.hpp"

#include <algorithm>
#include <bit>
#include <cstring>

namespace palstream::core {
namespace {

constexpr std::size_t word_bits = 64;

constexpr std::uint64_t parts_of(std::uint64_t whole, std::uint64_t part) {
    return (whole + part - 1) / part;
}

std::uint64_t word_of(const ProbeHits& hits, std::size_t parity, std::size_t first_bit) {
    std::uint64_t word = 0;
    std::memcpy(&word, &hits[parity][first_bit / 8], sizeof word);
    return little_endian(word);
}

}  // namespace

MismatchSearch::Shape::Shape(const RepeatOptions& options)
    : rules{options.min_arm, *options.max_arm, std::min(*options.max_spacer, options.max_length),
            std::get<Mismatches>(options.tolerance).most, options.alphabet},
      planes(plane_rule(options.alphabet, options.pairing)),
      // Random bases hardly ever pass a probe of this width. A wider one would only cost more, and a narrower one would
      // send more centres to be read: see the benchmark's hairpins.
      width(std::min(rules.min_arm, 16 + 2 * rules.most_failures)) {
    const std::size_t widest_stride = rules.min_arm - width + 1;
    const bool is_exact = rules.most_failures == 0;
    // Probes that overlap little are tried one by one. Those that overlap much share their pairs.
    if (const bool overlap_little = (is_exact ? widest_stride : 2 * widest_stride) > width; overlap_little) {
        layout = is_exact ? Probes::Layout::quartered : Probes::Layout::single;
        stride = widest_stride;
    } else {
        // Whole quarters are cheaper than a sliding count, if they can be long enough to let little through.
        constexpr std::uint64_t least_arm_for_quarters = 9;
        if (is_exact && rules.min_arm >= least_arm_for_quarters) {
            layout = Probes::Layout::quartered;
            // A repeat must hold four whole quarters, wherever it starts: 5 * stride - 1 <= min_arm.
            stride = std::min<std::size_t>((rules.min_arm + 1) / 5, 4);
            width = 4 * stride;
        }
        band = std::max(word_bits, 2 * width) / stride;
    }
    const std::uint64_t innermost_pairs = rules.max_spacer / 2 + 1;  // at which a repeat may start
    bands = parts_of(innermost_pairs, band * stride);
    // The planes are made anew for each chunk, so it is at least as long as what they hold beside it.
    chunk = parts_of(std::max<std::uint64_t>(4096, rules.max_spacer / 2), probe_block) * probe_block;
    // With room to round to words and vectors. An odd number of cache lines keeps the rows apart in the cache.
    const std::size_t bits = chunk + rules.max_spacer / 2 + width + 4 * probe_block;
    row = (bits / 8 / cache_line | 1) * cache_line;
}

Reach MismatchSearch::reach_of(const RepeatOptions& options) {
    const Shape shape(options);
    const std::uint64_t pairs = shape.rules.max_spacer / 2 + shape.rules.max_arm + shape.rules.most_failures + 2;
    return {pairs + word_bits, pairs, shape.chunk};
}

std::uint64_t MismatchSearch::bytes_for(const RepeatOptions& options, std::uint64_t circle) {
    const Shape shape(options);
    return Buffer<std::uint8_t>::bytes_for(2 * shape.side_bytes()) + Buffer<BandHits>::bytes_for(shape.bands) +
           (circle > 0 ? Periods::bytes_for(shape.rules.most_failures) : 0);
}

MismatchSearch::MismatchSearch(const RepeatOptions& options, const Kernels& kernels, std::pmr::memory_resource* memory,
                               std::uint64_t circle, std::uint64_t least_skipping_arm)
    : shape_(options),
      kernels_(kernels),
      table_(pair_codes(options.alphabet, options.pairing)),
      planes_(2 * shape_.side_bytes(), memory),
      found_(shape_.bands, memory) {
    shape_.rules.circle = circle;
    if (circle > 0) {
        periods_.emplace(shape_.rules.most_failures, least_skipping_arm, kernels, memory);
    }
}

void MismatchSearch::encode(std::span<const std::uint8_t> symbols, std::uint8_t* codes) const {
    if (shape_.rules.alphabet == Alphabet::dna) {
        kernels_.look_up(symbols.data(), symbols.size(), table_.data(), codes);
    } else {
        std::transform(symbols.begin(), symbols.end(), codes, [this](std::uint8_t symbol) { return table_[symbol]; });
    }
}

// Makes one side's planes for `count` positions, which may lie outside the text. Returns the bit of the first.
std::size_t MismatchSearch::fill_planes(bool right, const RecentCodes& codes, std::int64_t first, std::size_t count) {
    const auto lead = static_cast<std::size_t>(first) % word_bits;  // bits before the first, in its word
    const std::int64_t origin = first - static_cast<std::int64_t>(lead);
    const std::size_t words = parts_of(lead + count, word_bits);
    // Of those words, so many lie before the text, and so many inside it. The rest stay 0.
    const std::size_t before =
        std::min(words, static_cast<std::size_t>(std::max<std::int64_t>(-origin, 0)) / word_bits);
    const std::uint64_t start = std::min(codes.end(), static_cast<std::uint64_t>(std::max<std::int64_t>(origin, 0)));
    const std::size_t inside = std::min<std::uint64_t>(words - before, parts_of(codes.end() - start, word_bits));

    const PlaneRule& rule = shape_.planes;
    for (std::size_t index = 0; index < rule.planes(); ++index) {
        std::uint8_t* const plane = &planes_[(right ? shape_.side_bytes() : 0) + index * plane_rows * shape_.row];
        std::memset(plane, 0, 8 * words + kernels_.vector_bytes);
        kernels_.slice(codes.at(start), inside, (right ? rule.right : rule.left)[index],
                       right && rule.right_is_inverted, plane + 8 * before);
        kernels_.spread(plane, 8 * words, shape_.row);
    }
    return lead;
}

void MismatchSearch::advance(const RecentCodes& codes, std::uint64_t from, std::uint64_t to,
                             const RepeatFinder::Callback& report) {
    const std::uint64_t most_pairs = std::min({to, codes.end() - from, codes.end() / 2});
    if (most_pairs < shape_.rules.min_arm) {
        return;
    }
    const std::size_t stride = shape_.stride;
    const std::uint64_t last_start = std::min(shape_.rules.max_spacer / 2, most_pairs - shape_.rules.min_arm);
    const std::size_t count = last_start / stride + 1;              // of probes for each centre
    const std::size_t depth = (count - 1) * stride + shape_.width;  // from the first pair that is read to the last
    const std::size_t lanes = 8 * kernels_.vector_bytes;
    const std::size_t bits = ((to - from + lanes - 1) & ~(lanes - 1)) + depth + 1;
    const auto signed_from = static_cast<std::int64_t>(from);
    const std::size_t left_bit =
        fill_planes(false, codes, signed_from - static_cast<std::int64_t>(stride + depth), bits) + depth;
    const std::size_t right_bit = fill_planes(true, codes, signed_from + static_cast<std::int64_t>(stride - 1), bits);

    const Probes probes{&planes_[0],           &planes_[shape_.side_bytes()], shape_.row,
                        shape_.planes.by_sets, shape_.rules.most_failures,    shape_.width,
                        shape_.layout};
    for (std::size_t done = 0; from + done < to; done += probe_block) {
        const std::size_t positions = std::min<std::uint64_t>(probe_block, to - from - done);
        std::size_t found = 0;
        for (std::size_t band = 0, first = 0; first < count; ++band, first += shape_.band) {
            BandHits& next = found_[found];
            next.band = band;
            if (kernels_.probe(probes, left_bit + done - first * stride, right_bit + done + first * stride,
                               std::min(shape_.band, count - first), positions, next.hits)) {
                ++found;
            }
        }
        if (found > 0) {
            read_hits({&found_[0], found}, codes, from + done, positions, report);
        }
    }
}

void MismatchSearch::read_hits(std::span<const BandHits> found, const RecentCodes& codes, std::uint64_t from,
                               std::size_t positions, const RepeatFinder::Callback& report) {
    const std::uint64_t starts = shape_.band * shape_.stride;
    const auto read_centre = [&](std::size_t lane, std::size_t parity) {
        const Centre centre(shape_.rules, kernels_, codes, from + lane, parity, periods_ ? &*periods_ : nullptr);
        for (const auto& [hits, band] : found) {
            if ((hits[parity][lane / 8] >> lane % 8 & 1) != 0 &&
                !centre.report(band * starts, (band + 1) * starts, report)) {
                break;
            }
        }
    };
    for (std::size_t base = 0; base < positions; base += word_bits) {
        std::array<std::uint64_t, 2> any{};
        for (const BandHits& band : found) {
            any = {any[0] | word_of(band.hits, 0, base), any[1] | word_of(band.hits, 1, base)};
        }
        while ((any[0] | any[1]) != 0) {
            const auto lane = static_cast<std::size_t>(std::countr_zero(any[0] | any[1]));
            if (base + lane >= positions) {
                return;
            }
            const std::size_t parity = ~any[0] >> lane & 1;
            any[parity] &= any[parity] - 1;
            read_centre(base + lane, parity);
        }
    }
}

}  // namespace palstream::core
