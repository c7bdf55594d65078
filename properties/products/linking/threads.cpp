// Separate engines on separate threads, from the library's first use on. It is meant for ThreadSanitizer.
// With any argument the threads share one engine, a race that the sanitizer must report.
#include <algorithm>
#include <array>
#include <cstdint>
#include <latch>
#include <string>
#include <thread>
#include <vector>

#include <palstream/palstream.h>
#include <palstream/palstream.hpp>
#include <palstream/scored.hpp>

namespace {

constexpr std::uint64_t run_length = 20'000;

// The run outgrows the window, so the filter, its fallback and the fingerprints all run.
bool uses_every_engine(const std::string& text, const palstream::Options& options) {
    palstream::Scanner scanner(options);
    scanner.feed(text);

    palstream::RealtimeFinder finder(options);
    for (const char symbol : text) {
        finder.push(static_cast<unsigned char>(symbol));
    }

    std::uint64_t longest_reported = 0;
    palstream::MaximalFinder maximal(
        1, [&](const palstream::Result& found) { longest_reported = std::max(longest_reported, found.length); });
    maximal.feed(text);
    maximal.finish();

    std::uint64_t longest_arm = 0;
    palstream::RepeatFinder repeats(
        {.min_arm = run_length / 2, .alphabet = palstream::Alphabet::bytes},
        [&](const palstream::Repeat& found) { longest_arm = found.left_end - found.left_start; });
    repeats.feed(text);
    repeats.finish();

    std::uint64_t score = 0;
    palstream::ScoredFinder scored({.min_score = 9},
                                   [&](const palstream::ScoredRepeat& found) { score = found.score; });
    scored.feed("GAATTC");
    scored.finish();

    palstream_options c_options;
    palstream_scanner* c_scanner = nullptr;
    palstream_result c_result{};
    palstream_options_init(&c_options);
    palstream_scanner_create(&c_options, &c_scanner);
    palstream_scanner_feed(c_scanner, text.data(), text.size());
    palstream_scanner_result(c_scanner, &c_result);
    palstream_scanner_destroy(c_scanner);

    return scanner.result() == finder.result() && scanner.result().upper_bound >= run_length &&
           longest_reported == run_length && longest_arm == run_length / 2 && score == 9 &&
           c_result.length == run_length && palstream::longest(text).length == run_length &&
           palstream::memory_required(options) > 0;
}

}  // namespace

int main(int argc, char** /*argv*/) {
    const std::string text = "x" + std::string(run_length, 'a') + "yz";
    const palstream::Options options{.exact_below = 16384};
    std::vector<palstream::Scanner> shared(argc > 1 ? 1 : 0);

    std::array<bool, 4> passed{};
    std::latch start(passed.size());
    std::vector<std::jthread> threads;
    threads.reserve(passed.size());
    for (bool& outcome : passed) {
        threads.emplace_back([&] {
            start.arrive_and_wait();
            for (palstream::Scanner& scanner : shared) {
                scanner.reset();
            }
            outcome = uses_every_engine(text, options);
        });
    }
    threads.clear();
    return std::count(passed.begin(), passed.end(), false) == 0 ? 0 : 1;
}
