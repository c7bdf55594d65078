// The time that single symbols take, in nanoseconds and with the cost of reading the clock included.
// Usage: bench_latency four-letters|run N   prints p50 and p99.99 of push over the last million of N symbols
//        bench_latency clock N              the same with nothing to time
//        bench_latency manacher N           prints the time that online Manacher takes for the b of a...ab
#include <algorithm>
#include <chrono>
#include <cstdint>
#include <iostream>
#include <random>
#include <stdexcept>
#include <string>
#include <vector>

#include <palstream/palstream.hpp>

namespace {

template <class Work>
std::int64_t nanoseconds(Work work) {
    const auto start = std::chrono::steady_clock::now();
    work();
    return std::chrono::nanoseconds(std::chrono::steady_clock::now() - start).count();
}

template <class Push>
void print_percentiles(std::uint64_t symbols, bool random, Push push) {
    std::vector<std::int64_t> times(std::min<std::uint64_t>(symbols, 1'000'000));
    std::mt19937 generator(1);
    for (std::uint64_t left = symbols; left-- > 0;) {
        const auto symbol = static_cast<std::uint32_t>('a' + (random ? generator() % 4 : left == 0 ? 1 : 0));
        if (left < times.size()) {
            times[left] = nanoseconds([&] { push(symbol); });
        } else {
            push(symbol);
        }
    }
    std::sort(times.begin(), times.end());
    std::cout << times[times.size() / 2] << ' ' << times[times.size() - 1 - times.size() / 10'000] << '\n';
}

// Manacher as a stream needs it: the longest suffix palindrome is known after every symbol.
class OnlineManacher {
public:
    explicit OnlineManacher(std::size_t capacity) : lengths_(2 * capacity + 1) { text_.reserve(capacity); }

    void push(char symbol) {
        const std::size_t size = text_.size();
        for (const std::size_t pivot = centre_; centre_ <= 2 * size; ++centre_) {
            const auto reach = static_cast<std::uint32_t>(2 * size - centre_);
            lengths_[centre_] = centre_ == pivot ? reach : std::min(reach, lengths_[2 * pivot - centre_]);
            if (lengths_[centre_] == reach && reach < size && text_[size - reach - 1] == symbol) {
                break;
            }
        }
        text_.push_back(symbol);
    }
    [[nodiscard]] std::size_t suffix() const { return 2 * text_.size() - centre_; }

private:
    std::string text_;
    std::vector<std::uint32_t> lengths_;
    std::size_t centre_ = 0;
};

void print_worst_of_manacher(std::uint64_t symbols) {
    OnlineManacher manacher(symbols);
    for (std::uint64_t count = 1; count < symbols; ++count) {
        manacher.push('a');
    }
    const std::size_t before = manacher.suffix();
    std::cout << nanoseconds([&] { manacher.push('b'); }) << '\n';
    if (before != symbols - 1 || manacher.suffix() != 1) {
        throw std::logic_error("online Manacher gave a wrong answer");
    }
}

}  // namespace

int main(int argc, char** argv) try {
    const std::vector<std::string> words(argv + 1, argv + argc);
    const std::string& subject = words.at(0);
    const std::uint64_t symbols = std::stoull(words.at(1));
    if (subject == "manacher") {
        print_worst_of_manacher(symbols);
    } else if (subject == "clock") {
        print_percentiles(symbols, false, [](std::uint32_t /*symbol*/) {});
    } else {
        palstream::RealtimeFinder finder;
        print_percentiles(symbols, subject != "run", [&finder](std::uint32_t symbol) { finder.push(symbol); });
    }
} catch (const std::exception& error) {
    std::cerr << "bench_latency: " << error.what() << '\n';
    return 2;
}
