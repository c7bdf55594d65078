#include <deque>
#include <tuple>

#include "output/escape.hpp"
#include "output/format.hpp"
#include "output/intervals.hpp"

namespace palstream::cli {
namespace {

// The pieces of both arms, in the order of their starts. Returns their number.
std::size_t blocks_of(const Repeat& repeat, std::uint64_t origin, std::array<Interval, 3>& blocks) {
    const std::array<Interval, 2> arms{{{repeat.left_start, repeat.left_end}, {repeat.right_start, repeat.right_end}}};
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

class BedWriter final : public Writer {
public:
    using Writer::Writer;

    // A row across the origin starts where its first block does, so it goes in among the others.
    void end_record(std::uint64_t symbols) override {
        const auto start_of = [symbols](const Repeat& repeat) {
            std::array<Interval, 3> blocks{};
            blocks_of(repeat, symbols, blocks);
            return std::tuple(blocks[0].start, repeat.right_end <= symbols, repeat.left_start, repeat.left_end,
                              repeat.right_start, repeat.right_end);
        };
        std::sort(held_.begin(), held_.end(),
                  [&](const Repeat& one, const Repeat& other) { return start_of(one) < start_of(other); });
        for (Row row{.place = {}, .symbols = symbols, .record = record_, .alphabet = alphabet_}; !held_.empty();
             held_.pop_front()) {
            row.place = held_.front();
            add_line(row);
            end_rows();
        }
    }

private:
    void write(const Row& row) override {
        if (kind_.is_sorted && kind_.is_on_circle) {
            if (held_.empty()) {
                record_ = row.record;
                alphabet_ = row.alphabet;
            }
            held_.push_back(row.place);
        } else if (row.length() > 0) {
            add_line(row);
        }
    }

    void add_line(const Row& row) {
        append_bed_name(out_.text, row.record);
        if (kind_.shape == arms_shape) {
            add_blocks(row);
            return;
        }
        const bool is_point = kind_.shape == point_shape;
        add_interval(is_point ? Interval{row.figure, row.figure + 1}
                              : Interval{row.place.left_start, row.place.right_end});
        out_.text.append(is_point || row.place.complete ? "\t" : "\tinexact_").append(kind_.name);
        out_.add_number("\t", bed_score(is_point ? row.place.arm() : row.length()));
        out_.text += "\t.\n";
    }

    void add_interval(Interval interval) {
        out_.add_number("\t", interval.start);
        out_.add_number("\t", interval.end);
    }

    void add_blocks(const Row& row) {
        std::array<Interval, 3> blocks{};
        const std::size_t count = blocks_of(row.place, origin_of(kind_, row), blocks);
        const Interval whole{blocks[0].start, blocks[count - 1].end};
        add_interval(whole);
        append_kind_of_repeat(out_.text, kind_, row);
        out_.add_number("\t", bed_score(row.place.arm()));
        out_.text += "\t.";
        add_interval(whole);
        out_.add_number("\t0\t", count);
        for (std::size_t block = 0; block < count; ++block) {
            out_.add_number(block == 0 ? "\t" : ",", blocks[block].end - blocks[block].start);
        }
        for (std::size_t block = 0; block < count; ++block) {
            out_.add_number(block == 0 ? "\t" : ",", blocks[block].start - whole.start);
        }
        out_.text += '\n';
    }

    std::deque<Repeat> held_;  // the rows of a sorted circle
    std::string record_;
    AlphabetChoice alphabet_{};
};

}  // namespace

extern const Format bed_format{.name = "bed",
                               .shapes = span_shape | arms_shape | point_shape,
                               .make_writer = make<BedWriter>,
                               .places_by_name = true,
                               .bytes_to_sort = sizeof(Repeat) + 4};

}  // namespace palstream::cli
