// Builds DNA around repeats whose places are known. The seed is 1.
#pragma once

#include <gtest/gtest.h>

#include <reference/inputs.hpp>

#include "repeat_checks.hpp"

namespace palstream::repeats {

class Planted : public testing::Test {
protected:
    std::string bases(std::size_t size) { return reference::to_bytes(reference::random_text(random_, size, symbols_)); }

    std::string copy_of(const std::string& arm, std::uint64_t edits_in_10000) {
        return reference::to_bytes(reference::with_edits(random_, reference::to_text(arm), edits_in_10000, symbols_));
    }

    std::string mirror_of(const std::string& arm, std::uint64_t edits_in_10000 = 0) {
        const reference::Text image = reference::mirrored(reference::to_text(arm), reference::Alphabet::dna);
        return copy_of(reference::to_bytes(image), edits_in_10000);
    }

    static std::string tandem(const std::string& unit, std::size_t copies) {
        return reference::to_bytes(reference::periodic(copies * unit.size(), reference::to_text(unit)));
    }

    // Between 500 bases on each side. Every row is checked.
    Rows rows_in(std::initializer_list<std::string> parts, const RepeatOptions& options) {
        std::string text = bases(500);
        for (const std::string& part : parts) {
            text += part;
        }
        Rows rows;
        EXPECT_EQ(check_repeats(text.append(bases(500)), options, 50'000, &rows), "");
        return rows;
    }

    static bool is_near(const Repeat& row, const Repeat& planted, std::uint64_t leeway) {
        const auto near = [=](std::uint64_t one, std::uint64_t other) { return one + leeway - other <= 2 * leeway; };
        return near(row.left_start, planted.left_start) && near(row.left_end, planted.left_end) &&
               near(row.right_start, planted.right_start) && near(row.right_end, planted.right_end);
    }

    std::uint64_t below(std::uint64_t bound) { return random_.below(bound); }

private:
    reference::Random random_{1};
    reference::Text symbols_ = reference::to_text("ACGT");
};

}  // namespace palstream::repeats
