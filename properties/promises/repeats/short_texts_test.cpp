// Every short text, against the definition read literally.
#include <gtest/gtest.h>

#include "../exhaustive/texts_up_to.hpp"
#include "repeat_checks.hpp"

namespace palstream::repeats {
namespace {

struct Limits {
    std::uint64_t min_arm, max_spacer, max_arm;
    std::uint32_t mismatches;
};
constexpr std::array<Limits, 7> all_limits{
    {{1, 100, 100, 0}, {1, 1, 2, 0}, {2, 0, 100, 1}, {2, 3, 2, 1}, {2, 100, 3, 1}, {3, 100, 100, 2}, {3, 4, 3, 2}}};

void expect_every_text(std::string_view symbols, std::size_t most, Alphabet alphabet, Pairing pairing) {
    const std::vector<reference::Text> texts = support::texts_up_to(symbols, most);
    for (const auto [min_arm, max_spacer, max_arm, mismatches] : all_limits) {
        std::uint64_t rows = 0;
        EXPECT_EQ(
            check_short_texts(texts, {min_arm, max_spacer, max_arm, Mismatches{mismatches}, alphabet, pairing}, rows),
            "");
        EXPECT_TRUE(rows > 0 || 2 * min_arm > most);
    }
}

TEST(ShortRepeats, OverTwoSymbols) {
    expect_every_text("AT", 14, Alphabet::dna, Pairing::complement);
    expect_every_text("ab", 11, Alphabet::bytes, Pairing::complement);
}

TEST(ShortRepeats, UnderEachPairing) {
    expect_every_text("ACGTN", 6, Alphabet::dna, Pairing::complement);
    expect_every_text("AGUC", 6, Alphabet::dna, Pairing::wobble);
    expect_every_text("ARYN", 6, Alphabet::dna, Pairing::iupac);
    expect_every_text("tUCN", 6, Alphabet::dna, Pairing::mirror);
    expect_every_text("aAd", 8, Alphabet::letters, Pairing::complement);
}

TEST(ShortRepeats, OnACircle) {
    for (const auto& [symbols, most, alphabet] :
         {std::tuple{"AT", 11U, Alphabet::dna}, {"ATN", 6U, Alphabet::dna}, {"ab", 9U, Alphabet::bytes}}) {
        for (const auto [min_arm, max_spacer, max_arm, mismatches] : all_limits) {
            std::size_t across_the_origin = 0;
            for (const reference::Text& text : support::texts_up_to(symbols, most)) {
                Rows rows;
                ASSERT_EQ(check_circle(reference::to_bytes(text),
                                       {min_arm, max_spacer, max_arm, Mismatches{mismatches}, alphabet}, &rows),
                          "");
                across_the_origin += !rows.empty() && rows.back().right_end > text.size() ? 1 : 0;
            }
            EXPECT_GT(across_the_origin, 0U);
        }
    }
}

TEST(ShortRepeats, OfEveryTwoBytes) {
    std::vector<reference::Text> texts;
    for (reference::Symbol both = 0; both < 65536; ++both) {
        texts.push_back({both / 256, both % 256});
    }
    for (const auto& [alphabet, pairing, pairs] : {std::tuple{Alphabet::dna, Pairing::complement, 24U},
                                                   {Alphabet::dna, Pairing::wobble, 40U},
                                                   {Alphabet::dna, Pairing::iupac, 640U},
                                                   {Alphabet::dna, Pairing::mirror, 28U},
                                                   {Alphabet::bytes, Pairing::complement, 256U},
                                                   {Alphabet::letters, Pairing::complement, 308U}}) {
        std::uint64_t rows = 0;
        EXPECT_EQ(check_short_texts(texts, {.min_arm = 1, .alphabet = alphabet, .pairing = pairing}, rows), "");
        EXPECT_EQ(rows, pairs);
    }
}

}  // namespace
}  // namespace palstream::repeats
