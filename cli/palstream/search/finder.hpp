// What a job searches each record with.
#pragma once

#include <functional>

#include "input/reading/file.hpp"
#include "rows/row.hpp"
#include "search/symbols.hpp"

namespace palstream::cli {

class Finder {
public:
    // Positions count from `begin`. The text is the bytes of the symbols.
    using Found = std::function<void(Row& row)>;

    explicit Finder(Found found) : found_(std::move(found)) {}
    Finder(const Finder&) = delete;
    Finder& operator=(const Finder&) = delete;
    virtual ~Finder() = default;

    // As for RecordSink. The name lasts until the record ends.
    virtual void begin(std::string_view name, std::uint64_t offset) = 0;
    // After `begin`: the record is fed from a later start.
    virtual void start_piece() {}
    virtual void feed(Symbols symbols, std::uint64_t end_offset) = 0;
    virtual void extra_text(RecordPart /*part*/, std::string_view /*text*/) {}
    virtual void end() = 0;
    // In place of `end`: it forgets the record, and gives no more rows.
    virtual void abandon() {}

    // In the record that is being read, or has just ended.
    virtual GivenUp given_up() const { return {}; }
    virtual ReadCounts counts() const { return {}; }
    // Less than the job's, if the system did not grant the memory for that.
    virtual std::uint64_t max_length() const { return UINT64_MAX; }

protected:
    void report(Row&& row) const { found_(row); }

private:
    Found found_;
};

// What --exact needs to go back to a record.
struct Rereading {
    const FileSource* file = nullptr;
    std::function<void()> tick = [] {};  // called now and then during a reread
};

}  // namespace palstream::cli
