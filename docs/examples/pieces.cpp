// Searches one long text on several threads, and prints the rows that one finder of the whole text would, in its order.
// The text is DNA without line ends:  pieces THREADS < TEXT
#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <future>
#include <iostream>
#include <iterator>
#include <string>
#include <vector>

#include <palstream/filters.hpp>

namespace {

struct Search {
    palstream::SearchOptions options;
    palstream::Filters filters = {};
};

// The rows that a finder of the whole text reports while it reads [begin, end). They may lie before `begin`.
std::vector<palstream::Repeat> search_piece(std::string_view text, std::size_t begin, std::size_t end,
                                            const Search& search) {
    // This throws with an identity or a shuffle, which cannot be searched in pieces.
    const palstream::Overlap overlap = palstream::filtered_overlap(search.options, search.filters).value();
    const std::size_t origin = begin < overlap.symbols ? 0 : (begin - overlap.symbols) / overlap.step * overlap.step;

    std::vector<palstream::Repeat> rows;
    palstream::FilteredFinder finder(search.options, search.filters, [&](const palstream::FilteredRepeat& found) {
        palstream::Repeat& row = rows.emplace_back(found.repeat);
        for (std::uint64_t* position : {&row.left_start, &row.left_end, &row.right_start, &row.right_end}) {
            *position += origin;
        }
    });
    if (origin > 0) {
        finder.start_piece();
    }
    finder.feed(text.substr(origin, begin - origin));
    rows.clear();  // earlier pieces report these, and this one may have seen only a part of them
    finder.feed(text.substr(begin, end - begin));
    if (end == text.size()) {
        finder.finish();
    }
    return rows;
}

void print_rows(std::string_view text, std::size_t threads, const Search& search) {
    const std::size_t length = text.size() / threads + 1;
    std::vector<std::future<std::vector<palstream::Repeat>>> pieces;
    for (std::size_t begin = 0; begin < text.size(); begin += length) {
        const std::size_t end = std::min(begin + length, text.size());
        pieces.push_back(std::async(std::launch::async, search_piece, text, begin, end, search));
    }
    for (auto& piece : pieces) {
        for (const palstream::Repeat& row : piece.get()) {
            std::cout << row.left_start << ' ' << row.left_end << ' ' << row.right_start << ' ' << row.right_end
                      << '\n';
        }
    }
}

}  // namespace

int main(int argc, char** argv) {
    const long threads = argc == 2 ? std::strtol(argv[1], nullptr, 10) : 0;
    if (threads < 1 || threads > 256) {
        std::cerr << "usage: pieces THREADS < TEXT, with 1 to 256 threads\n";
        return 2;
    }
    const std::string text(std::istreambuf_iterator<char>(std::cin), {});

    std::cout << "with mismatches\n";
    print_rows(text, static_cast<std::size_t>(threads),
               {palstream::RepeatOptions{.min_arm = 20, .max_arm = 1000, .tolerance = palstream::Mismatches{2}}});
    std::cout << "the best by score\n";
    print_rows(text, static_cast<std::size_t>(threads), {palstream::ScoreOptions{}, {.best = true, .sort = true}});
}
