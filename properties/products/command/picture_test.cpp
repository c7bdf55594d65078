// --format svg, parsed as XML.
#include <libxml/parser.h>
#include <libxml/xpath.h>

#include <cmath>
#include <numbers>

#include "support.hpp"

namespace palstream::cli::testing {
namespace {

// libxml2 is strict: it refuses whatever a browser would.
class Picture {
public:
    explicit Picture(const std::string& svg)
        : document_(xmlReadMemory(svg.data(), static_cast<int>(svg.size()), nullptr, nullptr, XML_PARSE_NONET),
                    xmlFreeDoc) {
        EXPECT_NE(document_, nullptr) << svg.substr(0, 2000);
    }

    std::vector<std::string> all(const std::string& path) const {
        const std::unique_ptr<xmlXPathContext, void (*)(xmlXPathContext*)> context(xmlXPathNewContext(document_.get()),
                                                                                   xmlXPathFreeContext);
        const std::unique_ptr<xmlXPathObject, void (*)(xmlXPathObject*)> found(
            xmlXPathEvalExpression(reinterpret_cast<const xmlChar*>(path.c_str()), context.get()), xmlXPathFreeObject);
        std::vector<std::string> texts;
        for (int index = 0; found && found->nodesetval != nullptr && index < found->nodesetval->nodeNr; ++index) {
            xmlChar* const text = xmlNodeGetContent(found->nodesetval->nodeTab[index]);
            texts.emplace_back(reinterpret_cast<const char*>(text));
            xmlFree(text);
        }
        return texts;
    }

    std::vector<std::string> of_class(const std::string& name, const std::string& part = "") const {
        return all("//*[@class='" + name + "']" + part);
    }

private:
    std::unique_ptr<xmlDoc, void (*)(xmlDoc*)> document_;
};

// Where each step of a path ends.
std::vector<std::pair<double, double>> points_of(const std::string& path) {
    std::vector<std::pair<double, double>> points;
    for (std::size_t end = 0; (end = path.find_first_of("MLAZ", end + 1)) != std::string::npos;) {
        const std::size_t comma = path.rfind(',', end);
        points.emplace_back(std::stod(path.substr(path.find_last_of("ML ", comma) + 1)),
                            std::stod(path.substr(comma + 1)));
    }
    return points;
}

std::string hairpins(Random& random, std::size_t count, std::size_t longest_arm) {
    std::string bases;
    for (; count > 0; --count) {
        const std::string arm = random_string(random, 20 + random.below(longest_arm), "ACGT");
        bases += arm + std::string(1 + random.below(90), 'N') + mirror_of(arm) + std::string(101, 'N');
    }
    return bases;
}

TEST(Svg, EachArmLiesWhereItsRowSays) {
    Random random(1);
    const std::string bases = hairpins(random, 12, 400);
    const auto symbols = static_cast<double>(bases.size());
    for (const std::string flags : {"--arm 20", "--arm 20 --circular"}) {
        const std::string input = ">r\n" + bases.substr(10) + bases.substr(0, 10);
        const Picture picture(scan(input, flags + " --format svg").output);
        const auto axis = points_of(picture.of_class("axis", "/@d").at(0) + "Z");
        const auto position_of = [&](std::pair<double, double> point) {
            if (flags == "--arm 20") {
                return (point.first - axis[0].first) / (axis[2].first - axis[0].first) * symbols;
            }
            const double angle =
                std::atan2(point.first - axis[0].first, (axis[0].second + axis[1].second) / 2 - point.second);
            return angle / 2 / std::numbers::pi * symbols;
        };
        const std::vector<Fields> rows = rows_of(scan(input, flags).output);
        ASSERT_EQ(picture.of_class("repeat").size(), 12U);
        for (const Fields& row : rows) {
            const std::string title =
                "Repeat: " + row.at("left_start") + "-" + row.at("left_end") + " with " + row.at("right_start") + "-";
            const auto arms = picture.of_class("repeat", "[starts-with(*[1], '" + title + "')]/*[@class='arm']/@d");
            ASSERT_EQ(arms.size(), 2U) << title;
            for (const auto& [arm, point, column] : {std::tuple{0U, 0U, "left_start"},
                                                     {0U, 2U, "left_end"},
                                                     {1U, 2U, "right_start"},
                                                     {1U, 0U, "right_end"}}) {
                const double error = position_of(points_of(arms[arm]).at(point)) - std::stod(row.at(column));
                EXPECT_NEAR(std::remainder(error, symbols), 0, symbols / 900) << title << column;
            }
        }
        EXPECT_THAT(picture.of_class("tick"), ::testing::IsSupersetOf({"0 kb", "1 kb", "5 kb"}));
    }
}

TEST(Svg, ANameStaysText) {
    const std::vector<std::pair<std::string, std::string>> names{
        {"</text><script>a&amp;]]>\"'", "</text><script>a&amp;]]>\"'"},
        {"\x01\x1B[1m\xFF\xC2\x85", R"(\x01\x1B[1m\xFF\xC2\x85)"},
        {"\xEF\xBF\xBE\xEF\xBF\xBF\xED\xA0\x80é", R"(\xEF\xBF\xBE\xEF\xBF\xBF\xED\xA0\x80é)"},
        {"a" + repeated("漢", 100) + "z", "a" + repeated("漢", 26) + "…" + repeated("漢", 27) + "z"}};
    for (const auto& [name, shown] : names) {
        const Picture picture(scan(">" + name + "\nGAATTC\n", "--arm 3 --format svg").output);
        EXPECT_THAT(picture.of_class("name", "/text()"), ElementsAre(shown));
        EXPECT_EQ(picture.of_class("arm").size(), 2U);
        EXPECT_EQ(picture.all("//*[local-name()='script'] | //@href").size(), 0U);
    }
}

TEST(Svg, TheLongestAreKeptAndTheRestCounted) {
    Random random(1);
    const std::string longest = random_string(random, 60, "ACGT");
    const std::string input = ">r\n" + hairpins(random, 2100, 10) + longest + mirror_of(longest) + "\n";
    const Picture crowded(scan(input, "--arm 20 --format svg").output);
    EXPECT_THAT(crowded.of_class("summary"),
                ElementsAre(HasSubstr("2,101 repeats in 1 record. The longest are drawn. Left out: 101 repeats.")));
    EXPECT_THAT(crowded.of_class("repeat").at(0), HasSubstr("arm 60,"));
    const auto shortest = points_of(crowded.of_class("arm", "/@d").back());
    EXPECT_NEAR(shortest[0].first - shortest[2].first, 2, 0.11) << "an arm that is too short to see";

    const std::string name = repeated("&\x01", 5000);
    const std::string svg = scan(repeated(">" + name + "\n" + hairpins(random, 40, 10) + "\n", 49) +
                                     repeated(">short\nGGGAATTCCC\n", 9) + ">last\n" + longest + mirror_of(longest),
                                 "--arm 5 --spacer 90 --circular --format svg")
                                .output;
    const Picture many(svg);
    EXPECT_EQ(many.of_class("record").size(), 50U);
    EXPECT_THAT(many.of_class("summary").at(0), ::testing::EndsWith(" and 9 records."));
    EXPECT_LT(svg.size(), 2'000'000U);
}

TEST(Svg, ACrowdGetsAStripThatCountsEveryRow) {
    // 2,048 hairpins in the first quarter and 512 in the third, of 4 times 32,768 bases.
    const auto quarter = [](std::size_t hairpins) {
        std::string bases;
        for (std::size_t index = 0; index < hairpins; ++index) {
            bases.append(index * 32'768 / hairpins - bases.size(), 'N') += "CCCNGGG";
        }
        return bases.append(32'768 - bases.size(), 'N');
    };
    const std::string input = ">r\n" + quarter(2048) + quarter(0) + quarter(512) + quarter(0);
    const Picture picture(scan(input, "--arm 3 --spacer 1 --alphabet dna --format svg").output);
    EXPECT_THAT(picture.of_class("note").back(),
                HasSubstr("all 2,560 repeats in each 512 bp. The tallest has 64 arms"));
    const auto points = points_of(picture.of_class("density", "/@d").at(0));
    const auto height_at = [&](std::size_t bar) { return points.at(0).second - points.at(1 + 2 * bar).second; };
    EXPECT_EQ(std::vector({height_at(0), height_at(63), height_at(64), height_at(128), height_at(255)}),
              std::vector<double>({36, 36, 0, 9, 0}));
    EXPECT_EQ(points.at(1 + 2 * 128).first, 500);
    EXPECT_EQ(picture.of_class("repeat").size() - picture.of_class("faint").size(), 50U);
    EXPECT_THAT(Picture(scan(">r\n" + quarter(200), "--arm 3 --spacer 1 --format svg").output).of_class("density"),
                ElementsAre());
}

TEST(Svg, ManyReadsTakeALineEach) {
    Random random(1);
    const std::string arm = random_string(random, 300, "ACGT");
    const auto height = [&](std::size_t reads) {
        const Picture picture(
            scan(repeated(">r\n" + arm + mirror_of(arm) + "\n", reads), "--folds --format svg").output);
        EXPECT_EQ(picture.of_class("fold").size(), reads);
        EXPECT_THAT(picture.of_class("record"), ::testing::Each(HasSubstr("600 bp, 1 fold")));
        return std::stod(picture.all("/*/@height").at(0));
    };
    EXPECT_LT(height(50), 1400);
    EXPECT_LT(height(11), height(10));
}

TEST(Svg, NoRowOrAnErrorStillGivesAPicture) {
    EXPECT_THAT(Picture(scan(">r\nAAAA\n", "--arm 3 --format svg").output).of_class("summary"),
                ElementsAre("No repeat was found."));
    const Outcome damaged =
        scan(">a\nGAATTC\n>b\nGAATTC" + std::string(9000, 'A') + "%", "--arm 3 --max-arm 9 --format svg");
    EXPECT_THAT(Picture(damaged.output).of_class("name").at(0), HasSubstr("an error in the input"));
    EXPECT_THAT(Picture(damaged.output).of_class("record"),
                ElementsAre(HasSubstr("6 bp, 1 repeat"), HasSubstr("Read in part")));
}

// The DTD says nothing of what a path holds, or of where a title belongs.
TEST(SvgWithTools, EveryKindOfPictureIsValidSvg11) {
    Random random(1);
    const std::string arm = random_string(random, 300, "ACGT");
    const std::string input =
        ">a<&\n" + hairpins(random, 9, 400) + "\n>b\n" + arm + mirror_of(arm) + "\n>c\nAT\n>d\nGAATTC\n>damaged\n%";
    const std::string point = "-?[0-9]+\\.[0-9],-?[0-9]+\\.[0-9]";
    const std::string step = "[ML]" + point + "|Q" + point + " " + point + "|A[0-9.]+,[0-9.]+ 0 [01] [01] " + point;
    const auto is_path = ::testing::MatchesRegex("M" + point + "(" + step + ")*Z?");
    std::vector<std::string> pictures{read_file(project_folder + "/docs/ecoli.svg"s)};
    for (const std::string flags : {"--arm 20", "--arm 20 --circular", "--arm 1 --spacer 0 --circular",
                                    "--arm 3 --max-arm 9 --alphabet bytes", "--folds", "--arm 9999"}) {
        pictures.push_back(scan(input, flags + " --format svg").output);
    }
    pictures.push_back(scan(repeated(">r\nGAATTC\n", 11) + input, "--arm 3 --format svg").output);
    const Folder folder;
    std::size_t drawn = 0;
    for (const std::string& svg : pictures) {
        folder.write("picture.svg", svg);
        const Finished run = folder.run("xmllint --nonet --noout --dtdvalidfpi '-//W3C//DTD SVG 1.1//EN' picture.svg");
        EXPECT_EQ(run.status, 0) << run.errors;
        const Picture picture(svg);
        EXPECT_THAT(picture.all("//@d"), ::testing::Each(is_path));
        EXPECT_THAT(picture.all("//*[local-name()='title'][preceding-sibling::node()]"), ElementsAre());
        drawn += picture.all("//@d").empty() ? 0 : 1;
    }
    EXPECT_EQ(drawn, pictures.size() - 1);
}

TEST(Svg, AFoldIsMarkedAndTheColourGivesTheIdentity) {
    Random random(1);
    const std::string arm = random_string(random, 300, "ACGT");
    std::string input;
    for (const std::size_t changed : {3U, 4U}) {
        std::string back = mirror_of(arm);
        input += ">r\n" + arm + back.replace(100, changed, changed, 'N') + "\n";
    }
    const Picture picture(scan(input, "--folds --format svg").output);
    EXPECT_THAT(picture.of_class("fold", "/@d"), ::testing::Each(::testing::StartsWith("M500.0,")));
    const std::vector<std::string> legend = picture.all("/*/*[@height='12']/@fill");
    EXPECT_THAT(picture.of_class("repeat", "/@fill"), ElementsAre(legend.at(0), legend.at(1)));
}

}  // namespace
}  // namespace palstream::cli::testing
