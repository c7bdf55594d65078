// GenBank, EMBL, GFA and GFF3.
#include "support.hpp"

namespace palstream::cli::testing {
namespace {

const std::string genbank_record =
    "LOCUS       a   10 bp    DNA   circular\nACCESSION   X1\nCOMMENT     The\n            ORIGIN\n            //\n"
    "ORIGIN      here\n        1 ccgaa\n        6 ttccc\n//\n";
const std::string embl_record =
    "ID   a; SV 1; linear; 10 BP.\nXX\nSQ   Sequence 10 BP;\n     ccgaa     5\n     ttccc    10\nXX\n//\n";

// Each holds the records a and b.
const std::vector<std::pair<std::string, std::string>> annotated_files{
    {"genbank", genbank_record + "LOCUS b 4 bp\nORIGIN\nacgt\n//\n"},
    {"genbank",
     "GBPLN1.SEQ    Genetic Sequence Data Bank\n  2 loci\n" + genbank_record + "LOCUS\tb\nORIGIN\n 1 acgt\n 5\n//\n"},
    {"embl", embl_record + "ID   b   standard; 4 BP.\nSQ\n acgt 4\n//\n"},
    {"gfa", "H\tVN:Z:1.0\nS\ta\tccgaattccc\tLN:i:10\nL\ta\t+\tb\t-\t0M\n# S\tc\tAT\nS\tb\tacgt\tLN:i:4\n"},
    {"gfa", "# by hand\nS\ta\t10\tccgaattccc\nS\tb\t4\tacgt\tRC:i:5\n"},
    {"gff3", "##gff-version 3.1\na\t.\tgene\t1\t4\t.\t+\t.\tNote=x>y\n##FASTA\n>a\nccgaattccc\n>b\nacgt\n"},
    {"gff3", "##gff-version 3\n>a\nccgaattccc\n>b\nacgt\n"}};

TEST(Annotated, EachFormatIsReadHoweverItWasSaved) {
    const Outcome expected = scan(">a\nccgaattccc\n>b\nacgt\n");
    ASSERT_EQ(columns(expected.output, "record symbols start length"), "a 10 2 6; b 4 0 4");
    for (const auto& [format, clean] : annotated_files) {
        std::vector<std::string> ways = ways_to_save(clean);
        ways.push_back(clean);
        for (const std::string& saved : ways) {
            EXPECT_EQ(scan(saved), expected) << saved;
            EXPECT_EQ(scan(saved, "--input " + format, reads_of(1)), expected) << saved;
        }
    }
}

TEST(Annotated, JoinedFilesAreReadWhole) {
    const std::string mark = "\xEF\xBB\xBF";
    for (const std::string& file : {genbank_record, embl_record, "S\ta\tccgaattccc\n"s}) {
        EXPECT_EQ(answer(repeated(mark + file, 2)), "a 2 6; a 2 6");
    }
    const Outcome mixed = scan(genbank_record + ">b\nACGT\n" + genbank_record);
    EXPECT_EQ(mixed.notes, "line 10: skipped text that is in no record, up to the next LOCUS line\n");
    EXPECT_THAT(answer("S\ta\tAT\n>b\nACGT\n"), HasSubstr("line 2: expected a line of GFA"));
}

TEST(Annotated, ACutRecordIsAnErrorAndGetsNoRow) {
    for (const std::string& record : {genbank_record, embl_record}) {
        for (std::size_t size = 1; size + 1 < record.size(); ++size) {
            for (const std::string& after : {""s, "\n" + record}) {
                const Outcome outcome = scan(record + record.substr(0, size).append(after));
                EXPECT_NE(outcome.error, "") << size;
                EXPECT_EQ(columns(outcome.output, "record"), "a") << size;
            }
        }
    }
    EXPECT_THAT(answer(genbank_record.substr(0, genbank_record.size() - 6)), HasSubstr("truncated"));
    for (const std::string cut : {"S", "S\tb", "S\tb\t", "S\tb\t4\tAC", "S\tb\tAC\tLN:i:4"}) {
        const Outcome outcome = scan("S\ta\tAT\n" + cut);
        EXPECT_THAT(outcome.error, HasSubstr("truncated")) << cut;
        EXPECT_EQ(columns(outcome.output, "record"), "a");
    }
    EXPECT_THAT(scan("S\ta\tAT").notes, HasSubstr("may be truncated"));
}

TEST(Annotated, ARecordWithoutSequenceGetsAWarningAndNoRow) {
    for (const std::string& input :
         {"LOCUS  b 9 bp\nCONTIG      join(X1:1..9)\n//\n" + genbank_record,
          "LOCUS  b 9 bp\nORIGIN\nCONTIG      join(X1:1..9,\n   gap(5))\n//\n" + genbank_record,
          "ID   b; 9 BP.\nCO   join(X1:1..9)\n//\n" + embl_record, "S\tb\t*\tLN:i:9\nS\ta\tAT\n"s}) {
        const Outcome outcome = scan(input);
        EXPECT_EQ(columns(outcome.output, "record") + outcome.error, "a") << input;
        EXPECT_THAT(outcome.notes, ::testing::ContainsRegex("record 'b': the [a-z]+ holds no sequence"));
    }
    EXPECT_THAT(scan("##gff-version 3\na\t.\tgene\n").notes, HasSubstr("not followed by any sequence"));
}

TEST(Annotated, AnotherInputFormatIsToldOfThisOne) {
    EXPECT_EQ(scan(genbank_record, "--input fasta").error, "this is GenBank; use --input genbank");
    EXPECT_THAT(scan(embl_record, "--input lines").notes, HasSubstr("this is EMBL"));
    EXPECT_THAT(scan(">a\nACGT\n", "--input genbank").error, HasSubstr("there is no record"));
    EXPECT_THAT(scan(genbank_record, "--every 1").error, HasSubstr("--input genbank"));
    EXPECT_EQ(answer(annotated_files.back().second, "--input fasta"), "a 2 6; b 0 4");
}

TEST(Annotated, ARowNeedsNothingPastItsRecord) {
    for (const std::string& input : {genbank_record, embl_record, "S\ta\tccgaattccc\n"s}) {
        EXPECT_EQ(columns(scan_until_stall(input, "--every 8").output, "symbols final"), "8 false; 10 true") << input;
    }
}

}  // namespace
}  // namespace palstream::cli::testing
