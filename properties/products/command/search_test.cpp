// The rows against the oracle, through every format and every split of the input.
#include "search/store.hpp"
#include "support.hpp"

namespace palstream::cli::testing {
namespace {

using reference::Palindrome;
using reference::to_bytes;
using reference::to_text;
constexpr reference::Alphabet dna = reference::Alphabet::dna;

std::string planted_dna(Random& random, std::size_t size, Palindrome where) {
    return to_bytes(reference::planted(random, size, where, to_text("ACGTacgt"), dna));
}

std::string random_record(Random& random) {
    const std::size_t size = random.below(std::uint64_t{1} << random.below(11));
    const std::size_t length = random.below(size + 1) / 2 * 2;
    return random.below(3) == 0 ? random_string(random, size, "AAATTTN-")
                                : planted_dna(random, size, {random.below(size - length + 1), length});
}

// The records, named 1, 2 and so on, in one of the formats and with random line ends, wrapping and comments.
std::string written_as(const std::string& format, const std::vector<std::string>& records, Random& random) {
    const std::string end = std::array{"\n", "\r\n", "\r"}[random.below(format == "lines" ? 2 : 3)];
    std::string file;
    for (std::size_t i = 0; i < records.size(); ++i) {
        const std::string header = std::to_string(i + 1).append(" about it").append(end);
        const std::size_t width = random.between(1, 200);
        if (format == "fasta") {
            const std::string joint = random.below(4) == 0 ? std::string(end).append("; ACGT").append(end) : end;
            file.append(">").append(header).append(wrapped(records[i], width, joint));
        } else if (format == "genbank" || format == "labelled") {
            const bool flat = format == "genbank";
            file.append(flat ? "LOCUS  " : ">").append(header).append(flat ? "ORIGIN" + end : "");
            file.append("  1 ").append(wrapped(records[i], width, " 22" + end + "333 ")).append(end);
            file.append(flat ? "//" + end : "");
        } else if (format == "gfa") {
            file.append("S\t").append(std::to_string(i + 1)).append("\t").append(records[i]).append(end);
        } else if (format == "fastq") {
            file.append("@").append(header).append(wrapped(records[i], width, end)).append("+").append(end);
            file += wrapped(random_string(random, records[i].size(), "@+I>"), width, end);
        } else {
            file += wrapped(records[i], width, " ") + end;
        }
    }
    return file;
}

std::string row_for(std::size_t record, std::size_t symbols, const std::string& text, Palindrome palindrome) {
    return (::testing::Message() << record << " " << symbols << " " << palindrome.start << " " << palindrome.length
                                 << " "
                                 << (palindrome.length <= 256 ? text.substr(palindrome.start, palindrome.length) : "")
                                 << "; ")
        .GetString();
}

std::string rows_in(const Outcome& outcome) {
    const std::string rows = columns(outcome.output, "record symbols start length text");
    return rows + (rows.empty() ? "" : "; ") + outcome.error;
}

TEST(Search, RowsAreTheOraclesInEveryFormatModeAndSplit) {
    for (std::uint64_t seed = 0; seed < 150; ++seed) {
        SCOPED_TRACE(::testing::Message() << "seed " << seed);
        Random random(seed);
        std::vector<std::string> records(random.between(1, 5));
        const std::uint64_t step = random.between(1, 300);
        const std::uint64_t least = random.between(1, 12);
        std::string longest;
        std::string so_far;
        std::string maximal;
        for (std::size_t i = 0; i < records.size(); ++i) {
            const std::string& text = records[i] = random_record(random);
            const std::vector<Palindrome> at = reference::longest_at_prefixes(to_text(text), dna);
            for (std::size_t symbols = step; symbols <= text.size(); symbols += step) {
                so_far += row_for(i + 1, symbols, text, at[symbols]);
            }
            so_far += row_for(i + 1, text.size(), text, at.back());
            longest += row_for(i + 1, text.size(), text, at.back());
            for (const Palindrome& found : reference::maximal_palindromes(to_text(text), dna, least)) {
                maximal += row_for(i + 1, found.start + found.length, text, found);
            }
        }
        const std::string format = std::array{"fasta", "fastq", "lines"}[seed % 3];
        std::string file = written_as(format, records, random);
        file = seed % 2 == 0 ? file : packers[random.below(packers.size())].pack(file);
        const std::vector<std::pair<std::string, std::string>> modes{
            {"", longest},
            {"--realtime", longest},
            {"--short-only", longest},
            {"--additive 0 --exact-below 0 --max-length 1K", longest},
            {"--exact --exact-below " + std::to_string(seed % 8), longest},
            {"--every " + std::to_string(step), so_far},
            {"--exact-below 1K --all " + std::to_string(least), maximal}};
        for (const auto& [mode, expected] : modes) {
            const std::string flags = std::string(mode).append(" --alphabet dna --input ").append(format);
            EXPECT_EQ(rows_in(scan(file, flags)), expected) << flags;
            EXPECT_EQ(rows_in(scan(file, flags, random_reads(seed))), expected) << flags;
        }
    }
}

TEST(Search, NoSplitChangesTheOutcomeOfDamagedInputEither) {
    int errors = 0;
    for (std::uint64_t seed = 0; seed < 600; ++seed) {
        Random random(seed);
        std::string file = seed % 5 == 0 ? "A title\n" : "";
        file += written_as(seed % 2 == 0 ? "fasta" : "fastq", {random_record(random), random_record(random)}, random);
        for (std::uint64_t edits = random.below(3); edits > 0; --edits) {
            file.replace(random.below(file.size()), random.below(3), random_string(random, 1, "\n\r >@+;1L\xEF"));
        }
        const std::string flags =
            std::array{"", "--every 7", "--all 6 --exact-below 16", "--input lines --alphabet unicode",
                       "--max-length 100 --every 30"}[random.below(5)];
        const Outcome whole = scan(file, flags);
        errors += whole.error.empty() ? 0 : 1;
        EXPECT_EQ(scan(file, flags, reads_of(1)), whole) << "seed " << seed;
        EXPECT_EQ(scan(file, flags, random_reads(seed)), whole) << "seed " << seed;
    }
    EXPECT_GT(errors, 100);
}

TEST(Search, TextIsGivenUpTo256SymbolsWhateverTheWindow) {
    Random random(1);
    for (const std::uint64_t length : {256U, 258U}) {
        const std::string text = planted_dna(random, 200000, {65400, length});
        for (const std::string flags :
             {"", "--exact-below 0 --epsilon 0.001", "--exact --exact-below 4", "--all 100"}) {
            EXPECT_EQ(answer(text, flags + " --alphabet dna", "length text"),
                      std::to_string(length) + " " + (length == 256 ? text.substr(65400, length) : ""));
        }
    }
    EXPECT_EQ(answer("xabCBAy", "--short-only --exact-below 2 --alphabet letters", "text exact"), "bCB false");
}

TEST(Search, AllMarksWhatOutgrowsTheWindow) {
    Random random(2);
    const std::string text = planted_dna(random, 3000, {1000, 600});
    for (const std::size_t size : {1U, 7U, 65536U}) {
        const Outcome outcome = scan(text, "--all 40 --exact-below 0 --alphabet dna", reads_of(size));
        EXPECT_EQ(columns(outcome.output, "symbols start end upper_bound exact text"),
                  "1320 1280 1320 2600 false " + text.substr(1280, 40));
    }
    EXPECT_EQ(answer("x\xC3\xA9\xC3\xA9yy", "--all 2 --alphabet unicode", "start text"), "1 \xC3\xA9\xC3\xA9; 3 yy");
}

TEST(Search, ARecordPastTheMaximumLengthIsAnError) {
    for (const std::string mode : {"", "--exact", "--realtime", "--additive 1"}) {
        const Outcome outcome = scan(">a\nACGT\n>b\nAC\nGTA\n>c\nA\n", "--max-length 4 " + mode);
        EXPECT_EQ(columns(outcome.output, "record"), "a");
        EXPECT_THAT(outcome.error, HasSubstr("record 'b': more symbols than the --max-length of 4"));
    }
}

// Records of several megabytes outgrow the page cache and the spool's memory.
TEST(Exact, FindsALongPalindromeByRereadingAndBySpooling) {
    Random random(3);
    const std::vector<std::string> records{"GAATTC", planted_dna(random, 2500000, {700001, 1500002}), "AT",
                                           planted_dna(random, 1300000, {99, 70000})};
    const Folder folder;
    const auto expect = [&](const std::string& file, const std::string& flags, const std::string& rows) {
        folder.write("input", file);
        FileSource source(folder.path("input"));
        for (const Outcome& outcome : {run_pipeline(source, settings_for(flags), false, &source), scan(file, flags)}) {
            EXPECT_EQ(columns(outcome.output, "start length upper_bound") + outcome.error, rows) << flags;
        }
    };
    for (const std::string format : {"fasta", "fasta", "fasta", "fastq", "lines"}) {
        expect("\xEF\xBB\xBF" + written_as(format, records, random), "--exact --alphabet dna --input " + format,
               "0 6 6; 700001 1500002 1500002; 0 2 2; 99 70000 70000");
    }
    for (const std::string format : {"genbank", "labelled", "gfa"}) {
        expect(written_as(format, records, random), "--exact", "0 6 6; 700001 1500002 1500002; 0 2 2; 99 70000 70000");
    }
    // Every line starts with a frameshift, and reads end inside the part by which it is judged.
    const std::string shifted = ">s\n" + repeated("!AAAAAAAAAAAAAAAAAAAA!three\n!three\n", 20000);
    expect(shifted + records[3], "--exact", "540099 70000 70000");
    expect(records[1], "--exact --alphabet dna", "700001 1500002 1500002");
    const std::string half = random_string(random, 300000, "abc");
    std::string text = "xy" + half + std::string(half.rbegin(), half.rend()) + "z";
    expect(text, "--exact", "2 600000 600000");
    expect(as_utf16(std::u16string(text.begin(), text.end()), true), "--exact --alphabet unicode", "2 600000 600000");
    std::string accented;
    for (const char c : text) {
        accented += c == 'a' ? "\xC3\xA9" : c == 'b' ? "\xF0\x9F\x98\x80" : std::string(1, c);
    }
    expect(accented, "--exact --alphabet unicode", "2 600000 600000");
}

TEST(Exact, ThinnedLandmarksStillFindEverySymbolAndAChangedFileIsAnError) {
    Random random(4);
    const std::string text = random_string(random, 1200000, "ACGT");
    const Folder folder;
    folder.write("input", wrapped(text, 60));
    const FileSource source(folder.path("input"));
    const auto store = make_file_store(source, {InputFormat::fasta, AlphabetChoice::dna, true}, 4);
    store->begin(0);
    for (std::size_t line = 0; line < text.size() / 60; ++line) {
        store->add(std::string_view(text).substr(60 * line, 60), 61 * line + 60);
    }
    std::string found(1000, '\0');
    for (std::size_t position = 0; position + found.size() <= text.size(); position += 11990) {
        store->read(position, found);
        ASSERT_EQ(found, text.substr(position, found.size())) << position;
    }
    folder.write("input", std::string(2 * text.size(), '1'));
    EXPECT_THROW(store->read(0, found), InputError);
    folder.write("input", "");
    EXPECT_THROW(store->read(0, found), InputError);
}

}  // namespace
}  // namespace palstream::cli::testing
