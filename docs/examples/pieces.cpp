// Searches one long text on several threads, and prints what one engine would find in the whole text, in its order.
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

// Calls search(begin, end) for each piece of the text, on a thread of its own.
template <class SearchPiece>
auto in_pieces(std::size_t size, std::size_t threads, SearchPiece search) {
    const std::size_t length = size / threads + 1;
    std::vector<std::future<decltype(search(0, 0))>> pieces;
    for (std::size_t begin = 0; begin < size; begin += length) {
        pieces.push_back(std::async(std::launch::async, search, begin, std::min(begin + length, size)));
    }
    return pieces;
}

// With ShortOnly an answer has at most exact_below + 1 symbols, so the piece in which it ends sees all of it.
void print_longest(std::string_view text, std::size_t threads) {
    const palstream::Options options{
        .guarantee = palstream::ShortOnly{}, .exact_below = 10'000, .alphabet = palstream::Alphabet::dna};
    const auto search = [&](std::size_t begin, std::size_t end) {
        const std::size_t origin = begin - std::min<std::size_t>(begin, options.exact_below);
        palstream::Scanner scanner(options);
        scanner.feed(text.substr(origin, end - origin));
        palstream::Result found = scanner.result();
        found.start += origin;
        return found;
    };
    palstream::Result longest;
    for (auto& piece : in_pieces(text.size(), threads, search)) {
        const palstream::Result found = piece.get();
        longest = found.length > longest.length ? found : longest;
    }
    std::cout << "start " << longest.start << ", length " << longest.length << '\n';
}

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
    const auto rows_of = [&](std::size_t begin, std::size_t end) { return search_piece(text, begin, end, search); };
    for (auto& piece : in_pieces(text.size(), threads, rows_of)) {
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

    print_longest(text, static_cast<std::size_t>(threads));
    std::cout << "with mismatches\n";
    print_rows(text, static_cast<std::size_t>(threads),
               {palstream::RepeatOptions{.min_arm = 20, .max_arm = 1000, .tolerance = palstream::Mismatches{2}}});
    std::cout << "the best by score\n";
    print_rows(text, static_cast<std::size_t>(threads), {palstream::ScoreOptions{}, {.best = true, .sort = true}});
}
