#include <reference/exact.hpp>

#include <algorithm>

#include "centres.hpp"
#include "require.hpp"

namespace palstream::reference {
namespace {

// Inside a palindrome, a centre looks like its mirror image as far as the palindrome's end.
std::vector<std::uint64_t> lengths_by_centre(TextView text, Alphabet alphabet) {
    std::vector<std::uint64_t> lengths(2 * text.size() + 1);
    std::uint64_t axis = 0;  // the centre of the palindrome that ends furthest right
    for (std::uint64_t centre = 0; centre < lengths.size(); ++centre) {
        const std::uint64_t reach = axis + lengths[axis];
        const std::uint64_t known = centre < reach ? std::min(lengths[2 * axis - centre], reach - centre) : 0;
        lengths[centre] = grown(text, alphabet, centre, known);
        if (centre + lengths[centre] > reach) {
            axis = centre;
        }
    }
    return lengths;
}

}  // namespace

Palindrome longest_quadratic(TextView text, Alphabet alphabet) {
    Palindrome longest;
    for (std::size_t middle = 0; middle < text.size(); ++middle) {
        for (const std::size_t first_end : {middle + 1, middle + 2}) {
            // The pair under test is text[after_start - 1] and text[end - 1].
            for (std::size_t after_start = middle + 1, end = first_end;
                 after_start > 0 && end <= text.size() && pairs(text[after_start - 1], text[end - 1], alphabet);
                 --after_start, ++end) {
                const std::size_t start = after_start - 1;
                if (end - start > longest.length) {
                    longest = {start, end - start};
                }
            }
        }
    }
    return longest;
}

Palindrome longest_manacher(TextView text, Alphabet alphabet) {
    const auto lengths = lengths_by_centre(text, alphabet);
    const auto first_longest = std::max_element(lengths.begin(), lengths.end());
    return around(static_cast<std::uint64_t>(first_longest - lengths.begin()), *first_longest);
}

std::vector<Palindrome> longest_at_prefixes(TextView text, Alphabet alphabet) {
    const auto lengths = lengths_by_centre(text, alphabet);
    std::vector<Palindrome> longest(text.size() + 1);
    std::uint64_t centre = 0;  // the first that reaches `end`, which is that of the longest suffix
    for (std::uint64_t end = 1; end <= text.size(); ++end) {
        while (centre + lengths[centre] < 2 * end) {
            ++centre;
        }
        const Palindrome suffix = around(centre, 2 * end - centre);
        longest[end] = suffix.length > longest[end - 1].length ? suffix : longest[end - 1];
    }
    return longest;
}

std::vector<Palindrome> maximal_palindromes(TextView text, Alphabet alphabet, std::uint64_t min_length) {
    require(min_length >= 1, "min_length must be at least 1");
    const auto lengths = lengths_by_centre(text, alphabet);
    std::vector<Palindrome> maximal;
    maximal.reserve(static_cast<std::size_t>(
        std::count_if(lengths.begin(), lengths.end(), [&](std::uint64_t length) { return length >= min_length; })));
    for (std::uint64_t centre = 0; centre < lengths.size(); ++centre) {
        if (lengths[centre] >= min_length) {
            maximal.push_back(around(centre, lengths[centre]));
        }
    }
    return maximal;
}

}  // namespace palstream::reference
