#include "output/progress.hpp"

#include <fmt/format.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <utility>

#include "common/sizes.hpp"
#include "common/utf8.hpp"
#include "output/escape.hpp"
#include "output/streams.hpp"

namespace palstream::cli {
namespace {

constexpr std::string_view erase_line = "\r\x1B[K";

// The line would overwrite what the user types, and a dumb terminal cannot erase it.
bool can_show(const std::vector<std::string>& files) {
    const char* terminal = std::getenv("TERM");
    const bool typed = ::isatty(STDIN_FILENO) != 0 && std::count(files.begin(), files.end(), "-") > 0;
    return ::isatty(STDERR_FILENO) != 0 && !typed && (terminal == nullptr || std::string_view(terminal) != "dumb");
}

std::uint64_t total_size(const std::vector<std::string>& files) {
    std::uint64_t total = 0;
    for (const std::string& path : files) {
        struct stat status {};
        if ((path == "-" ? ::fstat(STDIN_FILENO, &status) : ::stat(path.c_str(), &status)) != 0 ||
            S_ISDIR(status.st_mode)) {
            continue;
        }
        if (!S_ISREG(status.st_mode)) {
            return 0;
        }
        total += static_cast<std::uint64_t>(status.st_size);
    }
    return total;
}

std::size_t terminal_width() {
    winsize size{};
    return ::ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

std::string clock_time(double duration) {
    const auto seconds = static_cast<std::uint64_t>(std::min(duration + 0.5, 1e9));
    return seconds < 3600 ? fmt::format("{}:{:02}", seconds / 60, seconds % 60)
                          : fmt::format("{}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60);
}

}  // namespace

Progress::Progress(const std::vector<std::string>& files, bool wanted)
    : files_(files), enabled_(wanted && can_show(files)) {}

bool Progress::due() {
    const Clock::time_point now = Clock::now();
    if (now < next_) {
        return false;
    }
    next_ = now + std::chrono::milliseconds(200);
    return true;
}

void Progress::show(std::string_view name, std::uint64_t done) {
    if (!enabled_) {
        return;
    }
    if (!total_bytes_) {
        total_bytes_ = total_size(files_);
    }
    const double rate = static_cast<double>(done) / std::chrono::duration<double>(Clock::now() - start_).count();
    std::string line;
    append_message(line, name);
    line += fmt::format("  {}  {}/s", readable_size(done), readable_size(static_cast<std::uint64_t>(rate)));
    if (done > 0 && done < *total_bytes_) {
        line += fmt::format("  {}%  {} left", 100 * done / *total_bytes_,
                            clock_time(static_cast<double>(*total_bytes_ - done) / rate));
    }
    // A line that wraps cannot be erased. The start of the path says least.
    std::string_view shown = line;
    for (const std::size_t width = terminal_width(); display_width(shown) >= width;) {
        shown.remove_prefix(first_code_point(shown).size);
    }
    write_diagnostics(std::string(erase_line).append(shown));
    visible_ = true;
}

void Progress::clear() {
    if (std::exchange(visible_, false)) {
        write_diagnostics(erase_line);
    }
}

}  // namespace palstream::cli
