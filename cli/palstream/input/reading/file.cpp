#include "input/reading/file.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <chrono>
#include <thread>

#include "common/errors.hpp"

namespace palstream::cli {
namespace {

constexpr int no_timeout = -1;

// On macOS poll cannot watch a device, such as a terminal. It answers POLLNVAL at once, which is no sign of data.
bool ready(int descriptor, short event, int timeout) {
    pollfd request{descriptor, event, 0};
    return ::poll(&request, 1, timeout) > 0 && (request.revents & POLLNVAL) == 0;
}

// After a failed call: whether to try again. A parent process may have left the descriptor non-blocking.
bool can_retry(int descriptor, short event) {
    if (errno == EAGAIN) {
        if (!ready(descriptor, event, no_timeout)) {
            std::this_thread::sleep_for(std::chrono::milliseconds(1));
        }
        return true;
    }
    return errno == EINTR;
}

int open_input(const std::string& path) {
    const int number = path == "-" ? ::dup(STDIN_FILENO) : ::open(path.c_str(), O_RDONLY | O_CLOEXEC);
    if (number < 0) {
        throw InputError("cannot open: " + system_message(errno));
    }
    return number;
}

}  // namespace

void read_all_at(int descriptor, std::uint64_t offset, std::span<char> into) {
    while (!into.empty()) {
        const ssize_t count = ::pread(descriptor, into.data(), into.size(), static_cast<off_t>(offset));
        if (count > 0) {
            offset += static_cast<std::uint64_t>(count);
            into = into.subspan(static_cast<std::size_t>(count));
        } else if (count == 0) {
            throw InputError("the file shrank while it was read");
        } else if (errno != EINTR) {
            throw InputError("cannot read again: " + system_message(errno));
        }
    }
}

int write_all(int descriptor, std::string_view bytes) {
    while (!bytes.empty()) {
        const ssize_t count = ::write(descriptor, bytes.data(), bytes.size());
        if (count >= 0) {
            bytes.remove_prefix(static_cast<std::size_t>(count));
        } else if (!can_retry(descriptor, POLLOUT)) {
            return errno;
        }
    }
    return 0;
}

FileSource::FileSource(const std::string& path, std::function<void(const Arrives&)> before_waiting)
    : file_(open_input(path)), before_waiting_(std::move(before_waiting)) {
    struct stat status {};
    if (::fstat(file_.number(), &status) != 0) {
        throw InputError("cannot read: " + system_message(errno));
    }
    if (S_ISDIR(status.st_mode)) {
        throw InputError("is a directory; name the files in it");
    }
    // Files of the kernel, such as those in /proc, claim to be empty and differ from one read to the next.
    const off_t start = ::lseek(file_.number(), 0, SEEK_CUR);
    if (S_ISREG(status.st_mode) && start >= 0 && start < status.st_size) {
        start_ = static_cast<std::uint64_t>(start);
    }
}

bool FileSource::is_same_file(int descriptor) const {
    struct stat own {};
    struct stat other {};
    return ::fstat(file_.number(), &own) == 0 && ::fstat(descriptor, &other) == 0 && S_ISREG(own.st_mode) &&
           own.st_dev == other.st_dev && own.st_ino == other.st_ino;
}

std::string_view FileSource::next() {
    while (!ended_) {
        if (before_waiting_ && !seekable() && !ready(file_.number(), POLLIN, 0)) {
            before_waiting_([this](std::chrono::milliseconds most) {
                return ready(file_.number(), POLLIN, static_cast<int>(most.count()));
            });
        }
        const ssize_t count = ::read(file_.number(), buffer_.data(), buffer_.size());
        if (count > 0) {
            bytes_read_.fetch_add(static_cast<std::uint64_t>(count), std::memory_order_relaxed);
            return {buffer_.data(), static_cast<std::size_t>(count)};
        }
        ended_ = count == 0;
        if (!ended_ && !can_retry(file_.number(), POLLIN)) {
            throw InputError("cannot read: " + system_message(errno));
        }
    }
    return {};
}

}  // namespace palstream::cli
