#include "terminal.hpp"

#include <sys/stat.h>
#include <unistd.h>

#include "output/streams.hpp"

namespace palstream::cli {
namespace {

bool is_pipe(int descriptor) {
    struct stat status {};
    return ::fstat(descriptor, &status) == 0 && S_ISFIFO(status.st_mode);
}

}  // namespace

Terminal::Terminal(const Settings& settings)
    : is_terminal_(::isatty(STDOUT_FILENO) != 0),
      is_pipe_(is_pipe(STDOUT_FILENO)),
      // The far end of a pipe may print a live row at any moment, into the middle of the progress line.
      progress_(settings.files, !settings.quiet && !(settings.job->rows.is_live && is_pipe_)) {
    if (is_terminal_ && settings.job->format->is_table) {
        table_.emplace(settings.job->rows.columns.list);
    }
}

void Terminal::write(std::string_view text) {
    if (is_terminal_ || is_pipe_) {
        progress_.clear();
    }
    write_output(table_ ? table_->align(text) : text);
}

void Terminal::tell(Tone tone, std::string_view file, std::string_view text) {
    std::string message = tone == Tone::warning ? "warning: " : tone == Tone::hint ? "hint: " : "";
    progress_.clear();
    write_message(message.append(file).append(file.empty() && tone != Tone::error ? "" : ": ").append(text));
}

int Terminal::descriptor() const {
    return STDOUT_FILENO;
}

bool Terminal::is_watched() const {
    return ::isatty(STDERR_FILENO) != 0;
}

void Terminal::expect_no_more() {
    if (table_) {
        table_->expect_no_more();
    }
}

void Terminal::finish(bool after_error) {
    if (table_ && !after_error) {
        progress_.clear();
        write_output(table_->unused_header());
    }
}

}  // namespace palstream::cli
