// Where a run's bytes and messages go. Only the thread that runs the pipeline calls it.
#pragma once

#include <cstdint>
#include <string_view>

namespace palstream::cli {

enum class Tone { error, warning, hint, summary };

class Console {
public:
    Console() = default;
    Console(const Console&) = delete;
    Console& operator=(const Console&) = delete;
    virtual ~Console() = default;

    // Throws ClosedPipe or OutputError.
    virtual void write(std::string_view text) = 0;
    // `file` is empty for what concerns the whole run.
    virtual void tell(Tone tone, std::string_view file, std::string_view text) = 0;

    // The descriptor that it writes to, which must not be read; or -1.
    virtual int descriptor() const { return -1; }
    // Whether what it writes goes to a terminal.
    virtual bool is_terminal() const { return false; }
    // Whether a person reads the messages.
    virtual bool is_watched() const { return false; }
    // True a few times a second. The rows so far are then written, and the progress is shown.
    virtual bool is_due() { return false; }
    virtual void show_progress(std::string_view /*file*/, std::uint64_t /*bytes_read*/) {}
    // Before and after the last rows.
    virtual void expect_no_more() {}
    virtual void finish(bool /*after_error*/) {}
};

}  // namespace palstream::cli
