#include <reference/lower_bounds.hpp>

#include <algorithm>

#include <reference/exact.hpp>
#include <reference/inputs.hpp>

#include "centres.hpp"
#include "rational.hpp"
#include "require.hpp"

namespace palstream::reference {
namespace {

void append(Text& text, TextView more) {
    text.insert(text.end(), more.begin(), more.end());
}

// The lengths i_0 ... i_pairs of the stretches of ν on each side, and those of the palindromes P_0 ... P_pairs.
struct Layout {
    std::vector<std::uint64_t> gaps;
    std::vector<std::uint64_t> lengths;
};

Layout layout_from(std::uint64_t first_gap, std::size_t pairs, double epsilon) {
    constexpr std::uint64_t most = std::uint64_t{1} << 28;
    Layout layout{{first_gap}, {2 * first_gap}};
    while (layout.gaps.size() <= pairs) {
        const std::uint64_t inner = layout.lengths.back();
        const std::uint64_t gap = std::clamp<std::uint64_t>(floor_of_product(inner, epsilon) / 2, 4, most);
        layout.gaps.push_back(gap);
        layout.lengths.push_back(inner + 2 * gap + 2);
        require(layout.lengths.back() <= most, "the padded text would be longer than 2^28 symbols");
    }
    return layout;
}

// The innermost palindrome must outgrow any that lies within a stretch.
Layout layout_for(std::size_t pairs, double epsilon) {
    for (std::uint64_t first_gap = 4;;) {
        Layout layout = layout_from(first_gap, pairs, epsilon);
        const std::uint64_t widest = *std::max_element(layout.gaps.begin(), layout.gaps.end());
        const std::uint64_t needed = longest_manacher(padding(widest)).length + 4;
        if (2 * first_gap >= needed) {
            return layout;
        }
        first_gap = (needed + 1) / 2;
    }
}

}  // namespace

std::uint64_t middle_length(TextView x) {
    return grown(x, Alphabet::bytes, x.size());
}

Text padding(std::size_t d) {
    Text text;
    for (std::size_t count = 1; text.size() < d; ++count) {
        text.insert(text.end(), count, '0');
        text.insert(text.end(), count, '1');
    }
    text.resize(d);
    return text;
}

Text binary_morphism(TextView w, std::size_t sigma) {
    const Text zero = {'0'};
    Text text;
    for (const Symbol letter : w) {
        require(letter >= 'a' && letter - 'a' < sigma, "a symbol is not among the first sigma letters");
        const std::size_t c = letter - 'a' + 1;
        const Text u = joined({run(1 + c, '1'), zero, run(sigma - c + 1, '1'), zero});
        append(text, joined({u, mirrored(u)}));
    }
    return text;
}

Text recall_probe(TextView x, std::size_t k, Symbol c) {
    require(k >= 1 && k <= x.size(), "k must lie in [1, |x|]");
    return joined({x, mirrored(x.subspan(k)), run(1, c), run(k - 1, '0')});
}

Text centred(TextView x) {
    require(x.size() % 2 == 0, "x must have even length");
    const Text one = {'1'};
    return joined({x.first(x.size() / 2), one, run(x.size(), '0'), one, x.last(x.size() / 2)});
}

Text equality_probe(TextView x, TextView y, std::size_t d) {
    require(x.size() == y.size() && !x.empty(), "x and y must have one length, of at least 1");
    return joined({mirrored(padding(d)), x, mirrored(y), padding(d)});
}

Text additive_padding(TextView x, std::size_t error) {
    Text text = run(error, '0');
    for (const Symbol symbol : x) {
        text.push_back(symbol);
        text.insert(text.end(), error, '0');
    }
    return text;
}

std::uint64_t decode_additive(std::uint64_t length, std::size_t error) {
    return length / (error + 1);
}

std::uint64_t MultiplicativePadding::decode(std::uint64_t length) const {
    return 2 * static_cast<std::uint64_t>(std::lower_bound(lengths.begin(), lengths.end(), length) - lengths.begin());
}

MultiplicativePadding multiplicative_padding(TextView x, double epsilon) {
    require(x.size() % 2 == 0, "x must have even length");
    const std::size_t pairs = x.size() / 2;
    const Layout layout = layout_for(pairs, epsilon);
    // Both halves are built from the centre outwards.
    Text left = padding(layout.gaps[0]);
    Text right = left;
    for (std::size_t d = 1; d <= pairs; ++d) {
        const Text stretch = padding(layout.gaps[d]);
        left.push_back(x[pairs - d]);
        right.push_back(x[pairs + d - 1]);
        append(left, stretch);
        append(right, stretch);
    }
    return {joined({mirrored(left), right}), layout.lengths};
}

}  // namespace palstream::reference
