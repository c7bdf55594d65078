#include "output/format.hpp"
#include "output/picture/drawing.hpp"

namespace palstream::cli {
namespace {

class SvgWriter final : public Writer {
public:
    using Writer::Writer;

    void start_file(std::string_view path) override { pictured_.start_file(path); }
    void end_record(std::uint64_t symbols) override { pictured_.end_record(symbols); }
    void finish(bool after_error) override { out_.text = as_svg(pictured_, kind_.name, after_error); }

private:
    void write(const Row& row) override { pictured_.add(kind_, row); }

    Selection pictured_;
};

}  // namespace

extern const Format svg_format{
    .name = "svg", .shapes = arms_shape | point_shape, .make_writer = make<SvgWriter>, .remembers = true};

}  // namespace palstream::cli
