// The input picks the options and the tuning of a search by score, and builds its text. The first byte picks a line or
// a circle, and the circle's length.
#include <cstdlib>
#include <iostream>

#include "scored_cases.hpp"
#include "scored_checks.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace palstream::repeats;
    if (size == 0) {
        return 0;
    }
    const ScoredCase tried = scored_case_of(std::span(data, size).subspan(1));
    const Fault fault = data[0] % 4 == 3 ? check_scored_circle(tried.text.substr(0, data[0] * 2U / 3), tried.plan)
                                         : check_scored(std::span(&tried.text, 1), tried.plan, tried.piece);
    if (!fault.empty()) {
        std::cerr << fault << "\non " << tried.text << '\n';
        std::abort();
    }
    return 0;
}
