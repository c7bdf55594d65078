// The rows of --folds, and the reads of --split.
#include "support.hpp"

namespace palstream::cli::testing {
namespace {

class Reads : public ::testing::Test {
protected:
    Random random{1};
    const std::string arm = random_string(random, 300, "ACGTacgt");
    const std::string folded = arm + "NN" + mirror_of(arm);
    const std::string quality = random_string(random, folded.size(), "@+!I~");
};

TEST_F(Reads, EachFormatHasItsColumns) {
    const std::string input = ">plain\nACGT\n>=r x\n" + folded;
    EXPECT_EQ(scan(input, "--folds").output,
              "file\trecord\tsymbols\tfold\tleft_start\tleft_end\tright_start\tright_end\tarm\tspacer\tdifferences\t"
              "identity\n-\t\\x3Dr\t602\t301\t0\t300\t302\t602\t300\t2\t0\t100.00\n");
    EXPECT_EQ(scan(input, "--folds --format jsonl").output,
              R"({"file":"-","record":"=r","symbols":602,"fold":301,"left_start":0,"left_end":300,"right_start":302,)"
              R"("right_end":602,"arm":300,"spacer":2,"differences":0,"identity":100.00})"
              "\n");
    EXPECT_EQ(scan(">r\n" + folded, "--folds --format bed").output, "r\t301\t302\tfold\t300\t.\n");
    EXPECT_EQ(answer(input, "--folds --arm 301", "fold"), "");
    EXPECT_EQ(answer(">r\nACGTTGCAACN" + folded.substr(11), "--folds --identity 100 --arm 100", "differences"), "0");
}

TEST_F(Reads, APieceIsNamedAsARegionAndKeepsTheRestOfTheHeader) {
    const std::string header = "=r a title\tRG:Z:a b\tMN:i:602";
    const std::string rest = " a title\tRG:Z:a b\tMN:i:301\tpi:Z:=r\n";
    EXPECT_EQ(scan("@" + header + "\n" + folded + "\n+" + header + "\n" + quality + "\n", "--split").output,
              "@=r:1-301" + rest + folded.substr(0, 301) + "\n+\n" + quality.substr(0, 301) + "\n@=r:302-602" + rest +
                  folded.substr(301) + "\n+\n" + quality.substr(301) + "\n");
    const std::string pieces = ">r:1-301\n" + folded.substr(0, 301) + "\n>r:302-602\n" + folded.substr(301) + "\n";
    EXPECT_EQ(scan(">r\r\n" + wrapped(folded, 60, "\r\n"), "--split").output, pieces);
    EXPECT_EQ(scan("LOCUS  r 602 bp\nORIGIN\n" + folded + "\n//\n", "--split").output, pieces);
}

TEST_F(Reads, AWideSpacerIsAPieceOfItsOwn) {
    const auto input = [&](std::size_t spacer) { return ">r\n" + arm + std::string(spacer, 'N') + mirror_of(arm); };
    const auto names = [&](std::size_t spacer) { return answer(scan(input(spacer), "--split").output, "", "record"); };
    EXPECT_EQ(names(200), "r:1-400; r:401-800");
    EXPECT_EQ(names(201), "r:1-300; r:301-501; r:502-801");
    EXPECT_EQ(answer(input(201), "--folds", "fold"), "400");
}

TEST_F(Reads, ShortPiecesAreLeftOutOnlyIfAskedAndAreCounted) {
    const Folder folder;
    folder.write("r.fa", ">short\n" + arm.substr(0, 100) + "\n>both\n" + folded + "\n>one\n" + folded + "A\n");
    const Finished finished = folder.run("palstream --split --min-piece 302 --summary s.json r.fa | grep '>'");
    EXPECT_EQ(finished.output, ">short\n>one:302-603\n");
    EXPECT_EQ(finished.errors,
              "palstream: 3 reads, 2 folded (66.7%); left out 3 of 4 pieces, as under 302 bases; 1 too short "
              "for --arm 250, so try --arm 50\n");
    EXPECT_EQ(folder.read("s.json"), R"({"reads":3,"folded":2,"too_short":1,"pieces":4,"pieces_left_out":3})"
                                     "\n");
    EXPECT_EQ(folder.run("palstream --folds --arm 50 r.fa").errors, "palstream: 3 reads, 2 folded (66.7%)\n");
    EXPECT_EQ(folder.run("palstream --folds --quiet --summary s.json r.fa").errors, "");
    EXPECT_EQ(folder.read("s.json"), R"({"reads":3,"folded":2,"too_short":1,"pieces":0,"pieces_left_out":0})"
                                     "\n");
    EXPECT_THAT([] { settings_for("--folds --min-piece 9"); }, ::testing::Throws<UsageError>());
    EXPECT_THAT([] { settings_for("--summary s.json"); },
                ::testing::ThrowsMessage<UsageError>(HasSubstr("needs --split")));
}

TEST_F(Reads, ASummaryOverwritesNeitherInputNorOutput) {
    const Folder folder;
    folder.write("r.fa", ">r\nACGT\n");
    for (const auto& [rest, cause] : {std::pair{"./r.fa r.fa", "also an input"},
                                      {"r.fa < r.fa", "also an input"},
                                      {"out r.fa > out", "also the output"},
                                      {"no/s.json r.fa", "No such file"}}) {
        const Finished finished = folder.run("palstream --split --summary "s + rest);
        EXPECT_EQ(finished.status, 1);
        EXPECT_THAT(finished.errors, HasSubstr(cause));
        EXPECT_EQ(folder.read("r.fa"), ">r\nACGT\n");
    }
}

TEST_F(Reads, AReadWithoutAFoldIsKeptByteForByte) {
    const std::string tags = "long\tMM:Z:" + std::string(3 << 20, '1');
    const std::string input =
        "@ indented \xFF\x1B \t\naCgN\n+ indented \xFF\x1B \n@+!~\n@\n\n+\n\n@" + tags + "\nA\n+" + tags + "\nI\n";
    EXPECT_EQ(scan(input, "--split", random_reads(1)), (Outcome{input, "", ""}));
}

TEST_F(Reads, SplittingLosesNothing) {
    std::size_t pieces = 0;
    for (std::uint64_t seed = 0; seed < 40; ++seed) {
        Random chance(seed);
        std::string input;
        std::vector<std::array<std::string, 3>> reads;
        for (int count = 0; count < 5; ++count) {
            std::string bases = random_string(chance, chance.below(900), "ACGTacgtN");
            for (std::uint64_t turns = chance.below(3); turns > 0; --turns) {
                bases += mirror_of(bases.substr(chance.below(bases.size() + 1)));
            }
            const auto& [name, kept, scores] = reads.emplace_back(
                std::array{std::to_string(count), bases, random_string(chance, bases.size(), "@+!5I~")});
            const std::size_t width = 1 + chance.below(3000);
            input += "@" + name + "\n" + wrapped(kept, width) + "+\n" + wrapped(scores, width);
        }
        const Outcome outcome = scan(input, "--split --arm 100", random_reads(seed));
        ASSERT_EQ(outcome.error, "") << "seed " << seed;
        std::vector<std::array<std::string, 3>> joined;
        const std::vector<std::string> lines = split(outcome.output, '\n');
        for (std::size_t line = 0; line + 4 < lines.size(); line += 4) {
            const std::string name = lines[line].substr(1, 1);
            auto& [last, bases, scores] =
                joined.empty() || joined.back()[0] != name ? joined.emplace_back() : joined.back();
            const std::string region =
                ':' + std::to_string(bases.size() + 1) + '-' + std::to_string(bases.size() + lines[line + 1].size());
            EXPECT_THAT(lines[line].substr(2), ::testing::AnyOf("", region)) << "seed " << seed;
            pieces += lines[line].size() > 2 ? 1 : 0;
            last = name;
            bases += lines[line + 1];
            scores += lines[line + 3];
        }
        EXPECT_EQ(joined, reads) << "seed " << seed;
    }
    EXPECT_GT(pieces, 150U);
}

TEST_F(Reads, AnErrorLeavesWholeRecords) {
    const std::string whole = "@a\nACGT\n+\nIIII\n";
    for (const std::string& damaged :
         {"@b\nACGT\n+\nII"s, "@b\nACGT\n+\nIIIII\n"s, "@b\n" + folded + "\n+\n" + quality}) {
        const Outcome outcome = scan(whole + damaged, "--split --max-length 600");
        EXPECT_EQ(outcome.output, whole);
        EXPECT_THAT(outcome.error, HasSubstr("record 'b'"));
    }
    EXPECT_THAT(scan(">g\n" + std::string(limits::read.value + 1, 'A'), "--folds").error,
                HasSubstr("the limit for a read"));
    EXPECT_THAT(scan(">" + repeated("a ", limits::whole_line.value / 2 + 1), "--split").error, HasSubstr("64 MiB"));
}

TEST_F(Reads, WhatTheSearchGaveUpIsTold) {
    const Folder folder;
    folder.write("r.fa", ">plain\nACGT\n>crowded\n" +
                             repeated(arm.substr(0, 24) + "NN" + mirror_of(arm.substr(0, 24)) + "NNN", 600));
    for (const std::string mode : {"--folds", "--split --quiet"}) {
        const Finished finished = folder.run("palstream --arm 20 --identity 100 r.fa " + mode);
        EXPECT_EQ(finished.status, 0);
        EXPECT_THAT(finished.errors, HasSubstr("warning: r.fa: folds may be missing: the search gave up at"));
        EXPECT_THAT(finished.errors, HasSubstr("first in record 'crowded'"));
    }
    folder.write("r.fa", ">r\n" + folded);
    EXPECT_EQ(folder.run("palstream --folds --quiet r.fa").errors, "");
}

TEST_F(Reads, OnlySequenceFilesOfDnaAreTaken) {
    for (const std::string mode : {"--folds", "--split"}) {
        EXPECT_THAT(scan(">p\nMKLLKE\n", mode).error, HasSubstr("--alphabet dna"));
        EXPECT_THAT(scan(folded, mode + " --alphabet dna").error, HasSubstr("FASTA or FASTQ"));
        EXPECT_EQ(scan("", mode).error, "");
    }
    EXPECT_EQ(scan("", "--split").output, "");
}

}  // namespace
}  // namespace palstream::cli::testing
