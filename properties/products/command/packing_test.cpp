// gzip, xz, zstd and bzip2: members, padding, trailing bytes, cuts and damage.
#include "support.hpp"

namespace palstream::cli::testing {
namespace {

const std::string first_half = ">a\nTTGAATTCTT\n>b\nCCGAA";
const std::string second_half = "TTCCC\n>c\nACGT\n";
const std::string all_rows = "a 2 6; b 2 6; c 0 4";

class Packed : public ::testing::TestWithParam<Packer> {
protected:
    static std::string pack(std::string_view bytes) { return GetParam().pack(bytes); }
};

INSTANTIATE_TEST_SUITE_P(Each, Packed, ::testing::ValuesIn(packers),
                         [](const auto& test) { return test.param.name + std::to_string(test.index); });

TEST_P(Packed, MembersAreJoinedAcrossEmptyOnesAndZeros) {
    for (const std::string& gap : {""s, pack(""), std::string(1, '\0'), std::string(70001, '\0')}) {
        const std::string input = pack(first_half).append(gap).append(pack(second_half)).append(gap);
        EXPECT_EQ(answer(input), all_rows);
        EXPECT_EQ(scan(input, "", reads_of(1)), scan(input));
    }
    EXPECT_EQ(answer(pack(""), "", "record symbols"), "- 0");
}

TEST_P(Packed, EveryModeButRawUnpacks) {
    EXPECT_EQ(answer(pack("xabba\nq\n"), "--input lines"), "1 1 4; 2 0 1");
    EXPECT_EQ(answer(pack("xabba")), "- 1 4");
    EXPECT_EQ(answer(pack("@r\nACGT\n+\nIIII\n"), "--input fastq"), "r 0 4");
    EXPECT_EQ(answer(pack("xabba"), "--input raw", "symbols"), std::to_string(pack("xabba").size()));
}

TEST_P(Packed, ACutAtAnyByteOfAMemberIsAnError) {
    const std::string first = pack(first_half);
    const std::string whole = first + pack(second_half);
    for (std::size_t size = GetParam().magic_size; size < whole.size(); ++size) {
        if (size == first.size()) {
            continue;
        }
        const Outcome outcome = scan(whole.substr(0, size));
        const bool in_magic = size > first.size() && size < first.size() + GetParam().magic_size;
        EXPECT_THAT(outcome.error, HasSubstr(in_magic ? GetParam().name : "truncated")) << size;
        // Whole records keep their rows; the last can never be known to be whole.
        const std::string rows = columns(outcome.output, "record start length");
        EXPECT_THAT(rows, ::testing::AnyOf(size > first.size() ? "a 2 6" : "", "a 2 6", "a 2 6; b 2 6")) << size;
        EXPECT_EQ(scan(whole.substr(0, size), "", reads_of(1)), outcome) << size;
    }
}

TEST_P(Packed, TrailingBytesAreAnError) {
    const std::string packed = pack(first_half + second_half);
    for (const std::string& tail : {"\n"s, "garbage"s, "\0\0\0x"s, ">d\nACGT\n"s, "\x1F"s}) {
        const std::string whole = packed + tail;
        const Outcome outcome = scan(whole);
        EXPECT_THAT(outcome.error, HasSubstr("trailing bytes"));
        EXPECT_THAT(outcome.error, HasSubstr("offset " + std::to_string(packed.size() + tail.find_first_not_of('\0'))));
        EXPECT_THAT(outcome.error, HasSubstr(GetParam().name + " -dc FILE"));
        // The last record may go on in a member that is cut or damaged.
        const bool may_go_on = packed.starts_with(tail) || !scan(packed).notes.empty();
        EXPECT_EQ(columns(outcome.output, "record"), may_go_on ? "a; b" : "a; b; c");
        SplitSource source(whole, reads_of(1), false);
        EXPECT_EQ(run_pipeline(source, settings_for(""), true), outcome);
    }
}

TEST_P(Packed, NoFlippedBitGivesAWrongFinalAnswer) {
    const std::string whole = pack(">a\nTTGAATTCTTACGGCATTAGCCGATAGGCTA\n");
    int refused = 0;
    for (std::size_t bit = 8 * 10; bit < 8 * whole.size(); ++bit) {
        std::string damaged = whole;
        damaged[bit / 8] = static_cast<char>(damaged[bit / 8] ^ 1 << bit % 8);
        const Outcome outcome = scan(damaged, "--exact-below 64");
        refused += outcome.error.empty() ? 0 : 1;
        if (outcome.error.empty()) {
            EXPECT_EQ(outcome.output, scan(whole).output) << bit;
        }
    }
    EXPECT_GT(refused, 200);
}

TEST_P(Packed, LargeInputIsTheSameOnOneThreadOrTwo) {
    Random random(1);
    std::string plain;
    for (int record = 0; record < 40; ++record) {
        plain += ">r\n" + wrapped(random_string(random, 70000, "ACGT"), 60);
    }
    const std::string whole = pack(plain);
    std::string bad_checksum = whole;
    bad_checksum[whole.size() - 3] ^= 1;
    const Settings settings = settings_for("");
    EXPECT_EQ(scan(whole).output, scan(plain).output);
    EXPECT_EQ(rows_of(scan(bad_checksum).output).size(), 39);
    for (const std::string& input : {whole, whole.substr(0, whole.size() / 2), bad_checksum, pack(">a\n1" + plain)}) {
        SplitSource source(input, random_reads(2), false);
        EXPECT_EQ(run_pipeline(source, settings, true), scan(input));
    }
}

TEST_P(Packed, PackingTwiceIsNamed) {
    EXPECT_THAT(scan(gzip(pack(first_half))).error, HasSubstr("compressed twice"));
}

TEST(Packing, TextThatStartsLikeAMagicNumberIsText) {
    for (const std::string& text : {"B"s, "BZ"s, "BZhello"s, "BZh9 is no file"s, "\x1F"s, "(\xB5"s, "P*M"s}) {
        EXPECT_EQ(answer(text, "", "symbols"), std::to_string(text.size()));
    }
}

TEST(Packing, DamageThatFirstShowsAsBadTextIsNamed) {
    std::string damaged = gzip(">a\nAC1T\n");
    damaged[damaged.size() - 8] ^= 1;
    MemorySource source(damaged);
    EXPECT_THAT(run_pipeline(source, settings_for(""), true).error,
                ::testing::AllOf(HasSubstr("(CRC) does not match"), HasSubstr("line 2")));
}

TEST(Packing, SkippableZstdFramesAreSkipped) {
    const std::string skippable = "\x53\x2A\x4D\x18\3\0\0\0abc"s;
    const auto pack = packers[4].pack;
    EXPECT_EQ(answer(skippable + pack(first_half) + skippable + pack(second_half) + skippable), all_rows);
}

TEST(Packing, AZstdWindowPast128MiBIsRefused) {
    const auto frame = [](int window_log) {  // one raw block
        return "\x28\xB5\x2F\xFD\0"s + static_cast<char>((window_log - 10) << 3) + "\x19\0\0aba"s;
    };
    EXPECT_EQ(answer(frame(27)), "- 0 3");
    EXPECT_THAT(scan(frame(28)).error, HasSubstr("limit of 128 MiB"));
}

TEST(Packing, BgzfWithoutItsEndMarkerGetsAWarning) {
    const auto pack = packers[2].pack;
    EXPECT_THAT(scan(pack(first_half)).notes, HasSubstr("may be truncated"));
    EXPECT_EQ(scan(pack(first_half) + pack("")).notes, "");
    EXPECT_EQ(scan(gzip(first_half)).notes, "");
    EXPECT_THAT(scan(gzip_with_extra(first_half, "XY\1\0!BC\2\0\0\0"s)).notes, HasSubstr("may be truncated"));
    EXPECT_EQ(scan(gzip_with_extra(first_half, "XY\6\0BC\2\0\0\0"s)).notes, "");
}

TEST(Packing, TheIndexOfRazipIsSkippedAndNothingMore) {
    const auto member = [](const std::string& text) { return gzip_with_extra(text, "RAZF\1\x80\0"s); };
    const std::string index = "\0\0\0\2"s + std::string(8 + 2 * 4 + 16, '\x1F');
    for (const std::size_t size : {1U, 999U}) {
        for (const std::string& first : {member(first_half) + index, member(first_half)}) {
            const Outcome outcome = scan(first + member(second_half).append(index), "", reads_of(size));
            EXPECT_EQ(columns(outcome.output, "record start length") + outcome.error, all_rows);
        }
    }
    EXPECT_THAT(scan(member(first_half) + index + "x").error, HasSubstr("trailing bytes"));
    EXPECT_THAT(scan(member(first_half) + ">d\nACGT\n").error, HasSubstr("trailing bytes"));
}

TEST(PackingWithTools, AZstdFrameThatNeedsARawDictionaryIsNotCalledDamaged) {
    const Folder folder;
    Random random(1);
    folder.write("a.fa", ">a\n" + random_string(random, 999, "ACGT"));
    const Finished finished = folder.run("zstd -qc -D a.fa < a.fa | palstream");
    EXPECT_THAT(finished.errors, ::testing::AllOf(HasSubstr("zstd -dc -D DICTIONARY"), Not(HasSubstr("damaged"))));
}

}  // namespace
}  // namespace palstream::cli::testing
