// From the symbols of records to their results.
#pragma once

#include "jobs/job.hpp"

namespace palstream::cli {

// As RecordSink, but for symbols that have been admitted. A name lasts until its record ends or is broken off.
class SymbolSink {
public:
    SymbolSink() = default;
    SymbolSink(const SymbolSink&) = delete;
    SymbolSink& operator=(const SymbolSink&) = delete;
    virtual ~SymbolSink() = default;

    // Returns the most symbols that a record may have.
    virtual std::uint64_t open(const Layout& layout) = 0;
    virtual void begin(std::string_view name, std::uint64_t offset) = 0;
    virtual void feed(Symbols symbols, std::uint64_t end_offset) = 0;
    virtual void extra_text(RecordPart part, std::string_view text) = 0;
    virtual void end() = 0;
    virtual void note(Note kind, std::string_view text) = 0;
    // No more follows. A record that has not ended keeps the rows that it has had.
    virtual void break_off() = 0;
};

class RecordSearch final : public SymbolSink {
public:
    RecordSearch(const Job& job, Results& results, Rereading rereading = {})
        : job_(job), results_(results), rereading_(std::move(rereading)) {}

    std::uint64_t open(const Layout& layout) override;
    void begin(std::string_view name, std::uint64_t offset) override;
    void feed(Symbols symbols, std::uint64_t end_offset) override;
    void extra_text(RecordPart part, std::string_view text) override { finder_->extra_text(part, text); }
    void end() override;
    void note(Note kind, std::string_view text) override { results_.note(kind, text); }
    void break_off() override;

    // After `begin`, for a later piece of a record: these symbols from `origin` on have been searched already.
    void resume(std::uint64_t origin, Symbols overlap);

private:
    template <class Step>
    void naming_the_record(Step step) const;
    void found(Row& row);
    void close_record();

    const Job& job_;
    Results& results_;
    Rereading rereading_;
    Layout layout_;
    std::unique_ptr<Finder> finder_;
    RecordEnd record_;  // so far
    bool is_open_ = false;
    bool has_row_ = false;
    bool is_muted_ = false;
    std::uint64_t origin_ = 0;
    std::string text_;
};

}  // namespace palstream::cli
