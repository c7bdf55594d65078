// The names and the tags of the pieces of --split.
#include "sam/piece_tags.hpp"
#include "tagged_reads.hpp"

namespace palstream::cli::testing {
namespace {

// Every form of entry, with calls at random bases.
void add_modifications(Random& random, const std::string& bases, std::vector<std::string>& tags) {
    std::string calls;
    std::string chances = "C";
    for (std::size_t entry = random.below(4); entry > 0; --entry) {
        const auto [head, codes] = std::array<std::pair<std::string, int>, 7>{{{"C+m", 1},
                                                                               {"C+mh?", 2},
                                                                               {"A+a.", 1},
                                                                               {"G-m?", 1},
                                                                               {"N+n", 1},
                                                                               {"C+76792.", 1},
                                                                               {"U+bce", 3}}}[random.below(7)];
        calls += head;
        const std::size_t rarity = 1 + random.below(2) * random.below(300);
        std::size_t skipped = 0;
        for (const char base : bases) {
            if ((head[0] == 'N' || base == (head[0] == 'U' ? 'T' : head[0])) &&
                (++skipped, random.below(rarity) == 0)) {
                calls += ',' + std::to_string(std::exchange(skipped, 0) - 1);
                for (int code = 0; code < codes; ++code) {
                    chances += ',' + std::to_string(random.below(256));
                }
            }
        }
        calls += ';';
    }
    const bool is_older = random.below(4) == 0;
    tags.push_back((is_older ? "Mm:Z:" : "MM:Z:") + calls);
    if (random.below(4) > 0) {
        tags.push_back((is_older ? "Ml:B:" : "ML:B:") + chances);
    }
    if (random.below(2) == 0) {
        tags.push_back("MN:i:" + std::to_string(bases.size()));
    }
}

std::vector<std::string> random_tags(Random& random, const std::string& bases) {
    const auto array = [&](const std::string& start, std::size_t count, std::uint64_t limit) {
        std::string tag = start;
        for (; count > 0; --count) {
            tag += ',' + std::to_string(random.below(limit));
        }
        return tag;
    };
    std::string runs = "sa:B:I";
    for (std::size_t left = bases.size(), run = 0; left > 0; left -= run) {
        run = random.between(1, left);
        runs += array(',' + std::to_string(run), 1, 60);
    }
    const std::size_t size = bases.size();
    const std::uint64_t origin = random.below(3) * random.below(1 << 30);
    const std::vector<std::vector<std::string>> choices{
        {array("ip:B:C", size, 256), array("pw:B:S", size, 60'000)},
        {array("fi:B:C", size, 256), array("fp:B:C", size, 9), array("ri:B:S", size, 999), array("rp:B:C", size, 256)},
        {"ri:B:C", "fi:B:C"},
        {array("sm:B:C", size, 99), array("sx:B:C", size, 99), runs},
        {"dq:Z:" + random_string(random, size, "!+5@"), "st:Z:" + random_string(random, size, "ACGTN")},
        {"qs:i:" + std::to_string(origin), "qe:i:" + std::to_string(origin + size)},
        {"qs:f:18.5", "st:Z:2024-01-01T00:00:00Z", "sm:f:1.5", "mv:B:c,5,1,0,-1", "ts:i:10", "ns:i:70000", "du:f:1.5",
         "sp:i:-3"},
        {"pa:B:i,1,2", "pt:i:30", "bi:B:f,1.5,2"},
        {"pi:Z:parent"},
        {"CO:Z:a note, MM:Z:inside it", "ts:A:+", array("zz:B:s", size, 9), "zh:H:1AE3", "np:i:-70000"}};
    std::vector<std::string> tags;
    if (random.below(3) > 0) {
        add_modifications(random, bases, tags);
    }
    for (const std::vector<std::string>& choice : choices) {
        for (const std::string& tag : random.below(3) == 0 ? choice : std::vector<std::string>()) {
            if (std::none_of(tags.begin(), tags.end(), [&](const auto& other) {
                    return other.starts_with(tag.substr(0, 2)) || (tag[0] == 'q' && other.starts_with("qs:f"));
                })) {
                tags.insert(tags.begin() + static_cast<std::ptrdiff_t>(random.below(tags.size() + 1)), tag);
            }
        }
    }
    return tags;
}

TEST(TagsWithTools, EachBaseOfAPieceKeepsItsValues) {
    Random random(1);
    std::string sam;
    for (int read = 0; read < 150; ++read) {
        std::string pass = random_string(random, random.between(100, 200), "ACGTACGTACGTACGTN");
        std::string bases = pass;
        for (std::uint64_t turns = random.below(4); turns > 0; --turns) {
            bases += random_string(random, random.below(5), "ACGT") + (pass = mirror_of(pass));
        }
        sam += std::string(read % 9 == 0 ? 250 : 1, 'r') + std::to_string(read) + "\t4\t*\t0\t0\t*\t*\t0\t0\t" + bases +
               '\t' + random_string(random, bases.size(), "!+5@I~");
        for (const std::string& tag : read % 20 == 1 ? std::vector<std::string>() : random_tags(random, bases)) {
            sam += '\t' + tag;
        }
        sam += '\n';
    }
    const Folder folder;
    folder.write("in.sam", "@HD\tVN:1.6\n" + sam);
    EXPECT_GT(expect_pieces_to_keep_their_values(
                  folder, "--arm 50", {"qs:f", "mv:B", "ts:i", "ns:i", "du:f", "sp:i", "pa:B", "pt:i", "bi:B"}),
              300U)
        << "seed 1";
}

// Of the last four bases of ACCGTCAC, and the names of those dropped.
std::string last_piece_of(const std::string& tags) {
    const PieceTags cut(tags, TagForm::text, "r", "ACCGTCAC");
    return replaced(cut.between(4, 8), "\t", "|") + (cut.dropped() == 0 ? "" : " less " + names_of(cut.dropped()));
}

TEST(Tags, WhatCannotBeMadeTrueIsDroppedAndNamed) {
    EXPECT_EQ(last_piece_of("\tMM:Z:C+m?,1,1;A+a,0;\tML:B:C,7,8,9\tMN:i:8"),
              "|MM:Z:C+m?,1;A+a;|ML:B:C,8|MN:i:4|pi:Z:r");
    for (const auto& [tags, dropped] :
         std::map<std::string, std::string>{{"MM:Z:C+m,1;\tML:B:C,7\tMN:i:9", "MM, ML, MN"},
                                            {"MM:Z:C+m,4;\tMN:i:8", "MM, MN"},
                                            {"MM:Z:C+mh,1;\tML:B:C,7", "MM, ML"},
                                            {"Mm:Z:C+m,1;\tMl:B:C,7,8", "Mm, Ml"},
                                            {"ML:B:C,7", "ML"},
                                            {"MM:Z:C+m,-1;", "MM"},
                                            {"MM:Z:C+m,1x;", "MM"},
                                            {"MM:Z:C+m,;", "MM"},
                                            {"MM:Z:C+?,1;", "MM"},
                                            {"MM:Z:C+m5,1;", "MM"},
                                            {"MM:Z:X+m,0;", "MM"},
                                            {"MM:Z:Cmm,1;", "MM"},
                                            {"MM:Z:C+m,99999999999;", "MM"},
                                            {"ip:B:C,1,2\tdq:Z:abc", "ip, dq"},
                                            {"sa:B:I,7,1", "sa"},
                                            {"sa:B:I,9,1", "sa"},
                                            {"sa:B:I,4,1,4", "sa"},
                                            {"sa:B:i,-1,1,9,1", "sa"},
                                            {"qs:i:12", "qs"},
                                            {"qe:i:7", "qe"},
                                            {"pc:Z:ACGT\tpi:B:C,1\tsf:B:I,1", "pc, pi, sf"}}) {
        EXPECT_EQ(last_piece_of('\t' + tags), "|pi:Z:r less " + dropped) << tags;
    }
    EXPECT_EQ(last_piece_of("\tqe:i:18\tqe:i:19\tOQ:Z:abcdefgh"), "|qe:i:18|OQ:Z:efgh|pi:Z:r less qe");
}

TEST(Tags, TheRestOfAHeaderStaysAsItIs) {
    EXPECT_EQ(last_piece_of(" a title\t ip=1 12:i:3 XMN:i:8 MN:i:x "), " a title| ip=1 12:i:3 XMN:i:8 MN:i:x ");
    EXPECT_EQ(last_piece_of(" title MN:i:8 ts:i:3 RG:Z:a b"), " title MN:i:4 RG:Z:a b pi:Z:r less ts");
    EXPECT_EQ(last_piece_of("\tRG:Z:a MN:i:8\tnp:i:1 MN:i:8"), "|RG:Z:a MN:i:8|np:i:1 MN:i:4 pi:Z:r");
}

TEST(Tags, ALongNameIsCutAndStaysUnique) {
    const std::string name(248, 'n');
    EXPECT_EQ(piece_name(name, 0, 300), name + ":1-300");
    EXPECT_EQ(piece_name(name + 'a', 0, 300).size(), 254U);
    EXPECT_NE(piece_name(name + 'a', 0, 300), piece_name(name + 'b', 0, 300));
    EXPECT_THAT(piece_name(repeated("é", 200), 0, 300), ::testing::StartsWith(repeated("é", 115) + '~'));
}

TEST(Tags, OneWarningNamesAllThatAFileLost) {
    Random random(1);
    const std::string arm = random_string(random, 300, "ACGT");
    const std::string read = "\n" + arm + mirror_of(arm) + "\n";
    EXPECT_EQ(scan(">a\tts:i:1" + read + ">b\tmv:B:c,1" + read + ">c\tns:i:1\nACGT\n", "--split").notes,
              "these tags could not be made true for the pieces of some reads, and were dropped there: mv, ts\n");
}

}  // namespace
}  // namespace palstream::cli::testing
