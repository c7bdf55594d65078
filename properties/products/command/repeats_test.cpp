// The rows of --arm, in each format.
#include <nlohmann/json.hpp>
#include <reference/repeats.hpp>

#include "support.hpp"

namespace palstream::cli::testing {
namespace {

const std::string hairpin_record = ">h x\nAGGATCCGTTTTCGGtTCC\n";
const std::string hairpin_flags = "--arm 7 --mismatches 1 --format ";

TEST(Repeats, EachFormatHasItsColumns) {
    EXPECT_EQ(scan(hairpin_record, hairpin_flags + "tsv").output,
              "file\trecord\talphabet\tleft_start\tleft_end\tright_start\tright_end\tarm\tspacer\tdifferences\t"
              "identity\tcomplete\ttext\n-\th\tdna\t1\t8\t12\t19\t7\t4\t1\t85.71\ttrue\tGGATCCGTTTTCGGtTCC\n");
    EXPECT_EQ(
        scan(hairpin_record, hairpin_flags + "jsonl").output,
        R"({"file":"-","record":"h","alphabet":"dna","left_start":1,"left_end":8,"right_start":12,"right_end":19,)"
        R"("arm":7,"spacer":4,"differences":1,"identity":85.71,"complete":true,"text":"GGATCCGTTTTCGGtTCC"})"
        "\n");
    EXPECT_EQ(scan(hairpin_record, hairpin_flags + "bed").output,
              "h\t1\t19\tinverted_repeat\t7\t.\t1\t19\t0\t2\t7,7\t0,11\n");
    EXPECT_EQ(scan(hairpin_record, hairpin_flags + "gff3").output,
              "##gff-version "
              "3\nh\tpalstream\trepeat_region\t2\t19\t.\t.\t.\tID=repeat1;rpt_type=inverted;file=-;alphabet=dna;arm=7;"
              "spacer=4;differences=1;identity=85.71;complete=true;text=GGATCCGTTTTCGGtTCC\n"
              "h\tpalstream\trepeat_fragment\t2\t8\t.\t.\t.\tParent=repeat1\n"
              "h\tpalstream\trepeat_fragment\t13\t19\t.\t.\t.\tParent=repeat1\n");
    EXPECT_EQ(scan(hairpin_record, hairpin_flags + "stems").output,
              "- h: 1-8 with 12-19, arm 7, spacer 4, differences 1, identity 85.71%\n"
              "   1 GGATCCG 8\n"
              "     ||| |||\n"
              "  19 CCTtGGC 12\n\n");
    EXPECT_EQ(scan(hairpin_record, hairpin_flags + "bedpe").output, "h\t1\t8\th\t12\t19\tinverted_repeat_1\t7\t+\t-\n");
    EXPECT_EQ(scan("abccba", "--arm 3 --format bedpe").output, "-\t0\t3\t-\t3\t6\tmirror_repeat_1\t3\t.\t.\n");
    EXPECT_THAT(scan("abccba", "--arm 2 --max-arm 2 --format bed").output, HasSubstr("\tincomplete_mirror_repeat\t"));
    EXPECT_THAT(scan("\x1B\xFF\xFF\x1B", "--arm 2 --format stems").output, HasSubstr("0 \uFFFD\uFFFD 2\n"));
}

TEST(Repeats, ARowAcrossTheOriginIsUnrolledOrInPieces) {
    const std::string circle = ">c\nTCCGTTTTCGGATCCAAAAAAGGA\n";
    const std::string flags = "--arm 7 --circular --format ";
    EXPECT_EQ(answer(circle, flags + "tsv", "left_start left_end right_start right_end text"),
              "21 28 32 39 GGATCCGTTTTCGGATCC");
    EXPECT_EQ(scan(circle, flags + "bed").output, "c\t0\t24\tinverted_repeat\t7\t.\t0\t24\t0\t3\t4,7,3\t0,8,21\n");
    EXPECT_EQ(scan(circle, flags + "bedpe").output,
              "c\t21\t24\tc\t12\t15\tinverted_repeat_1\t7\t+\t-\nc\t0\t4\tc\t8\t12\tinverted_repeat_1\t7\t+\t-\n");
    EXPECT_THAT(
        split(scan(circle + circle, flags + "gff3").output, '\n'),
        ::testing::Contains(::testing::MatchesRegex("c\tpalstream\tregion\t1\t24\t.*;Is_circular=true")).Times(2));
    EXPECT_THAT(scan(">g\n" + std::string(longest_circle + 1, 'A'), flags + "tsv").error,
                HasSubstr("the limit for --circular"));
}

TEST(Repeats, NumbersOfEveryLengthAreWrittenRight) {
    std::string output;
    const Settings settings = settings_for("--arm 1");
    Outbox out([&](std::string_view text) { output += text; });
    const auto writer = settings.job->format->make_writer(settings.job->rows, out);
    writer->add_header();
    std::string expected;
    Random random(1);
    for (std::uint64_t power = 1; power < 1'000'000'000'000; power *= 10) {
        for (int trial = 0; trial < 300; ++trial) {
            const std::uint64_t start = trial < 2 ? power - static_cast<unsigned>(trial) : random.below(10 * power);
            writer->add({{start, start + 3, start + 3, start + 6, 2}});
            expected += std::to_string(start) + " 33.33; ";
        }
    }
    out.flush();
    EXPECT_EQ(columns(output, "left_start identity") + "; ", expected);
}

// The text of a row is kept until the finder reports it, which is a window later.
TEST(Repeats, RowsAndTheirTextAreTheReferencesInEverySplit) {
    Random random(1);
    const std::string text = random_string(random, 130'000, "ACGTacgt");
    std::string expected;
    for (const auto& row : reference::inverted_repeats(reference::to_text(text), {8, 9, 1, 32768})) {
        expected +=
            std::to_string(row.left_start) + " " + text.substr(row.left_start, row.right_end - row.left_start) + "; ";
    }
    ASSERT_GT(expected.size(), 8000);
    for (const std::string flags : {"", " --max-arm 30"}) {
        const Outcome outcome =
            scan(repeated(">r\n" + wrapped(text, 60), 2), "--arm 8 --spacer 9 --mismatches 1" + flags, random_reads(2));
        EXPECT_EQ(columns(outcome.output, "left_start text") + "; ", expected + expected);
    }
}

TEST(Repeats, TheLongestRowsWithATextHaveIt) {
    Random random(1);
    const std::string arm = random_string(random, 128, "ACGT");
    const std::string stem = arm + mirror_of(arm);
    EXPECT_EQ(answer(">r\n" + stem, "--arm 128", "text"), stem);
    EXPECT_EQ(answer(">r\nA" + stem + "T", "--arm 129", "arm text"), "129 ");
    EXPECT_EQ(answer(">r\nAN" + stem + "NT", "--arm 129 --max-arm 129 --mismatches 1", "text"), stem);
}

TEST(Repeats, AnAlignedStemShowsItsGap) {
    Random random(1);
    const std::string arm = random_string(random, 55, "ACGT") + "GAT" + random_string(random, 55, "ACGT");
    const std::string input = ">r\n" + std::string(arm).erase(56, 1) + "NN" + mirror_of(arm);
    const auto row = nlohmann::json::parse(scan(input, "--arm 100 --identity 99 --format jsonl").output);
    EXPECT_EQ(row.at("arm"), 112);
    EXPECT_EQ(row.at("identity"), 99.11);
    EXPECT_THAT(
        scan(input, "--arm 100 --identity 99 --format stems").output,
        ::testing::AllOf(HasSubstr("G-T"), HasSubstr(" " + std::string(56, '|') + " " + std::string(56, '|') + "\n")));
}

TEST(Repeats, APairingNeedsDnaUnlessThereIsNoInput) {
    for (const std::string flags : {"--arm 3 --pairing complement", "--arm 100 --identity 90"}) {
        EXPECT_THAT(scan(">p\nMKLLKE\n", flags).error, HasSubstr("--alphabet dna"));
        EXPECT_THAT(scan("GAATTC", flags).error, HasSubstr("--alphabet dna"));
        EXPECT_EQ(answer("", flags, "record") + answer(">s\n", flags, "record"), "");
    }
    EXPECT_EQ(answer(">p\nMKLaLKM\n", "--arm 3", "alphabet text"), "letters MKLaLKM");
    EXPECT_EQ(answer("GAG\nAAGAG", "--arm 4 --pairing mirror --alphabet dna", "text"), "GAGAAGAG");
}

}  // namespace
}  // namespace palstream::cli::testing
