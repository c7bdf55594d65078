// Flags, --explain, and the places that list the flags.
#include <regex>
#include <set>

#include "support.hpp"

namespace palstream::cli::testing {
namespace {

TEST(Flags, NumbersAreDecimalWithSuffixes) {
    const auto every = [](const std::string& value) { return settings_for("--every" + value).job->reading.every; };
    EXPECT_EQ(every(" 010"), 10);
    EXPECT_THAT(explain(settings_for("--epsilon 2.5E-1")), HasSubstr("(1 + 0.25)"));
    EXPECT_EQ(every("=2k"), 2048);
    EXPECT_EQ(every(" 2kb") + every(" 3Mb") + every(" 4Gb"), 4'003'002'000);
    EXPECT_THAT(explain(settings_for("--exact-below 1M")), HasSubstr("if L < 1048576 "));
    EXPECT_EQ(settings_for("--memory-limit 3G").job->memory_limit, std::uint64_t{3} << 30);
    EXPECT_EQ(settings_for("--max-length 256T").job->max_length, std::uint64_t{1} << 48);
    EXPECT_EQ(flags_for("--seed 18446744073709551615").count("--seed"), UINT64_MAX);
    EXPECT_THAT(settings_for("a --quiet - [b,c] -- --exact").files, ElementsAre("a", "-", "[b,c]", "--exact"));
}

TEST(Flags, WrongUsageNamesTheFlag) {
    std::vector<std::string> wrong{"--epsilon 0",
                                   "--epsilon -1",
                                   "--epsilon nan",
                                   "--epsilon inf",
                                   "--epsilon 1e999",
                                   "--epsilon 0,5",
                                   "--epsilon 0x1",
                                   "--epsilon +1",
                                   "--epsilon \t1",
                                   "--epsilon 1e",
                                   "--epsilon",
                                   "--additive -1",
                                   "--additive 1.5",
                                   "--seed 18446744073709551616",
                                   "--seed 0x10",
                                   "--seed K",
                                   "--seed kb",
                                   "--seed 10b",
                                   "--seed 1Tb",
                                   "--seed 18446744074Gb",
                                   "--seed 16777216T",
                                   "--all 0",
                                   "--threads -1",
                                   "--threads all",
                                   "--every 0",
                                   "--max-length 0",
                                   "--max-length 257T",
                                   "--exact-below 3G",
                                   "--all 3G",
                                   "--input sam",
                                   "--alphabet rna",
                                   "--format csv",
                                   "--unknown",
                                   "--exact=false",
                                   "--seed 1 --seed 2",
                                   "--every 1 --exact",
                                   "--every 1 --all 1",
                                   "--every 1 --format bed",
                                   "--every 1 --format gff3",
                                   "--short-only --exact-below 0",
                                   "--memory-limit 1K",
                                   "--memory-limit 1G --additive 0 --max-length 1T",
                                   "--memory-limit 1G --epsilon 1e-300",
                                   "--memory-limit 1M --all 1M",
                                   "--memory-limit 0 --additive 5",
                                   "--arm 0",
                                   "--arm 2G",
                                   "--spacer 5",
                                   "--mismatches 1",
                                   "--identity 90",
                                   "--pairing wobble",
                                   "--max-arm 9",
                                   "--format stems",
                                   "--format bedpe",
                                   "--format svg",
                                   "--circular",
                                   "--circular --folds",
                                   "--name accession",
                                   "--memory-limit 100M --arm 9 --circular",
                                   "--spacer 1025M --arm 9",
                                   "--max-arm 2G --arm 9",
                                   "--mismatches 9 --arm 9",
                                   "--mismatches 256 --arm 999",
                                   "--identity 59 --arm 100",
                                   "--identity 101 --arm 100",
                                   "--identity nan --arm 100",
                                   "--identity 90 --arm 19",
                                   "--identity 90 --arm 100 --mismatches 0",
                                   "--identity 90 --arm 100 --pairing complement",
                                   "--identity 90 --arm 100 --alphabet bytes",
                                   "--pairing complement --arm 9 --alphabet letters",
                                   "--pairing rna --arm 9",
                                   "--alphabet unicode --arm 9",
                                   "--every 9 --arm 9",
                                   "--realtime --arm 9",
                                   "--exact-below 9 --arm 9",
                                   "--memory-limit 1M --arm 9 --max-arm 1M",
                                   "--format tsv --split",
                                   "--format gff3 --folds",
                                   "--format stems --folds",
                                   "--spacer 9 --folds",
                                   "--mismatches 1 --split",
                                   "--arm 19 --folds",
                                   "--input lines --folds",
                                   "--alphabet bytes --split",
                                   "--exact --folds",
                                   "--every 9 --split",
                                   "--memory-limit 10M --folds"};
    const std::vector<std::string> modes{"--epsilon 1 ", "--additive 1 ", "--short-only ",
                                         "--exact ",     "--all 1 ",      "--arm 1 "};
    for (std::size_t i = 0; i < modes.size(); ++i) {
        for (std::size_t j = 0; j < i; ++j) {
            wrong.push_back(modes[i] + modes[j]);
        }
    }
    for (const std::string& flags : wrong) {
        const std::string flag = flags.substr(2, flags.find_first_of(" =") - 2);
        EXPECT_THAT([&] { settings_for(flags); }, ::testing::ThrowsMessage<UsageError>(HasSubstr(flag))) << flags;
    }
}

TEST(Flags, AMistypedOneGetsTheNearest) {
    for (const auto& [typed, ending] : {std::pair{"--idenity 90", "--identity?"},
                                        {"--amr=9", "--arm?"},
                                        {"-spacer 9", "--spacer?"},
                                        {"--max_arm", "--max-arm?"},
                                        {"--circ", "--circular?"},
                                        {"--exac", "--exact?"},
                                        {"--thread 4", "--threads?"},
                                        {"--verbose", "--verbose"}}) {
        EXPECT_THAT([flags = typed] { settings_for(flags); },
                    ::testing::ThrowsMessage<UsageError>(::testing::EndsWith(ending)));
    }
}

TEST(Flags, AdditiveTakesTheLongestRecordThatFits) {
    Options options{.guarantee = Additive{100},
                    .max_length = settings_for("--additive 100 --memory-limit 8M").job->max_length};
    EXPECT_LE(memory_required(options), 8 << 20);
    ++options.max_length;
    EXPECT_GT(memory_required(options), 8 << 20);
}

TEST(Usage, WrongUsageExits2AndPrintsNoResult) {
    const Finished finished = Folder().run("palstream --epsilon 0");
    EXPECT_EQ(finished.status, 2);
    EXPECT_EQ(finished.output, "");
    EXPECT_THAT(finished.errors, HasSubstr("--help"));
    EXPECT_EQ(Folder().run("PALSTREAM_KERNEL=none palstream").status, 2);
}

TEST(Usage, ExplainReadsNothing) {
    const std::vector<std::array<std::string, 3>> cases{
        {"", "M (", "L / (1 + 0.05); length = L if L < 65536"},
        {"--epsilon 7 --exact-below 0", "M' (", "L / (1 + 7) ("},
        {"--additive 9", "A (", "L - 9"},
        {"--short-only", "E (", "else length >= 65536"},
        {"--exact", "reread", "for certain"},
        {"--all 20", "every centre", "at least 20"},
        {"--arm 9 --mismatches 2", "; exact", "at most 2 pairs fail"},
        {"--arm 100 --identity 90", "neither exact nor proved", "may be missed"},
        {"--split", "end of the read", "real repeat"}};
    for (const auto& [flags, algorithm, guarantee] : cases) {
        const Finished finished = Folder().run("palstream --explain missing " + flags);
        EXPECT_EQ(finished.status, 0) << finished.errors;
        EXPECT_THAT(finished.output, ::testing::AllOf(HasSubstr(algorithm), HasSubstr(guarantee), HasSubstr("memory:"),
                                                      HasSubstr("collision bound:")));
    }
}

std::set<std::string> flags_in(const std::string& text) {
    const std::regex flag("--[a-z]+(-[a-z]+)*");
    return {std::sregex_token_iterator(text.begin(), text.end(), flag), std::sregex_token_iterator()};
}

TEST(Usage, HelpManualDocsAndCompletionListTheSameFlags) {
    const Folder folder;
    const std::set<std::string> flags = flags_in(folder.run("palstream --help").output);
    std::set<std::string> taken{"--help", "--version"};
    for (const Flag& flag : all_flags()) {
        taken.emplace(flag.name);
    }
    EXPECT_EQ(taken, flags);
    EXPECT_EQ(flags_in(replaced(read_file(command_folder + "/../cli/palstream/palstream.1"s), "\\-", "-")), flags);
    EXPECT_THAT(flags_in(read_file(project_folder + "/docs/command.md"s)), ::testing::IsSupersetOf(flags));
    const auto complete = [&](const std::string& words) {
        return folder
            .run("source '"s + project_folder + "/cli/palstream/palstream.bash'; COMP_WORDS=(palstream " + words +
                 "); COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _palstream; echo \"${COMPREPLY[*]}\"")
            .output;
    };
    EXPECT_EQ(flags_in(complete("--")), flags);
    EXPECT_EQ(complete("--input fa"), "fasta fastq\n");
    EXPECT_EQ(complete("--format = j"), "jsonl\n");
    EXPECT_EQ(folder.run("palstream --version").output, "palstream " + std::string(version()) + "\n");
}

}  // namespace
}  // namespace palstream::cli::testing
