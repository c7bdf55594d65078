#include "pipeline/threads/recorder.hpp"

#include <cstring>
#include <utility>

namespace palstream::cli {

void Recording::play(Printer& printer) const {
    if (!written_.empty()) {
        printer.add_written(written_);
    }
    for (const Event& event : events_) {
        if (const auto* end = std::get_if<RecordEnd>(&event)) {
            printer.end_record(*end);
        } else if (const auto* row = std::get_if<Row>(&event)) {
            printer.add(*row);
        } else {
            std::apply([&](Note kind, std::string_view text) { printer.note(kind, text); }, std::get<2>(event));
        }
    }
}

std::string_view Recording::keep(std::string_view text) {
    if (text.empty()) {
        return {};
    }
    kept_bytes_ += text.size();
    return {static_cast<const char*>(std::memcpy(kept_.allocate(text.size(), 1), text.data(), text.size())),
            text.size()};
}

void Recorder::start(const std::string& path, Deliver deliver) {
    deliver_ = std::move(deliver);
    recording_ = std::make_shared<Recording>();
    out_.text.clear();
    if (!job_.format->remembers) {
        writer_ = job_.format->make_writer(job_.rows, out_);
        writer_->start_file(path);
    }
}

void Recorder::add(const Row& row) {
    if (writer_) {
        writer_->add(row);
    } else {
        Recording& recording = *recording_;
        Row kept = row;
        kept.record = recording.keep(row.record);
        kept.text = recording.keep(row.text);
        kept.cigar = recording.keep(row.cigar);
        recording.events_.emplace_back(kept);
    }
    flush_if_full();
}

void Recorder::end_record(const RecordEnd& end) {
    if (writer_ && end.is_whole) {
        writer_->end_record(end.symbols);
    }
    RecordEnd kept = end;
    kept.record = recording_->keep(end.record);
    recording_->events_.emplace_back(kept);
    flush_if_full();
}

// It stays between its rows.
void Recorder::note(Note kind, std::string_view text) {
    recording_->events_.emplace_back(std::pair(kind, recording_->keep(text)));
    flush();
}

void Recorder::flush_if_full() {
    if (recording_->bytes() + out_.text.size() >= 6 * Outbox::full) {
        flush();
    }
}

void Recorder::flush() {
    recording_->written_.swap(out_.text);
    out_.text.reserve(std::min(recording_->written_.size(), 6 * Outbox::full) * 5 / 4);
    if (recording_->bytes() > 0) {
        deliver_(std::exchange(recording_, std::make_shared<Recording>()));
    }
}

}  // namespace palstream::cli
