#include <deque>
#include <queue>
#include <utility>

#include "output/cells.hpp"
#include "output/escape.hpp"
#include "output/format.hpp"
#include "output/intervals.hpp"

namespace palstream::cli {
namespace {

// The record and the positions have fields of their own, and an empty text is left out.
Cells attributes_of(const Columns& columns) {
    const auto key = [before = ""](const Column& column) mutable -> std::optional<std::string> {
        if (column.type == Column::Type::record || column.type == Column::Type::position ||
            column.type == Column::Type::text) {
            return std::nullopt;
        }
        return std::string(std::exchange(before, ";")).append(column.name) + '=';
    };
    return {columns, key, "", append_gff3_value};
}

using RightArm = std::array<std::uint64_t, 3>;  // its start, its end and the number of its repeat

class Gff3Writer final : public Writer {
public:
    using Writer::Writer;

    void add_header() override { out_.text += "##gff-version 3\n"; }
    void start_file(std::string_view path) override {
        add_right_arms(UINT64_MAX);  // of a damaged record
        attributes_.start_file(path);
    }
    void end_record(std::uint64_t /*symbols*/) override {
        add_right_arms(UINT64_MAX);
        has_region_ = false;
    }
    void finish(bool /*after_error*/) override { add_right_arms(UINT64_MAX); }

private:
    // The Sequence Ontology has no term for a mirror palindrome.
    void write(const Row& row) override {
        if (kind_.shape == arms_shape) {
            add_repeat(row);
        } else if (row.length() > 0) {
            add_feature(row.record, is_inverted(kind_, row) ? "inverted_repeat" : "region",
                        {row.place.left_start, row.place.right_end});
            add_attributes(row);
        }
    }

    // It gives an inverted_repeat no parts, so the kind is an attribute.
    void add_repeat(const Row& row) {
        const Repeat& repeat = row.place;
        add_right_arms(repeat.left_start);
        ++repeats_;
        if (kind_.is_on_circle && !std::exchange(has_region_, true)) {
            add_feature(row.record, "region", {0, row.symbols});
            out_.add_number("ID=circle", repeats_);
            out_.text += ";Is_circular=true\n";
        }
        add_feature(row.record, "repeat_region", {repeat.left_start, repeat.right_end});
        out_.add_number("ID=repeat", repeats_);
        out_.text += is_inverted(kind_, row) ? ";rpt_type=inverted;" : ";rpt_type=mirror;";
        add_attributes(row);
        add_arm(row.record, {repeat.left_start, repeat.left_end}, repeats_);
        if (!kind_.is_sorted) {
            add_arm(row.record, {repeat.right_start, repeat.right_end}, repeats_);
            return;
        }
        if (right_arms_.empty()) {
            record_ = row.record;
        }
        right_arms_.push({repeat.right_start, repeat.right_end, repeats_});
    }

    // Those that wait, and start no later than this.
    void add_right_arms(std::uint64_t last_start) {
        for (; !right_arms_.empty() && right_arms_.top()[0] <= last_start; right_arms_.pop()) {
            const auto [start, end, parent] = right_arms_.top();
            add_arm(record_, {start, end}, parent);
            end_rows();
        }
    }

    void add_arm(std::string_view record, Interval arm, std::uint64_t parent) {
        add_feature(record, "repeat_fragment", arm);
        out_.add_number("Parent=repeat", parent);
        out_.text += '\n';
    }

    void add_feature(std::string_view record, std::string_view type, Interval interval) {
        append_gff3_name(out_.text, record);
        out_.text.append("\tpalstream\t").append(type);
        out_.add_number("\t", interval.start + 1);
        out_.add_number("\t", interval.end);
        out_.text += "\t.\t.\t.\t";
    }

    void add_attributes(const Row& row) {
        attributes_.append(out_.text, row);
        if (!row.text.empty()) {
            append_gff3_value(out_.text += ";text=", row.text);
        }
        out_.text += '\n';
    }

    Cells attributes_ = attributes_of(kind_.columns);
    std::uint64_t repeats_ = 0;
    bool has_region_ = false;  // which says that this record is a circle
    std::priority_queue<RightArm, std::deque<RightArm>, std::greater<>> right_arms_;
    std::string record_;  // of those
};

}  // namespace

// The rows whose spacers share a place leave the search in at most five turns.
extern const Format gff3_format{.name = "gff3",
                                .shapes = span_shape | arms_shape,
                                .make_writer = make<Gff3Writer>,
                                .places_by_name = true,
                                .remembers = true,
                                .has_cigar = true,
                                .bytes_to_sort = 5 * (sizeof(RightArm) + 2)};

}  // namespace palstream::cli
