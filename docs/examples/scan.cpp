#include <iostream>

#include <palstream/palstream.hpp>

int main() {
    palstream::Scanner scanner({.alphabet = palstream::Alphabet::dna});
    scanner.feed("CCCGAA");
    scanner.feed("TTCAAA");
    const palstream::Result result = scanner.result();
    std::cout << "start " << result.start << ", length " << result.length << '\n';
}
