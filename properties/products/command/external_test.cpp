// The built command on outside files, each folder of which lists its expected results.
#include "sam/piece_tags.hpp"
#include "tagged_reads.hpp"

namespace palstream::cli::testing {
namespace {

std::vector<Fields> listed_in(const std::string& table) {
    std::vector<Fields> rows = rows_of(read_file(external_data + "/"s + table));
    EXPECT_FALSE(rows.empty()) << table;
    return rows;
}

Finished run_on(const std::string& flags, const std::string& folder, const Fields& listed) {
    return Folder().run("palstream " + flags + " '" + external_data + "/" + folder + "/" + listed.at("file") + "'");
}

TEST(ExternalWithTools, FoldedReadsKeepTheirTags) {
    const Folder folder;
    folder.write("in.sam", read_file(external_data + "/tagged/folded.sam"s));
    EXPECT_EQ(expect_pieces_to_keep_their_values(folder, "", {"qs:f", "mv:B", "ts:i", "ns:i", "du:f"}), 6U);
}

// Each list has a line for each base, with a number if that has a call. It bears out the tests' own reading of MM.
TEST(External, TheModificationsOfTheSpecificationAreCutAtEveryPosition) {
    for (const std::string name : {"chebi", "double", "explicit", "multi", "orient"}) {
        const std::string path = external_data + "/tagged/hts-specs/MM-"s + name;
        std::vector<std::string> lines = split(read_file(path + ".txt"), '\n');
        std::erase(lines, "");
        auto line = lines.begin();
        for (const TaggedRead& read : reads_of_sam(read_file(path + ".sam"))) {
            const std::vector<std::string> values = values_of_each_base(read);
            for (const std::string& value : values) {
                ASSERT_NE(line, lines.end());
                EXPECT_EQ(value.find('=') < value.find(" MN="),
                          line++->find_first_of("0123456789") != std::string::npos)
                    << name;
            }
            std::string tags;
            for (const std::string& tag : read.tags) {
                tags += '\t' + tag;
            }
            const PieceTags cut(tags, TagForm::text, read.name, read.bases);
            EXPECT_EQ(cut.dropped(), 0U);
            for (std::size_t start = 0; start < values.size(); ++start) {
                for (std::size_t end = start + 1; end <= values.size(); ++end) {
                    const TaggedRead piece{"", read.bases.substr(start, end - start), "",
                                           split(cut.between(start, end).substr(1), '\t')};
                    ASSERT_THAT(values_of_each_base(piece), ::testing::ElementsAreArray(&values[start], end - start))
                        << name;
                }
            }
        }
        EXPECT_EQ(line, lines.end());
    }
}

TEST(External, Cases) {
    for (const Fields& expected : listed_in("cases/expected.tsv")) {
        const std::string alphabet = "--alphabet " + expected.at("alphabet");
        const std::string chosen = expected.at("alphabet") == "unicode" ? alphabet : "";
        for (const std::string& flags :
             {alphabet, chosen, chosen + " --realtime", chosen + " --exact --exact-below 2"}) {
            SCOPED_TRACE(expected.at("file") + " " + flags);
            const Finished finished = run_on(flags, "cases", expected);
            if (expected.at("length") == "ERROR") {
                EXPECT_EQ(finished.status, 1);
                EXPECT_EQ(rows_of(finished.output).size(), 0);
                EXPECT_THAT(finished.errors, ::testing::ContainsRegex("gzip data is (truncated|damaged)"));
                continue;
            }
            EXPECT_EQ(finished.status, 0);
            Fields wanted = expected;
            wanted.erase("file");
            wanted["exact"] = "true";
            EXPECT_THAT(rows_of(finished.output), ::testing::Contains(::testing::IsSupersetOf(wanted)));
        }
    }
}

TEST(External, Reported) {
    for (Fields expected : listed_in("reported/expected.tsv")) {
        SCOPED_TRACE(expected.at("file"));
        const Finished finished = run_on("", "reported", expected);
        EXPECT_EQ(finished.status, 0);
        if (expected.at("outcome") == "TOLD") {
            EXPECT_THAT(finished.errors, HasSubstr("read as raw bytes"));
            continue;
        }
        EXPECT_EQ(finished.errors, "");
        EXPECT_EQ(run_on("--exact --exact-below 2", "reported", expected).output, finished.output);
        for (const char* column : {"file", "outcome", "source"}) {
            expected.erase(column);
        }
        EXPECT_THAT(rows_of(finished.output), ::testing::Contains(::testing::IsSupersetOf(expected)));
    }
}

TEST(External, Exported) {
    for (const Fields& expected : listed_in("exported/expected.tsv")) {
        SCOPED_TRACE(expected.at("file"));
        const Finished finished = run_on(expected.at("flags"), "exported", expected);
        EXPECT_EQ(finished.status, 0);
        EXPECT_EQ(finished.errors.find("warning") != std::string::npos, expected.at("speaks") == "yes");
        const std::string middle =
            expected.at("flags") == "--format bed" ? "\t" : "\tdna\t" + expected.at("symbols") + "\t";
        EXPECT_THAT(
            "\t" + replaced(finished.output, "\n", "\t"),
            HasSubstr("\t" + expected.at("record") + middle + expected.at("start") + "\t" + expected.at("end") + "\t"));
    }
}

TEST(ExternalWithTools, TheChloroplastHasOneRowWhereverItStarts) {
    const std::string bases =
        Folder().run("xz -dc '"s + external_data + "/repeats/chloroplast.fa.xz' | sed 1d | tr -d '\\n'").output;
    Random random(1);
    for (int turn = 0; turn < 100; ++turn) {
        const std::size_t by = random.below(bases.size());
        const std::vector<Fields> rows = rows_of(
            scan(">c\n" + bases.substr(by) + bases.substr(0, by), "--arm 1000 --identity 95 --circular").output);
        ASSERT_EQ(rows.size(), 1U) << by;
        EXPECT_NEAR(std::stod(rows[0].at("arm")), 26'264, 20) << by;
        EXPECT_NEAR(std::stod(rows[0].at("spacer")), 17'780, 40) << by;
    }
}

TEST(External, LongInvertedRepeats) {
    for (const auto& [file, ends] : {std::pair{"chloroplast.fa.xz", "84170 110434 128214 154478"},
                                     {"chloroplast.gb.xz", "84170 110434 128214 154478"},
                                     {"mpox.fa.xz", "0 6422 190787 197209"}}) {
        for (const std::string flags : {"--arm 1000 --spacer 200000", "--arm 1000 --identity 95"}) {
            const Finished finished = run_on(flags, "repeats", {{"file", file}});
            EXPECT_EQ(columns(finished.output, "left_start left_end right_start right_end"), ends);
            EXPECT_THAT(finished.errors, Not(HasSubstr("warning")));
        }
    }
}

TEST(External, Formats) {
    for (const Fields& listed : listed_in("formats/MANIFEST.tsv")) {
        SCOPED_TRACE(listed.at("file"));
        const Finished finished = run_on("", "formats", listed);
        if (listed.at("status") == "invalid") {
            EXPECT_EQ(finished.status, 1);
            EXPECT_THAT(finished.errors, ::testing::ContainsRegex("fastq: line [0-9]+.*: [a-z]+ "));
            continue;
        }
        EXPECT_EQ(finished.status, 0);
        EXPECT_EQ(finished.errors, "");
        EXPECT_THAT(columns(finished.output, "alphabet"), ::testing::AnyOf(HasSubstr("dna"), HasSubstr("letters")));
    }
}

TEST(External, LibraryChecker) {
    for (const Fields& expected : listed_in("library-checker/expected.tsv")) {
        SCOPED_TRACE(expected.at("file"));
        const Finished exact = run_on("--input lines --exact", "library-checker", expected);
        EXPECT_EQ(columns(exact.output, "symbols start length"),
                  expected.at("symbols") + " " + expected.at("start") + " " + expected.at("length"));
        const Fields streamed = rows_of(run_on("--input lines", "library-checker", expected).output).at(0);
        const std::uint64_t longest = std::stoull(expected.at("length"));
        EXPECT_GE(std::stoull(streamed.at("length")) * 21, longest * 20);
        EXPECT_LE(std::stoull(streamed.at("length")), longest);
        EXPECT_GE(std::stoull(streamed.at("upper_bound")), longest);
    }
}

}  // namespace
}  // namespace palstream::cli::testing
