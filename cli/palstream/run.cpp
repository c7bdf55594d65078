#include "run.hpp"

#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <new>
#include <utility>

#include "errors.hpp"
#include "input/reader.hpp"
#include "input/reading/file.hpp"
#include "output/console.hpp"
#include "output/progress.hpp"
#include "output/repeated_names.hpp"
#include "output/report.hpp"
#include "output/table.hpp"
#include "search/read_search.hpp"
#include "search/record_search.hpp"

namespace palstream::cli {
namespace {

bool is_pipe(int descriptor) {
    struct stat status {};
    return ::fstat(descriptor, &status) == 0 && S_ISFIFO(status.st_mode);
}

void tell(const std::function<void(std::string_view)>& event, std::string_view text) {
    if (!text.empty()) {
        event(text);
    }
}

class Run {
public:
    explicit Run(const Settings& settings)
        : settings_(settings),
          // The far end of a pipe may print a live row at any moment, into the middle of the progress line.
          progress_(settings.files, !settings.quiet && !(settings.every > 0 && output_is_piped_)),
          report_(settings, [this](std::string_view text) { print(text); }) {
        if (output_is_terminal_ && settings.format == OutputFormat::tsv && !settings.split) {
            table_.emplace();
        }
    }

    bool read_files() {
        try {
            for (const std::string& path : settings_.files) {
                read_file(path);
            }
            finish();
        } catch (const ClosedPipe&) {
            // Whoever closed it has all that they wanted.
        }
        return !failed_;
    }

private:
    void read_file(const std::string& path) {
        const std::string name = path == "-" ? "standard input" : path;
        try {
            FileSource file(path, [this] { report_.flush(); });
            if (file.is_same_file(STDOUT_FILENO)) {
                throw InputError("this input is also the output, so it was not read");
            }
            ReadEvents events;
            events.chunk = [&] { tick(name, file.bytes_read()); };
            events.hint = [&](std::string_view text) { hint(fmt::format("{}: {}", name, text)); };
            events.warning = [&](std::string_view text) { say(fmt::format("warning: {}: {}", name, text)); };
            if (settings_.format != OutputFormat::tsv && settings_.format != OutputFormat::jsonl &&
                !settings_.needs_dna) {
                events.chose_letters = [&] {
                    events.hint(
                        "this does not look like DNA, so the alphabet is letters and the palindromes are "
                        "mirror images; --alphabet chooses one");
                };
            }
            warn_of_names_ = events.warning;
            report_.start_file(path);
            settings_.folds ? search_reads(file, events) : search_records(file, events);
            progress_.finish_file(file.bytes_read());
        } catch (const OutputError&) {
            throw;
        } catch (const std::runtime_error& error) {  // also the library's, if a file changes while it is reread
            fail(name, error.what());
        } catch (const std::bad_alloc&) {
            fail(name, "the system refused the memory to read it");
        }
    }

    void search_reads(FileSource& file, const ReadEvents& events) {
        ReadSearch search(settings_, [this](const Read& read) {
            report_.add(read);
            add(RecordEnd{read.name, read.bases.size()});
            ++reads_;
            folded_reads_ += read.folds.empty() ? 0 : 1;
        });
        read_into(search, file, events);
    }

    void search_records(FileSource& file, const ReadEvents& events) {
        RecordSearch search(
            settings_, [this](const auto& row) { add(row); }, Rereading{&file, events.chunk});
        read_into(search, file, events);
        if (settings_.repeats) {
            tell(events.hint, search.omissions().hint(*settings_.repeats, settings_.circular));
            tell(events.hint, settings_.circular ? "" : search.omissions().hint_at_circles());
        }
    }

    // What the search gave up is told after an error too.
    template <class Search>
    void read_into(Search& search, FileSource& file, const ReadEvents& events) const {
        const auto warn = [&] { tell(events.warning, search.omissions().warning(settings_.folds.has_value())); };
        try {
            read_records(file, read_options(settings_, file.seekable()), events, search);
        } catch (const InputError&) {
            warn();
            throw;
        }
        warn();
    }

    void add(const Row& row) {
        saw_inexact_ = saw_inexact_ || (row.final && !row.result.exact());
        report_.add(row);
    }

    void add(const RepeatRow& row) {
        saw_inexact_ = saw_inexact_ || !row.repeat.complete;
        report_.add(row);
    }

    // These formats place a row by the name of its record alone.
    void add(const RecordEnd& end) {
        report_.add(end);
        const OutputFormat format = settings_.format;
        const bool goes_by_name =
            format == OutputFormat::bed || format == OutputFormat::bedpe || format == OutputFormat::gff3;
        if (goes_by_name && end.is_named && names_.came_before(end.record) && warn_of_names_) {
            std::exchange(warn_of_names_, {})(fmt::format(
                "{} has the name of an earlier one, so their rows cannot be told apart{}", describe_record(end.record),
                settings_.name == NameChoice::title ? "" : "; if their titles differ, use --name title"));
        }
    }

    void tick(std::string_view name, std::uint64_t bytes_read) {
        if (progress_.due()) {
            report_.flush();  // so that a run which is stopped has written what it found
            progress_.show(name, bytes_read);
        }
    }

    void print(std::string_view text) {
        if (output_is_terminal_ || output_is_piped_) {
            progress_.clear();
        }
        write_output(table_ ? table_->align(text) : text);
    }

    void finish() {
        if (table_) {
            table_->expect_no_more();
        }
        report_.finish(failed_);
        if (table_ && !failed_) {
            progress_.clear();
            write_output(table_->unused_header());
        }
        if (settings_.folds && !settings_.quiet) {
            const double share =
                static_cast<double>(folded_reads_) / static_cast<double>(std::max<std::uint64_t>(reads_, 1));
            say(fmt::format("{} {}, {} folded ({:.1f}%)", reads_, reads_ == 1 ? "read" : "reads", folded_reads_,
                            100 * share));
        }
        if (saw_inexact_ && ::isatty(STDERR_FILENO) != 0) {
            hint(settings_.repeats   ? "a repeat was cut; a larger --max-arm finds all of it"
                 : settings_.all > 0 ? "a palindrome outgrew the window; a larger --exact-below finds all of it"
                                     : "a result is not exact; --exact makes it so");
        }
    }

    void fail(std::string_view name, std::string_view cause) {
        failed_ = true;
        say(fmt::format("{}: {}", name, cause));
    }

    void hint(std::string_view text) {
        if (!settings_.quiet) {
            say(fmt::format("hint: {}", text));
        }
    }

    // The rows go first, so that the two streams stay in order. The message is given even if they cannot be written.
    void say(std::string_view message) {
        std::exception_ptr failure;
        try {
            report_.flush();
        } catch (const std::exception&) {
            failure = std::current_exception();
        }
        progress_.clear();
        write_message(message);
        if (failure) {
            std::rethrow_exception(failure);
        }
    }

    const Settings& settings_;
    const bool output_is_terminal_ = ::isatty(STDOUT_FILENO) != 0;
    const bool output_is_piped_ = is_pipe(STDOUT_FILENO);
    Progress progress_;
    std::optional<Table> table_;
    Report report_;
    RepeatedNames names_;
    std::function<void(std::string_view)> warn_of_names_;  // until the file that is being read has had that warning
    bool failed_ = false;
    bool saw_inexact_ = false;
    std::uint64_t reads_ = 0;
    std::uint64_t folded_reads_ = 0;
};

}  // namespace

bool run(const Settings& settings) {
    return Run(settings).read_files();
}

}  // namespace palstream::cli
