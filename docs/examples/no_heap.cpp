#include <array>
#include <cstddef>
#include <iostream>
#include <memory_resource>

#include <palstream/palstream.hpp>

int main() {
    std::array<std::byte, 65536> buffer;  // at least memory_required(options)
    std::pmr::monotonic_buffer_resource arena(buffer.data(), buffer.size(), std::pmr::null_memory_resource());

    const palstream::Options options{
        .guarantee = palstream::Multiplicative{1}, .exact_below = 256, .alphabet = palstream::Alphabet::dna};
    palstream::RealtimeFinder finder(options, &arena);
    for (const char base : std::string_view("CCCGAATTCAAA")) {
        finder.push(static_cast<unsigned char>(base));
    }
    std::cout << "start " << finder.result().start << ", length " << finder.result().length << '\n';
}
