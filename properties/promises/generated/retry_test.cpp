// `longest` is certain although its first attempt uses a small field and a fixed base. Here that attempt is fooled.
#include <algorithm>
#include <vector>

#include <reference/inputs.hpp>

#include "decoys.hpp"
#include "refuses.hpp"
#include "reread/verified_search.hpp"
#include "support/passes.hpp"
#include "support/reader.hpp"

namespace palstream::support {
namespace {

using reference::joined;
using reference::to_text;

constexpr std::uint64_t prime = (std::uint64_t{1} << 61) - 1;
constexpr std::uint64_t first_base = 0x13C6'EF37'2FE9'4F83;
constexpr std::size_t forged_size = 8192;

// A text that is no palindrome, but has the fingerprint of its mirror image. The pair of positions k and n - 1 - k adds
// (s[k] - s[n - 1 - k]) * (r^k - r^(n - 1 - k)) to the difference. Neighbouring weights are subtracted from each other,
// round after round, until a signed sum of them is 0.
Text forged_palindrome() {
    struct Sum {
        std::uint64_t value;
        std::vector<std::size_t> raised;  // the positions that hold the larger symbol of their pair
    };
    std::vector<std::uint64_t> powers{1};
    while (powers.size() < forged_size) {
        powers.push_back(static_cast<std::uint64_t>(__uint128_t{powers.back()} * first_base % prime));
    }
    std::vector<Sum> sums;
    for (std::size_t position = 0; position < forged_size / 2; ++position) {
        sums.push_back({(powers[position] + prime - powers[forged_size - 1 - position]) % prime, {position}});
    }
    const auto by_value = [](const Sum& left, const Sum& right) { return left.value < right.value; };
    for (; sums.front().value != 0 && sums.size() > 1; std::sort(sums.begin(), sums.end(), by_value)) {
        std::sort(sums.begin(), sums.end(), by_value);
        std::vector<Sum> differences;
        for (std::size_t index = 0; index < sums.size(); index += 2) {
            differences.push_back({sums[index + 1].value - sums[index].value, sums[index + 1].raised});
            for (const std::size_t position : sums[index].raised) {
                differences.back().raised.push_back(forged_size - 1 - position);
            }
        }
        sums = differences;
    }
    EXPECT_EQ(sums.front().value, 0U);
    Text text = reference::run(forged_size);
    for (const std::size_t position : sums.front().raised) {
        text[position] = 'b';
    }
    return text;
}

// A run of one symbol fewer makes the candidate's length the one that is looked for. The decoys then hand over to the
// fallback.
Text after_decoys(TextView candidate) {
    return joined({reference::run(forged_size - 1), decoys(forged_size, 8), to_text("ij"), candidate, to_text("kl")});
}

// An attempt reads the first symbol while it searches, and again if it then verifies a palindrome that starts there.
template <class Symbol>
int reads_of_the_start(std::span<const Symbol> symbols) {
    int reads = 0;
    bool was_at_start = false;
    const auto read = [&](std::uint64_t offset, auto into) {
        reads += offset == 0 && !was_at_start ? 1 : 0;
        was_at_start = offset < symbols.size() / 2 && (was_at_start || offset == 0);
        reader_of(symbols)(offset, into);
    };
    if constexpr (sizeof(Symbol) == 1) {
        static_cast<void>(longest(symbols.size(), read));
    } else {
        static_cast<void>(longest_wide(symbols.size(), read));
    }
    return reads;
}

TEST(Retry, ACraftedCollisionCostsAnotherAttemptAndNoMore) {
    const Text forged = forged_palindrome();
    ASSERT_FALSE(reference::is_palindrome(forged));
    const Text text = after_decoys(forged);
    EXPECT_TRUE(passes(check_longest(text, Alphabet::bytes)));

    Text control = text;
    control[text.size() - 10] = 'z';
    EXPECT_EQ(reads_of_the_start<std::uint32_t>(text), reads_of_the_start<std::uint32_t>(control) + 1);
    EXPECT_EQ(reads_of_the_start<std::uint8_t>(bytes_of(text)),
              reads_of_the_start<std::uint8_t>(bytes_of(control)) + 1);
}

TEST(Retry, TheFinalComparisonMissesNoPair) {
    const auto is_accepted = [](TextView text, std::size_t chunk) {
        core::Tape<std::uint32_t> tape(text, Alphabet::bytes, core::portable_kernels);
        return core::is_palindrome(tape, {1, text.size() - 3}, chunk);
    };
    for (std::size_t length = 0; length <= 20; ++length) {
        for (std::size_t chunk = 1; chunk <= 11; ++chunk) {
            for (std::size_t fault = 0; fault < length + 3; ++fault) {
                Text text = reference::run(length + 3);
                text[fault] = 'b';
                EXPECT_EQ(is_accepted(text, chunk), reference::is_palindrome(TextView(text).subspan(1, length)))
                    << "length " << length << ", chunk " << chunk << ", fault at " << fault;
            }
        }
    }
}

// The palindrome in the middle is there whenever the data is searched, and gone whenever it is verified.
TEST(Retry, DataThatKeepsChangingIsReported) {
    constexpr reference::Palindrome middle{20000, 100};
    reference::Random random(1);
    const Text text = reference::planted(random, 40000, middle, to_text("abcdefgh"));
    Text spoiled = text;
    spoiled[middle.start + middle.length / 2] = 'z';
    bool verifying = false;
    int attempts = 0;
    const auto read = [&](std::uint64_t offset, std::span<std::uint32_t> into) {
        attempts += offset == 0 && (verifying || attempts == 0) ? 1 : 0;
        verifying = offset != 0 && (verifying || offset + into.size() == text.size());
        reader_of(TextView(verifying ? spoiled : text))(offset, into);
    };
    EXPECT_TRUE(refuses<std::runtime_error>([&] { static_cast<void>(longest_wide(text.size(), read)); }, "changed"));
    EXPECT_EQ(attempts, 5);
}

}  // namespace
}  // namespace palstream::support
