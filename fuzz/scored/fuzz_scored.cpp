// The input picks the options and the tuning of a search by score, and builds its text. The first byte picks a line or
// a circle, and the circle's length. The last also picks filters.
#include <cstdlib>
#include <iostream>

#include "filter_checks.hpp"
#include "scored_cases.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace palstream::repeats;
    if (size == 0) {
        return 0;
    }
    const ScoredCase tried = scored_case_of(std::span(data, size).subspan(1));
    const bool is_circle = data[0] % 4 == 3;
    const std::string text = is_circle ? tried.text.substr(0, data[0] * 2U / 3) : tried.text;
    const palstream::ScoreOptions& options = tried.plan;
    const Fault fault = (is_circle ? check_scored_circle(text, tried.plan)
                                   : check_scored(std::span(&text, 1), tried.plan, tried.piece)) +
                        check_filtered(text, options, filters_of(data[size - 1], options), is_circle, tried.piece);
    if (!fault.empty()) {
        std::cerr << fault << "\non " << tried.text << '\n';
        std::abort();
    }
    return 0;
}
