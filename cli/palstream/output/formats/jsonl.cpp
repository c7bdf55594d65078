#include "output/cells.hpp"
#include "output/escape.hpp"
#include "output/format.hpp"

namespace palstream::cli {
namespace {

class JsonWriter final : public Writer {
public:
    using Writer::Writer;

    void start_file(std::string_view path) override { cells_.start_file(path); }

private:
    void write(const Row& row) override { cells_.append(out_.text, row); }

    // Each key also closes the value before it.
    static Cells cells_for(const Columns& columns) {
        const auto key = [before = std::string("{")](const Column& column) mutable {
            const std::string quote = column.is_text() ? "\"" : "";
            return std::exchange(before, quote + ',').append("\"").append(column.name).append("\":").append(quote);
        };
        return {columns, key, columns.list.back().is_text() ? "\"}\n" : "}\n", append_json};
    }

    Cells cells_ = cells_for(kind_.columns);
};

}  // namespace

extern const Format jsonl_format{.name = "jsonl",
                                 .shapes = span_shape | arms_shape | point_shape,
                                 .make_writer = make<JsonWriter>,
                                 .has_every_column = true,
                                 .has_cigar = true};

}  // namespace palstream::cli
