// From the records of one input to their rows.
#pragma once

#include <functional>
#include <optional>

#include "row.hpp"
#include "search/finder.hpp"
#include "search/omissions.hpp"

namespace palstream::cli {

class RecordSearch final : public RecordSink {
public:
    // `report` takes a Row, a RepeatRow and a RecordEnd.
    template <class Report>
    RecordSearch(const Settings& settings, const Report& report, Rereading rereading = {})
        : settings_(settings),
          options_(settings.engine),
          report_(report),
          report_repeat_(report),
          report_end_(report),
          rereading_(std::move(rereading)) {}

    void open(const Layout& layout) override;
    void begin(std::string_view name, std::uint64_t offset) override;
    void piece(std::string_view text, std::uint64_t end_offset) override;
    void note_circle() override { omissions_.add_circle(); }
    void end() override;

    // Counts the latest record in, whether or not it was read to its end.
    const Omissions& omissions();

private:
    std::unique_ptr<Finder> new_finder();
    void found(const Result& result, std::string_view text, bool final);
    [[noreturn]] void fail(std::string_view cause) const;

    const Settings& settings_;
    Options options_;
    std::function<void(const Row&)> report_;
    std::function<void(const RepeatRow&)> report_repeat_;
    std::function<void(const RecordEnd&)> report_end_;
    Rereading rereading_;
    Layout layout_;
    std::optional<SymbolCoder> coder_;
    std::unique_ptr<Finder> finder_;
    std::string name_;
    std::uint64_t symbols_ = 0;
    std::string text_;
    Omissions omissions_;
};

}  // namespace palstream::cli
