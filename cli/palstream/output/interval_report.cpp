// The arms of a repeat as intervals, for genome browsers and bedtools: BED, BEDPE and GFF3.
#include <algorithm>
#include <vector>

#include "output/escape.hpp"
#include "output/figures.hpp"
#include "output/report.hpp"

namespace palstream::cli {
namespace {

struct Interval {
    std::uint64_t start;
    std::uint64_t end;
};

// One or two parts of a repeat, in none of which an arm crosses the origin. A part's arms still face each other.
std::vector<std::pair<Interval, Interval>> parts_of(const RepeatRow& row) {
    const Repeat& repeat = row.repeat;
    const std::uint64_t origin = row.circle == 0 ? UINT64_MAX : row.circle;
    const auto on_circle = [&](std::uint64_t start, std::uint64_t end) {
        return start < origin ? Interval{start, end} : Interval{start - origin, end - origin};
    };
    // How far into the other arm it is. An alignment's insertions are taken to be spread evenly.
    const auto facing = [](std::uint64_t depth, std::uint64_t arm, std::uint64_t other) {
        return std::clamp<std::uint64_t>(depth * other / arm, 1, other - 1);
    };
    std::uint64_t left = origin;  // where the inner part ends
    std::uint64_t right = origin;
    if (repeat.left_start < origin && origin < repeat.left_end) {
        right = repeat.right_start + facing(repeat.left_end - origin, repeat.left_arm(), repeat.right_arm());
    } else if (repeat.right_start < origin && origin < repeat.right_end) {
        left = repeat.left_end - facing(origin - repeat.right_start, repeat.right_arm(), repeat.left_arm());
    } else {
        return {{on_circle(repeat.left_start, repeat.left_end), on_circle(repeat.right_start, repeat.right_end)}};
    }
    return {{on_circle(repeat.left_start, left), on_circle(right, repeat.right_end)},
            {on_circle(left, repeat.left_end), on_circle(repeat.right_start, right)}};
}

// The pieces of both arms, in the order of their starts. Returns their number.
std::size_t blocks_of(const RepeatRow& row, std::array<Interval, 3>& blocks) {
    const std::uint64_t origin = row.circle == 0 ? UINT64_MAX : row.circle;
    const std::array<Interval, 2> arms{
        {{row.repeat.left_start, row.repeat.left_end}, {row.repeat.right_start, row.repeat.right_end}}};
    std::size_t count = 0;
    for (const auto& [start, end] : arms) {
        if (end > origin) {
            blocks[count++] = {std::max(start, origin) - origin, end - origin};
        }
    }
    for (const auto& [start, end] : arms) {
        if (start < origin) {
            blocks[count++] = {start, std::min(end, origin)};
        }
    }
    return count;
}

}  // namespace

bool Report::is_inverted(const RepeatRow& row) const {
    return row.alphabet == AlphabetChoice::dna && (!repeats_ || repeats_->pairing != Pairing::mirror);
}

void Report::add_kind(const RepeatRow& row) {
    buffer_ += row.repeat.complete ? "\t" : "\tincomplete_";
    buffer_ += is_inverted(row) ? "inverted_repeat" : "mirror_repeat";
}

void Report::add_bed(const RepeatRow& row) {
    std::array<Interval, 3> blocks{};
    const std::size_t count = blocks_of(row, blocks);
    const auto add_span = [&] {
        add_number("\t", blocks[0].start);
        add_number("\t", blocks[count - 1].end);
    };
    append_bed_name(buffer_, row.record);
    add_span();
    add_kind(row);
    add_number("\t", std::min(row.repeat.arm(), highest_bed_score));
    buffer_ += "\t.";
    add_span();
    add_number("\t0\t", count);
    for (std::size_t block = 0; block < count; ++block) {
        add_number(block == 0 ? "\t" : ",", blocks[block].end - blocks[block].start);
    }
    for (std::size_t block = 0; block < count; ++block) {
        add_number(block == 0 ? "\t" : ",", blocks[block].start - blocks[0].start);
    }
    buffer_ += '\n';
}

void Report::add_bedpe(const RepeatRow& row) {
    ++features_;
    for (const auto& [left, right] : parts_of(row)) {
        append_bed_name(buffer_, row.record);
        add_number("\t", left.start);
        add_number("\t", left.end);
        append_bed_name(buffer_ += '\t', row.record);
        add_number("\t", right.start);
        add_number("\t", right.end);
        add_kind(row);
        add_number("_", features_);
        add_number("\t", std::min(row.repeat.arm(), highest_bed_score));
        buffer_ += is_inverted(row) ? "\t+\t-\n" : "\t.\t.\n";
    }
}

// The Sequence Ontology gives an inverted_repeat no parts, so the kind is an attribute.
void Report::add_gff3(const RepeatRow& row) {
    static constexpr Labels attributes{"", "", "", "", ";arm=", ";spacer=", ";differences=", ";identity="};
    const Repeat& repeat = row.repeat;
    const auto add_feature = [&](std::string_view type, std::uint64_t start, std::uint64_t end, std::string_view link) {
        append_gff3_name(buffer_, row.record);
        buffer_.append("\tpalstream\t").append(type);
        add_number("\t", start + 1);
        add_number("\t", end);
        buffer_ += "\t.\t.\t.\t";
        add_number(link, features_);
    };
    ++features_;
    if (row.circle > 0 && !std::exchange(has_region_, true)) {
        add_feature("region", 0, row.circle, "ID=circle");
        buffer_ += ";Is_circular=true\n";
    }
    add_feature("repeat_region", repeat.left_start, repeat.right_end, "ID=repeat");
    buffer_ += is_inverted(row) ? ";rpt_type=inverted" : ";rpt_type=mirror";
    buffer_.append(";file=").append(file_).append(";alphabet=").append(name_of(row.alphabet));
    append_figures(buffer_, repeat, attributes, 4);
    buffer_.append(";complete=").append(as_text(repeat.complete));
    if (!row.text.empty()) {
        buffer_ += ";text=";
        append_gff3_value(buffer_, row.text);
    }
    buffer_ += '\n';
    add_feature("repeat_fragment", repeat.left_start, repeat.left_end, "Parent=repeat");
    buffer_ += '\n';
    add_feature("repeat_fragment", repeat.right_start, repeat.right_end, "Parent=repeat");
    buffer_ += '\n';
}

}  // namespace palstream::cli
