#include "output/streams.hpp"

#include <unistd.h>

#include <cerrno>
#include <clocale>
#include <cwchar>

#include "common/errors.hpp"
#include "common/utf8.hpp"
#include "input/reading/file.hpp"
#include "output/escape.hpp"

namespace palstream::cli {
namespace {

// The output is UTF-8 whatever the user's locale is. Older releases of macOS and of glibc have no C.UTF-8.
std::size_t width_of(std::uint32_t code_point) {
    [[maybe_unused]] static const bool has_locale =
        std::setlocale(LC_CTYPE, "C.UTF-8") != nullptr || std::setlocale(LC_CTYPE, "en_US.UTF-8") != nullptr;
    const int width = ::wcwidth(static_cast<wchar_t>(code_point));
    return width < 0 ? 1 : static_cast<std::size_t>(width);
}

}  // namespace

void write_output(std::string_view text) {
    const int code = write_all(STDOUT_FILENO, text);
    if (code == EPIPE) {
        throw ClosedPipe();
    }
    if (code != 0) {
        throw OutputError("cannot write to standard output: " + system_message(code));
    }
}

void close_output() {
    if (::close(STDOUT_FILENO) != 0 && errno != EINTR) {
        throw OutputError("cannot write to standard output: " + system_message(errno));
    }
}

void write_diagnostics(std::string_view text) {
    write_all(STDERR_FILENO, text);
}

void write_message(std::string_view message) {
    std::string line = "palstream: ";
    append_message(line, message);
    write_diagnostics(line + '\n');
}

std::size_t display_width(std::string_view text) {
    std::size_t width = 0;
    while (!text.empty()) {
        const CodePoint point = first_code_point(text);
        width += point.size > 1 ? width_of(point.value) : 1;
        text.remove_prefix(std::max<std::size_t>(point.size, 1));
    }
    return width;
}

}  // namespace palstream::cli
