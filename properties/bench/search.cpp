// A random search for the text on which Scanner does worst against Manacher. Usage: bench_search SECONDS SEED
// It prints each record as the arguments of add_broken in workloads.cpp.
#include <algorithm>
#include <chrono>
#include <cmath>
#include <iostream>
#include <random>
#include <string>
#include <vector>

#include <palstream/palstream.hpp>

#include "manacher.hpp"
#include "workloads.hpp"

namespace palstream::bench {
namespace {

using Clock = std::chrono::steady_clock;
constexpr std::size_t text_size = std::size_t{2} << 20;

struct Recipe {
    bool dna = false;
    std::vector<std::size_t> repeats;
    std::size_t interval = 0;
    bool is_even = false;
};

class Breeder {
public:
    explicit Breeder(unsigned seed) : random_(seed) {}

    Recipe fresh() {
        Recipe recipe{chance(2), {}, size(8, 400'000), chance(2)};
        const std::size_t most = size(2, 300);
        for (std::size_t period = 1, goal = size(4, 100'000); period < goal; period *= recipe.repeats.back() + 1) {
            recipe.repeats.push_back(size(1, most));
        }
        return recipe;
    }

    Recipe next(const Recipe& worst) {
        if (worst.repeats.empty() || chance(2)) {
            return fresh();
        }
        Recipe recipe = worst;
        std::size_t& changed = chance(3) ? recipe.interval : recipe.repeats[random_() % recipe.repeats.size()];
        changed = size(changed * 3 / 4 + 1, changed * 4 / 3 + 2);
        return recipe;
    }

private:
    bool chance(unsigned one_in) { return random_() % one_in == 0; }
    // Each order of magnitude is as likely as any other.
    std::size_t size(std::size_t least, std::size_t most) {
        std::uniform_real_distribution<double> exponent(std::log(least), std::log(most + 1));
        return static_cast<std::size_t>(std::exp(exponent(random_)));
    }

    std::mt19937 random_;
};

template <class Work>
double seconds_of(Work work) {
    const auto start = Clock::now();
    work();
    return std::chrono::duration<double>(Clock::now() - start).count();
}

void search(int seconds, unsigned seed) {
    std::cout << "seed " << seed << '\n';
    std::vector<std::int32_t> radii(text_size, 1);
    Breeder breeder(seed);
    Recipe worst;
    double least = HUGE_VAL;
    for (const auto stop = Clock::now() + std::chrono::seconds(seconds); Clock::now() < stop;) {
        const Recipe recipe = breeder.next(worst);
        const std::size_t shortest = recipe.is_even ? recipe.interval : recipe.interval / 2;
        const std::string period = recipe.dna ? nested("AT", "CG", recipe.repeats) : nested("a", "b", recipe.repeats);
        const std::string text = broken(repeated(period, text_size), shortest, recipe.interval);
        Scanner scanner({.alphabet = recipe.dna ? Alphabet::dna : Alphabet::bytes});
        const auto ratio = [&](int runs) {
            double baseline = HUGE_VAL;
            double ours = HUGE_VAL;
            for (int run = 0; run < runs; ++run) {
                baseline = std::min(baseline, seconds_of([&] { manacher(text, recipe.dna, radii.data()); }));
                scanner.reset();
                ours = std::min(ours, seconds_of([&] { scanner.feed(text); }));
            }
            return baseline / ours;
        };
        // A record is measured again, by turns, so that noise sets none.
        if (const double measured = ratio(1) < least ? ratio(25) : least; measured < least) {
            least = measured;
            worst = recipe;
            std::cout << least << "x: " << (recipe.dna ? "dna" : "bytes") << ", repeats";
            for (const std::size_t count : recipe.repeats) {
                std::cout << ' ' << count;
            }
            std::cout << ", broken at " << shortest << " to " << recipe.interval << std::endl;
        }
    }
}

}  // namespace
}  // namespace palstream::bench

int main(int argc, char** argv) try {
    const std::vector<std::string> words(argv + 1, argv + argc);
    palstream::bench::search(std::stoi(words.at(0)), static_cast<unsigned>(std::stoul(words.at(1))));
} catch (const std::exception& error) {
    std::cerr << "bench_search: " << error.what() << '\n';
    return 2;
}
