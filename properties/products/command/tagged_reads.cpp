#include "tagged_reads.hpp"

#include <algorithm>
#include <set>

namespace palstream::cli::testing {
namespace {

bool is_among(const std::string& tag, std::string_view starts) {
    const std::vector<std::string> all = split(starts, ' ');
    return std::any_of(all.begin(), all.end(), [&](const std::string& start) { return tag.starts_with(start); });
}

std::string value_of(const TaggedRead& read, std::string_view start) {
    const auto found =
        std::find_if(read.tags.begin(), read.tags.end(), [&](const auto& tag) { return tag.starts_with(start); });
    return found == read.tags.end() ? "" : found->substr(5);
}

// Without the type of its elements.
std::vector<std::string> elements_of(const std::string& array) {
    return array.size() <= 1 ? std::vector<std::string>() : split(array.substr(2), ',');
}

void add_calls(const TaggedRead& read, const std::string& calls, const std::string& chances,
               std::vector<std::string>& values) {
    const std::vector<std::string> each_chance = elements_of(chances);
    std::size_t used = 0;
    for (const std::string& entry : split(calls, ';')) {
        if (entry.empty()) {
            continue;
        }
        const std::vector<std::string> parts = split(entry, ',');
        const std::string& head = parts.front();
        const auto letters = std::count_if(head.begin() + 2, head.end(), [](char c) { return c >= 'A'; });
        std::size_t next = 1;
        std::size_t skipped = 0;
        for (std::size_t at = 0; at < read.bases.size(); ++at) {
            if (head[0] != 'N' && read.bases[at] != (head[0] == 'U' ? 'T' : head[0])) {
                continue;
            }
            values[at] += " " + head;  // its flag says what a skipped base means
            if (next < parts.size() && skipped++ == std::stoul(parts[next])) {
                for (auto code = std::max<std::ptrdiff_t>(letters, 1); code > 0; --code) {
                    values[at] += "=" + (chances.empty() ? "" : each_chance.at(used++));
                }
                ++next;
                skipped = 0;
            }
        }
        EXPECT_EQ(next, parts.size()) << "a call past the last base";
    }
    EXPECT_EQ(used, each_chance.size());
}

// Those that say nothing of single bases.
std::vector<std::string> other_tags_of(const TaggedRead& read) {
    std::vector<std::string> others;
    for (const std::string& tag : read.tags) {
        const bool is_cut =
            is_among(tag, "MM: ML: MN: Mm: Ml: ip:B pw:B fi:B fp:B sm:B sx:B ri:B rp:B sa:B dq:Z iq:Z qs:i qe:i") ||
            (tag.starts_with("st:Z") && tag.size() == 5 + read.bases.size());
        others.push_back(is_cut ? tag.substr(0, tag[3] == 'B' ? 6 : 4) : tag);
    }
    return others;
}

}  // namespace

std::vector<TaggedRead> reads_of_sam(std::string_view sam) {
    std::vector<TaggedRead> reads;
    for (const std::string& line : split(sam, '\n')) {
        if (const std::vector<std::string> fields = split(line, '\t'); fields.size() >= 11 && line[0] != '@') {
            reads.push_back({fields[0],
                             fields[1] == "16" ? mirror_of(fields[9]) : fields[9],
                             fields[10],
                             {fields.begin() + 11, fields.end()}});
        }
    }
    return reads;
}

std::vector<std::string> values_of_each_base(const TaggedRead& read) {
    std::vector<std::string> values(read.bases.size());
    add_calls(read, value_of(read, "MM:Z"), value_of(read, "ML:B"), values);
    add_calls(read, value_of(read, "Mm:Z"), value_of(read, "Ml:B"), values);
    for (const std::string& tag : read.tags) {
        const std::string value = tag.substr(5);
        std::vector<std::string> each;
        if (is_among(tag, "ip:B pw:B fi:B fp:B sm:B sx:B ri:B rp:B")) {
            each = elements_of(value);
            std::reverse(each.begin(), tag[0] == 'r' ? each.end() : each.begin());
        } else if (tag.starts_with("sa:B")) {
            const std::vector<std::string> runs = elements_of(value);
            for (std::size_t run = 0; run < runs.size(); run += 2) {
                each.insert(each.end(), std::stoul(runs[run]), runs.at(run + 1));
            }
        } else if (is_among(tag, "dq:Z iq:Z") || (tag.starts_with("st:Z") && value.size() == values.size())) {
            std::transform(value.begin(), value.end(), std::back_inserter(each),
                           [](char c) { return std::string(1, c); });
        } else if (is_among(tag, "qs:i qe:i MN:i")) {
            const std::size_t first = std::stoul(value) - (tag[1] == 's' ? 0 : values.size());
            for (std::size_t at = 0; at < values.size(); ++at) {
                each.push_back(std::to_string(first + (tag[0] == 'q' ? at : 0)));
            }
        }
        EXPECT_TRUE(each.empty() || each.size() == values.size()) << tag.substr(0, 5);
        for (std::size_t at = 0; at < std::min(each.size(), values.size()); ++at) {
            values[at] += " " + tag.substr(0, 2) + "=" + each[at];
        }
    }
    return values;
}

std::size_t expect_pieces_to_keep_their_values(const Folder& folder, const std::string& flags,
                                               const std::vector<std::string>& dropped) {
    const std::vector<TaggedRead> reads = reads_of_sam(folder.run("samtools view in.sam").output);
    std::size_t count = 0;
    for (const std::string script :
         {"samtools view -b in.sam | palstream --split FLAGS | samtools view",
          "samtools fastq -T '*' in.sam | palstream --split FLAGS | samtools import -T '*' - | samtools view"}) {
        const Finished finished = folder.run(replaced(script, "FLAGS", flags));
        EXPECT_EQ(finished.status, 0) << finished.errors;
        const std::vector<TaggedRead> pieces = reads_of_sam(finished.output);
        std::set<std::string> names;
        auto piece = pieces.begin();
        for (const TaggedRead& read : reads) {
            SCOPED_TRACE(script + ", " + read.name);
            std::vector<std::string> others = other_tags_of(read);
            if (piece != pieces.end() && piece->bases != read.bases) {
                std::erase_if(others, [&](const std::string& tag) {
                    return std::count(dropped.begin(), dropped.end(), tag.substr(0, 4)) > 0;
                });
                if (value_of(read, "pi:Z").empty() && (!read.tags.empty() || script.starts_with("samtools view"))) {
                    others.push_back("pi:Z:" + read.name);
                }
            }
            TaggedRead joined;
            std::vector<std::string> values;
            for (; piece != pieces.end() && joined.bases.size() < read.bases.size(); ++piece) {
                EXPECT_EQ(other_tags_of(*piece), others);
                EXPECT_TRUE(names.insert(piece->name).second);
                joined.bases += piece->bases;
                joined.quality += piece->quality;
                const std::vector<std::string> more = values_of_each_base(*piece);
                values.insert(values.end(), more.begin(), more.end());
            }
            EXPECT_EQ(joined.bases + joined.quality, read.bases + read.quality);
            EXPECT_EQ(values, values_of_each_base(read));
        }
        EXPECT_TRUE(piece == pieces.end());
        count = pieces.size();
    }
    return count;
}

}  // namespace palstream::cli::testing
