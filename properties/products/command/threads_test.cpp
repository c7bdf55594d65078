// Threads change no output, keep to their memory, and hold up no row.
#include <atomic>
#include <future>

#include "support.hpp"

namespace palstream::cli::testing {
namespace {

Settings on_threads(const std::string& flags, std::uint64_t threads, const ShareTuning& tuning = {}) {
    return settings_of(flags_for(flags + " --threads " + std::to_string(threads)), tuning);
}

// Records of all lengths, full of palindromes, runs and folds.
std::string varied_records(Random& random, std::size_t longest, bool is_fastq) {
    std::string file;
    for (std::size_t record = random.between(1, 12); record > 0; --record) {
        std::string bases;
        for (const std::size_t size = random.below(3) == 0 ? random.below(longest) : random.below(200);
             bases.size() < size;) {
            const std::string word = random_string(random, random.between(1, 60), "ACGTacgtN");
            bases += random.below(8) == 0 ? repeated("AT", random.below(40)) : word;
            bases += random.below(3) == 0 ? random_string(random, random.below(4), "ACGT") + mirror_of(word) : "";
        }
        bases += random.below(3) == 0 ? mirror_of(bases.substr(bases.size() - std::min<std::size_t>(bases.size(), 300)))
                                      : "";
        const std::string name = "r" + std::to_string(random.below(20)) + " about";
        file.append(is_fastq ? "@" : ">").append(name).append("\n").append(is_fastq ? bases : wrapped(bases, 60));
        file += is_fastq ? "\n+\n" + std::string(bases.size(), 'I') + "\n" : "";
    }
    return file;
}

// What has been written at each of some stalls, and in the end.
std::vector<std::string> outputs_of(const std::string& input, const Settings& settings, std::uint64_t seed,
                                    std::size_t stall_every) {
    struct Stalling final : Source {
        std::string_view next() override { return give(); }
        std::function<std::string_view()> give;
    } source;
    KeptConsole console;
    Pipeline pipeline(settings, console);
    SplitSource parts(input, random_reads(seed), false);
    std::vector<std::string> outputs;
    source.give = [&, reads = std::size_t{0}]() mutable {
        if (++reads % stall_every == 0) {
            pipeline.before_waiting([](std::chrono::milliseconds /*most*/) { return false; });
            outputs.push_back(std::to_string(console.outcome.output.size()) + " bytes");
        }
        return parts.next();
    };
    pipeline.read({source});
    pipeline.finish();
    outputs.insert(outputs.end(), {console.outcome.error, console.outcome.output});
    return outputs;
}

// ThreadSanitizer makes the searches fifty times as slow.
#ifdef __SANITIZE_THREAD__
constexpr std::uint64_t seeds = 4;
#else
constexpr std::uint64_t seeds = 12;
#endif

class EveryJob : public ::testing::TestWithParam<std::string> {};
INSTANTIATE_TEST_SUITE_P(
    Threads, EveryJob,
    ::testing::Values("", "--exact --exact-below 20", "--every 700 --format jsonl", "--realtime --format gff3",
                      "--all 6 --exact-below 30", "--all 4 --exact-below 9 --input lines --alphabet unicode",
                      "--all 8 --exact-below 8 --max-length 20000 --format bed",
                      "--arm 6 --spacer 9 --max-arm 25 --mismatches 1",
                      "--arm 8 --spacer 30 --max-arm 40 --format gff3", "--arm 12 --max-arm 12 --format svg",
                      "--arm 9 --max-arm 99 --format stems", "--arm 10 --circular --format bedpe",
                      "--arm 40 --identity 90 --spacer 50 --max-arm 500",
                      "--score 30 --span 40 --circular --sort --format bed",
                      "--arm 14 --spacer 9 --max-arm 25 --mask dust --cigar --format gff3",
                      "--arm 9 --shuffle --seed 1 --best", "--folds --arm 100", "--split --arm 100"));

TEST_P(EveryJob, WritesTheSameOnAnyNumberOfThreads) {
    std::size_t damaged = 0;
    std::size_t long_records = 0;
    for (std::uint64_t seed = 1; seed <= seeds; ++seed) {
        SCOPED_TRACE(seed);
        Random random(seed);
        std::string input = varied_records(random, 60'000, seed % 3 == 0);
        if (seed % 2 == 0) {
            input[random.between(input.size() / 2, input.size() - 1)] = '\xFF';
        }
        const ShareTuning tuning{.batch = random.between(1, 3000),
                                 .least_record = 16,
                                 .longest_record = random.between(18'000, 20'000),
                                 .overlaps_per_piece = 2,
                                 .waiting_rows = random.between(1, 300'000)};
        const Settings shared = on_threads(GetParam(), 2 + seed % 4, tuning);
        ASSERT_EQ(shared.shares.threads, 2 + seed % 4);
        ASSERT_EQ(shared.shares.overlap.has_value(), shared.job->sharing().overlap.has_value());
        const std::size_t stall_every = seed % 4 < 2 ? SIZE_MAX : random.between(1, 200);
        const std::vector<std::string> expected = outputs_of(input, on_threads(GetParam(), 1), seed, stall_every);
        ASSERT_EQ(outputs_of(input, shared, seed, stall_every), expected);
        damaged += expected.end()[-2].empty() ? 0 : 1;
        for (const std::string& record : split(input, 'r')) {
            long_records += record.size() > 2 * shared.shares.record ? 1 : 0;
        }
    }
    EXPECT_GE(damaged, seeds / 4);
    EXPECT_GE(long_records, seeds / 4);
}

// Their overlaps are longer than the records above.
TEST(Threads, ScoresAndWaitingRowsShareOneRecord) {
    Random random(1);
    const std::string input = ">r\n" + wrapped(random_string(random, 300'000, "ACGT"), 60);
    for (const std::string flags : {"--score 24 --span 24", "--arm 6 --max-arm 30 --best --sort --format gff3",
                                    "--arm 6 --spacer 30 --max-arm 9 --mismatches 1 --best --cigar"}) {
        const Settings shared = on_threads(flags, 3, {.least_record = 16, .overlaps_per_piece = 2});
        ASSERT_TRUE(shared.shares.overlap && 2 * shared.shares.record < 300'000);
        const std::vector<std::string> expected = outputs_of(input, on_threads(flags, 1), 1, SIZE_MAX);
        EXPECT_EQ(outputs_of(input, shared, 1, SIZE_MAX), expected) << flags;
        EXPECT_GT(expected.back().size(), 2000U);
    }
}

// The rows that were written before the error are the same too.
TEST(Threads, TooManyWaitingRowsStopAtTheSamePlace) {
    Random random(1);
    const std::string input = ">r\n" + random_string(random, 400'000, "ACGT") + repeated("AT", 60'000) + "\n";
    const std::string flags = "--arm 8 --spacer 0 --max-arm 24K --best --memory-limit 8M";
    const Settings shared =
        on_threads(flags, 2, {.batch = 999, .least_record = 16, .overlaps_per_piece = 2, .waiting_rows = 999});
    ASSERT_TRUE(shared.shares.overlap && shared.shares.record < 400'000);
    const std::vector<std::string> expected = outputs_of(input, on_threads(flags, 1), 1, SIZE_MAX);
    EXPECT_EQ(outputs_of(input, shared, 1, SIZE_MAX), expected);
    EXPECT_THAT(expected, ElementsAre(HasSubstr("too dense"), HasSubstr("\tdna\t")));
}

TEST(Threads, FlagsThatFitOneThreadFitAnyNumber) {
    for (const std::string flags : {"", "--additive 9", "--all 9", "--arm 9", "--arm 9 --circular",
                                    "--arm 99 --identity 90", "--score 50", "--split", "--folds"}) {
        const std::uint64_t alone = on_threads(flags, 1).shares.memory;
        for (const std::uint64_t spare : {0UL, 1UL << 20, 1UL << 26, 1UL << 32}) {
            const std::string limited = flags + " --memory-limit " + std::to_string(alone + spare);
            for (const std::uint64_t asked : {0UL, 2UL, 64UL, UINT64_MAX}) {
                const Settings settings = on_threads(limited, asked);
                EXPECT_LE(settings.shares.memory, alone + spare) << limited;
                EXPECT_EQ(settings.shares.memory > settings.job->memory(), settings.shares.threads > 1) << limited;
                EXPECT_TRUE(spare > 0 || settings.shares.threads == 1) << limited;
            }
        }
        EXPECT_EQ(on_threads(flags, 4).shares.threads, flags == "--additive 9" ? 1 : 4) << flags;
    }
    EXPECT_THAT(explain(on_threads("--arm 9", 3)),
                HasSubstr("threads:          3; a record of over 1.1 MiB is searched in pieces"));
    EXPECT_THAT(explain(on_threads("--memory-limit 2M", 3)), HasSubstr("1, the most that fit"));
}

// The first task ends only when the others have stopped getting anywhere.
TEST(OrderedWork, ASlowTaskHoldsTheOthersBackAndTheOrderStays) {
    std::atomic<int> delivered = 0;
    std::promise<void> released;
    std::vector<int> order;
    int seen = -1;
    int most = 0;
    OrderedWork work({3, 100, 50}, [&] {
        if (order.empty() && most == 0 && delivered >= 5 && std::exchange(seen, delivered) == delivered) {
            most = delivered;
            released.set_value();
        }
    });
    work.submit([&](const OrderedWork::Outlet& /*outlet*/) { released.get_future().wait(); }, 1);
    for (int task = 0; task < 40; ++task) {
        work.submit(
            [&, task](const OrderedWork::Outlet& outlet) {
                for (int part = 0; part < 3; ++part) {
                    outlet.deliver([&order, place = 3 * task + part] { order.push_back(place); }, 10);
                    ++delivered;
                }
            },
            1);
    }
    work.finish();
    EXPECT_EQ(most, 5);
    EXPECT_EQ(order.size(), 120);
    EXPECT_TRUE(std::is_sorted(order.begin(), order.end()));
}

TEST(OrderedWork, WhatATaskThrowsComesInItsTurn) {
    bool has_earlier = false;
    OrderedWork work({2, 100, 100}, [] {});
    const auto run = [&] {
        work.submit([&](const OrderedWork::Outlet& outlet) { outlet.deliver([&] { has_earlier = true; }, 1); }, 1);
        work.submit([](const OrderedWork::Outlet& /*outlet*/) { throw std::logic_error("thrown"); }, 1);
        work.finish();
    };
    EXPECT_THROW(run(), std::logic_error);
    EXPECT_TRUE(has_earlier);
}

// Small and large, packed, damaged, missing, piped, and of a kind that --split cannot add to the first.
TEST(Threads, ManyFilesGiveTheSameRowsMessagesAndStatus) {
    const Folder folder;
    Random random(1);
    for (int file = 0; file < 8; ++file) {
        std::string text = varied_records(random, file == 5 ? 1'500'000 : 5000, file == 2);
        text += file == 3 ? ">bad\nA1\n" : "";
        folder.write("f" + std::to_string(file), file % 2 == 0 ? text : gzip(text));
    }
    for (const std::string flags :
         {"--exact", "--all 30 --format gff3", "--arm 25 --format bed", "--split --arm 100"}) {
        const auto run = [&](const std::string& threads) {
            return folder.run(std::string("palstream f[0-3] missing - f[4-7] .output < <(cat f0) ")
                                  .append(flags)
                                  .append(" --threads ")
                                  .append(threads));
        };
        const Finished expected = run("1");
        EXPECT_THAT(expected.errors, HasSubstr("f3: line"));
        for (const std::string threads : {"2", "5", "0"}) {
            const Finished finished = run(threads);
            EXPECT_TRUE(finished.output == expected.output) << flags << " on " << threads;
            EXPECT_EQ(finished.errors, expected.errors) << flags;
            EXPECT_EQ(finished.status, 1);
        }
    }
}

// Counted while the command waits to write.
TEST(Threads, StartAsTheyAreAskedFor) {
    const Folder folder;
    folder.write("many.fa", repeated(">r\n" + repeated("GAATTC", 20) + "\n", 50'000));
    const auto count = [&](const std::string& threads) {
        return std::stoi(
            folder
                .run("rm -f pipe; mkfifo pipe; palstream --all 2 --threads " + threads + R"( many.fa > pipe &
            { head -c 30M > /dev/null; ls /proc/$!/task | wc -l; } < pipe; wait $!)")
                .output);
    };
    EXPECT_GE(count("3") - count("1"), 3);
}

}  // namespace
}  // namespace palstream::cli::testing
