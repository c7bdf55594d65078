#include <iostream>
#include <vector>

#include <palstream/palstream.hpp>

int main() {
    palstream::Scanner scanner({.alphabet = palstream::Alphabet::dna});
    scanner.feed("CCCGAA");
    const std::vector<std::byte> state = scanner.save();

    // Later, in any process.
    palstream::Scanner resumed = palstream::Scanner::restore(state);
    resumed.feed("TTCAAA");
    std::cout << "start " << resumed.result().start << ", length " << resumed.result().length << '\n';
}
