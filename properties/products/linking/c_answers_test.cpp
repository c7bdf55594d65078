// The C interface gives what the C++ interface gives.
#include <algorithm>
#include <array>
#include <cstdint>
#include <cstring>
#include <set>
#include <string>
#include <vector>

#include "handles.hpp"

namespace palstream::linking {
namespace {

// Callers compile these in, and no signature names their types, so the baseline of the interface does not hold them.
static_assert(PALSTREAM_MULTIPLICATIVE == 0 && PALSTREAM_ADDITIVE == 1 && PALSTREAM_SHORT_ONLY == 2);
static_assert(PALSTREAM_BYTES == 0 && PALSTREAM_LETTERS == 1 && PALSTREAM_DNA == 2);

// Each alphabet has another longest palindrome here, and each guarantee another answer.
const std::string text = "xy" + std::string(90, 'a') + std::string(41, 'A') + "xACGTACGTACGTACGTACGTyabcba";
const std::vector<std::uint32_t> wide = [] {
    std::vector<std::uint32_t> symbols(text.begin(), text.end());
    symbols[30] += 0x10000;  // breaks the run, unless it is cut to a byte
    return symbols;
}();

struct Both {
    palstream_options c;
    Options cpp;
};

std::vector<Both> every_kind_of_options() {
    std::vector<Both> all;
    for (const int alphabet : {PALSTREAM_BYTES, PALSTREAM_LETTERS, PALSTREAM_DNA}) {
        Both both{defaults(), {.alphabet = Alphabet{alphabet}}};
        both.c.alphabet = alphabet;
        all.push_back(both);
        both.c.exact_below = both.cpp.exact_below = 5;
        both.c.max_length = both.cpp.max_length = 1000;
        both.c.epsilon = 2;
        both.c.error = 30;
        both.cpp.guarantee = Multiplicative{2};
        all.push_back(both);
        both.c.guarantee = PALSTREAM_ADDITIVE;
        both.cpp.guarantee = Additive{30};
        both.c.has_seed = 1;
        both.cpp.seed = both.c.seed = 7;
        all.push_back(both);
        both.c.guarantee = PALSTREAM_SHORT_ONLY;
        both.cpp.guarantee = ShortOnly{};
        all.push_back(both);
    }
    return all;
}

TEST(CAnswers, TheDefaultsAreTheSame) {
    const palstream_options options = defaults();
    EXPECT_EQ(options.size, sizeof options);
    EXPECT_EQ(options.guarantee, PALSTREAM_MULTIPLICATIVE);
    EXPECT_EQ(options.epsilon, std::get<Multiplicative>(Options{}.guarantee).epsilon);
    EXPECT_EQ(options.alphabet, PALSTREAM_BYTES);
    EXPECT_EQ(options.exact_below, Options{}.exact_below);
    EXPECT_EQ(options.max_length, Options{}.max_length);
    EXPECT_EQ(options.memory_limit, Options{}.memory_limit);
    EXPECT_EQ(options.has_seed, 0);
    EXPECT_EQ(options.allocator.allocate, nullptr);
}

TEST(CAnswers, ScannerAndRealtime) {
    for (const auto& [options, cpp_options] : every_kind_of_options()) {
        Scanner expected(cpp_options);
        const auto scanner = make_scanner(options);
        const auto realtime = make_realtime(options);
        expected.feed(text);
        EXPECT_EQ(palstream_scanner_feed(scanner.get(), text.data(), text.size()), PALSTREAM_OK);
        EXPECT_EQ(result_of(scanner), expected.result());
        EXPECT_EQ(palstream_realtime_push(realtime.get(), 'z'), PALSTREAM_OK);

        expected.reset();
        EXPECT_EQ(palstream_scanner_reset(scanner.get()), PALSTREAM_OK);
        EXPECT_EQ(palstream_realtime_reset(realtime.get()), PALSTREAM_OK);
        expected.feed(wide);
        EXPECT_EQ(palstream_scanner_feed_wide(scanner.get(), wide.data(), wide.size()), PALSTREAM_OK);
        for (const std::uint32_t symbol : wide) {
            EXPECT_EQ(palstream_realtime_push(realtime.get(), symbol), PALSTREAM_OK);
        }
        EXPECT_EQ(result_of(scanner), expected.result());
        EXPECT_EQ(result_of(realtime), expected.result());
    }
}

TEST(CAnswers, Maximal) {
    for (const auto& [options, cpp_options] : every_kind_of_options()) {
        std::vector<Result> expected;
        MaximalFinder finder(
            3, [&](const Result& palindrome) { expected.push_back(palindrome); }, cpp_options);
        finder.feed(text);
        finder.feed(wide);
        finder.finish();

        std::vector<Result> reported;
        const auto maximal = make_maximal(options, &reported);
        EXPECT_EQ(palstream_maximal_feed(maximal.get(), "z", 1), PALSTREAM_OK);
        EXPECT_EQ(palstream_maximal_reset(maximal.get()), PALSTREAM_OK);
        EXPECT_EQ(palstream_maximal_feed(maximal.get(), text.data(), text.size()), PALSTREAM_OK);
        EXPECT_EQ(palstream_maximal_feed_wide(maximal.get(), wide.data(), wide.size()), PALSTREAM_OK);
        EXPECT_EQ(palstream_maximal_finish(maximal.get()), PALSTREAM_OK);
        EXPECT_FALSE(expected.empty());
        EXPECT_EQ(reported, expected);
    }
}

TEST(CAnswers, Longest) {
    std::string bytes = text;
    std::vector<std::uint32_t> symbols = wide;
    const palstream_read read = [](void* context, std::uint64_t offset, void* into, std::size_t count) {
        std::memcpy(into, static_cast<char*>(context) + offset, count);
        return 0;
    };
    const palstream_read_wide read_wide = [](void* context, std::uint64_t offset, std::uint32_t* into, size_t count) {
        std::copy_n(static_cast<std::uint32_t*>(context) + offset, count, into);
        return 0;
    };
    for (const int alphabet : {PALSTREAM_BYTES, PALSTREAM_LETTERS, PALSTREAM_DNA}) {
        std::array<palstream_result, 4> results{};
        EXPECT_EQ(palstream_longest(text.data(), text.size(), alphabet, &results[0]), PALSTREAM_OK);
        EXPECT_EQ(palstream_longest_read(text.size(), read, bytes.data(), alphabet, &results[1]), PALSTREAM_OK);
        EXPECT_EQ(palstream_longest_wide(wide.data(), wide.size(), alphabet, &results[2]), PALSTREAM_OK);
        EXPECT_EQ(palstream_longest_read_wide(wide.size(), read_wide, symbols.data(), alphabet, &results[3]),
                  PALSTREAM_OK);
        EXPECT_EQ(to_cpp(results[0]), longest(text, Alphabet{alphabet}));
        EXPECT_EQ(to_cpp(results[1]), longest(text, Alphabet{alphabet}));
        EXPECT_EQ(to_cpp(results[2]), longest(wide, Alphabet{alphabet}));
        EXPECT_EQ(to_cpp(results[3]), longest(wide, Alphabet{alphabet}));
    }
}

TEST(CAnswers, Facts) {
    const char* kernel = nullptr;
    ASSERT_EQ(palstream_kernel_name(&kernel), PALSTREAM_OK);
    EXPECT_EQ(kernel, kernel_name());
    EXPECT_EQ(palstream_version(), version());
    EXPECT_EQ(palstream_collision_bound(1000), collision_bound(1000));

    const palstream_result exact{1, 5, 5, 9};
    const palstream_result approximate{1, 5, 6, 9};
    EXPECT_EQ(palstream_result_exact(&exact), 1);
    EXPECT_EQ(palstream_result_exact(&approximate), 0);
    EXPECT_EQ(palstream_result_exact(nullptr), 0);

    std::set<std::string> messages;
    for (int status = PALSTREAM_OK; status <= PALSTREAM_NO_ROOM + 1; ++status) {
        EXPECT_TRUE(messages.insert(palstream_status_message(static_cast<palstream_status>(status))).second) << status;
    }
    EXPECT_STREQ(palstream_status_message(PALSTREAM_LAST_STATUS), "unknown status");
}

TEST(CAnswers, EveryHandleFitsAnArenaOfTheRequiredSize) {
    for (auto [options, cpp_options] : every_kind_of_options()) {
        std::size_t bytes = 0;
        ASSERT_EQ(palstream_memory_required(&options, &bytes), PALSTREAM_OK);
        EXPECT_GT(bytes, memory_required(cpp_options));
        EXPECT_LE(bytes, memory_required(cpp_options) + 128);

        std::vector<std::byte> buffer(1 + bytes);
        std::pmr::monotonic_buffer_resource arena(&buffer[1], bytes, std::pmr::null_memory_resource());
        options.allocator.context = &arena;
        options.allocator.allocate = [](void* context, std::size_t size, std::size_t alignment) {
            return static_cast<std::pmr::monotonic_buffer_resource*>(context)->allocate(size, alignment);
        };
        const auto expect_inside = [&](const auto& handle) {
            EXPECT_LT(static_cast<std::size_t>(reinterpret_cast<std::byte*>(handle.get()) - buffer.data()), bytes);
        };
        expect_inside(make_scanner(options));
        arena.release();
        expect_inside(make_realtime(options));
        arena.release();
        expect_inside(make_maximal(options, nullptr));
    }
}

TEST(CAnswers, TheOptionsCanGrow) {
    struct {
        palstream_options known;
        std::uint64_t added = 7;
    } later;
    ASSERT_EQ((palstream_options_init)(&later.known), PALSTREAM_OK);
    EXPECT_EQ(later.added, 7U) << "an earlier caller's struct was overrun";
    EXPECT_EQ(palstream_options_check(&later.known, nullptr, 0), PALSTREAM_OK);

    ASSERT_EQ(palstream_options_init_sized(&later.known, sizeof later), PALSTREAM_OK);
    EXPECT_EQ(later.known.size, sizeof later);
    EXPECT_EQ(later.added, 0U);
    EXPECT_NE(make_scanner(later.known), nullptr);
    for (const std::uint64_t added : {std::uint64_t{1}, std::uint64_t{1} << 63}) {
        later.added = added;
        EXPECT_EQ(palstream_options_check(&later.known, nullptr, 0), PALSTREAM_BAD_OPTION);
    }
}

}  // namespace
}  // namespace palstream::linking
