// BAM as input of every job, and as output of --split. samtools is the oracle.
#include "support.hpp"

namespace palstream::cli::testing {
namespace {

std::string little(std::uint64_t value, std::size_t bytes = 4) {
    std::string written;
    for (; written.size() < bytes; value /= 256) {
        written += static_cast<char>(value % 256);
    }
    return written;
}

const std::string empty_bam = "BAM\1" + little(0) + little(0);

// The read GAATTC, unaligned and not packed.
std::string bam_record(const std::string& tags = "", unsigned flags = 4) {
    const std::string fields = little(UINT64_MAX, 8) + little(2) + little(0, 2) + little(flags, 2) + little(6) +
                               little(UINT64_MAX, 8) + little(0);
    return little(32 + 2 + 3 + 6 + tags.size()) + fields + "r\0\x41\x18\x82"s + std::string(6, '\x1E') + tags;
}

TEST(Bam, IsFoundByItsContentInAnySplit) {
    const std::string bam = empty_bam + bam_record() + bam_record("", 16) + bam_record("", 0x100);
    for (const std::string flags : {"", "--input bam", "--exact --exact-below 2", "--every 9", "--all 6"}) {
        for (const Outcome& outcome : {scan(bam, flags, reads_of(1)), scan(gzip(bam), flags, random_reads(1))}) {
            EXPECT_EQ(outcome.error + columns(outcome.output, "record alphabet text"), "r dna GAATTC; r dna GAATTC")
                << flags;
        }
    }
    for (const std::string format : {"fasta", "lines"}) {
        EXPECT_THAT(scan(gzip(bam), "--input " + format).error, HasSubstr("this is BAM; use --input bam"));
    }
    EXPECT_THAT(scan(">r\nACGT\n", "--input bam").error, HasSubstr("does not start as BAM does"));
    EXPECT_EQ(scan("", "--input bam --split"), (Outcome{"", "", "the input is empty\n"}));
    EXPECT_EQ(answer(empty_bam), "");
}

TEST(Bam, ACutFileIsAnErrorWhereverItEnds) {
    const std::string first = empty_bam + bam_record("npC\1");
    const std::string bam = first + bam_record("npC\1");
    for (std::size_t size = 4; size < bam.size(); ++size) {
        const Outcome outcome = scan(bam.substr(0, size));
        EXPECT_EQ(outcome.error.ends_with("the input is truncated"), size != empty_bam.size() && size != first.size())
            << size;
        EXPECT_EQ(rows_of(outcome.output).size(), size >= first.size() ? 1U : 0U) << size;
    }
}

TEST(Bam, WrongLengthsAreNamedBeforeMoreIsRead) {
    const auto changed = [](std::size_t at, const std::string& bytes, unsigned flags = 4) {
        return empty_bam + bam_record("", flags).replace(at, bytes.size(), bytes);
    };
    const auto huge = [&](unsigned flags) {
        return changed(20, little(1 << 27), flags).replace(12, 4, little(1 << 30));
    };
    for (const auto& [bam, flags, cause] : std::initializer_list<std::array<std::string, 3>>{
             {"BAM\1" + little(1U << 31), "", "the BAM header: the length of its text is negative"},
             {"BAM\1" + little(0) + little(UINT32_MAX), "", "list of references is negative"},
             {"BAM\1" + little(0) + little(1) + little(UINT32_MAX), "", "name of a reference is negative"},
             {"BAM\1" + little(1 << 30), "--split", "limit of 64 MiB"},
             {changed(0, little(UINT32_MAX)), "", "BAM entry 1: its size is negative"},
             {changed(0, little(42)), "", "42 bytes is too small"},
             {changed(20, little(UINT32_MAX)), "", "number of bases is negative"},
             {changed(12, little(0, 1)), "", "it has no name"},
             {changed(37, "x"), "", "its name does not end"},
             {huge(4), "--split", "record 'r': its 1073741828 bytes are past the limit of 128 MiB"},
             {huge(16), "", "limit of 64M for a read on the reverse strand"},
             {changed(4, little(0)), "--split", "it is aligned"},
             {empty_bam + bam_record("", 0), "--split", "it is aligned"},
             {empty_bam + bam_record("ipBC" + little(UINT32_MAX)), "--split", "its tag 'ip' runs past the end"},
             {empty_bam + bam_record("COZabc"), "--split", "its tag 'CO' runs past the end"},
             {empty_bam + bam_record("npi\1"), "--split", "its tag 'np' runs past the end"},
             {empty_bam + bam_record("npx\1"), "--split", "its tag 'np' has an unknown type"},
             {empty_bam + bam_record("npBZ" + little(0)), "--split", "its tag 'np' has an unknown type"}}) {
        EXPECT_THAT(scan(bam, flags).error, HasSubstr(cause));
    }
}

class BamWithTools : public ::testing::Test, public Folder {
protected:
    // Enough for many blocks. Every tenth read is folded.
    void SetUp() override {
        Random random(1);
        std::string sam = "@HD\tVN:1.6\n@RG\tID:one\tSM:a\n";
        for (int read = 0; read < 400; ++read) {
            std::string bases = random_string(random, 300 + random.below(read == 7 ? 90'000 : 900), "ACGT");
            bases += read % 10 == 0 ? mirror_of(bases) : "";
            sam += 'r' + std::to_string(read) + "\t4\t*\t0\t0\t*\t*\t0\t0\t" + bases + '\t' +
                   (read % 4 == 0 ? "*" : random_string(random, bases.size(), "!+5@I~")) + "\tRG:Z:one\tnp:i:3\n";
        }
        write("in.sam", sam + "empty\t4\t*\t0\t0\t*\t*\t0\t0\t*\t*\n");
        ASSERT_EQ(run("samtools view -b in.sam > in.bam").status, 0);
    }
};

TEST_F(BamWithTools, AnAlignedFileGivesTheReadsOfSamtoolsFastq) {
    Random random(2);
    std::string sam = "@SQ\tSN:chr\tLN:99999\n";
    for (const unsigned flags : {0U, 16U, 256U, 2064U, 4U, 20U, 99U, 147U, 64U, 193U, 1536U}) {
        for (const std::size_t size : {0U, 61U, 70'000U}) {
            const std::string bases = random_string(random, size, "AACCGGTTNRYKMBDHVSW");
            sam += 'r' + std::to_string(sam.size()) + '\t' + std::to_string(flags) + "\tchr\t5\t9\t" +
                   std::to_string(std::max<std::size_t>(size, 1)) + "M\t*\t0\t0\t" + (size == 0 ? "*" : bases) +
                   "\t*\tNM:i:0\n";
        }
    }
    write("aligned.sam", sam);
    for (const std::string job : {"", "--arm 6 --pairing iupac --spacer 0", "--all 6"}) {
        const Finished direct = run("samtools view -u aligned.sam | palstream " + job);
        EXPECT_EQ(direct.output, run("samtools fastq aligned.sam | palstream --alphabet dna " + job).output) << job;
        EXPECT_GE(rows_of(direct.output).size(), 18U) << direct.errors;
    }
}

TEST_F(BamWithTools, SplittingKeepsTheHeaderAndEachUnfoldedRecord) {
    const Finished finished =
        run("palstream --split --arm 200 in.bam > out.bam && samtools quickcheck -u out.bam && "
            "palstream --split --quiet --arm 200 < out.bam | samtools view -H --no-PG | cut -f1-4,6");
    EXPECT_THAT(finished.errors, HasSubstr("401 reads, 40 folded"));
    EXPECT_THAT(
        split(finished.output, '\n'),
        ElementsAre("@HD\tVN:1.6", "@RG\tID:one\tSM:a", HasSubstr("ID:samtools"),
                    "@PG\tID:palstream\tPN:palstream\tPP:samtools\tCL:palstream --arm 200 --split in.bam",
                    "@PG\tID:palstream.1\tPN:palstream\tPP:palstream\tCL:palstream --arm 200 --quiet --split", ""));
    EXPECT_EQ(run("samtools view -c out.bam").output, "441\n");
    const std::string tail = " | gzip -d | tail -c 300000 | cksum";
    EXPECT_EQ(run("palstream --split --arm 60000 in.bam" + tail).output, run("cat in.bam" + tail).output);
}

TEST_F(BamWithTools, ThreadsAndPausesChangeWhatNoBlockHolds) {
    const auto sums_of = [&](const std::string& command) { return block_sums(run(command).output); };
    const std::string expected = sums_of("palstream --split < in.bam");
    EXPECT_GT(expected.size(), 5 * 8U);
    EXPECT_EQ(sums_of("(head -c 99999 in.bam; sleep 0.3; tail -c +100000 in.bam) | palstream --split"), expected);
    if (threads_under_test().empty()) {
        EXPECT_EQ(sums_of("palstream --split --threads 3 < in.bam"), expected);
    }
}

TEST_F(BamWithTools, OutputThatAnErrorCutShortHasNoEndBlock) {
    std::string damaged = read("in.bam");
    damaged[damaged.size() - 28 - 8] ^= 1;
    write("damaged.bam", damaged);
    write("cut.bam", damaged.substr(0, damaged.size() / 2));
    write("unended.bam", read("in.bam").substr(0, damaged.size() - 28));
    for (const auto& [file, cause] : {std::pair{"damaged.bam", "the gzip data is damaged"},
                                      {"cut.bam", "the gzip data is truncated"},
                                      {"unended.bam", "the BGZF end marker is missing"}}) {
        const Finished finished = run("palstream --split "s + file + " > out.bam");
        EXPECT_EQ(finished.status, 1);
        EXPECT_THAT(finished.errors, HasSubstr(cause));
        EXPECT_NE(run("samtools quickcheck -u out.bam").status, 0);
        const Finished counted = run("samtools view -c out.bam");
        EXPECT_EQ(counted.status, 0) << "each record is whole";
        EXPECT_GT(std::stoi(counted.output), 50);
    }
}

TEST_F(BamWithTools, LaterFilesMustFitTheFirst) {
    write("other.sam", "@RG\tID:one\tSM:b\n@RG\tID:two\nx\t4\t*\t0\t0\t*\t*\t0\t0\tACGT\t*\n");
    write("a.fq", "@a\nACGT\n+\nIIII\n");
    ASSERT_EQ(run("samtools view -b other.sam > other.bam").status, 0);
    EXPECT_EQ(run("palstream --split in.bam in.bam | samtools view -c").output, "882\n");
    const Finished mixed = run("palstream --split --quiet in.bam other.bam a.fq > out.bam; samtools view -c out.bam");
    EXPECT_THAT(mixed.errors, HasSubstr("other.bam: its @RG lines for 'one', 'two' are not in the header"));
    EXPECT_THAT(mixed.errors, HasSubstr("a.fq: this is FASTQ, but the output is BAM"));
    EXPECT_EQ(mixed.output, "441\n");
    const Finished text = run("palstream --split a.fq in.bam");
    EXPECT_THAT(text.errors, HasSubstr("in.bam: this is BAM, but the output is FASTQ"));
    EXPECT_EQ(text.output, read("a.fq"));
}

}  // namespace
}  // namespace palstream::cli::testing
