#include <fcntl.h>
#include <fmt/core.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <optional>

#include "errors.hpp"
#include "search/store.hpp"

namespace palstream::cli {
namespace {

std::string temporary_directory() {
    const char* chosen = std::getenv("TMPDIR");
    return chosen != nullptr && *chosen != '\0' ? chosen : "/tmp";
}

[[noreturn]] void fail(std::string_view action, int code) {
    throw InputError(fmt::format("cannot {} the temporary file for --exact in {}: {}; TMPDIR chooses the directory",
                                 action, temporary_directory(), system_message(code)));
}

// Without a name, the file goes with the process, however that ends.
int open_nameless_file() {
#ifdef O_TMPFILE
    if (const int number = ::open(temporary_directory().c_str(), O_TMPFILE | O_RDWR | O_CLOEXEC, 0600); number >= 0) {
        return number;
    }
#endif
    std::string path = temporary_directory() + "/palstream.XXXXXX";
    const int number = ::mkstemp(path.data());
    if (number < 0) {
        fail("create", errno);
    }
    ::unlink(path.c_str());
    return number;
}

// The first bytes of a record stay in memory; the file holds what follows them.
class Spool final : public Store {
public:
    void begin(std::uint64_t /*offset*/) override {
        held_ = 0;
        pending_.clear();
        file_.reset();
    }

    void add(std::string_view bytes, std::uint64_t /*end_offset*/) override {
        const std::size_t kept = bytes.copy(memory_.data() + held_, memory_.size() - held_);
        held_ += kept;
        bytes.remove_prefix(kept);
        if (pending_.empty() && bytes.size() >= chunk_size / 2) {
            write(bytes);
        } else if (pending_.append(bytes).size() >= chunk_size) {
            flush();
        }
    }

    void read(std::uint64_t position, std::span<char> into) override {
        if (position < held_) {
            const std::size_t count = std::string_view(memory_.data(), held_).copy(into.data(), into.size(), position);
            into = into.subspan(count);
            position += count;
        }
        if (!into.empty()) {
            flush();
            file_->read_at(position - held_, into);
        }
    }

private:
    void write(std::string_view bytes) {
        if (!file_) {
            file_.emplace(open_nameless_file());
        }
        if (const int code = write_all(file_->number(), bytes); code != 0) {
            fail("write", code);
        }
    }

    void flush() {
        write(pending_);
        pending_.clear();
    }

    Buffer memory_{std::size_t{1} << 20};
    std::size_t held_ = 0;
    std::string pending_;  // small pieces, on their way to the file
    std::optional<Descriptor> file_;
};

}  // namespace

std::unique_ptr<Store> make_spool() {
    return std::make_unique<Spool>();
}

}  // namespace palstream::cli
