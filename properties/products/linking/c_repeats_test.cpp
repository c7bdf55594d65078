// The C interface to RepeatFinder.
#include <array>
#include <palstream/folds.hpp>
#include <string>

#include "handles.hpp"

namespace palstream::linking {
namespace {

palstream_repeats_options repeat_defaults() {
    palstream_repeats_options options;
    EXPECT_EQ(palstream_repeats_options_init(&options), PALSTREAM_OK);
    return options;
}

int collect_repeat(void* context, const palstream_repeat* row) {
    static_cast<std::vector<Repeat>*>(context)->push_back(
        {row->left_start, row->left_end, row->right_start, row->right_end, row->differences, row->complete == 1});
    return 0;
}

// From an arena of the promised size.
std::vector<Repeat> repeats_through_c(palstream_repeats_options options, const std::string& text,
                                      bool gives_up = false) {
    std::size_t bytes = 0;
    EXPECT_EQ(palstream_repeats_memory_required(&options, &bytes), PALSTREAM_OK);
    Arena arena(bytes, options.allocator);
    std::vector<Repeat> rows;
    palstream_repeats* repeats = nullptr;
    EXPECT_EQ(palstream_repeats_create(&options, collect_repeat, &rows, &repeats), PALSTREAM_OK);
    EXPECT_EQ(palstream_repeats_feed(repeats, "GG", 2), PALSTREAM_OK);
    EXPECT_EQ(palstream_repeats_reset(repeats), PALSTREAM_OK);
    EXPECT_EQ(palstream_repeats_feed(repeats, text.data(), text.size()), PALSTREAM_OK);
    EXPECT_EQ(palstream_repeats_finish(repeats), PALSTREAM_OK);
    palstream_given_up counted{1, 1};
    EXPECT_EQ(palstream_repeats_given_up(repeats, &counted), PALSTREAM_OK);
    EXPECT_EQ(counted.count > 0, gives_up);
    EXPECT_EQ(counted.first > 0, gives_up);
    palstream_repeats_destroy(repeats);
    return rows;
}

TEST(CRepeats, EachOptionReachesTheFinder) {
    using Rows = std::vector<Repeat>;
    const std::string hairpin = "GGACTCAGAGAAAATTCTGAGTCC";
    palstream_repeats_options options = repeat_defaults();
    EXPECT_EQ(repeats_through_c(options, hairpin), Rows{});
    options.pairing = PALSTREAM_WOBBLE;
    EXPECT_EQ(repeats_through_c(options, hairpin), (Rows{{0, 10, 14, 24, 0, true}}));
    options.max_spacer = 3;
    EXPECT_EQ(repeats_through_c(options, hairpin), Rows{});

    options = repeat_defaults();
    options.alphabet = PALSTREAM_LETTERS;
    options.min_arm = options.max_arm = 3;
    options.mismatches = 1;
    EXPECT_EQ(repeats_through_c(options, "abcdDxBA"), (Rows{{1, 4, 4, 7, 1, false}}));

    std::string text = "NNN";
    for (unsigned state = 1; text.size() < 300; state = state * 1103515245 + 12345) {
        const unsigned base = state >> 20 & 3;
        text.insert(0, 1, "ACGT"[base]) += "TGCA"[base];
    }
    options = repeat_defaults();
    options.min_arm = 100;
    options.identity = 99;
    options.max_length = 1000;
    EXPECT_EQ(repeats_through_c(options, text.erase(60, 1)), (Rows{{0, 148, 151, 300, 1, true}}));

    std::string copies;
    for (int copy = 0; copy < 200; ++copy) {
        copies.append(text, 0, 148).append(50, 'N');
    }
    options.max_length = 50'000;
    EXPECT_GT(repeats_through_c(options, copies + text.substr(151), true).size(), 30U);
}

TEST(CRepeats, FoldsTakeTheirDefaultsFromZero) {
    std::string read;
    for (unsigned state = 1; read.size() < 400; state = state * 1103515245 + 12345) {
        read.insert(0, 1, "ACGT"[state >> 20 & 3]) += "TGCA"[state >> 20 & 3];
    }
    std::vector<std::uint64_t> found;
    const palstream_folds_report keep = [](void* context, const palstream_fold* fold) {
        *static_cast<std::vector<std::uint64_t>*>(context) = {fold->position, fold->repeat.right_end};
        return 1;
    };
    EXPECT_EQ(palstream_folds(read.data(), read.size(), 0, 0, keep, &found), PALSTREAM_OK);
    EXPECT_EQ(palstream_folds(read.data(), read.size(), 200, 0, keep, &found), PALSTREAM_STOPPED);
    EXPECT_EQ(found, (std::vector<std::uint64_t>{200, 400}));
    EXPECT_EQ(palstream_folds(nullptr, 0, 0, 59, keep, &found), PALSTREAM_BAD_OPTION);
    EXPECT_EQ(palstream_folds(nullptr, 1, 0, 0, keep, &found), PALSTREAM_NULL_POINTER);
    EXPECT_EQ(palstream_folds("", 0, 0, 0, nullptr, nullptr), PALSTREAM_NULL_POINTER);
}

TEST(CRepeats, FoldsTellWhatWasGivenUp) {
    std::string crowded;
    for (unsigned state = 1; crowded.size() < 30'000; state = state * 1103515245 + 12345) {
        crowded += (state >> 20 & 1) == 0 ? "GATTACAGGCATCAACGTTCAGGANN" : "TCCTGAACGTTGATGCCTGTAATCNN";
    }
    const palstream_folds_report ignore = [](void*, const palstream_fold*) { return 0; };
    const GivenUp expected = search_folds(crowded, {20, 100}).given_up;
    ASSERT_GT(expected.count, 0U);
    palstream_given_up given_up{};
    EXPECT_EQ(palstream_search_folds(crowded.data(), crowded.size(), 20, 100, ignore, nullptr, &given_up),
              PALSTREAM_OK);
    EXPECT_EQ((GivenUp{given_up.count, given_up.first}), expected);
    EXPECT_EQ(palstream_search_folds("ACGT", 4, 0, 0, ignore, nullptr, &given_up), PALSTREAM_OK);
    EXPECT_EQ(given_up.count, 0U);
}

TEST(CRepeats, CirclesAndFoldsGiveTheCauseOfARefusal) {
    std::array<char, 200> message{};
    const auto expect = [&](palstream_status given, palstream_status status, std::string_view cause) {
        EXPECT_EQ(given, status) << cause;
        EXPECT_NE(std::string_view(message.data()).find(cause), std::string_view::npos) << message.data();
        EXPECT_EQ(message[0] == '\0', cause.empty());
    };
    const auto folds = [&](std::uint64_t arm, double identity, std::uint64_t bases) {
        return palstream_folds_options_check(arm, identity, bases, message.data(), message.size());
    };
    expect(folds(19, 0, 9), PALSTREAM_BAD_OPTION, "at least 20");
    expect(folds(0, 59, 9), PALSTREAM_BAD_OPTION, "60 to 100");
    expect(folds(0, 0, longest_read + 1), PALSTREAM_TOO_LONG, "at most 67108864");
    expect(folds(0, 0, longest_read), PALSTREAM_OK, "");

    palstream_repeats_options options = repeat_defaults();
    const auto circle = [&](std::uint64_t symbols) {
        return palstream_circular_options_check(&options, symbols, message.data(), message.size());
    };
    options.memory_limit = 1 << 20;
    expect(circle(1 << 20), PALSTREAM_BAD_OPTION, "memory_limit");
    expect(circle(longest_circle + 1), PALSTREAM_TOO_LONG, "at most 67108864");
    options.max_length = 1000;
    expect(circle(1001), PALSTREAM_TOO_LONG, "max_length");
    expect(circle(1000), PALSTREAM_OK, "");
    options.min_arm = 0;
    expect(circle(1000), PALSTREAM_BAD_OPTION, "min_arm");
}

TEST(CRepeats, ACircleComesFromTheCallersAllocator) {
    std::array<std::size_t, 2> taken_and_freed{};
    palstream_repeats_options options = repeat_defaults();
    options.min_arm = 3;
    options.allocator = {[](void* context, std::size_t size, std::size_t alignment) {
                             static_cast<std::size_t*>(context)[0] += size;
                             return std::pmr::new_delete_resource()->allocate(size, alignment);
                         },
                         [](void* context, void* block, std::size_t size, std::size_t alignment) {
                             static_cast<std::size_t*>(context)[1] += size;
                             std::pmr::new_delete_resource()->deallocate(block, size, alignment);
                         },
                         taken_and_freed.data()};
    std::vector<Repeat> rows;
    palstream_given_up given_up{1, 1};
    EXPECT_EQ(palstream_circular_repeats(&options, "TTCNNGAA", 8, collect_repeat, &rows, &given_up), PALSTREAM_OK);
    EXPECT_EQ(rows, (std::vector<Repeat>{{5, 8, 8, 11, 0, true}}));
    std::size_t bytes = 0;
    EXPECT_EQ(palstream_circular_memory_required(&options, 8, &bytes), PALSTREAM_OK);
    EXPECT_TRUE(0 < taken_and_freed[0] && taken_and_freed[0] <= bytes && given_up.count == 0);
    const palstream_repeats_report stops = [](void*, const palstream_repeat*) { return 1; };
    EXPECT_EQ(palstream_circular_repeats(&options, "TTCNNGAA", 8, stops, nullptr, nullptr), PALSTREAM_STOPPED);
    EXPECT_EQ(taken_and_freed[0], taken_and_freed[1]);
    EXPECT_EQ(palstream_circular_repeats(nullptr, "", 0, stops, nullptr, nullptr), PALSTREAM_NULL_POINTER);
    EXPECT_EQ(palstream_circular_memory_required(&options, 1 << 27, &bytes), PALSTREAM_TOO_LONG);
}

TEST(CRepeats, DestroyGivesBackEveryByte) {
    std::size_t held = 0;
    palstream_repeats_options options = repeat_defaults();
    options.allocator.context = &held;
    options.allocator.allocate = [](void* context, std::size_t size, std::size_t alignment) {
        *static_cast<std::size_t*>(context) += size;
        return std::pmr::new_delete_resource()->allocate(size, alignment);
    };
    options.allocator.deallocate = [](void* context, void* block, std::size_t size, std::size_t alignment) {
        *static_cast<std::size_t*>(context) -= size;
        std::pmr::new_delete_resource()->deallocate(block, size, alignment);
    };
    palstream_repeats* repeats = nullptr;
    ASSERT_EQ(palstream_repeats_create(&options, collect_repeat, nullptr, &repeats), PALSTREAM_OK);
    EXPECT_GT(held, 0U);
    palstream_repeats_destroy(repeats);
    EXPECT_EQ(held, 0U);
}

TEST(CRepeats, EachFailureHasItsStatus) {
    palstream_repeats_options options = repeat_defaults();
    palstream_repeats* repeats = nullptr;
    for (const palstream_status status :
         {palstream_repeats_options_init(nullptr), palstream_repeats_memory_required(&options, nullptr),
          palstream_repeats_create(nullptr, collect_repeat, nullptr, &repeats),
          palstream_repeats_create(&options, nullptr, nullptr, &repeats), palstream_repeats_feed(nullptr, "A", 1),
          palstream_repeats_finish(nullptr), palstream_repeats_reset(nullptr),
          palstream_repeats_given_up(nullptr, nullptr)}) {
        EXPECT_EQ(status, PALSTREAM_NULL_POINTER);
    }
    options.min_arm = 1;
    options.max_length = 2;
    const palstream_repeats_report stops = [](void*, const palstream_repeat*) { return 1; };
    ASSERT_EQ(palstream_repeats_create(&options, stops, nullptr, &repeats), PALSTREAM_OK);
    EXPECT_EQ(palstream_repeats_feed(repeats, "ATA", 3), PALSTREAM_TOO_LONG);
    EXPECT_EQ(palstream_repeats_feed(repeats, "AT", 2), PALSTREAM_OK);
    EXPECT_EQ(palstream_repeats_finish(repeats), PALSTREAM_STOPPED);
    EXPECT_EQ(palstream_repeats_finish(repeats), PALSTREAM_OK);
    palstream_repeats_destroy(repeats);

    const auto cause = [&] {
        std::array<char, 256> message{};
        EXPECT_EQ(palstream_repeats_create(&options, stops, nullptr, &repeats), PALSTREAM_BAD_OPTION);
        EXPECT_EQ(repeats, nullptr);
        EXPECT_EQ(palstream_repeats_options_check(&options, message.data(), message.size()), PALSTREAM_BAD_OPTION);
        return std::string(message.data());
    };
    options.memory_limit = 99;
    EXPECT_NE(cause().find("memory_limit"), std::string::npos);
    options.identity = 90;
    options.mismatches = 1;
    EXPECT_NE(cause().find("exclude"), std::string::npos);
    options = {};
    EXPECT_NE(cause().find("palstream_repeats_options_init"), std::string::npos);
}

}  // namespace
}  // namespace palstream::linking
