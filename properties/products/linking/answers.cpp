// Prints what each search finds in the DNA on standard input, so that two builds of the library can be compared.
#include <iostream>
#include <iterator>
#include <stdexcept>
#include <string>

#include <palstream/filters.hpp>
#include <palstream/folds.hpp>

namespace {

using namespace palstream;

void print(const char* search, const Result& found) {
    std::cout << search << ' ' << found.start << ' ' << found.length << ' ' << found.upper_bound << '\n';
}

void print(const char* search, const Repeat& row, std::string_view more = {}) {
    std::cout << search << ' ' << row.left_start << ' ' << row.left_end << ' ' << row.right_start << ' '
              << row.right_end << ' ' << row.differences << ' ' << more << '\n';
}

template <class Finder>
void read_all(Finder finder, std::string_view text) {
    finder.feed(text);
    finder.finish();
}

void print_palindromes(std::string_view text) {
    // The window is short, so that the longest palindrome needs fingerprints.
    const Options options{.exact_below = 1024, .alphabet = Alphabet::dna};
    Scanner scanner(options);
    scanner.feed(text);
    print("scanner", scanner.result());

    RealtimeFinder finder(options);
    for (const char base : text) {
        finder.push(static_cast<unsigned char>(base));
    }
    print("realtime", finder.result());

    print("longest", longest(text, Alphabet::dna));
    const auto report = [](const Result& found) { print("maximal", found); };
    read_all(MaximalFinder(12, report, options), text);
}

void print_repeats(std::string_view text) {
    const RepeatOptions mismatches{.min_arm = 16, .tolerance = Mismatches{2}};
    const RepeatOptions identity{.min_arm = 50, .tolerance = Identity{85}};
    read_all(RepeatFinder(mismatches, [](const Repeat& row) { print("mismatches", row); }), text);
    read_all(RepeatFinder(identity, [](const Repeat& row) { print("identity", row); }), text);
    read_all(ScoredFinder({}, [](const ScoredRepeat& row) { print("scored", row.repeat, std::to_string(row.score)); }),
             text);
    read_all(FilteredFinder(identity, {.mask = Mask::dust, .best = true, .cigar = true},
                            [](const FilteredRepeat& row) { print("filtered", row.repeat, row.cigar); }),
             text);
    circular_repeats(text, mismatches, [](const Repeat& row) { print("circular", row); });
    for (const Fold& fold : find_folds(text)) {
        print("fold", fold.repeat);
    }
}

}  // namespace

int main() {
    const std::string text(std::istreambuf_iterator<char>(std::cin), {});
    try {
        std::cout << "version " << version() << "\nkernel " << kernel_name() << '\n';
        print_palindromes(text);
        print_repeats(text);
    } catch (const std::invalid_argument& error) {
        std::cout << error.what() << '\n';
    }
}
