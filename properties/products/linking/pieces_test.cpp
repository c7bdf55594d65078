// docs/examples/pieces.cpp prints the rows of one finder that reads the whole text, on any number of threads.
#include <gtest/gtest.h>

#include <cstdio>
#include <memory>
#include <sstream>
#include <string>

#include <palstream/filters.hpp>
#include <reference/inputs.hpp>

namespace {

namespace reference = palstream::reference;

// Hairpins with nothing between them, so that one lies across every edge of a piece. Some outgrow max_arm and the span.
std::string adjoining_hairpins(std::size_t size) {
    reference::Random random(1);
    const reference::Text bases = reference::to_text("ACGT");
    std::string text;
    while (text.size() < size) {
        const reference::Text arm = reference::random_text(random, random.between(20, 1200), bases);
        const reference::Text partner = reference::mirrored(arm, reference::Alphabet::dna);
        text += reference::to_bytes(arm);
        text += reference::to_bytes(reference::random_text(random, random.below(100), bases));
        text += reference::to_bytes(reference::with_edits(random, partner, random.below(30), bases));
    }
    return text.substr(0, size);
}

std::string rows_of_the_whole(const std::string& text) {
    std::ostringstream out;
    const auto print = [&](const palstream::Repeat& row) {
        out << row.left_start << ' ' << row.left_end << ' ' << row.right_start << ' ' << row.right_end << '\n';
    };
    palstream::Scanner scanner({palstream::ShortOnly{}, 10'000, palstream::Alphabet::dna});
    scanner.feed(text);
    out << "start " << scanner.result().start << ", length " << scanner.result().length << '\n';
    out << "with mismatches\n";
    palstream::RepeatFinder repeats({.min_arm = 20, .max_arm = 1000, .tolerance = palstream::Mismatches{2}}, print);
    repeats.feed(text);
    repeats.finish();
    out << "the best by score\n";
    palstream::FilteredFinder best(palstream::ScoreOptions{}, {.best = true, .sort = true},
                                   [&](const palstream::FilteredRepeat& found) { print(found.repeat); });
    best.feed(text);
    best.finish();
    return out.str();
}

std::string rows_of_the_example(const std::string& text, std::size_t threads) {
    const std::unique_ptr<std::FILE, int (*)(std::FILE*)> output(std::tmpfile(), std::fclose);
    const std::string command =
        "'" PIECES_EXAMPLE "' " + std::to_string(threads) + " >/dev/fd/" + std::to_string(fileno(output.get()));
    std::FILE* const input = popen(command.c_str(), "w");
    EXPECT_EQ(std::fwrite(text.data(), 1, text.size(), input), text.size());
    EXPECT_EQ(pclose(input), 0);
    std::rewind(output.get());
    std::string rows;
    for (int byte = 0; (byte = std::fgetc(output.get())) != EOF;) {
        rows += static_cast<char>(byte);
    }
    return rows;
}

// The rows that have an arm on each side of an edge, or one across it.
std::size_t rows_across_edges(const std::string& rows, std::size_t piece) {
    std::istringstream lines(rows);
    std::size_t count = 0;
    for (std::string line; std::getline(lines, line);) {
        palstream::Repeat row;
        if (std::istringstream(line) >> row.left_start >> row.left_end >> row.right_start >> row.right_end) {
            count += row.left_start / piece != (row.right_end - 1) / piece ? 1 : 0;
        }
    }
    return count;
}

TEST(PiecesExample, GivesTheRowsOfTheWholeText) {
    const std::string text = adjoining_hairpins(150'000);
    const std::string expected = rows_of_the_whole(text);
    // With the most threads, a piece is shorter than its overlap.
    for (const std::size_t threads : {1U, 2U, 3U, 7U, 40U}) {
        EXPECT_GE(rows_across_edges(expected, text.size() / threads + 1), threads - 1);
        EXPECT_EQ(rows_of_the_example(text, threads), expected) << threads << " threads";
    }
}

// The one edge is after 15,001 symbols. The last of these palindromes is cut to the window.
TEST(PiecesExample, FindsAPalindromeThatEndsJustAfterAnEdge) {
    for (const std::size_t arm : {10U, 4999U, 5000U, 6000U}) {
        std::string text = std::string(15'002 - 2 * arm, 'N') + std::string(arm, 'A') + std::string(arm, 'T');
        text.resize(30'000, 'N');
        const std::string found = rows_of_the_example(text, 2);
        EXPECT_EQ(found, rows_of_the_whole(text));
        EXPECT_NE(found.find("length " + std::to_string(2 * std::min<std::size_t>(arm, 5000))), std::string::npos);
    }
}

TEST(PiecesExample, TakesATextWithFewerSymbolsThanThreads) {
    for (const std::string& text : {std::string(), std::string(25, 'A') + std::string(25, 'T')}) {
        EXPECT_EQ(rows_of_the_example(text, 64), rows_of_the_whole(text));
    }
}

}  // namespace
