// What someone would write instead of palstream: read the file whole, then run Manacher. Prints START LENGTH.
// Usage: bench_manacher_program bytes|dna|fasta FILE
#include <algorithm>
#include <cstdio>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <memory>
#include <string_view>

#include "manacher.hpp"

namespace {

// Keeps the sequence lines of a file with one record. Returns the new size.
std::size_t strip_fasta(char* text, std::size_t size) {
    std::size_t kept = 0;
    for (std::string_view rest(text, size); !rest.empty();) {
        const std::string_view line = rest.substr(0, rest.find('\n'));
        rest.remove_prefix(std::min(rest.size(), line.size() + 1));
        if (!line.starts_with('>')) {
            std::memmove(text + kept, line.data(), line.size());
            kept += line.size();
        }
    }
    return kept;
}

}  // namespace

int main(int argc, char** argv) {
    std::error_code error;
    std::size_t size = argc == 3 ? std::filesystem::file_size(argv[2], error) : 0;
    if (argc != 3 || error) {
        std::fputs("usage: bench_manacher_program bytes|dna|fasta FILE\n", stderr);
        return 2;
    }
    const std::string_view kind = argv[1];
    const auto text = std::make_unique_for_overwrite<char[]>(size);
    if (!std::ifstream(argv[2], std::ios::binary).read(text.get(), static_cast<std::streamsize>(size))) {
        std::perror(argv[2]);
        return 1;
    }
    if (kind == "fasta") {
        size = strip_fasta(text.get(), size);
    }
    const auto radii = std::make_unique_for_overwrite<std::int32_t[]>(size);
    const palstream::bench::Found found = palstream::bench::manacher({text.get(), size}, kind != "bytes", radii.get());
    std::printf("%u %u\n", found.start, found.length);
}
