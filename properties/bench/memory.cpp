// Prints the bytes that a RealtimeFinder with no window allocates, as rows of: algorithm, allowed error, bytes.
// Usage: bench_memory MAX_LENGTH
#include <cmath>
#include <iostream>
#include <memory_resource>
#include <stdexcept>
#include <string>

#include <palstream/palstream.hpp>

namespace {

class Tally : public std::pmr::memory_resource {
public:
    std::size_t allocated = 0;

private:
    void* do_allocate(std::size_t bytes, std::size_t alignment) override {
        allocated += bytes;
        return std::pmr::new_delete_resource()->allocate(bytes, alignment);
    }
    void do_deallocate(void* pointer, std::size_t bytes, std::size_t alignment) override {
        std::pmr::new_delete_resource()->deallocate(pointer, bytes, alignment);
    }
    [[nodiscard]] bool do_is_equal(const memory_resource& other) const noexcept override { return this == &other; }
};

void print_row(const char* algorithm, double error, const palstream::Options& options) {
    Tally tally;
    const palstream::RealtimeFinder finder(options, &tally);
    std::cout << algorithm << ' ' << error << ' ' << tally.allocated << '\n';
}

}  // namespace

int main(int argc, char** argv) try {
    palstream::Options options{.exact_below = 0, .max_length = std::stoull(argc == 2 ? argv[1] : "")};
    for (std::uint64_t error = 1024; error < options.max_length; error *= 2) {
        options.guarantee = palstream::Additive{error};
        print_row("A", static_cast<double>(error), options);
    }
    for (int step = -24; step <= 24; ++step) {
        const double epsilon = std::pow(10, step / 6.0);
        options.guarantee = palstream::Multiplicative{epsilon};
        print_row(epsilon < 7 ? "M" : "M'", epsilon, options);
    }
} catch (const std::exception& error) {
    std::cerr << "bench_memory MAX_LENGTH: " << error.what() << '\n';
    return 2;
}
