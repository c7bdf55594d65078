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

const std::vector<std::string> titles{
    "My plasmids\n",
    "Two plasmids\n\n  from the freezer, box 3\n=====\n",
    "LOCUS of control\nID numbers\nI\nS aureus\n",
    "NC1225.FLAT   Genetic Sequence Data Bank\n   December 25 2020\n\n   2 loci,   14 bases\n",
    "From: Ann <ann@example.org>\nSubject: Re: clones\n\nBob wrote:\n> Send them,\n> please\nHere they are:\n",
    "Plasmid a, complete sequence\nGenBank: X1.1\nFASTA Graphics\n\nGo to:\n",
    "<html><script>\n// a comment\n</script>\n<pre>\n",
    "Title\n" + repeated(std::string(700, 'x') + " y\n", 3)};

TEST(Annotated, TitlesAreSkippedWithAWarning) {
    const std::string rows = scan(">a\nccgaattccc\n>b\nacgt\n").output;
    for (const auto& [format, clean] : annotated_files) {
        for (const std::string& title : titles) {
            std::vector<std::string> ways = ways_to_save(title + clean);
            ways.push_back((title + "\xEF\xBB\xBF").append(clean));
            for (const std::string& saved : ways) {
                const Outcome outcome = scan(saved);
                ASSERT_EQ(outcome.output + outcome.error, rows) << saved;
                // One title is also what FASTA may have.
                if (format != "gff3") {
                    ASSERT_THAT(outcome.notes, ::testing::MatchesRegex("line [1-3]: skipped the text above[^\n]*\n"))
                        << saved;
                }
                ASSERT_EQ(scan(saved, "", reads_of(7)), outcome) << saved;
                ASSERT_EQ(scan(saved, "--input " + format, reads_of(7)).output, rows) << saved;
            }
        }
    }
}

TEST(Annotated, AnEntryIsFoundBelowAHeaderInAWebPageAndInMail) {
    for (const std::string& record : {genbank_record, embl_record}) {
        for (const std::string& input :
             {">my clone\n" + record, "@Ann: see\n\n" + record, "<p>\n<b></b><pre class=\"x\">" + record + "</pre>",
              "<pre>" + record, "Hello,\n    " + replaced(record, "\n", "\n    "),
              "Hello,\n" + replaced(replaced(record, "   circular", "\ncircular"), "; 10 BP.", ";\n10 BP.")}) {
            EXPECT_EQ(answer(input), "a 2 6") << input;
            EXPECT_EQ(scan(input, "", reads_of(1)), scan(input)) << input;
        }
        EXPECT_EQ(answer(as_utf16(u"\u6F22\u5B57\n\u010A\n" + std::u16string(record.begin(), record.end()), false)),
                  "a 2 6");
        EXPECT_THAT(scan("Title\n" + replaced(record, " ", "\xC2\xA0")).notes, HasSubstr("with no-break spaces"));
        EXPECT_EQ(scan("# one\n; two\n" + record), scan(record));
        EXPECT_EQ(scan("Title\n" + record, "--arm 20 --identity 90").error, "");
        EXPECT_THAT(scan("Title\n" + record.substr(0, record.size() - 3)).error, HasSubstr("truncated"));
        EXPECT_THAT(scan("A long title\n" + record, "--every 4").error, HasSubstr("; use --input "));
    }
    EXPECT_EQ(scan("Title\n" + genbank_record, "--input embl").error, "this is GenBank; use --input genbank");
}

TEST(Annotated, TitlesDoNotMoveWhatExactReadsAgain) {
    const Folder folder;
    for (const auto& [format, clean] : annotated_files) {
        folder.write("titled", titles[1] + clean);
        const Finished run = folder.run("palstream --exact --exact-below 2 titled");
        EXPECT_EQ(columns(run.output, "record start length exact"), "a 2 6 true; b 0 4 true") << format << run.errors;
    }
}

TEST(Annotated, NoRecordIsTakenForATitle) {
    EXPECT_EQ(answer("LOCUS c\nORIGIN\nat\n//\n" + genbank_record, "--input genbank"), "c 0 2; a 2 6");
    EXPECT_EQ(answer("Title\nS\tc\tRY\nS\ta\tAT\n", "--input gfa"), "c 0 0; a 0 2");
    EXPECT_EQ(answer("c\t.\tgene\n>c\nAT\n##gff-version 3\n>a\nAT\n", "--input gff3"), "c 0 2; a 0 2");
    EXPECT_THAT(scan("one\ntwo\n>c\nACGT\n" + genbank_record).notes, HasSubstr("there is FASTA"));
}

TEST(Annotated, TextThatOnlyQuotesAFirstLineStaysRaw) {
    for (const std::string text :
         {"It starts with\nLOCUS       a   10 bp\nand so on\n", "Or with\nID   a; SV 1; 10 BP.\n",
          "Write\n##gff-version 3\nat the top\n", "Codes\nID   Indonesia\nDE   Germany\n",
          "A segment\nlooks like\nS\ta\tACGT\nin that format\n", "Codons\nL\tLeu\tCTG\nS\tSer\tTCT\nS\tSer\tTCC\n"}) {
        EXPECT_EQ(answer(text, "", "record symbols"), "- " + std::to_string(text.size())) << text;
    }
}

TEST(Annotated, NoAdviceWouldScanAnnotationsAsBases) {
    const std::string far_down = repeated("Page 1\n", 10'000) + genbank_record;
    for (const std::string& input : {far_down, "one\ntwo\n>s\nACGT\n"s, "Title\n@s\nACGT\n+\nIIII\n"s}) {
        for (const std::string flags : {"--arm 20 --identity 90", "--arm 3 --pairing wobble", "--folds", ""}) {
            const Outcome outcome = scan(input, flags);
            EXPECT_EQ(outcome.error.empty(), flags.empty()) << flags;
            EXPECT_THAT(outcome.error + outcome.notes, Not(HasSubstr("--alphabet"))) << flags;
        }
    }
    EXPECT_THAT(scan(far_down, "--arm 20 --identity 90").error, HasSubstr("name it with --input"));
    EXPECT_EQ(answer(far_down, "--input genbank"), "a 2 6");
    EXPECT_THAT(scan("GAATTC\nRYN\n", "--arm 20 --identity 90").error, HasSubstr("add --alphabet dna"));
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

TEST(Annotated, EarlyRowsOfAPipeWaitForOneTitleOnly) {
    const std::string live = repeated("noon\nlevel\nabc\n", 3000);
    for (const std::string flags : {"--all 4", "--arm 2 --spacer 1 --max-arm 5"}) {
        EXPECT_NE(scan_until_stall(live, flags).output, "") << flags;
        EXPECT_EQ(scan("Title\n" + genbank_record, flags).output, scan(genbank_record, flags).output) << flags;
        EXPECT_THAT(scan("Title\nand more\n" + genbank_record, flags).error, HasSubstr("--input genbank")) << flags;
    }
}

TEST(Annotated, ARowNeedsNothingPastItsRecord) {
    for (const std::string& input : {genbank_record, embl_record, "S\ta\tccgaattccc\n"s}) {
        EXPECT_EQ(columns(scan_until_stall(input, "--every 8").output, "symbols final"), "8 false; 10 true") << input;
        EXPECT_EQ(columns(scan_until_stall("Title\n" + input, "--every 1K").output, "symbols"), "10") << input;
    }
    for (const auto& [format, clean] : annotated_files) {
        const Outcome outcome = scan_until_stall(titles[1] + clean, "--every 8 --input " + format);
        EXPECT_THAT(columns(outcome.output, "symbols final"), ::testing::StartsWith("8 false; 10 true")) << clean;
    }
}

}  // namespace
}  // namespace palstream::cli::testing
