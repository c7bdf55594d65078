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

private:
    void write(const Row& row) override {
        if (row.length() == 0) {
            return;
        }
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
};

}  // namespace

extern const Format bed_format{.name = "bed",
                               .shapes = span_shape | arms_shape | point_shape,
                               .make_writer = make<BedWriter>,
                               .places_by_name = true};

}  // namespace palstream::cli
