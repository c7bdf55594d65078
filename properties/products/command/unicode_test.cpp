// The vector code for UTF-8 against the decoder of single code points.
#include <gtest/gtest.h>

#include <string>
#include <vector>

#include "common/utf8.hpp"
#include "input/scan.hpp"
#include "search/symbols.hpp"

namespace palstream::cli {
namespace {

std::size_t valid_prefix(std::string_view text) {
    std::size_t size = 0;
    while (size < text.size() && first_code_point(text.substr(size)).size != 0) {
        size += first_code_point(text.substr(size)).size;
    }
    return size;
}

// The bytes on both sides of every limit, four in a row, at each place in a vector and across two.
TEST(Utf8, IsValidForAsLongAsItsCodePointsAre) {
    const std::string edges = "\x7F\x80\x8F\x90\x9F\xA0\xBF\xC0\xC1\xC2\xDF\xE0\xE1\xED\xEF\xF0\xF1\xF4\xF5";
    const std::size_t kinds = edges.size();
    std::size_t valid = 0;
    for (std::size_t choice = 0; choice < kinds * kinds * kinds * kinds; ++choice) {
        std::string four;
        for (std::size_t rest = choice; four.size() < 4; rest /= kinds) {
            four += edges[rest % kinds];
        }
        for (const std::string& before : {std::string(choice % 4, 'a'), "ж" + std::string(12 + choice / 7 % 7, 'a')}) {
            const std::string text = before + four + std::string(choice % 3 * 10, 'a');
            ASSERT_EQ(span_of_utf8(text), valid_prefix(text)) << ::testing::PrintToString(text);
            valid += valid_prefix(text) == text.size() ? 1U : 0U;
        }
    }
    EXPECT_GT(valid, 1000U);
}

TEST(Utf8, EveryCodePointIsDecodedAmongAnyAmountOfAscii) {
    std::vector<std::uint32_t> points;
    std::string text;
    for (std::uint32_t point = 0; point <= 0x10FFFF; point = point == 0xD7FF ? 0xE000 : point + 1) {
        points.push_back(point);
        points.insert(points.end(), point % 29 == 0 ? point % 101 : 0, 'a');
    }
    for (const std::uint32_t point : points) {
        append_code_point(text, point);
    }
    ASSERT_EQ(span_of_utf8(text), text.size());
    SymbolCoder coder({.alphabet = AlphabetChoice::unicode});
    const std::span<const std::uint32_t> decoded = coder.code(text).code_points();
    EXPECT_TRUE(std::equal(decoded.begin(), decoded.end(), points.begin(), points.end()));
}

}  // namespace
}  // namespace palstream::cli
