// Times each subject on each workload, in memory. A benchmark is called WORKLOAD/SUBJECT, or WORKLOAD/SUBJECT/KERNEL.
// Each reports the length that it found, so that a fast wrong answer cannot pass for a result.
#include <benchmark/benchmark.h>

#include <cstdlib>
#include <cstring>
#include <iostream>
#include <stdexcept>
#include <string>
#include <vector>

#include <palstream/repeats.hpp>

#include "manacher.hpp"
#include "workloads.hpp"

namespace palstream::bench {
namespace {

constexpr std::size_t read_size = 150;

using Subject = std::uint64_t (*)(std::string_view text, bool dna);

std::size_t text_size() {
    const char* symbols = std::getenv("PALSTREAM_BENCH_SYMBOLS");
    return symbols == nullptr ? std::size_t{64} << 20 : std::stoul(symbols);
}

Options options_for(bool dna) {
    return {.alphabet = dna ? Alphabet::dna : Alphabet::bytes};
}

// Filled before any clock starts, so that the baseline does not pay for its pages.
std::vector<std::int32_t>& radii() {
    static std::vector<std::int32_t> filled(text_size(), 1);
    return filled;
}

std::uint64_t with_manacher(std::string_view text, bool dna) {
    return manacher(text, dna, radii().data()).length;
}

// The limit: one pass that looks for a byte that is not there.
std::uint64_t with_memchr(std::string_view text, bool /*dna*/) {
    return std::memchr(text.data(), 1, text.size()) == nullptr ? 0 : 1;
}

std::uint64_t with_scanner(std::string_view text, bool dna) {
    Scanner scanner(options_for(dna));
    scanner.feed(text);
    return scanner.result().length;
}

std::uint64_t with_longest(std::string_view text, bool dna) {
    return longest(text, options_for(dna).alphabet).length;
}

std::uint64_t with_push(std::string_view text, bool dna) {
    RealtimeFinder finder(options_for(dna));
    for (const char symbol : text) {
        finder.push(static_cast<unsigned char>(symbol));
    }
    return finder.result().length;
}

// These two give the number of rows in place of a length.
std::uint64_t with_maximal(std::string_view text, bool dna) {
    std::uint64_t rows = 0;
    MaximalFinder finder(
        20, [&rows](const Result&) { ++rows; }, options_for(dna));
    finder.feed(text);
    finder.finish();
    return rows;
}

std::uint64_t with_repeats(std::string_view text, bool /*dna*/) {
    std::uint64_t rows = 0;
    RepeatFinder finder({.tolerance = Mismatches{1}}, [&rows](const Repeat&) { ++rows; });
    finder.feed(text);
    finder.finish();
    return rows;
}

template <class Find>
std::uint64_t sum_over_reads(std::string_view text, Find find) {
    std::uint64_t total = 0;
    for (std::size_t start = 0; start < text.size(); start += read_size) {
        total += find(text.substr(start, read_size));
    }
    return total;
}

std::uint64_t reads_with_manacher(std::string_view text, bool dna) {
    return sum_over_reads(text, [dna](std::string_view read) { return with_manacher(read, dna); });
}

std::uint64_t reads_with_scanner(std::string_view text, bool dna) {
    Scanner scanner(options_for(dna));
    return sum_over_reads(text, [&](std::string_view read) {
        scanner.reset();
        scanner.feed(read);
        return scanner.result().length;
    });
}

// The benchmarks of one workload run together, so only the latest text is kept.
std::string_view text_of(const Workload& load) {
    static const Workload* latest = nullptr;
    static std::string text;
    if (latest != &load) {
        text = load.make(text_size());
        latest = &load;
    }
    return text;
}

void measure(benchmark::State& state, const Workload* load, Subject subject, const std::string& kernel) {
    setenv("PALSTREAM_KERNEL", kernel.c_str(), 1);
    const std::string_view text = text_of(*load);
    std::uint64_t length = 0;
    for ([[maybe_unused]] auto iteration : state) {
        length = subject(text, load->dna);
        benchmark::DoNotOptimize(&length);
    }
    state.counters["length"] = static_cast<double>(length);
    state.counters["symbols"] = static_cast<double>(text.size());
}

std::vector<std::string> supported_kernels() {
    std::vector<std::string> supported;
    for (const char* kernel : {"avx512", "avx2", "portable"}) {
        setenv("PALSTREAM_KERNEL", kernel, 1);
        try {
            supported.emplace_back(kernel_name());
        } catch (const std::invalid_argument&) {
            std::cerr << "this processor lacks the " << kernel << " kernel\n";
        }
    }
    return supported;
}

void register_benchmarks() {
    const std::vector<std::string> kernels = supported_kernels();
    for (const Workload& load : workloads()) {
        const auto add = [&load](const std::string& name, Subject subject, const std::string& kernel = "") {
            const std::string title = load.name + "/" + name + (kernel.empty() ? "" : "/" + kernel);
            benchmark::RegisterBenchmark(title.c_str(), measure, &load, subject, kernel)->Unit(benchmark::kMillisecond);
        };
        add("manacher", with_manacher);
        for (const std::string& kernel : kernels) {
            add("scanner", with_scanner, kernel);
            add("longest", with_longest, kernel);
            if (load.name == "dna") {
                add("reads-scanner", reads_with_scanner, kernel);
            }
        }
        if (load.name == "dna") {
            add("reads-manacher", reads_with_manacher);
            add("maximal", with_maximal);
            add("repeats", with_repeats);
        }
        if (load.name == "four-letters") {
            add("memchr", with_memchr);
        }
        if (load.name == "four-letters" || load.name == "hard:run-then-other") {
            add("push", with_push);
        }
    }
}

}  // namespace
}  // namespace palstream::bench

int main(int argc, char** argv) {
    benchmark::Initialize(&argc, argv);
    palstream::bench::radii();
    palstream::bench::register_benchmarks();
    benchmark::RunSpecifiedBenchmarks();
    benchmark::Shutdown();
}
