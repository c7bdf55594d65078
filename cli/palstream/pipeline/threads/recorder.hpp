// Keeps the results of one task, and delivers them in parts. It writes the rows itself if their format allows.
#pragma once

#include <memory_resource>
#include <variant>

#include "pipeline/printer.hpp"

namespace palstream::cli {

class Recording {
public:
    void play(Printer& printer) const;
    std::size_t bytes() const { return written_.size() + kept_bytes_ + events_.size() * sizeof(Event); }

private:
    friend class Recorder;
    using Event = std::variant<RecordEnd, Row, std::pair<Note, std::string_view>>;

    std::string_view keep(std::string_view text);

    std::string written_;  // it comes before the events
    std::vector<Event> events_;
    std::pmr::monotonic_buffer_resource kept_;  // all that they refer to
    std::size_t kept_bytes_ = 0;
};

class Recorder final : public Results {
public:
    using Deliver = std::function<void(std::shared_ptr<const Recording>)>;

    explicit Recorder(const Job& job) : job_(job) {}

    void start(const std::string& path, Deliver deliver);
    void add(const Row& row) override;
    void end_record(const RecordEnd& end) override;
    void note(Note kind, std::string_view text) override;
    void flush();

private:
    void flush_if_full();

    const Job& job_;
    Deliver deliver_;
    std::shared_ptr<Recording> recording_;
    Outbox out_;
    std::unique_ptr<Writer> writer_;  // unless the format remembers earlier rows
};

}  // namespace palstream::cli
