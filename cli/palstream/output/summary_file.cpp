#include "output/summary_file.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>

#include "common/errors.hpp"

namespace palstream::cli {

SummaryFile::SummaryFile(std::string path, const std::vector<std::string>& inputs, int output)
    : path_(std::move(path)), file_(::open(path_.c_str(), O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0666)) {
    struct stat own {};
    if (file_.number() < 0 || ::fstat(file_.number(), &own) != 0) {
        fail(system_message(errno));
    }
    if (!S_ISREG(own.st_mode)) {
        return;
    }
    struct stat other {};
    const auto is_own = [&](int status) {
        return status == 0 && other.st_dev == own.st_dev && other.st_ino == own.st_ino;
    };
    for (const std::string& input : inputs) {
        if (is_own(input == "-" ? ::fstat(STDIN_FILENO, &other) : ::stat(input.c_str(), &other))) {
            fail("it is also an input");
        }
    }
    if (is_own(::fstat(output, &other))) {
        fail("it is also the output");
    }
    // Standard error may be a log that others have written to.
    if (!is_own(::fstat(STDERR_FILENO, &other)) && ::ftruncate(file_.number(), 0) != 0) {
        fail(system_message(errno));
    }
}

void SummaryFile::write(std::string_view text) const {
    while (!text.empty()) {
        const ssize_t written = ::write(file_.number(), text.data(), text.size());
        if (written < 0 && errno != EINTR) {
            fail(system_message(errno));
        }
        text.remove_prefix(written < 0 ? 0 : static_cast<std::size_t>(written));
    }
}

void SummaryFile::fail(std::string_view cause) const {
    throw OutputError(fmt::format("cannot write the --summary '{}': {}", path_, cause));
}

}  // namespace palstream::cli
