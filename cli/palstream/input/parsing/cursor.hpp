// A position in a source, with the line and the record that an error names.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>

#include "input/reading/source.hpp"
#include "input/records.hpp"

namespace palstream::cli {

class Cursor {
public:
    using Warn = std::function<void(std::string_view)>;

    // If it keeps whole lines, a line that is kept has its indent too, and is refused past limits::whole_line.
    Cursor(
        Source& source, std::uint64_t offset, Warn warn = [](std::string_view) {}, bool keeps_whole_lines = false)
        : source_(source), offset_(offset), warn_(std::move(warn)), keeps_whole_lines_(keeps_whole_lines) {}

    // The unread part of the chunk, or else the next chunk. Empty only at the end.
    std::string_view rest() {
        if (rest_.empty()) {
            fetch();
        }
        return rest_;
    }
    void advance(std::size_t count, std::uint64_t line_ends = 0) {
        previous_ = count > 0 ? rest_[count - 1] : previous_;
        rest_.remove_prefix(count);
        offset_ += count;
        line_ += line_ends;
    }
    std::uint64_t offset() const { return offset_; }
    std::uint64_t line() const { return line_; }
    char previous() const { return previous_; }

    // For sequence files, where LF, CRLF and CR each end a line. None of these waits for a byte past the line's end.
    // They return the byte at which they stop, or nothing at the end of the input.
    std::optional<char> skip_space();
    std::optional<char> skip_blanks();
    // To the next line that is not blank. Returns its indent.
    std::optional<std::size_t> skip_to_text();
    void skip_line();
    // Up to `most` bytes of the rest of the line, which stay unread. Valid until the cursor moves.
    std::string_view peek_line(std::size_t most);
    // Reads the rest of the line, and keeps its start without the indent. Returns the first word, which is refused past
    // limits::name as too long a `kind`.
    std::string_view read_line(std::string& start, std::string_view kind = "name");
    // At a byte-order mark, as files that were joined have at the start of a line.
    void skip_mark();

    // At the keyword of a header, such as `>`: reads it, and returns the next word, which errors name from then on.
    std::string_view read_header(std::size_t keyword_size = 1);
    // At a name that is a field of a table: reads only that, to the same effect.
    std::string_view read_name();
    std::string_view header() const { return header_; }
    void rename_record(std::string name) { name_ = header_ = std::move(name); }
    void leave_record() { name_.reset(); }

    // Only the first few with one cause are given. The detail follows the cause, and may differ.
    void warn(std::string_view cause, std::string_view detail = {});
    // At the end of the input, or at an error.
    void count_further_warnings() const;
    // Throw ParseError.
    [[noreturn]] void fail(std::string_view cause) const { fail_at(line_, cause); }
    [[noreturn]] void fail_at(std::uint64_t line, std::string_view cause) const;
    [[noreturn]] void fail_on(char found, std::string_view where) const;
    [[noreturn]] void fail_at_end(std::string_view cause) const;

    bool keeps_whole_lines() const { return keeps_whole_lines_; }

    // Raw input has no lines to name.
    void stop_naming_lines() { names_lines_ = false; }

private:
    void fetch();
    void keep(std::string& kept, std::size_t (*span_of)(std::string_view), std::size_t limit);
    std::string_view first_word(std::string_view kept, std::string_view kind) const;
    std::string place(std::uint64_t line) const;

    Source& source_;
    std::string_view rest_;
    std::uint64_t offset_;
    Warn warn_;
    std::map<std::string, std::uint64_t, std::less<>> warnings_;  // by cause
    std::string joined_;                                          // backs rest_ after a peek across chunks
    std::uint64_t line_ = 1;
    char previous_ = '\n';
    bool names_lines_ = true;
    bool keeps_whole_lines_;
    std::string header_;
    std::optional<std::string_view> name_;
};

}  // namespace palstream::cli
