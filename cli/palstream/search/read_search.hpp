// From the records of one input to whole reads with their folds.
#pragma once

#include <functional>

#include "row.hpp"
#include "search/omissions.hpp"
#include "settings.hpp"

namespace palstream::cli {

class ReadSearch final : public RecordSink {
public:
    ReadSearch(const Settings& settings, std::function<void(const Read&)> report)
        : settings_(settings), report_(std::move(report)) {}

    void open(const Layout& layout) override { layout_ = layout; }
    void begin(std::string_view name, std::uint64_t offset) override;
    void piece(std::string_view text, std::uint64_t end_offset) override;
    void extra_text(RecordPart part, std::string_view text) override;
    void end() override;

    const Omissions& omissions() const { return omissions_; }

private:
    const Settings& settings_;
    std::function<void(const Read&)> report_;
    Layout layout_;
    Read read_;
    Omissions omissions_;
};

}  // namespace palstream::cli
