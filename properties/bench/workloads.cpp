#include "workloads.hpp"

#include <algorithm>
#include <cstdlib>
#include <fstream>
#include <iterator>
#include <stdexcept>
#include <utility>

#include <reference/inputs.hpp>
#include <reference/lower_bounds.hpp>

namespace palstream::bench {
namespace {

using reference::Random;
using reference::to_bytes;
using reference::to_text;

std::string repeated_file(const std::string& name, std::size_t size) {
    const char* folder = std::getenv("PALSTREAM_BENCH_DATA");
    std::ifstream file(std::string(folder == nullptr ? "." : folder) + "/" + name, std::ios::binary);
    const std::string contents(std::istreambuf_iterator<char>(file), {});
    if (contents.empty()) {
        throw std::runtime_error("cannot read '" + name + "' in $PALSTREAM_BENCH_DATA");
    }
    return repeated(contents, size);
}

std::string random_over(std::string_view symbols, std::size_t size) {
    Random random(1);
    std::string text(size, '\0');
    std::generate(text.begin(), text.end(), [&] { return symbols[random.below(symbols.size())]; });
    return text;
}

std::string random_bytes(std::size_t size) {
    std::string every_byte(256, '\0');
    std::generate(every_byte.begin(), every_byte.end(), [next = '\0']() mutable { return next++; });
    return random_over(every_byte, size);
}

std::string palindrome_then_random(std::size_t length, std::size_t size) {
    std::string text = random_over("abcd", size);
    const auto half = static_cast<std::ptrdiff_t>(std::min(length, size) / 2);
    std::reverse_copy(text.begin(), text.begin() + half, text.begin() + half);
    return text;
}

// A short word that is joined to its mirror image again and again, with up to two random symbols in front each time.
std::string nested_palindromes(std::size_t size) {
    Random random(1);
    std::string text = "abaab";
    while (text.size() < size) {
        text += std::string(text.rbegin(), text.rend());
        for (std::size_t left = random.below(3); left > 0; --left) {
            text.insert(text.begin(), random.below(2) == 0 ? 'a' : 'b');
        }
    }
    return text.substr(0, size);
}

std::vector<Workload> all_workloads() {
    std::vector<Workload> all{
        {"four-letters", false, [](std::size_t size) { return random_over("abcd", size); }},
        {"dna", true, [](std::size_t size) { return random_over("ACGT", size); }},
        {"ecoli", true, [](std::size_t size) { return repeated_file("ecoli", size); }},
        {"english", false, [](std::size_t size) { return repeated_file("english", size); }},
        {"bytes", false, random_bytes},
        {"hard:two-letters", false, [](std::size_t size) { return random_over("ab", size); }},
        {"hard:run", false, [](std::size_t size) { return std::string(size, 'a'); }},
        {"hard:run-then-other", false, [](std::size_t size) { return std::string(size - 1, 'a') + 'b'; }},
        {"hard:dna-run", true, [](std::size_t size) { return repeated("AT", size); }},
        {"hard:fibonacci", false, [](std::size_t size) { return to_bytes(reference::fibonacci(size)); }},
        {"hard:thue-morse", false, [](std::size_t size) { return to_bytes(reference::thue_morse(size)); }},
        {"hard:zimin", false, [](std::size_t size) { return to_bytes(reference::zimin(size)); }},
        {"hard:nested-palindromes", false, nested_palindromes},
        {"hard:padding", false, [](std::size_t size) { return to_bytes(reference::padding(size)); }},
        {"hard:additive-padding", false,
         [](std::size_t size) {
             return repeated(to_bytes(reference::additive_padding(to_text(random_over("ab", size / 500)), 500)), size);
         }},
        {"hard:one-fault", false, [](std::size_t size) { return broken(repeated("aab", size), size / 2, size / 2); }},
        {"hard:palindrome-100K-then-random", false,
         [](std::size_t size) { return palindrome_then_random(100'000, size); }},
        {"hard:palindrome-half-then-random", false,
         [](std::size_t size) { return palindrome_then_random(size / 2, size); }},
    };
    const auto add_broken = [&all](const std::string& name, bool dna, const std::string& period, std::size_t least,
                                   std::size_t most) {
        all.push_back({std::string("hard:").append(name).append("-broken-at-").append(std::to_string(most)), dna,
                       [=](std::size_t size) { return broken(repeated(period, size), least, most); }});
    };
    for (const std::size_t interval : {10U, 30U, 100U, 1000U, 30'000U, 1'000'000U}) {
        add_broken("run", false, "a", interval, interval);
        add_broken("run-unevenly", false, "a", interval / 2, interval);
        add_broken("dna-run", true, "AT", interval, interval);
    }
    for (const std::size_t interval : {1000U, 100'000U}) {
        for (const auto& [name, word] :
             {std::pair("fibonacci", &reference::fibonacci), std::pair("thue-morse", &reference::thue_morse),
              std::pair("zimin", &reference::zimin)}) {
            add_broken(name, false, to_bytes(word(interval)), interval, interval);
        }
    }
    // The slowest that search.cpp has found.
    add_broken("nested-periods", false, nested("a", "b", {4, 8, 4, 5, 5, 3, 2}), 87'553, 87'553);
    add_broken("dna-period-42", true, nested("AT", "CG", {20}), 444, 444);
    add_broken("dna-nested-periods", true, nested("AT", "CG", {92, 64}), 170'000, 345'000);
    add_broken("dna-nested-periods", true, nested("AT", "CG", {1, 171, 8}), 3417, 3417);
    add_broken("dna-nested-periods", true, nested("AT", "CG", {64, 52}), 83'436, 83'436);
    add_broken("dna-nested-periods", true, nested("AT", "CG", {3, 1, 3, 1, 3, 3, 2, 2, 3}), 62'745, 62'745);
    add_broken("dna-nested-periods", true, nested("AT", "CG", {24, 4, 3, 32}), 1491, 2982);
    add_broken("dna-nested-periods", true, nested("AT", "CG", {2, 4, 1, 1, 2, 1, 3, 2}), 1812, 1812);
    add_broken("dna-nested-periods", true, nested("AT", "CG", {2, 233, 22, 12}), 800, 800);
    add_broken("dna-nested-periods", true, nested("AT", "CG", {2, 2, 1, 30, 2}), 355, 710);
    add_broken("dna-nested-periods", true, nested("AT", "CG", {2, 27, 5}), 1565, 1565);
    add_broken("dna-nested-periods", true, nested("AT", "CG", {2, 14, 8, 4}), 83'607, 83'607);
    add_broken("dna-nested-periods", true, nested("AT", "CG", {67, 4, 4, 32}), 1017, 1017);
    add_broken("dna-nested-periods", true, nested("AT", "CG", {1, 12, 17, 17, 7}), 624, 1249);
    add_broken("dna-nested-periods", true, nested("AT", "CG", {1, 4, 3, 3, 2, 1, 1, 3}), 8650, 17'300);
    return all;
}

}  // namespace

std::string repeated(std::string_view part, std::size_t size) {
    std::string text;
    while (text.size() < size) {
        text += part.substr(0, size - text.size());
    }
    return text;
}

std::string broken(std::string text, std::size_t least_interval, std::size_t most_interval) {
    Random random(1);
    for (std::size_t position = 0, count = 0; position < text.size();
         position += random.between(least_interval, most_interval)) {
        text[position] = "XYZ"[count++ % 3];
    }
    return text;
}

std::string nested(std::string latest, std::string before, const std::vector<std::size_t>& repeats) {
    for (const std::size_t count : repeats) {
        before = std::exchange(latest, repeated(latest, count * latest.size()).append(before));
    }
    return latest;
}

const std::vector<Workload>& workloads() {
    static const std::vector<Workload> all = all_workloads();
    return all;
}

const Workload& workload(std::string_view name) {
    for (const Workload& candidate : workloads()) {
        if (candidate.name == name) {
            return candidate;
        }
    }
    throw std::invalid_argument("no workload is called " + std::string(name));
}

}  // namespace palstream::bench
