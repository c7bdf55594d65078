#include "output/escape.hpp"
#include "output/format.hpp"
#include "output/intervals.hpp"

namespace palstream::cli {
namespace {

// One or two parts of a repeat, in none of which an arm crosses the origin. A part's arms still face each other.
std::vector<std::pair<Interval, Interval>> parts_of(const Repeat& repeat, std::uint64_t origin) {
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

class BedpeWriter final : public Writer {
public:
    using Writer::Writer;

private:
    void write(const Row& row) override {
        ++rows_;
        for (const auto& [left, right] : parts_of(row.place, origin_of(kind_, row))) {
            add_arm(row, left);
            out_.text += '\t';
            add_arm(row, right);
            append_kind_of_repeat(out_.text, kind_, row);
            out_.add_number("_", rows_);
            out_.add_number("\t", bed_score(row.place.arm()));
            out_.text += is_inverted(kind_, row) ? "\t+\t-\n" : "\t.\t.\n";
        }
    }

    void add_arm(const Row& row, Interval arm) {
        append_bed_name(out_.text, row.record);
        out_.add_number("\t", arm.start);
        out_.add_number("\t", arm.end);
    }

    std::uint64_t rows_ = 0;
};

}  // namespace

extern const Format bedpe_format{.name = "bedpe",
                                 .shapes = arms_shape | point_shape,
                                 .make_writer = make<BedpeWriter>,
                                 .places_by_name = true,
                                 .remembers = true};

}  // namespace palstream::cli
