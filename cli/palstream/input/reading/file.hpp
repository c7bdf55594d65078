// Files, pipes and terminals as sources.
#pragma once

#include <atomic>
#include <chrono>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>

#include "input/reading/source.hpp"
#include "shared/descriptor.hpp"

namespace palstream::cli {

using commands::Descriptor;

// Fills the whole span, or throws InputError.
void read_all_at(int descriptor, std::uint64_t offset, std::span<char> into);
// Returns 0, or the errno of the failure.
int write_all(int descriptor, std::string_view bytes);

// Waits at most so long for input, and says whether any came.
using Arrives = std::function<bool(std::chrono::milliseconds)>;

class FileSource final : public Source {
public:
    // "-" is standard input. `before_waiting` is called when a pipe or a terminal has nothing to give yet.
    FileSource(const std::string& path, std::function<void(const Arrives&)> before_waiting = nullptr);

    std::string_view next() override;

    // A regular file never stalls, and can be read again. Offsets count from where this source started.
    bool seekable() const { return start_.has_value(); }
    void read_at(std::uint64_t offset, std::span<char> into) const {
        read_all_at(file_.number(), *start_ + offset, into);
    }

    // Whether the descriptor is open on the same regular file.
    bool is_same_file(int descriptor) const;

    // May be asked from another thread than the one that reads.
    std::uint64_t bytes_read() const { return bytes_read_.load(std::memory_order_relaxed); }

private:
    Descriptor file_;
    std::function<void(const Arrives&)> before_waiting_;
    std::optional<std::uint64_t> start_;
    std::atomic<std::uint64_t> bytes_read_ = 0;
    bool ended_ = false;
    Buffer buffer_{chunk_size};
};

}  // namespace palstream::cli
