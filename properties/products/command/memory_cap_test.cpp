// The built command in 256 MB of address space.
#include <zlib.h>

#include <csignal>

#include "support.hpp"

namespace palstream::cli::testing {
namespace {

const std::string capped = "ulimit -v 250000; ";

TEST(MemoryCap, ARecordOnOneLineMayPass2To32Symbols) {
    const auto feed = [](std::FILE* input) {
        const std::string mebibyte(1 << 20, 'N');
        std::fputs(">s\n", input);
        for (int i = 0; i < 4097; ++i) {
            std::fwrite(mebibyte.data(), 1, mebibyte.size(), input);
        }
        std::fputs("GAATTCN\n", input);
    };
    const auto before = std::signal(SIGPIPE, SIG_IGN);
    const Finished finished = Folder().run(capped + "palstream", feed);
    std::signal(SIGPIPE, before);
    EXPECT_EQ(columns(finished.output, "start length exact text"), "4296015872 6 true GAATTC") << finished.errors;
}

TEST(MemoryCap, AHeaderMayBeLargerThanTheMemory) {
    const std::string input = "{ printf '>s '; head -c 300M /dev/zero; printf '\\nGAATTC'; }";
    EXPECT_EQ(columns(Folder().run(capped + input + " | palstream").output, "record length"), "s 6");
}

TEST(MemoryCap, AnEndlessNameIsRefused) {
    const Finished finished = Folder().run(capped + "palstream < <(printf '>'; cat /dev/zero)");
    EXPECT_EQ(finished.status, 1);
    EXPECT_THAT(finished.errors, HasSubstr("line 1: the name is longer than the limit of 1 MiB"));
}

// The size of the dictionary is the fifth byte of the block header when that holds no sizes, as in a streamed file.
std::string xz_with_dictionary(const Folder& folder, char size_code) {
    std::string file = folder.run("printf '>s\\nGAATTC\\n' | xz -T1 -0").output;
    constexpr std::size_t header = 12;
    file.at(header + 4) = size_code;
    const uLong crc = crc32(0, reinterpret_cast<const Bytef*>(file.data() + header), 8);
    for (std::size_t i = 0; i < 4; ++i) {
        file.at(header + 8 + i) = static_cast<char>(crc >> (8 * i));
    }
    return file;
}

TEST(MemoryCapWithTools, AnXzDictionaryMayBe128MiBAndNoMore) {
    const Folder folder;
    folder.write("128MiB.xz", xz_with_dictionary(folder, 30));
    folder.write("192MiB.xz", xz_with_dictionary(folder, 31));
    folder.write("4GiB.xz", xz_with_dictionary(folder, 40));
    for (const std::string command : {"palstream", "palstream --additive 10"}) {
        const Finished finished = folder.run(capped + command + " 4GiB.xz 128MiB.xz 192MiB.xz");
        EXPECT_EQ(finished.status, 1);
        EXPECT_EQ(columns(finished.output, "file length"), "128MiB.xz 6");
        EXPECT_THAT(split(finished.errors, '\n'),
                    ElementsAre(HasSubstr("limit of 128 MiB"), HasSubstr("limit of 128 MiB"), ""));
    }
}

TEST(MemoryCap, OptionsPastTheLimitOrTheSystemAreRefused) {
    const Finished past_limit = Folder().run(capped + "palstream --additive 0 --max-length 1G");
    EXPECT_EQ(past_limit.status, 2);
    EXPECT_THAT(past_limit.errors, HasSubstr("--memory-limit of 1.0 GiB"));
    const Finished past_system = Folder().run(capped + "palstream --additive 0 --max-length 1G --memory-limit 1T");
    EXPECT_EQ(past_system.status, 1);
    EXPECT_THAT(past_system.errors, HasSubstr("the system refused"));
}

// This cap is on what can be written to: the memory of the search, and the 16 MB of the rest of the command.
TEST(MemoryCap, AReadFullOfRepeatsKeepsToTheLimit) {
    Random random(1);
    const std::string word = random_string(random, 30, "ACGT");
    std::string read = ">r\n";
    for (int copy = 0; copy < 50'000; ++copy) {
        read += random.below(2) == 0 ? word : mirror_of(word);
        read += random_string(random, 30, "ACGT");
    }
    const Folder folder;
    folder.write("r.fa", read);
    const Finished finished = folder.run(
        "ulimit -d 25000; palstream --folds --arm 20 --identity 90 --max-length 3Mb --memory-limit 10M r.fa");
    EXPECT_EQ(finished.status, 0) << finished.errors;
    EXPECT_THAT(finished.errors, HasSubstr("folds may be missing"));
}

TEST(MemoryCap, AdditiveHalvesItsLengthUntilTheSystemAgrees) {
    const Finished finished = Folder().run(capped + "printf xabba | palstream --additive 10");
    EXPECT_EQ(columns(finished.output, "start length"), "1 4") << finished.errors;
}

}  // namespace
}  // namespace palstream::cli::testing
