// The command's pipeline inside the calling process, with the reads split at will. The fuzzer uses it too.
#pragma once

#include <algorithm>
#include <functional>
#include <string>
#include <vector>

#include "common/errors.hpp"
#include "pipeline/pipeline.hpp"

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
            on_stall();
            throw Stall{};
        }
        const std::string_view part = bytes_.substr(0, split_());
        bytes_.remove_prefix(part.size());
        chunk_ = std::vector<char>(part.begin(), part.end());
        return {chunk_.data(), chunk_.size()};
    }

    std::function<void()> on_stall = [] {};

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

// The checksum and the size of what each BGZF block holds. ISA-L can pack the same block in other bytes on another
// call.
inline std::string block_sums(std::string_view bgzf) {
    std::string sums;
    while (!bgzf.empty()) {
        const auto byte = [&](std::size_t at) { return std::size_t{static_cast<unsigned char>(bgzf.at(at))}; };
        const std::size_t size = byte(16) + 256 * byte(17) + 1;
        sums += bgzf.substr(size - 8, 8);
        bgzf = bgzf.substr(size);
    }
    return sums;
}

class KeptConsole final : public Console {
public:
    void write(std::string_view text) override { outcome.output += text; }
    void tell(Tone tone, std::string_view /*file*/, std::string_view text) override {
        if (tone == Tone::error) {
            outcome.error += text;
        } else if (tone != Tone::summary) {
            outcome.notes.append(text) += '\n';
        }
    }

    Outcome outcome;
};

inline Outcome run_pipeline(Source& source, const Settings& settings, bool never_stalls = false,
                            const FileSource* file = nullptr) {
    KeptConsole console;
    Pipeline pipeline(settings, console);
    pipeline.read({source, never_stalls}, file);
    pipeline.finish();
    return console.outcome;
}

}  // namespace palstream::cli::testing
