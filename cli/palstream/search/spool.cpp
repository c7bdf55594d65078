#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <optional>

#include "common/errors.hpp"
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
        held_.clear();
        pending_.clear();
        file_.reset();
    }

    void add(std::string_view bytes, std::uint64_t /*end_offset*/) override {
        const std::string_view kept = bytes.substr(0, spooled_in_memory - held_.size());
        held_ += kept;
        bytes.remove_prefix(kept.size());
        if (pending_.empty() && bytes.size() >= chunk_size / 2) {
            write(bytes);
        } else if (pending_.append(bytes).size() >= chunk_size) {
            flush();
        }
    }

    void read(std::uint64_t position, std::span<char> into) override {
        if (position < held_.size()) {
            const std::size_t count = held_.copy(into.data(), into.size(), position);
            into = into.subspan(count);
            position += count;
        }
        if (!into.empty()) {
            flush();
            read_all_at(file_->number(), position - held_.size(), into);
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

    std::string held_;
    std::string pending_;  // small pieces, on their way to the file
    std::optional<Descriptor> file_;
};

}  // namespace

std::unique_ptr<Store> make_spool() {
    return std::make_unique<Spool>();
}

}  // namespace palstream::cli
