// Families about which symbols occur: every short text, every byte, and the bytes that programs treat specially.
#include <algorithm>
#include <array>
#include <string_view>

#include "cases/family.hpp"

namespace palcheck {
namespace {

using namespace std::string_view_literals;

// The digits of the seed, so that counting it up lists every text.
Text numbered(const Draw& draw, TextView digits) {
    Text text(draw.n);
    std::uint64_t rest = draw.seed;
    for (std::size_t i = draw.n; i-- > 0; rest /= digits.size()) {
        text[i] = digits[rest % digits.size()];
    }
    return text;
}

Text two_symbols(Draw& draw) {
    return numbered(draw, draw.palette.plain(2));
}

Text few_symbols(Draw& draw) {
    return numbered(draw, draw.palette.plain(3));
}

Text spellings(Draw& draw) {
    draw.keeps_case = true;
    return numbered(draw, ref::to_text(draw.palette.dna() ? "ATCGUatcguN" : "aAzZ@`"));
}

// The seed picks the byte. Below 5 symbols it wraps a palindrome. From 5 on it stands between two that touch the ends
// of the text, where an end marker would pair with it.
Text each_byte(Draw& draw) {
    const Text byte = {draw.palette.all()[draw.seed % draw.palette.all().size()]};
    draw.symbols = draw.palette.plain(26);
    if (draw.n < 5) {
        return ref::joined({byte, draw.palindrome(minus(draw.n, 2)), byte});
    }
    return ref::joined({draw.palindrome(draw.n / 2), byte, draw.palindrome((draw.n - 1) / 2)});
}

// Palindromes that are made of the given pieces, or that they border.
Text around_pieces(Draw& draw, const std::vector<Text>& pieces) {
    const auto some = [&](std::size_t length) {
        Text text;
        while (text.size() < length) {
            append(text, draw.one_in(2) ? pieces[draw.random.below(pieces.size())] : draw.noise(1));
        }
        return text;
    };
    const Text& piece = pieces.front();
    const std::size_t room = minus(draw.n, piece.size());
    switch (draw.random.below(6)) {
        case 0:
            return ref::joined({piece, draw.palindrome(room)});
        case 1:
            return ref::joined({draw.palindrome(room), piece});
        case 2:
            return ref::joined({ref::periodic(draw.n / 2, piece), draw.palindrome(draw.n / 4)});
        case 3:
            return some(draw.n);
        default:
            Text half = ref::joined({piece, some(draw.n / 2)});
            half.resize(draw.n / 2);
            return ref::joined({half, draw.noise(draw.n % 2), draw.image(half)});
    }
}

Text sentinels(Draw& draw) {
    const Text usual =
        ref::to_text(draw.palette.dna() ? "NNNn-.*#$^X\0\xFF"sv : "###$$^^@|*!%&~.?_-\0\0\1\xFF\xFF\n "sv);
    draw.symbols = draw.palette.plain(draw.one_of({2, 4}));
    return around_pieces(draw, {{draw.random.one_of(usual)}, {draw.random.one_of(usual)}});
}

Text encodings(Draw& draw) {
    constexpr std::array<std::string_view, 19> pieces = {
        "\n", "\r\n", "\r", "\n\n", " ", "\t", "\x1A", R"(\n)", "%s", R"(")", ">a\n", "\x1F\x8B", utf8_mark, "\xFF\xFE",
        // Characters of several bytes in UTF-8.
        "\xC3\xA9", "\xC2\xA0", "e\xCC\x81", "\xE2\x82\xAC", "\xF0\x9F\x98\x80"};
    draw.symbols = draw.palette.plain(4);
    return around_pieces(draw, {ref::to_text(pieces[draw.random.below(pieces.size())])});
}

// A palindrome but for one pair of symbols, which a careless comparison takes for partners.
Text look_alikes(Draw& draw) {
    Symbol left = draw.random.one_of(draw.one_in(2) ? draw.palette.plain(26) : draw.palette.all());
    Symbol right = left ^ static_cast<Symbol>(draw.one_of({1, 2, 4, 8, 16, 32, 32, 64, 128, 128}));
    if (draw.palette.dna()) {
        const Text confused = ref::to_text("NNNNnnNnRYKMBVDHSSWW--XXGTGUTUAACCANNT");
        const std::size_t pair = 2 * draw.random.below(confused.size() / 2);
        left = confused[pair];
        right = confused[pair + 1];
    }
    const Text half = draw.noise(draw.n / 2);
    Text text = ref::joined({half, draw.noise(draw.n % 2), draw.image(half)});
    const std::uint64_t odds = draw.one_of({1, 2, 16});
    for (std::size_t i = 0; i < half.size(); ++i) {
        if (i + 1 == half.size() || draw.one_in(odds)) {
            text[i] = left;
            text[draw.n - 1 - i] = right;
        }
    }
    return text;
}

// The same palindrome over and over, between each two symbols that must not extend it. 1M symbols hold every pair.
Text symbol_pairs(Draw& draw) {
    draw.keeps_case = true;
    const bool dna = draw.palette.dna();
    const Text core = dna ? ref::to_text("AACGCGTT") : draw.spelled(ref::to_text("abcddcba"));
    const Text gap = dna ? ref::to_text("CCA") : Text{core[1], core[3], core[2]};
    const Text& all = draw.palette.all();
    Text text;
    for (std::size_t high = 0; high < all.size(); ++high) {
        for (std::size_t low = 0; low <= high && text.size() < draw.n; ++low) {
            if (!draw.pairs(all[low], all[high])) {
                const Text left = {all[low]};
                const Text right = {all[high]};
                append(text, ref::joined({left, core, right, gap, right, core, left, gap}));
            }
        }
    }
    return text;
}

}  // namespace

std::vector<Family> symbol_families() {
    return {
        {"two-symbols", "empty and one-symbol input, even and odd lengths, errors by one", two_symbols, {}},
        {"few-symbols", "short texts that need a third or fourth symbol", few_symbols, {}},
        {"spellings", "letter case; under dna also U and N", spellings, {}},
        {"each-byte", "a byte that is dropped, ends the input or pairs with an end marker", each_byte, {}},
        {"sentinels", "separators and end markers such as # $ ^ NUL, or N, in the data", sentinels, {80, 40, 10, 2}},
        {"encodings", "input that is trimmed, split into lines or decoded as text", encodings, {80, 40, 10}},
        {"look-alikes", "a comparison that ignores case or a bit, or pairs N with N", look_alikes, {40, 40, 20}},
        {"symbol-pairs", "any two symbols that are wrongly taken for partners", symbol_pairs, {0, 0, 1, 1, 1}},
    };
}

}  // namespace palcheck
