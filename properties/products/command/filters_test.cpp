// The filters' flags, what each format makes of them, and the drawing of long stems.
#include <algorithm>
#include <nlohmann/json.hpp>

#include "common/errors.hpp"
#include "support.hpp"

namespace palstream::cli::testing {
namespace {

// Nested and overlapping stems.
std::string tangled(Random& random, std::size_t size) {
    std::string bases = random_string(random, 200, "ACGT");
    while (bases.size() < size) {
        bases += random_string(random, random.below(30), "ACGT") +
                 mirror_of(bases.substr(bases.size() - 30 - random.below(150), 18 + random.below(12)));
    }
    return bases;
}

TEST(Filters, EachFlagReachesTheSearch) {
    const std::string input = ">r\nCCCCNGGNNNNNNNNNNacgNcgtNNNNNNNNNNAAAAAAANTTTTTTTNNNNNNNNNNGATCNNGANCNGNTC\n";
    const auto starts = [&](const std::string& flags) { return answer(input, "--spacer 3 " + flags, "left_start"); };
    EXPECT_EQ(starts("--arm 3 --best"), "17; 34");
    EXPECT_EQ(starts("--arm 3 --best --mask dust"), "17");
    EXPECT_EQ(starts("--arm 3 --best --mask lower"), "34");
    EXPECT_EQ(starts("--arm 3 --best --min-spacer 2"), "34");
    EXPECT_EQ(starts("--score 9 --best --mask dust --scoring 3,99,99"), "17");
    EXPECT_THAT(scan(input, "--arm 3 --min-spacer 900").notes, HasSubstr("0 mismatches that passes the filters"));
}

TEST(Filters, TheCigarIsTheLastColumn) {
    const std::string record = ">b\nGACTGACCATGCAAAAAGCATGGaTCAGTC\n";
    const auto output = [&](const std::string& flags) { return scan(record, flags + " --cigar").output; };
    EXPECT_THAT(output("--score 22"), HasSubstr("\ttext\tscore\tcigar\n"));
    EXPECT_THAT(output("--score 22"), ::testing::EndsWith("TCAGTC\t24\t6=1D6=\n"));
    EXPECT_THAT(output("--arm 6 --spacer 5"), ::testing::EndsWith("\ttrue\tCCATGCAAAAAGCATGG\t6=\n"));
    EXPECT_EQ(nlohmann::json::parse(output("--score 22 --format jsonl")).at("cigar"), "6=1D6=");
    EXPECT_THAT(output("--score 22 --format gff3"), HasSubstr(";score=24;cigar=6%3D1D6%3D;text="));
    for (const std::string format : {"bed", "bedpe", "stems", "svg"}) {
        EXPECT_EQ(output("--score 22 --format " + format), scan(record, "--score 22 --format " + format).output);
    }
    EXPECT_EQ(answer(">m\n" + mirror_of(split(record, '\n')[1]), "--score 22 --cigar", "cigar"), "6=1I6=");
}

TEST(Filters, SortingChangesNothingButTheOrder) {
    Random random(1);
    const std::string input = ">a\n" + tangled(random, 30'000) + "\n>b\n" + tangled(random, 500) + "\n>damaged\n" +
                              tangled(random, 30'000) + "%";
    for (const std::string search : {"--arm 18 --spacer 200 --max-arm 40", "--score 54 --span 250 --circular"}) {
        for (const auto& [format, column] : {std::pair{"tsv", 3U}, {"bed", 1U}, {"gff3", 3U}}) {
            const auto lines_of = [&, format = format](const std::string& flags) {
                std::vector<std::vector<std::string>> lines;
                for (const std::string& line :
                     split(scan(input, search + flags + " --format " + format).output, '\n')) {
                    if (line.starts_with("a\t") || line.starts_with("-\ta\t")) {
                        lines.push_back(split(line.substr(0, std::min(line.find("ID="), line.find("Parent="))), '\t'));
                    }
                }
                return lines;
            };
            auto sorted = lines_of(" --sort");
            auto unsorted = lines_of("");
            const auto starts_before = [column = column](const auto& one, const auto& other) {
                return std::stoul(one.at(column)) < std::stoul(other.at(column));
            };
            EXPECT_TRUE(std::is_sorted(sorted.begin(), sorted.end(), starts_before)) << search << ' ' << format;
            EXPECT_FALSE(std::is_sorted(unsorted.begin(), unsorted.end(), starts_before));
            std::sort(sorted.begin(), sorted.end());
            std::sort(unsorted.begin(), unsorted.end());
            EXPECT_EQ(sorted, unsorted);
        }
    }
    // No repeat of the damaged record lacks its right arm.
    const std::string gff3 = scan(input, "--arm 18 --spacer 200 --max-arm 40 --sort --format gff3").output;
    const auto count = [&](const std::string& type) {
        return (gff3.size() - replaced(gff3, "damaged\tpalstream\t" + type, "").size()) / (type.size() + 18);
    };
    EXPECT_GT(count("repeat_region"), 100U);
    EXPECT_EQ(count("repeat_fragment"), 2 * count("repeat_region"));
}

// Its spacer holds the origin, so its line starts at its right arm: after that of a repeat nearer to the origin.
const std::string spacer_at_origin = ">c\nNCCCAGGGNNGATTACANNNNNNNNNNNNNNNNNNNNTGTAATCN\n";

TEST(Filters, ABedRowAcrossTheOriginGoesWhereItStarts) {
    const auto starts = [](const std::string& record) {
        std::string all;
        for (const std::string& line :
             split(scan(record, "--arm 3 --best --circular --sort --format bed").output, '\n')) {
            all += line.empty() ? "" : split(line, '\t').at(1) + '-' + split(line, '\t').at(2) + ' ';
        }
        return all;
    };
    EXPECT_EQ(starts(spacer_at_origin), "1-8 10-44 ");
    EXPECT_EQ(starts(">c\nCCCAGGGNNNNNNNNNNNNNNNNNNNNNNNNNGGGAGATNATCT\n"), "0-44 0-7 ") << "it comes first on a tie";
}

TEST(FiltersWithTools, TabixTakesTheSortedFormats) {
    Random random(1);
    const Folder folder;
    const std::string bases = tangled(random, 20'000);
    folder.write("in.fa", ">a\n" + bases.substr(9000) + bases.substr(0, 9000) + "\n" + spacer_at_origin);
    for (const std::string search : {"--arm 7", "--arm 7 --circular", "--score 21 --span 99 --circular --cigar"}) {
        for (const std::string type : {"bed", "gff"}) {
            const std::string start =
                "palstream " + search + (type == "bed" ? " in.fa --format bed" : " in.fa --format gff3");
            const std::string index = " | bgzip > out.gz && tabix -f -p " + type + " out.gz && tabix out.gz a:1-900 c";
            const Finished sorted = folder.run(std::string(start).append(" --sort").append(index));
            EXPECT_EQ(sorted.status, 0) << sorted.errors;
            EXPECT_GT(split(sorted.output, '\n').size(), 10U);
            EXPECT_NE(folder.run(start + index).status, 0) << "unsorted";
        }
        EXPECT_EQ(folder.run("palstream " + search + " in.fa --sort --format gff3 | gt gff3validator").status, 0);
    }
}

TEST(Filters, DenseRowsStopWithTheFlagToRaise) {
    const std::string input = ">fine\nGAATTC\n>dense\n" + repeated("AT", 20'000) + "\n";
    for (const std::string flags : {"--arm 3 --max-arm 30K --best", "--arm 3 --sort --circular --max-length 40K"}) {
        const Outcome outcome = scan(input, flags + " --memory-limit 2M");
        EXPECT_THAT(outcome.error, ::testing::ContainsRegex("record 'dense'.*more than 8192 .*raise --memory-limit"));
        EXPECT_EQ(columns(outcome.output, "record"), "fine");
        EXPECT_EQ(scan(input, flags + " --memory-limit 16M").error, "");
    }
}

TEST(Filters, AShuffleIsAControlThatASeedRepeats) {
    Random random(1);
    const std::string input = ">r\n" + wrapped(tangled(random, 5000), 60);
    EXPECT_GT(rows_of(scan(input, "--arm 18 --spacer 200").output).size(), 50U);
    EXPECT_EQ(answer(input, "--arm 18 --spacer 200 --shuffle --seed 1", "arm"), "");
    const std::string seeded = scan(input, "--arm 6 --shuffle --seed 1").output;
    EXPECT_EQ(scan(input, "--arm 6 --shuffle --seed 1", random_reads(1)).output, seeded);
    EXPECT_NE(scan(input, "--arm 6 --shuffle --seed 2").output, seeded);
    EXPECT_NE(scan(input, "--arm 6 --shuffle").output, scan(input, "--arm 6 --shuffle").output);
}

TEST(Filters, WrongUsageNamesItsCause) {
    for (const auto& [flags, cause] : std::map<std::string, std::string>{
             {"--best", "--best needs --arm"},
             {"--all 9 --sort", "--all and --sort exclude each other"},
             {"--folds --cigar", "--folds and --cigar exclude each other"},
             {"--arm 9 --mask none", "one of dust, lower"},
             {"--arm 9 --min-spacer -1", "--min-spacer takes a whole number"},
             {"--arm 9 --mask dust --alphabet bytes", "--mask dust and --shuffle are for DNA"},
             {"--arm 9 --shuffle --alphabet letters", "--mask dust and --shuffle are for DNA"}}) {
        EXPECT_THAT([&flags = flags] { settings_for(flags); }, ::testing::ThrowsMessage<UsageError>(HasSubstr(cause)));
    }
    EXPECT_THAT(scan(">p\nMKVLQEEFILP\n", "--arm 2 --mask dust").error, HasSubstr("add --alphabet dna"));
}

TEST(Stems, AreDrawnWhateverTheSpacer) {
    EXPECT_EQ(scan(">r\nGACTGACCATGC" + std::string(900, 'N') + "GCATGGaTCAGTC", "--score 22 --format stems").output,
              "- r: 0-12 with 912-925, arm 12, spacer 900, differences 1, identity 92.30%, score 24\n"
              "    0 GACTGA-CCATGC 12\n"
              "      |||||| ||||||\n"
              "  925 CTGACTaGGTACG 912\n\n");
}

TEST(Stems, LongArmsAreWrappedAndThenCut) {
    Random random(1);
    const auto lines_for = [&](std::size_t size) {
        const std::string arm = random_string(random, size, "ACGT");
        const std::string input = ">r\n" + arm + mirror_of(arm).erase(size - 50, 1);
        std::vector<std::string> lines = split(scan(input, "--arm 100 --identity 95 --format stems").output, '\n');
        EXPECT_THAT(lines.at(1), HasSubstr(" 0 " + arm.substr(0, 100)));
        return lines;
    };
    EXPECT_THAT(lines_for(128).at(1), ::testing::EndsWith(" 128")) << "a span of up to 256 has one line";
    const std::vector<std::string> wrapped = lines_for(129);
    EXPECT_THAT(wrapped.at(3), ::testing::MatchesRegex("  257 [ACGT]*-[ACGT]* 158"));
    EXPECT_THAT(wrapped.at(5), ::testing::MatchesRegex("  100 [ACGT]{29} 129"));
    EXPECT_THAT(wrapped.at(7), ::testing::MatchesRegex("  158 [ACGT]{29} 129"));
    EXPECT_THAT(lines_for(1000), ::testing::Each(Not(HasSubstr("cut"))));
    EXPECT_EQ(lines_for(1001).at(40), "  cut after 1000 pairs: the rest is not drawn");
}

}  // namespace
}  // namespace palstream::cli::testing
