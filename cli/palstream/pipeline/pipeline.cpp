#include "pipeline/pipeline.hpp"

#include <sys/stat.h>

namespace palstream::cli {
namespace {

// Nothing for what is no regular file.
std::optional<std::uint64_t> size_of_file(const std::string& path) {
    struct stat status {};
    if (path == "-" || ::stat(path.c_str(), &status) != 0 || !S_ISREG(status.st_mode) || status.st_size == 0) {
        return std::nullopt;
    }
    return static_cast<std::uint64_t>(status.st_size);
}

}  // namespace

Pipeline::Pipeline(const Settings& settings, Console& console)
    : job_(*settings.job), console_(console), printer_(settings, console) {
    if (settings.shares.threads > 1) {
        crew_.emplace(job_, settings.shares, printer_, [this] { tick(); });
    }
}

void Pipeline::read_files(const std::vector<std::string>& paths) {
    for (std::size_t index = 0; index < paths.size(); ++index) {
        const std::string& path = paths[index];
        const std::optional<std::uint64_t> size = crew_ ? size_of_file(path) : std::nullopt;
        if (crew_ && !size) {
            crew_->finish();  // opening it may wait
        }
        start_file(path);
        if (size && crew_ && crew_->takes_whole_file(*size, paths.size() - index)) {
            crew_->add_file(console_.descriptor());
            earlier_bytes_ += *size;
            end_file(std::nullopt);
        } else {
            read_file(path);
        }
    }
}

void Pipeline::read_file(const std::string& path) {
    std::optional<FileSource> file;
    const Failure refused = attempt([&] {
        file.emplace(path, [this](const Arrives& arrives) { before_waiting(arrives); });
        refuse_own_output(*file, console_.descriptor());
    });
    end_file(refused || !file ? refused : scan({*file, file->seekable()}, &*file));
}

void Pipeline::read(const Input& input, const FileSource* file) {
    start_file("-");
    end_file(scan(input, file));
}

void Pipeline::start_file(const std::string& path) {
    file_ = name_of_file(path);
    crew_ ? crew_->start_file(path) : printer_.start_file(path);
}

Failure Pipeline::scan(const Input& input, const FileSource* file) {
    source_ = file;
    RecordSearch search(job_, printer_, {file, [this] { tick(); }});
    Failure failure;
    if (crew_) {
        Dealer dealer(*crew_, search);
        dealer_ = &dealer;
        failure = scan_input(job_, input, dealer, [this] {
            crew_->catch_up();
            tick();
        });
    } else {
        failure = scan_input(job_, input, search, [this] { tick(); });
    }
    earlier_bytes_ += file != nullptr ? file->bytes_read() : 0;
    source_ = nullptr;
    dealer_ = nullptr;
    return failure;
}

void Pipeline::end_file(const Failure& failure) {
    crew_ ? crew_->end_file(failure) : printer_.end_file(failure);
}

void Pipeline::before_waiting(const Arrives& arrives) {
    if (dealer_ != nullptr) {
        dealer_->before_waiting(arrives);
    }
    printer_.flush();
}

void Pipeline::tick() {
    if (console_.is_due()) {
        printer_.flush();  // so that a run which is stopped has written what it found
        console_.show_progress(file_, earlier_bytes_ + (source_ != nullptr ? source_->bytes_read() : 0));
    }
}

void Pipeline::finish() {
    if (crew_) {
        crew_->finish();
    }
    printer_.finish();
}

}  // namespace palstream::cli
