// Feeds a default Scanner so many symbols. Prints the bytes of its state, and the least nanoseconds for saving it, for
// restoring it, and for feeding it a million more symbols.
// Usage: bench_saving WORKLOAD SYMBOLS
#include <algorithm>
#include <chrono>
#include <iostream>
#include <stdexcept>
#include <string>

#include <palstream/palstream.hpp>

#include "workloads.hpp"

namespace {

template <class Action>
void keep_least_time(std::chrono::nanoseconds& least, Action action) {
    const auto start = std::chrono::steady_clock::now();
    action();
    least = std::min<std::chrono::nanoseconds>(least, std::chrono::steady_clock::now() - start);
}

}  // namespace

int main(int argc, char** argv) try {
    using namespace palstream;
    const bench::Workload& load = bench::workload(argc == 3 ? argv[1] : "");
    const std::string million = load.make(1'000'000);
    Scanner scanner({.alphabet = load.dna ? Alphabet::dna : Alphabet::bytes});
    while (scanner.result().symbols < std::stoull(argv[2])) {
        scanner.feed(million);
    }

    auto save = std::chrono::nanoseconds::max();
    auto restore = save;
    auto feed = save;
    std::vector<std::byte> state;
    for (int round = 0; round < 30; ++round) {
        // Each is saved just after a feed, so with some work put off.
        Scanner fed = Scanner::restore(scanner.save());
        fed.feed(million);
        keep_least_time(feed, [&] { fed.feed(million); });
        keep_least_time(save, [&] { state = fed.save(); });
        keep_least_time(restore, [&] {
            if (Scanner::restore(state).result() != fed.result()) {
                throw std::logic_error("the restored scanner has another result");
            }
        });
    }
    std::cout << state.size() << ' ' << save.count() << ' ' << restore.count() << ' ' << feed.count() << '\n';
} catch (const std::exception& error) {
    std::cerr << "bench_saving WORKLOAD SYMBOLS: " << error.what() << '\n';
    return 2;
}
