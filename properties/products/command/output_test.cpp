// The four formats, their escapes, and the table for terminals.
#include <nlohmann/json.hpp>

#include "output/digits.hpp"
#include "output/table.hpp"
#include "rows/columns.hpp"
#include "support.hpp"

namespace palstream::cli::testing {
namespace {

const std::string two_records = ">a\nAAAA\n>b c\nCCgaaTTCCC\n";

// The two groups of four digits go through the same steps, and each is tried with every value.
TEST(Digits, AreThoseOfTheStandardLibrary) {
    for (std::uint64_t group = 0; group < 10'000; ++group) {
        for (const std::uint64_t number :
             {group, group * 10'000, group * 10'001, 99'990'000 + group, group * 10'000 + 9999, ~group}) {
            std::array<char, most_digits> text{};
            ASSERT_EQ(std::string(text.data(), write_number(text.data(), number)), std::to_string(number));
        }
    }
}

TEST(Formats, EachHasItsColumns) {
    EXPECT_EQ(scan(two_records).output,
              "file\trecord\talphabet\tsymbols\tstart\tend\tlength\tupper_bound\texact\ttext\n"
              "-\ta\tdna\t4\t0\t0\t0\t0\ttrue\t\n"
              "-\tb\tdna\t10\t2\t8\t6\t6\ttrue\tgaaTTC\n");
    EXPECT_EQ(scan("xabba", "--format jsonl --every 9").output,
              R"({"file":"-","record":"-","alphabet":"bytes","symbols":5,"start":1,"end":5,"length":4,)"
              R"("upper_bound":4,"exact":true,"text":"abba","final":true})"
              "\n");
    EXPECT_EQ(scan(two_records, "--format bed").output, "b\t2\t8\tpalindrome\t6\t.\n");
    EXPECT_EQ(scan(two_records, "--format gff3").output,
              "##gff-version 3\nb\tpalstream\tinverted_repeat\t3\t8\t.\t.\t.\t"
              "file=-;alphabet=dna;length=6;upper_bound=6;exact=true;text=gaaTTC\n");
    EXPECT_EQ(scan(std::string(3000, 'a'), "--format bed --short-only --exact-below 1999").output,
              "-\t0\t2000\tinexact_palindrome\t1000\t.\n");
}

TEST(Escapes, TsvKeepsTextFromTerminalsAndSpreadsheets) {
    const std::vector<std::pair<std::string, std::string>> texts{{"\t\n\r\\\r\n\t", R"(\t\n\r\\\r\n\t)"},
                                                                 {"\x1B\x7F\x1B", R"(\x1B\x7F\x1B)"},
                                                                 {"=1=", R"(\x3D1=)"},
                                                                 {"+", R"(\x2B)"},
                                                                 {"--", R"(\x2D-)"},
                                                                 {"-", "-"},
                                                                 {"@", R"(\x40)"},
                                                                 {"\"a\"", R"(\x22a")"},
                                                                 {"\x9B", R"(\x9B)"}};
    for (const auto& [text, escaped] : texts) {
        EXPECT_EQ(answer(text, "--input raw", "text"), escaped);
    }
    EXPECT_EQ(answer(">=A1\nA\n>\xC2\x9B\xC2\xA9\nA\n", "", "record"), "\\x3DA1; \\xC2\\x9B\xC2\xA9");
}

TEST(Escapes, NamesKeepTheirRowsInBedAndGff3) {
    const auto name_in = [](const std::string& format, const std::string& name) {
        const std::vector<std::string> lines = split(scan(">" + name + "\nAT\n", "--format " + format).output, '\n');
        return split(lines.at(lines.size() - 2), '\t').front();
    };
    EXPECT_EQ(name_in("bed", "-gi|1|@"), "-gi|1|@");
    EXPECT_EQ(name_in("bed", "#1"), "\\x231");
    EXPECT_EQ(name_in("bed", "track"), "\\x74rack");
    EXPECT_EQ(name_in("bed", ""), ".");
    EXPECT_EQ(name_in("gff3", ">a/1;%|:\xC3\xA9"), "%3Ea%2F1%3B%25|:%C3%A9");
    EXPECT_EQ(name_in("gff3", ""), ".");
    EXPECT_THAT(scan(";=&,%\t \t%,&=;", "--format gff3").output,
                HasSubstr(";text=%3B%3D%26%2C%25%09 %09%25%2C%26%3D%3B\n"));
}

TEST(Escapes, AnyBytesStayValidAndKeepTheirColumns) {
    for (int byte = 0; byte < 256; ++byte) {
        const std::string c(1, static_cast<char>(byte));
        const std::string in_utf8 =
            byte < 128 ? c : std::string{static_cast<char>(0xC0 | byte >> 6), static_cast<char>(byte & 0xBF)};
        EXPECT_EQ(nlohmann::json::parse(scan(c, "--input raw --format jsonl").output).at("text"), in_utf8);
        EXPECT_EQ(
            nlohmann::json::parse(scan(in_utf8, "--input raw --alphabet unicode --format jsonl").output).at("text"),
            in_utf8);
        for (const auto& [format, tabs] : {std::pair{"tsv", 9}, {"jsonl", 0}, {"bed", 5}, {"gff3", 8}}) {
            const std::string flags = "--format "s + format;
            for (const Outcome& outcome : {scan(c, flags + " --input raw"), scan(">" + c + "\nAT\n", flags)}) {
                const std::vector<std::string> lines = split(outcome.output, '\n');
                const std::string& row = lines.at(lines.size() - 2);
                EXPECT_LE(lines.size(), 3) << byte;
                EXPECT_EQ(std::count(row.begin(), row.end(), '\t'), tabs) << row;
                EXPECT_TRUE(std::all_of(row.begin(), row.end(), [](char x) {
                    return x == '\t' || (x >= ' ' && x <= '~');
                })) << row;
            }
        }
    }
}

const std::string header = "file\trecord\talphabet\tsymbols\tstart\tend\tlength\tupper_bound\texact\ttext\n";
constexpr auto palindrome_columns = columns::of_palindromes(Column::no_value, Column::no_value);

TEST(Table, AlignsByTheWidthOnScreen) {
    Table table(palindrome_columns);
    table.expect_no_more();
    EXPECT_EQ(
        table.align(header +
                    "f\t\xE6\x97\xA5\xC3\xA9\tdna\t123456789\t1\t3\t2\t2\ttrue\tAT\nf\t\tdna\t4\t0\t0\t0\t0\ttrue\t\n"),
        "file  record  alphabet    symbols  start  end  length  upper_bound  exact  text\n"
        "f     \xE6\x97\xA5\xC3\xA9     dna       123456789      1    3       2            2  true   AT\n"
        "f             dna               4      0    0       0            0  true\n");
}

TEST(Table, AlignsANumberThatFollowsTheText) {
    const std::array list{columns::record, columns::text, Column{"score", Column::Type::number}};
    Table table(list);
    table.expect_no_more();
    EXPECT_EQ(table.align("record\ttext\tscore\na\tGAATTC\t9\nb\t\t120\n"),
              "record  text    score\n"
              "a       GAATTC      9\n"
              "b                 120\n");
}

TEST(Table, RepeatsTheHeaderOnlyWhenAColumnGrows) {
    Table table(palindrome_columns);
    EXPECT_EQ(table.align(header), "");
    EXPECT_THAT(std::string(table.align("f\ta\tdna\t4\t0\t0\t0\t0\ttrue\t\n")), HasSubstr("record"));
    EXPECT_THAT(std::string(table.align("f\tb\tdna\t4000000\t100000\t100002\t2\t2\ttrue\tAT\n")),
                Not(HasSubstr("record")));
    EXPECT_THAT(std::string(table.align("f\tlong_name\tdna\t4\t0\t0\t0\t0\ttrue\t\n")),
                HasSubstr("record     alphabet"));
    EXPECT_EQ(table.unused_header(), "");
}

}  // namespace
}  // namespace palstream::cli::testing
