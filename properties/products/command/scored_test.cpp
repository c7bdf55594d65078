// The rows of --score, in each format, and its flags.
#include <reference/scored.hpp>

#include "common/errors.hpp"
#include "support.hpp"

namespace palstream::cli::testing {
namespace {

const std::string bulged_record = ">b\nGACTGACCATGCAAAAAGCATGGaTCAGTC\n";

TEST(Score, EachFormatHasItsColumns) {
    const auto output = [](const std::string& format) {
        return scan(bulged_record, "--score 22 --format " + format).output;
    };
    EXPECT_EQ(output("tsv"),
              "file\trecord\talphabet\tleft_start\tleft_end\tright_start\tright_end\tarm\tspacer\tdifferences\t"
              "identity\tcomplete\ttext\tscore\n"
              "-\tb\tdna\t0\t12\t17\t30\t12\t5\t1\t92.30\ttrue\tGACTGACCATGCAAAAAGCATGGaTCAGTC\t24\n");
    EXPECT_THAT(output("jsonl"), HasSubstr(R"("complete":true,"text":"GACTGACCATGCAAAAAGCATGGaTCAGTC","score":24})"));
    EXPECT_THAT(output("gff3"), HasSubstr("identity=92.30;complete=true;score=24;text=GACTG"));
    EXPECT_EQ(output("bed"), "b\t0\t30\tinverted_repeat\t12\t.\t0\t30\t0\t2\t12,13\t0,17\n");
    EXPECT_EQ(output("bedpe"), "b\t0\t12\tb\t17\t30\tinverted_repeat_1\t12\t+\t-\n");
    EXPECT_THAT(output("svg"), HasSubstr("0-12 with 17-30"));
    EXPECT_EQ(output("stems"),
              "- b: 0-12 with 17-30, arm 12, spacer 5, differences 1, identity 92.30%, score 24\n"
              "   0 GACTGA-CCATGC 12\n"
              "     |||||| ||||||\n"
              "  30 CTGACTaGGTACG 17\n\n");
}

TEST(Score, AStemIsDrawnAsItWasScored) {
    const std::string record = ">g\nCNNNCGNNNG\n";
    const std::string flags = "--alphabet dna --score 194 --span 10 --scoring 100,1000,1";
    EXPECT_EQ(answer(record, flags, "arm differences identity complete"), "5 6 0.00 false");
    EXPECT_THAT(scan(record, flags + " --format stems").output,
                HasSubstr("0 C---NNNC 5\n     |      |\n  10 GNNN---G 5"));
    EXPECT_THAT(scan(record, flags + " --format svg").output, HasSubstr("identity 0.00%, not complete"));
}

// The text of a row is kept until the finder reports it, which is a chunk later.
TEST(Score, RowsAndTheirTextAreTheReferencesInEverySplit) {
    Random random(1);
    const std::string text = random_string(random, 80'000, "ACGTacgt");
    std::string expected;
    for (const auto& [arms, score] :
         reference::scored_repeats(reference::to_text(text), {45, 60, 5, 9, 13, reference::Pairing::wobble})) {
        if (std::min(arms.left_end - arms.left_start, arms.right_end - arms.right_start) >= 11 &&
            arms.right_start - arms.left_end <= 20) {
            expected.append(std::to_string(arms.left_start) + " " + std::to_string(score) + " ")
                .append(text, arms.left_start, arms.right_end - arms.left_start) += "; ";
        }
    }
    ASSERT_GT(expected.size(), 4000);
    const Outcome outcome =
        scan(repeated(">r\n" + wrapped(text, 60), 2),
             "--score 45 --span 60 --scoring 5,9,13 --pairing wobble --arm 11 --spacer 20", random_reads(2));
    EXPECT_EQ(columns(outcome.output, "left_start score text") + "; ", expected + expected);
}

TEST(Score, ARowMayCrossTheOrigin) {
    const std::string circle = ">c\nCATGCAAAAAGCATGGaTCAGTCAAAAAAAAAGACTGAC\n";
    EXPECT_EQ(answer(circle, "--score 22 --circular", "left_start right_end text score"),
              "32 62 GACTGACCATGCAAAAAGCATGGaTCAGTC 24");
    EXPECT_THAT(scan(circle, "--score 22").notes,
                HasSubstr("found no repeat with a score of at least 22 within a span of 2000 bases"));
}

TEST(Score, WrongUsageNamesItsCause) {
    for (const auto& [flags, cause] : std::map<std::string, std::string>{
             {"--score 0", "--score must be at least 1"},
             {"--score 64001", "limit of 64000"},
             {"--score 50 --span 1", "--span must be at least 2"},
             {"--score 50 --span 32769", "limit of 32K"},
             {"--score 50 --span 25602 --scoring 5,9,100", "--span is at most 25601"},
             {"--score 50 --scoring 3,-4,12", "without signs"},
             {"--score 50 --scoring 3,4", "three whole numbers"},
             {"--score 50 --scoring 3,4,12,", "three whole numbers"},
             {"--score 50 --scoring 3,4,0", "from 1 to 1000"},
             {"--score 50 --scoring 3,1001,9", "from 1 to 1000"},
             {"--score 50 --scoring 101,4,9", "from 1 to 100,"},
             {"--score 50 --spacer 2G", "limit of 1G"},
             {"--score 50 --mismatches 1", "--score and --mismatches exclude each other"},
             {"--score 50 --identity 90", "--score and --identity exclude each other"},
             {"--score 50 --max-arm 90", "--score and --max-arm exclude each other"},
             {"--score 50 --folds", "exclude each other"},
             {"--score 50 --alphabet bytes", "--score is for DNA"},
             {"--score 50 --memory-limit 1M", "lower --span"},
             {"--span 100", "--span needs --score"},
             {"--scoring 3,4,12", "--scoring needs --score"}}) {
        EXPECT_THAT([&flags = flags] { settings_for(flags); }, ::testing::ThrowsMessage<UsageError>(HasSubstr(cause)));
    }
    for (const char* flags : {"--score 64000 --span 32K --circular", "--score 1 --span 25601 --scoring 5,15,100",
                              "--score 1 --span 32K --scoring 3,1,1"}) {
        EXPECT_THAT(explain(settings_for(flags)), HasSubstr("a score of at least")) << flags;
    }
    EXPECT_THAT(scan(">p\nMKVLQEEFILP\n", "--score 9").error, HasSubstr("add --alphabet dna"));
}

}  // namespace
}  // namespace palstream::cli::testing
