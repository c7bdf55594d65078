// Writes an input for the whole-process benchmarks to standard output.
// Usage: bench_generate WORKLOAD SIZE, or bench_generate planted SIZE START LENGTH
#include <algorithm>
#include <cstdint>
#include <iostream>
#include <stdexcept>
#include <string>
#include <vector>

#include "workloads.hpp"

namespace {

// Random over four letters, and computed from the position alone, so that a mirror image needs no memory.
char letter_at(std::uint64_t position) {
    constexpr std::uint64_t odd = 0xD6E8'FEB8'6659'FD93;
    std::uint64_t mixed = position * odd;
    mixed = (mixed ^ mixed >> 32) * odd;
    mixed = (mixed ^ mixed >> 32) * odd;
    return static_cast<char>('a' + (mixed >> 62));
}

// The two letters around the palindrome occur nowhere else, so it is maximal.
void write_planted(std::uint64_t size, std::uint64_t start, std::uint64_t length) {
    const std::uint64_t end = start + length;
    std::string block;
    for (std::uint64_t position = 0; position < size;) {
        block.resize(std::min<std::uint64_t>(65536, size - position));
        for (char& letter : block) {
            const bool mirrored = start + length / 2 <= position && position < end;
            letter = letter_at(mirrored ? start + end - 1 - position : position);
            if (position + 1 == start || position == end) {
                letter = position == end ? 'y' : 'x';
            }
            ++position;
        }
        std::cout << block;
    }
}

}  // namespace

int main(int argc, char** argv) try {
    const std::vector<std::string> words(argv + 1, argv + argc);
    if (words.size() == 4 && words[0] == "planted") {
        write_planted(std::stoull(words[1]), std::stoull(words[2]), std::stoull(words[3]));
    } else if (words.size() == 2) {
        std::cout << palstream::bench::workload(words[0]).make(std::stoull(words[1]));
    } else {
        throw std::invalid_argument("usage: bench_generate WORKLOAD SIZE | planted SIZE START LENGTH");
    }
    return std::cout.flush() ? 0 : 1;
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 2;
}
