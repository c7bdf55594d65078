// The command from bytes to output, inside the calling process, with the reads split at will. The fuzzer uses it too.
#pragma once

#include <algorithm>
#include <functional>
#include <string>
#include <vector>

#include "errors.hpp"
#include "input/reader.hpp"
#include "output/report.hpp"
#include "search/read_search.hpp"
#include "search/record_search.hpp"

namespace palstream::cli::testing {

// The size of each read in turn, at least 1.
using Split = std::function<std::size_t()>;

inline Split reads_of(std::size_t size) {
    return [size] { return size; };
}

// Thrown by a read that would wait for a pipe that has gone quiet.
struct Stall {};

class SplitSource final : public Source {
public:
    SplitSource(std::string_view bytes, Split split, bool stalls)
        : bytes_(bytes), split_(std::move(split)), stalls_(stalls) {}

    // Each chunk is a new allocation of its exact size, so that a sanitizer sees a stale view or a read past the end.
    std::string_view next() override {
        if (bytes_.empty() && stalls_) {
            throw Stall{};
        }
        const std::string_view part = bytes_.substr(0, split_());
        bytes_.remove_prefix(part.size());
        chunk_ = std::vector<char>(part.begin(), part.end());
        return {chunk_.data(), chunk_.size()};
    }

private:
    std::string_view bytes_;
    Split split_;
    bool stalls_;
    std::vector<char> chunk_;
};

struct Outcome {
    std::string output;
    std::string error;
    std::string notes;  // hints and warnings

    friend bool operator==(const Outcome&, const Outcome&) = default;
};

// After a stall, the output holds only what had been flushed.
inline Outcome run_pipeline(Source& source, const Settings& settings, bool never_stalls = false,
                            const FileSource* file = nullptr) {
    Outcome outcome;
    Report report(settings, [&](std::string_view text) { outcome.output += text; });
    report.start_file("-");
    const auto add = [&](const auto& row) { report.add(row); };
    RecordSearch records(settings, add, {file});
    ReadSearch reads(settings, add);
    RecordSink& search = settings.folds ? static_cast<RecordSink&>(reads) : records;
    ReadEvents events;
    events.hint = events.warning = [&](std::string_view note) { outcome.notes.append(note) += '\n'; };
    try {
        read_records(source, read_options(settings, never_stalls), events, search);
    } catch (const InputError& error) {
        outcome.error = error.what();
    } catch (const Stall&) {
        return outcome;
    }
    report.finish(!outcome.error.empty());
    return outcome;
}

}  // namespace palstream::cli::testing
