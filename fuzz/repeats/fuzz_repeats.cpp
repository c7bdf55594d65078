// The input picks the options of a RepeatFinder and builds its text. The first byte picks mismatches or identity,
// a line or a circle, and a cramped tuning for a second search by identity. The last also picks filters.
#include <cstdlib>
#include <iostream>

#include "filter_checks.hpp"
#include "repeat_cases.hpp"
#include "tuned_checks.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace palstream::repeats;
    if (size == 0) {
        return 0;
    }
    const Case tried = case_of(std::span(data, size).subspan(1), data[0] % 2 == 1);
    const bool is_circle = data[0] % 8 >= 6;
    const std::size_t longest = data[0] % 2 == 1 ? 3000 : 150;  // the definition is slow
    const std::string text = is_circle ? tried.text.substr(0, longest) : tried.text;
    Fault fault = is_circle ? check_circle(text, tried.options) : check_repeats(text, tried.options, tried.piece);
    fault += data[0] % 2 == 1 ? check_tuned(text, tried.options, cramped(data[0] / 8), is_circle) : "";
    fault += check_filtered(text.substr(0, 6000), tried.options, filters_of(data[size - 1], tried.options), is_circle,
                            tried.piece);
    if (!fault.empty()) {
        std::cerr << fault << "\non " << tried.text << '\n';
        std::abort();
    }
    return 0;
}
