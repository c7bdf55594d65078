// Families from the literature: repetitive words, and the inputs of the paper's lower bounds.
#include <algorithm>

#include <reference/lower_bounds.hpp>

#include "cases/family.hpp"

namespace palcheck {
namespace {

template <Text (*OfLength)(std::size_t)>
Text word(Draw& draw) {
    return draw.spelled(OfLength(draw.word_length()));
}

Text one_run(std::size_t n) {
    return ref::run(n);
}

Text alternation(std::size_t n) {
    return ref::periodic(n, ref::to_text("ab"));
}

Text binary(Draw& draw, std::size_t length) {
    return ref::random_text(draw.random, length, ref::to_text("ab"));
}

// Two palindromes in a row: repeating them gives palindromes of every scale.
Text period(Draw& draw) {
    const Text letters = ref::to_text("abc");
    return ref::joined({ref::random_palindrome(draw.random, draw.random.between(1, 5), letters),
                        ref::random_palindrome(draw.random, draw.random.between(1, 4), letters)});
}

Text periodic(Draw& draw) {
    return draw.spelled(ref::periodic(draw.word_length(), period(draw)));
}

Text periodic_fault(Draw& draw) {
    const std::size_t n = draw.word_length();
    const std::size_t position = draw.one_of({0, n - 1, n / 3, n / 2, draw.random.below(n)});
    return draw.spelled(ref::periodic_with_fault(n, period(draw), position, 'd'));
}

Text broken_runs(Draw& draw) {
    const std::size_t n = draw.word_length();
    return draw.spelled(ref::broken_runs(n, spread(draw.random, n / 64 + 2, n / 2 + 2)));
}

// Two different letters in the middle, so that no search can stop early on finding nearly the whole text.
Text split_runs(Draw& draw) {
    const std::size_t half = draw.word_length() / 2;
    const auto side = draw.one_in(2) ? one_run : alternation;
    return draw.spelled(ref::joined({side(half), ref::to_text("cd"), side(half)}));
}

// A binary text of even length whose middle palindrome has any length.
Text with_middle(Draw& draw, std::size_t pairs) {
    const Text x = binary(draw, pairs);
    const std::size_t k = draw.random.between(1, pairs);
    Text probe = ref::recall_probe(x, k, binary(draw, 1).front());
    std::replace(probe.begin(), probe.end(), Symbol{'0'}, Symbol{'a'});
    return probe;
}

Text morphism(Draw& draw) {
    return draw.spelled(
        ref::binary_morphism(ref::random_text(draw.random, draw.word_length() / 14 + 1, ref::to_text("abc")), 3));
}

Text recall(Draw& draw) {
    return draw.spelled(with_middle(draw, (draw.word_length() + 1) / 2));
}

Text centred(Draw& draw) {
    return draw.spelled(ref::centred(with_middle(draw, minus(draw.word_length(), 6) / 4 + 1)));
}

Text equality(Draw& draw) {
    const std::size_t half = (draw.word_length() + 1) / 2;
    const Text x = binary(draw, spread(draw.random, 1, half));
    Text y = x;
    if (draw.one_in(2)) {
        y[draw.random.below(y.size())] = 'c';
    }
    return draw.spelled(ref::equality_probe(x, y, half - x.size()));
}

Text additive_padding(Draw& draw) {
    const std::size_t n = draw.word_length();
    const std::size_t error =
        std::min<std::uint64_t>(draw.guarantee.amount > 0 ? draw.guarantee.amount : spread(draw.random, 1, 64), n / 4);
    return draw.spelled(ref::additive_padding(binary(draw, (n - error) / (error + 1)), error));
}

Text multiplicative_padding(Draw& draw) {
    const double epsilon = std::clamp(draw.guarantee.epsilon > 0 ? draw.guarantee.epsilon : 0.5, 0.05, 3.0);
    Text fitting;
    // A further pair makes the text at most 16 times as long.
    for (std::size_t pairs = 1; fitting.size() < (std::size_t{1} << 23); ++pairs) {
        Text text = ref::multiplicative_padding(with_middle(draw, pairs), epsilon).text;
        if (text.size() > draw.word_length()) {
            break;
        }
        fitting.swap(text);
    }
    return draw.spelled(fitting);
}

}  // namespace

std::vector<Family> word_families() {
    return {
        {"run", "quadratic time on one repeated symbol", word<one_run>, {0, 8, 6, 2, 1}},
        {"run-then-other", "a long chain of fall-backs at one symbol", word<ref::run_then_other>, {0, 8, 6, 2, 1}},
        {"alternation", "quadratic time in a program that skips over runs", word<alternation>, {0, 4, 4, 1, 1}},
        {"periodic", "quadratic time on longer periods", periodic, {0, 20, 10, 2, 1}},
        {"periodic-fault", "a period that is trusted past its end", periodic_fault, {10, 60, 30, 4, 1}},
        {"broken-runs", "many long palindromes that overlap", broken_runs, {0, 20, 10, 2, 1}},
        {"split-runs", "quadratic time in a program that tries the longest first", split_runs, {0, 4, 4, 2, 2}},
        {"fibonacci", "as many distinct palindromes as a text can hold", word<ref::fibonacci>, {0, 10, 6, 2, 1}},
        {"thue-morse", "polynomial hashes modulo a power of two", word<ref::thue_morse>, {0, 6, 8, 2}},
        {"zimin", "palindromes nested to the greatest depth", word<ref::zimin>, {0, 6, 6, 2}},
        {"padding", "lower bounds: runs that grow, with only short palindromes", word<ref::padding>, {0, 4, 4, 1}},
        {"morphism", "lower bounds: a larger alphabet coded in two symbols", morphism, {0, 6, 4, 1}},
        {"recall", "lower bounds: an answer that hangs on one early symbol", recall, {0, 10, 10, 2}},
        {"centred", "lower bounds: a long run that the answer must reach past", centred, {0, 10, 10, 2}},
        {"equality", "lower bounds: a whole palindrome, or one symbol away from it", equality, {0, 10, 10, 4}},
        {"additive-padding", "lower bounds: answers that lie E apart", additive_padding, {0, 10, 10, 3}},
        {"multiplicative-padding",
         "lower bounds: answers a factor 1 + X apart",
         multiplicative_padding,
         {0, 10, 10, 3}},
    };
}

}  // namespace palcheck
