// The progress line on standard error.
#pragma once

#include <chrono>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace palstream::cli {

class Progress {
public:
    // Shows nothing unless it is `wanted` and standard error is a terminal.
    Progress(const std::vector<std::string>& files, bool wanted);

    // True first after a second, then a few times a second, whether or not anything is shown.
    bool due();
    // The bytes are those of all the files so far.
    void show(std::string_view name, std::uint64_t done);
    void clear();

private:
    using Clock = std::chrono::steady_clock;

    const std::vector<std::string>& files_;
    bool enabled_;
    bool visible_ = false;
    Clock::time_point start_ = Clock::now();
    Clock::time_point next_ = start_ + std::chrono::seconds(1);
    std::optional<std::uint64_t> total_bytes_;  // once asked for; 0 if it cannot be known
};

}  // namespace palstream::cli
