// What annotators, editors and assemblers write: names, stale lengths, indents and the freedoms of GFA.
#include "support.hpp"

namespace palstream::cli::testing {
namespace {

std::string entry(const std::string& locus, const std::string& annotations = "") {
    return "LOCUS       " + locus + "\n" + annotations + "ORIGIN\n        1 ccgaattccc\n//\n";
}

std::string features(const std::string& location) {
    return "FEATURES             Location/Qualifiers\n     source          " + location + "\n";
}

// The names of the rows, then the error or the notes.
std::string told_of(const std::string& input, const std::string& flags = "") {
    const Outcome outcome = scan(input, flags);
    EXPECT_EQ(scan(input, flags, reads_of(1)), outcome) << input;
    return columns(outcome.output, "record") + "|" + outcome.error + outcome.notes;
}

TEST(Exported, TheSourceFeatureTellsWhereANameEnds) {
    for (const std::string location : {"1..10", "<1..>10", "join(1..4,5..10)", "5..10\n     source          1..4"}) {
        EXPECT_EQ(told_of(entry("NODE_cov_1.1010 bp DNA", features(location))), "NODE_cov_1.10|");
    }
    const std::string note = "\n                     /note=\"the\n                     source 110\"";
    EXPECT_EQ(told_of(entry("c110 bp", features("1..10" + note))), "c1|");
    EXPECT_EQ(told_of(entry("c10 10 bp", features("1..10"))), "c10|");
    for (const std::string& annotations : {""s, features("1..7")}) {
        EXPECT_THAT(told_of(entry("c110 bp", annotations)),
                    ::testing::MatchesRegex("c110\\|.*may run into the length.*"));
        EXPECT_THAT(told_of(entry("   10 bp", annotations)), ::testing::MatchesRegex("\\|.*has no name\n"));
    }
    for (const std::string& nameless :
         {"ID   ; SV 1; 2 BP.\nSQ\n at 2\n//\n"s, "ID      standard; DNA; 2 BP.\nSQ\n at 2\n//\n"s,
          entry("  10 BP DS-DNA"), entry("  10bp DNA"), entry("  10 bp", "VERSION     GI:12\n"),
          entry("  110 bp", features("1..10"))}) {
        EXPECT_THAT(told_of(nameless, "--name version"), ::testing::MatchesRegex("\\|[^\n]*has no name\n.*"));
    }
}

TEST(Exported, EachKindOfNameFallsBackToTheId) {
    const std::string long_line(300, 'x');
    const std::vector<std::array<std::string, 4>> cases{
        {entry("a 10 bp", "DEFINITION  One " + long_line + "\n            two.\nVERSION     X1.2  GI:3\n"), "a", "X1.2",
         "One " + long_line + " two."},
        {entry("a 10 bp", "DEFINITION  .\nVERSION     .\nCOMMENT     The\n            VERSION 9\n"), "a", "a", "a"},
        {"ID   X1; SV 3; linear; 2 BP.\nAC   X1; X0;\nDE   One\nDE   two\nXX\nSQ\n at 2\n//\n", "X1", "X1.3",
         "One two"},
        {"ID   OLD   standard; 2 BP.\nAC   X1;\nSV   X1.4\nSQ\n at 2\n//\n", "OLD", "X1.4", "OLD"},
        {"ID   XXX; SV XXX; 2 BP.\nSQ\n at 2\n//\n", "XXX", "XXX", "XXX"},
        {"> a.1 b c \nAT\n", "a.1", "a.1", "a.1 b c"},
        {"@a b\nAT\n+a b\nII\n", "a", "a", "a b"},
        {"S\ta\tACGT\n", "a", "a", "a"}};
    for (const auto& [input, id, version, title] : cases) {
        EXPECT_EQ(told_of(input, "--name id"), id + "|");
        EXPECT_EQ(told_of(input, "--name version"), version + "|");
        EXPECT_EQ(told_of(input, "--name title"), title + "|");
    }
    const std::string words = repeated("a ", limits::name.value / 2 + 1);
    for (const std::string& input :
         {">" + words + "\nAT\n", entry("a", "DEFINITION  " + wrapped(words + words, 60, "\n   ") + "\n")}) {
        EXPECT_THAT(scan(input, "--name title").error, HasSubstr("title is longer"));
    }
}

TEST(Exported, AnEntryThatEndsProperlyGetsItsRow) {
    for (const std::string stale : {"9", "11"}) {
        EXPECT_THAT(told_of(entry("a " + stale + " bp")),
                    ::testing::MatchesRegex("a\\|.*read 10 symbols, but the LOCUS line says " + stale + "\n"));
    }
    const std::string two = entry("a 10 bp") + entry("b 10 bp");
    for (const std::string& input :
         {replaced(two, "//", "  //"), replaced(two, "//", "\t// "), "    " + replaced(two, "\n", "\n    ")}) {
        EXPECT_EQ(told_of(input), "a; b|") << input;
    }
    const std::string bare = "LOCUS       c 9 bp\nCONTIG      join(X1:1..9)\n  //\n";
    EXPECT_THAT(told_of(bare + two + bare), ::testing::MatchesRegex("a; b\\|.*no sequence.*no sequence.*"));
}

TEST(Exported, GfaIsReadAsFreelyAsItsSpecificationsAllow) {
    for (const std::string empty : {"S\te\t\tLN:i:0\n", "S\te\t\n", "S\te\t0\t\n", "S\te\t0\t*\n"}) {
        EXPECT_THAT(told_of("H\tVN:Z:1.0\n" + empty + "S\ta\tAT\n"),
                    ::testing::MatchesRegex("a\\|.*holds no sequence.*"));
    }
    EXPECT_EQ(answer("S\ta\tAT=GAATTC==\n", "", "symbols start length"), "11 3 6");
    EXPECT_EQ(answer("H\tVN:Z:2.0\nS\ta\t9\t#1GAATTC|\n", "--alphabet dna", "symbols start length"), "9 2 6");
    for (const std::string first :
         {"H\tTS:i:9\tVN:Z:2.0\n", "S\tx\t5\t*\n", "E\t*\tx+\ta-\t0\t1\t0\t1\t*\nH\tVN:Z:2.0\n"}) {
        EXPECT_THAT(told_of(first + "Segments: 1\n12 34\nS\ta\t99\tAT\tRC:i:1"), ::testing::StartsWith("a|")) << first;
    }
    EXPECT_THAT(told_of("S\ta\t4\tACGT\n>b\nACGT\n"), HasSubstr("like a FASTA header"));
    EXPECT_THAT(told_of("S\ta\t8\tACGT\nACGT\n"), HasSubstr("looks like sequence"));
    EXPECT_EQ(told_of("H\tTS:i:9\nXY\tz\nS\ta\t4\tACGT\n"), "a|");
    for (const std::string rest : {"S\ta\tACGT\n", ""}) {
        EXPECT_THAT(told_of("H\tTS:i:9\nXY\tz\n" + rest), HasSubstr("line 2: expected a line of GFA"));
    }
    EXPECT_THAT(scan("H\tVN:Z:2.0\nS\ta\t5\t>ACGT\n", "--split --alphabet dna").error, HasSubstr("'>'"));
}

TEST(Exported, ManyWarningsOfOneKindBecomeACount) {
    const std::string graph = repeated("S\ta\t*\n", 10'000);
    for (const std::string& input : {graph, graph + "?!\n"}) {
        const std::vector<std::string> notes = split(scan(input).notes, '\n');
        ASSERT_EQ(notes.size(), 7U);
        EXPECT_THAT(notes[5], HasSubstr("9995 more like those above, 10000 in all: the segment holds no sequence"));
    }
}

TEST(Exported, TheFilesOfEditorsAreNamed) {
    const std::string zip = "PK\3\4\n\0\0\0\0\0\r\n\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x0A\0\0\0"s;
    for (const auto& [input, name] : {std::pair{"\t\0\0\0\x0ESnapGene\0\1"s, "SnapGene"},
                                      {zip + "p.geneious....", "Geneious"},
                                      {"<?xml version=\"1.0\"?>\n<geneious version=\"6\">", "Geneious"}}) {
        EXPECT_THAT(told_of(input), ::testing::AllOf(HasSubstr(name), HasSubstr("as GenBank")));
    }
    EXPECT_THAT(told_of(zip + "genome.fna"), HasSubstr("a zip archive"));
}

}  // namespace
}  // namespace palstream::cli::testing
