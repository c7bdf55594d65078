// The two `auto` choices, foreign formats, and what --every may wait for.
#include "support.hpp"

namespace palstream::cli::testing {
namespace {

TEST(AutoInput, TakesFastaAfterCommentsOrATitleOnlyBeforePlainSequence) {
    for (const std::string fasta : {"# one\n; two\n>s\nACGT\n", "My title\n\n>s x\n;note\nacgtacgtac gtacgt\n",
                                    "Title\n>s\nMKVLAAGIV*\n", "  >s\nACGT", ">s\nHello there\n"}) {
        EXPECT_EQ(answer(fasta, "", "record"), "s") << fasta;
    }
    for (const std::string raw : {"", "\n\n", "Ann wrote:\n> hello\nThanks\n", "Ann wrote:\n> hello\nI AGREE WITH IT\n",
                                  "# title\n>s\n", "#!/bin/sh\n>log\nexit 0\n", "one\ntwo\n>s\nACGT\n", " @a\n"}) {
        EXPECT_EQ(answer(raw, "", "record alphabet symbols"), "- bytes " + std::to_string(raw.size())) << raw;
    }
    EXPECT_EQ(answer("one\ntwo\n>s\nHello\n", "--input fasta", "record"), "s");
}

TEST(AutoInput, LooksAt64KiBAndNoMore) {
    EXPECT_EQ(answer(std::string(65535, '\n') + ">s\nACGT\n", "", "record"), "s");
    EXPECT_EQ(answer(std::string(65536, '\n') + ">s\nACGT\n", "", "record"), "-");
}

TEST(AutoInput, HintsAtWhatRawInputMayBe) {
    EXPECT_THAT(scan("GAATTC\nacgtn\n").notes, HasSubstr("--alphabet dna"));
    EXPECT_THAT(scan("GAATTC", "--input raw").notes, HasSubstr("--alphabet dna"));
    EXPECT_THAT(scan("one\ntwo\n>s\nACGT\n").notes, HasSubstr("--input fasta"));
    EXPECT_THAT(scan("Title\n@s\nACGT\n+\nIIII\n").notes, HasSubstr("FASTQ"));
    EXPECT_THAT(scan("\0>\0s\0\n"s).notes, HasSubstr("UTF-16"));
    for (const std::string text : {"a man, a plan", "aaaaaaaa", "racecar\r\n", "caf\xC3\xA9\tau lait\n"}) {
        EXPECT_EQ(scan(text).notes, "");
    }
    EXPECT_EQ(scan("GAATTC", "--alphabet bytes").notes, "");
    EXPECT_THAT(scan("one\rtwo\r", "--input lines").notes, HasSubstr("a CR alone"));
    EXPECT_EQ(scan("one\r\ntwo\r", "--input lines").notes, "");
}

TEST(AutoInput, SaysOnceThatItFellBackForAnythingButOneLine) {
    const std::string long_line(200000, 'z');
    for (const std::string& input : {"CLUSTAL W\n\na ACGT\n"s, "LZIP\1\f"s, "a\rb"s, "a\n\n"s, "a\x7F"s,
                                     "GAATTC\nGAATTC"s, long_line + "\nz", repeated(long_line + "\n", 3), ""s}) {
        for (const std::size_t size : {1U, 65536U}) {
            const std::string said = input.empty() ? "the input is empty" : "no format was recognised";
            EXPECT_THAT(split(scan(input, "", reads_of(size)).notes, '\n'),
                        ElementsAre(::testing::AllOf(HasSubstr(said), HasSubstr("(--input raw silences")), ""));
        }
        EXPECT_THAT(scan(gzip(input)).notes, HasSubstr("(--quiet silences"));
        EXPECT_THAT(scan(input, "--alphabet dna").notes, HasSubstr("raw bytes"));
        EXPECT_EQ(scan(input, "--input raw --alphabet bytes"), (Outcome{scan(input).output, "", ""}));
    }
    EXPECT_EQ(scan(long_line + "\r\n").notes, "");
    EXPECT_EQ(scan("", "--input fastq").notes, "the input is empty\n");
}

TEST(AutoInput, AdviceUnpacksTheOuterLayerAndKeepsMatesApart) {
    const auto xz = packers[3].pack;
    EXPECT_THAT(scan(xz("@HD\tVN:1.6\n")).error, HasSubstr(" xz -dc FILE | samtools view -u - | palstream"));
    EXPECT_THAT(scan(xz(gzip("a"))).error, HasSubstr(" xz -dc FILE | palstream"));
    EXPECT_THAT(scan(gzip("NCBI.sra")).error,
                HasSubstr("gzip -dc FILE > UNPACKED && fastq-dump --split-spot --skip-technical --stdout UNPACKED |"));
}

TEST(AutoInput, ForeignFormatsAreNamedWithACommand) {
    const std::vector<std::array<std::string, 3>> cases{
        {"@HD\tVN:1.6\n", "SAM", "samtools view -u"},
        {"@SQ\tSN:a\tLN:4\n", "SAM", "samtools view -u"},
        {"r\t0\tchr\t1\t60\t4M\t*\t0\t0\tACGT\tIIII\n", "SAM", "samtools view -u"},
        {"r\t4\t*\t0\t0\t*\t*\t0\t0\tACGT\tIIII\n", "SAM", "samtools view -u"},
        {"CRAM\3\0"s, "CRAM", "samtools view -u"},
        {"\x43\x27\x41\x1A\0\0\0\0"s, "2bit", "twoBitToFa"},
        {"\x1A\x41\x27\x43\0\0\0\0"s, "2bit", "twoBitToFa"},
        {"\x5D\0\0\x80\0"s, "LZMA", "xz -dc"},
        {"PK\3\4\n\0"s, "zip", "unzip -p"},
        {"a.fa" + std::string(253, '\0') + "ustar\00000"s + std::string(300, '\0'), "tar", "tar -xOf"},
    };
    for (const auto& [input, name, command] : cases) {
        for (const std::string flags : {"", "--input fasta", "--input fastq", "--alphabet dna", "--every 2"}) {
            for (const Outcome& outcome : {scan(input, flags), scan(gzip(input), flags, reads_of(1))}) {
                EXPECT_THAT(outcome.error, ::testing::AllOf(HasSubstr(name), HasSubstr(command))) << flags;
                EXPECT_EQ(columns(outcome.output, flags == "--every 2" ? "final" : "exact").find("true"),
                          std::string::npos);
            }
        }
        const Outcome as_lines = scan(input, "--input lines");
        EXPECT_THAT(as_lines.error + as_lines.notes, HasSubstr(name));
        EXPECT_EQ(answer(input, "--input raw", "symbols"), std::to_string(input.size()));
    }
    for (const std::string text : {"LOCUS of control\n", "ID   name\n", "CRAMPED\n", "BAM!\n", "a\t1\tb\t2\t3\tc\n",
                                   "S\tsulphur\tyellow\n", "H\t1\n"}) {
        EXPECT_EQ(answer(text, "", "record"), "-");
    }
    EXPECT_EQ(answer("@HD\tfirst read\nAT\n+\nII\n"), "HD 0 2");
}

TEST(AutoAlphabet, IsDnaIfThreeQuartersAreBasesOrHardlyAnySymbolIsAnAminoAcidAlone) {
    const auto alphabets = [](const std::string& input) { return answer(input, "", "alphabet"); };
    const std::string bases = repeated("ACGTUNacgtun", 256);  // 3,072
    EXPECT_EQ(alphabets(">s\n" + std::string(1024, 'L') + bases + std::string(9000, 'L')), "dna");
    EXPECT_EQ(alphabets(">s\n" + std::string(1025, 'L') + bases + bases), "letters");
    EXPECT_EQ(alphabets(">s\n" + repeated("-.~", 5000) + "ACGL"), "dna");
    EXPECT_EQ(alphabets(">s\n" + std::string(5000, '-') + "MKL"), "letters");
    for (const std::string primer : {"GTGYCAGCMGCCGCGGTAA", "CCIGAYATHGGIAARTT", "NNKNNKNNK", "ryswkmbdhv"}) {
        EXPECT_EQ(alphabets(">s\n" + primer), "dna") << primer;
    }
    EXPECT_EQ(alphabets(">s\nL" + std::string(49, 'R')), "dna");
    EXPECT_EQ(alphabets(">s\nL" + std::string(48, 'R')), "letters");
    EXPECT_EQ(alphabets(">a\nLL\n>b\n>c\nACGTAC\n"), "dna; dna; dna");
    EXPECT_EQ(alphabets("@a\nAC\n+\nII\n@b\nL\n+\nA\n"), "letters; letters");
    EXPECT_EQ(answer(">p\nMKvVkL\n", "", "alphabet text"), "letters KvVk");
}

TEST(AutoAlphabet, AMaskedStartDecidesNothingUpTo2MiB) {
    for (const char mask : {'x', 'X', 'N'}) {
        const std::string start = ">s\n" + std::string(2000000, mask);
        EXPECT_EQ(answer(start + "GAATTC", "", "alphabet"), "dna");
        EXPECT_EQ(answer(start + "MKLVEE", "", "alphabet"), "letters");
        EXPECT_EQ(answer(start + std::string(100000, mask) + "MKLVEE", "", "alphabet"), "dna");
    }
    EXPECT_EQ(columns(scan_until_stall(">s\nxx\n>", "--every 9").output, "alphabet"), "dna");
}

TEST(AutoAlphabet, EndlessEmptyRecordsAreNotHeldBack) {
    EXPECT_NE(scan_until_stall(repeated(">\n", 100000), "").output, "");
}

TEST(Every, ARowNeedsNothingPastItsSymbol) {
    const std::vector<std::array<std::string, 3>> cases{
        {"abba", "--every 4", "- 4 4 false"},
        {"T", "--every 1", "- 1 1 false"},
        {"# ab", "--every 2 --input raw", "- 2 1 false; - 4 1 false"},
        {"#aba", "--every 4", "- 4 3 false"},
        {"\xC3\xA9\xC3\xA9", "--every 2 --alphabet unicode", "- 2 2 false"},
        {"GA\nATTC", "--every 6 --alphabet dna", "- 6 6 false"},
        {">s\nGAA\nTTC", "--every 6", "s 6 6 false"},
        {">s\nGAATTC\n>", "--every 100", "s 6 6 true"},
        {"@s\nGAATTC", "--every 6", "s 6 6 false"},
        {"@s\nGAATTC\n+\nIIIIII\n", "--every 100", "s 6 6 true"},
        {"aba\n", "--every 100 --input lines", "1 3 3 true"},
        {"\n", "--every 100 --input lines", "1 0 0 true"},
        {"aba", "--every 3 --input lines", "1 3 3 false"},
    };
    for (const auto& [input, flags, rows] : cases) {
        EXPECT_EQ(columns(scan_until_stall(input, flags).output, "record symbols length final"), rows) << input;
    }
    for (const Packer& packer : packers) {
        EXPECT_EQ(columns(scan_until_stall(packer.pack(">s\nGAATTC"), "--every 6").output, "length"), "6")
            << packer.name;
    }
}

TEST(Every, TheChoicesUseNothingPastItsSymbol) {
    EXPECT_EQ(answer(">s\nACGTLLLLLL\n", "--every 5", "alphabet"), "dna; dna; dna");
    EXPECT_EQ(answer(">s\nACGTLLLLLL\n", "--every 6", "alphabet"), "letters; letters");
    const Outcome titled = scan("; a long comment\n>s\nACGT\n", "--every 16");
    EXPECT_EQ(columns(titled.output, "record"), "-; -");
    EXPECT_THAT(titled.notes, HasSubstr("--input fasta"));
}

}  // namespace
}  // namespace palstream::cli::testing
