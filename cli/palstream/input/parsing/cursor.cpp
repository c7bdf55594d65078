#include "input/parsing/cursor.hpp"

#include <fmt/format.h>

#include "common/errors.hpp"
#include "common/utf8.hpp"
#include "input/characters.hpp"
#include "input/detecting/encoding.hpp"
#include "input/scan.hpp"

namespace palstream::cli {
namespace {

constexpr std::uint64_t most_warnings = 5;

std::string describe(char c) {
    if (is_blank(c)) {
        return c == ' ' ? "a space" : c == '\t' ? "a tab" : "a blank";
    }
    if (c == '\0') {
        return "a zero byte (binary data, or UTF-16 without a byte-order mark)";
    }
    if (byte_of(c) >= 0x80) {
        return fmt::format("the non-ASCII byte 0x{:02X}", byte_of(c));
    }
    return c > ' ' && c <= '~' ? fmt::format("the character '{}'", c)
                               : fmt::format("the control byte 0x{:02X}", byte_of(c));
}

}  // namespace

void Cursor::fetch() {
    try {
        rest_ = source_.next();
    } catch (const InputError& error) {
        throw InputError(place(line_) + error.what());
    }
}

std::optional<char> Cursor::skip_space() {
    while (!rest().empty()) {
        const char c = rest_.front();
        if (!is_space(c)) {
            return c;
        }
        advance(1, c == '\r' || (c == '\n' && previous_ != '\r') ? 1 : 0);
    }
    return std::nullopt;
}

std::optional<char> Cursor::skip_blanks() {
    while (!rest().empty()) {
        if (!is_blank(rest_.front())) {
            return rest_.front();
        }
        advance(1);
    }
    return std::nullopt;
}

std::optional<std::size_t> Cursor::skip_to_text() {
    while (true) {
        const std::uint64_t start = offset_;
        const std::optional<char> first = skip_blanks();
        if (!first || !is_line_end(*first)) {
            return first ? std::optional(offset_ - start) : std::nullopt;
        }
        advance(1, first == '\r' || previous_ != '\r' ? 1 : 0);
    }
}

void Cursor::skip_line() {
    while (rest_.empty() ? !rest().empty() : !is_line_end(rest_.front())) {
        advance(span_of_line(rest_));
    }
}

std::string_view Cursor::peek_line(std::size_t most) {
    for (std::size_t known = 0; rest().size() > known && rest_.size() < most && span_of_line(rest_) == rest_.size();) {
        known = rest_.size();
        joined_ = std::string(rest_);
        fetch();
        rest_ = joined_.append(rest_);
    }
    return rest_.substr(0, span_of_line(rest_.substr(0, most)));
}

// Reads the span, or one byte more of it than the limit.
void Cursor::keep(std::string& kept, std::size_t (*span_of)(std::string_view), std::size_t limit) {
    kept.clear();
    while (kept.size() <= limit && !rest().empty()) {
        const std::size_t size = span_of(rest_.substr(0, limit + 1 - kept.size()));
        kept.append(rest_.data(), size);
        advance(size);
        if (!rest_.empty()) {
            break;
        }
    }
}

std::string_view Cursor::first_word(std::string_view kept, std::string_view kind) const {
    const std::size_t size = span_of_word(kept);
    if (size > limits::name.value) {
        fail(fmt::format("the {} is longer than the limit of {}", kind, limits::name.text));
    }
    return kept.substr(0, size);
}

std::string_view Cursor::read_line(std::string& start, std::string_view kind) {
    if (keeps_whole_lines_) {
        keep(start, span_of_line, limits::whole_line.value);
        if (start.size() > limits::whole_line.value) {
            fail(fmt::format("the line is longer than the limit of {}", limits::whole_line.text));
        }
        return first_word(trim_start(start), kind);
    }
    skip_blanks();
    keep(start, span_of_line, limits::name.value);
    const std::string_view word = first_word(start, kind);
    if (start.size() > limits::name.value) {
        skip_line();
    }
    return word;
}

void Cursor::skip_mark() {
    for (const char expected : utf8_mark) {
        if (!rest().starts_with(expected)) {
            fail_on(utf8_mark.front(), "at the start of a line");
        }
        advance(1);
    }
}

std::string_view Cursor::read_header(std::size_t keyword_size) {
    leave_record();
    advance(keyword_size);
    name_ = read_line(header_);
    return *name_;
}

std::string_view Cursor::read_name() {
    leave_record();
    keep(header_, span_of_word, limits::name.value);
    name_ = first_word(header_, "name");
    return *name_;
}

std::string Cursor::place(std::uint64_t line) const {
    if (!names_lines_) {
        return {};
    }
    return name_ ? fmt::format("line {}, {}: ", line, describe_record(*name_)) : fmt::format("line {}: ", line);
}

void Cursor::warn(std::string_view cause, std::string_view detail) {
    auto counted = warnings_.find(cause);
    counted = counted == warnings_.end() ? warnings_.emplace(cause, 0).first : counted;
    if (++counted->second <= most_warnings) {
        warn_(place(line_).append(cause).append(detail));
    }
}

void Cursor::count_further_warnings() const {
    for (const auto& [cause, count] : warnings_) {
        if (count > most_warnings) {
            warn_(fmt::format("{} more like those above, {} in all: {}", count - most_warnings, count, cause));
        }
    }
}

void Cursor::fail_at(std::uint64_t line, std::string_view cause) const {
    throw ParseError(place(line).append(cause));
}

void Cursor::fail_on(char found, std::string_view where) const {
    fail(fmt::format("{} is not allowed {}", describe(found), where));
}

void Cursor::fail_at_end(std::string_view cause) const {
    fail_at(line_ > 1 && is_line_end(previous_) ? line_ - 1 : line_, cause);
}

}  // namespace palstream::cli
