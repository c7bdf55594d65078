#include "judge/process.hpp"

#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <system_error>
#include <utility>

#include "judge/supervisor.hpp"
#include "shared/descriptor.hpp"

namespace palcheck {
namespace {

constexpr std::size_t errors_kept = 2000;
// A round of waiting takes 20 ms at most. If it took much longer, palcheck was stopped, and the command starved.
constexpr Seconds longest_round{0.1};

int checked(int result, const char* what) {
    if (result < 0) {
        throw std::system_error(errno, std::generic_category(), what);
    }
    return result;
}

}  // namespace

// Not anonymous, because Process::Parts holds them.
namespace plumbing {

using commands::Descriptor;

struct Pipe {
    Descriptor reader;
    Descriptor writer;
};

enum class Ours { reader, writer };

// Our end never blocks.
Pipe open_pipe(Ours ours) {
    std::array<int, 2> ends{};
    checked(pipe2(ends.data(), O_CLOEXEC), "cannot open a pipe");
    fcntl(ends[ours == Ours::reader ? 0 : 1], F_SETFL, O_NONBLOCK);
    return {Descriptor(ends[0]), Descriptor(ends[1])};
}

// Whether anything was read.
bool read_some(Descriptor& from, std::string& into) {
    std::array<char, 16384> buffer;
    const ssize_t size = read(from.number(), buffer.data(), buffer.size());
    if (size == 0) {
        from.close();
    }
    into.append(buffer.data(), static_cast<std::size_t>(std::max<ssize_t>(size, 0)));
    return size > 0;
}

// The command's standard input. Our copy of the reading end stays open, to count what was left unread.
class Feed {
public:
    void begin(std::string_view input, bool in_two_writes, bool is_last) {
        input_ = input;
        pause_ = in_two_writes ? input.size() / 2 : 0;
        written_ = 0;
        is_last_ = is_last;
    }

    bool done() const { return written_ == input_.size(); }
    int reader() const { return pipe_.reader.number(); }
    int writer() const { return pipe_.writer.number(); }
    bool paused() const { return pause_ > 0 && written_ == pause_; }

    std::size_t taken() const {
        int waiting = 0;
        ioctl(reader(), FIONREAD, &waiting);
        return written_ - std::min(written_, static_cast<std::size_t>(waiting));
    }

    void advance() {
        if (paused() && taken() == written_) {
            pause_ = 0;
        }
        if (const std::size_t end = pause_ > 0 ? pause_ : input_.size(); written_ < end) {
            written_ +=
                static_cast<std::size_t>(std::max<ssize_t>(write(writer(), &input_[written_], end - written_), 0));
        }
        if (done() && is_last_) {
            pipe_.writer.close();
        }
    }

private:
    Pipe pipe_ = open_pipe(Ours::writer);
    std::string_view input_;
    std::size_t pause_ = 0;
    std::size_t written_ = 0;
    bool is_last_ = false;
};

// A running command, in a process group of its own.
class Child {
public:
    Child(Command command, const std::array<int, 3>& standard_streams) {
        std::vector<char*> arguments;
        for (std::string& argument : command) {
            arguments.push_back(argument.data());
        }
        arguments.push_back(nullptr);

        posix_spawn_file_actions_t actions;
        posix_spawn_file_actions_init(&actions);
        for (std::size_t i = 0; i < standard_streams.size(); ++i) {
            posix_spawn_file_actions_adddup2(&actions, standard_streams[i], static_cast<int>(i));
        }
        posix_spawnattr_t attributes;
        posix_spawnattr_init(&attributes);
        posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF);
        sigset_t signals;
        sigemptyset(&signals);
        posix_spawnattr_setsigmask(&attributes, &signals);
        sigaddset(&signals, SIGPIPE);
        posix_spawnattr_setsigdefault(&attributes, &signals);

        const int error = posix_spawnp(&pid_, arguments[0], &actions, &attributes, arguments.data(), environ);
        posix_spawnattr_destroy(&attributes);
        posix_spawn_file_actions_destroy(&actions);
        if (error != 0) {
            throw std::system_error(error, std::generic_category(), "cannot start " + command[0]);
        }
    }
    Child(const Child&) = delete;
    Child& operator=(const Child&) = delete;
    ~Child() { end(); }

    // Does not reap it, so that its number cannot pass to another process before end().
    bool finished() const {
        siginfo_t info{};
        return pid_ == 0 || waitid(P_PID, static_cast<id_t>(pid_), &info, WEXITED | WNOHANG | WNOWAIT) != 0 ||
               info.si_pid != 0;
    }

    int end() { return pid_ > 0 ? end_descendants(std::exchange(pid_, 0)) : 0; }

private:
    pid_t pid_ = 0;
};

}  // namespace plumbing

using namespace plumbing;

struct Process::Parts {
    explicit Parts(const Command& command)
        : child(command, {feed.reader(), output.writer.number(), errors.writer.number()}) {
        output.writer.close();
        errors.writer.close();
    }

    // Whether anything was read.
    bool collect(Outcome& outcome) {
        const bool more_output = read_some(output.reader, outcome.output);
        const bool more_errors = read_some(errors.reader, outcome.errors);
        outcome.errors.erase(0, outcome.errors.size() - std::min(outcome.errors.size(), errors_kept));
        return more_output || more_errors;
    }

    void wait_for_events() const {
        std::array<pollfd, 4> events = {{{signals, POLLIN, 0},
                                         {feed.paused() || feed.done() ? -1 : feed.writer(), POLLOUT, 0},
                                         {output.reader.number(), POLLIN, 0},
                                         {errors.reader.number(), POLLIN, 0}}};
        poll(events.data(), events.size(), feed.paused() ? 1 : 20);
        take_signals();
    }

    Outcome exchange(std::string_view input, bool in_two_writes, bool is_last, Seconds limit) {
        const std::size_t most_output = (std::size_t{1} << 20) + 6 * input.size();  // room to quote the input in JSON
        feed.begin(input, in_two_writes, is_last);
        Outcome outcome;
        for (auto looked = Clock::now(); outcome.end == Outcome::End::finished && !child.finished();) {
            feed.advance();
            wait_for_events();
            collect(outcome);
            const auto before = std::exchange(looked, Clock::now());
            outcome.time += std::min<Seconds>(looked - before, longest_round);
            if (outcome.output.size() > most_output) {
                outcome.end = Outcome::End::flooded;
            } else if (!is_last && feed.done() && outcome.output.find('\n') != std::string::npos) {
                outcome.end = Outcome::End::answered;
            } else if (outcome.time > limit && !child.finished()) {
                outcome.end = Outcome::End::timed_out;
            }
        }
        if (is_last || outcome.end == Outcome::End::finished) {
            const int status = child.end();
            outcome.status = outcome.end == Outcome::End::finished ? status : 0;
            while (outcome.output.size() <= most_output && collect(outcome)) {
            }
        }
        outcome.read = feed.taken();
        return outcome;
    }

    int signals = signal_queue();
    Feed feed;
    Pipe output = open_pipe(Ours::reader);
    Pipe errors = open_pipe(Ours::reader);
    Child child;
};

Process::Process(const Command& command) : parts_(std::make_unique<Parts>(command)) {}
Process::~Process() = default;

Outcome Process::ask(std::string_view input, Seconds limit) {
    return parts_->exchange(input, false, false, limit);
}

Outcome Process::finish(std::string_view input, bool in_two_writes, Seconds limit) {
    return parts_->exchange(input, in_two_writes, true, limit);
}

}  // namespace palcheck
