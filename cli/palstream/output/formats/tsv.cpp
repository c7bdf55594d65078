#include "output/cells.hpp"
#include "output/escape.hpp"
#include "output/format.hpp"

namespace palstream::cli {
namespace {

class TsvWriter final : public Writer {
public:
    using Writer::Writer;

    void add_header() override {
        for (const Column& column : kind_.columns.list) {
            (out_.text += column.name) += '\t';
        }
        out_.text.back() = '\n';
    }
    void start_file(std::string_view path) override { cells_.start_file(path); }

private:
    void write(const Row& row) override { cells_.append(out_.text, row); }

    Cells cells_{kind_.columns,
                 [this](const Column& column) { return &column == kind_.columns.list.data() ? "" : "\t"; }, "\n",
                 append_tsv};
};

}  // namespace

extern const Format tsv_format{.name = "tsv",
                               .shapes = span_shape | arms_shape | point_shape,
                               .make_writer = make<TsvWriter>,
                               .has_every_column = true,
                               .is_table = true,
                               .has_cigar = true};

}  // namespace palstream::cli
