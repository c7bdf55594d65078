#include <fcntl.h>
#include <sys/resource.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstdlib>

#ifdef __GLIBC__
#include <malloc.h>
#endif

#include "arguments.hpp"
#include "common/errors.hpp"
#include "output/streams.hpp"
#include "pipeline/pipeline.hpp"
#include "terminal.hpp"

namespace palstream::cli {
namespace {

constexpr int wrong_usage = 2;

void prepare_process() {
    // Both then show as a failed write, which has a message and an exit status.
    std::signal(SIGPIPE, SIG_IGN);
    std::signal(SIGXFSZ, SIG_IGN);
    // A file opened later must not take the place of a closed stream. Opened the wrong way round, these still fail.
    for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
        if (::fcntl(stream, F_GETFD) < 0 && errno == EBADF) {
            ::open("/dev/null", stream == STDIN_FILENO ? O_WRONLY : O_RDONLY);
        }
    }
}

void prepare_allocator([[maybe_unused]] const Shares& shares) {
#ifdef __GLIBC__
    // An arena for each thread takes 64 MiB of address space, which counts under a memory cap. Without a cap, searches
    // that share one arena wait for each other.
    if (rlimit cap{}; shares.threads == 1 || ::getrlimit(RLIMIT_AS, &cap) != 0 || cap.rlim_cur != RLIM_INFINITY) {
        ::mallopt(M_ARENA_MAX, 1);
    }
    // Batches and rows come and go all the time. Fresh pages for each would cost a tenth of the time.
    if (shares.threads > 1) {
        ::mallopt(M_MMAP_THRESHOLD, 3 << 20);
        ::mallopt(M_TRIM_THRESHOLD, 8 << 20);
    }
#endif
}

// Returns the exit status of a step that writes output.
int status_of(const std::function<int()>& step) {
    try {
        const int status = step();
        close_output();
        return status;
    } catch (const ClosedPipe&) {
        return EXIT_SUCCESS;
    } catch (const UsageError& error) {
        write_message(error.what());
        write_diagnostics("Try 'palstream --help'.\n");
        return wrong_usage;
    } catch (const std::exception& error) {
        write_message(error.what());
        return EXIT_FAILURE;
    }
}

// It ends the process itself, so as not to wait for threads whose rows can no longer be written.
[[noreturn]] void run(const Settings& settings) {
    prepare_allocator(settings.shares);
    Terminal terminal(settings);
    Pipeline pipeline(settings, terminal);
    std::exit(status_of([&] {
        try {
            pipeline.read_files(settings.files);
            pipeline.finish();
        } catch (const ClosedPipe&) {
            // Whoever closed it has all that they wanted.
        } catch (const std::exception&) {
            terminal.clear_progress();
            throw;
        }
        terminal.clear_progress();
        return pipeline.has_failed() ? EXIT_FAILURE : EXIT_SUCCESS;
    }));
}

int dispatch(int count, const char* const* arguments) {
    const Request request = parse_arguments(count, arguments);
    if (request.text) {
        write_output(*request.text);
        return EXIT_SUCCESS;
    }
    Settings settings = settings_of(request.flags);
    if (settings.explain) {
        write_output(explain(settings));
        return EXIT_SUCCESS;
    }
    if (settings.files.empty() && ::isatty(STDIN_FILENO) != 0) {
        write_diagnostics(usage());
        return wrong_usage;
    }
    if (settings.files.empty()) {
        settings.files = {"-"};
    }
    run(settings);
}

}  // namespace
}  // namespace palstream::cli

int main(int count, char** arguments) {
    using namespace palstream::cli;
    prepare_process();
    return status_of([=] { return dispatch(count, arguments); });
}
