#include "judge/trial.hpp"

#include <sys/wait.h>

#include <algorithm>
#include <cstring>
#include <stdexcept>
#include <tuple>
#include <utility>

#include <fmt/format.h>
#include <reference/exact.hpp>

#include "hexadecimal.hpp"
#include "judge/reply.hpp"

namespace palcheck {
namespace {

// How long a process may take to start, is watched after an answer, and may take to end when its input has.
constexpr Seconds starting_time{3};
constexpr Seconds watch_time{0.2};
constexpr Seconds closing_time{1};

using Verdict = std::pair<Fault, std::string>;

// Trimming both ends of a palindrome gives every shorter length of its parity.
bool holds_length(const Trial& trial, Alphabet alphabet, std::uint64_t length) {
    const auto trims_to_it = [&](Palindrome found) {
        return found.length >= length && (found.length - length) % 2 == 0;
    };
    if (length == 0 || trims_to_it(trial.longest)) {
        return true;
    }
    const auto maximal = ref::maximal_palindromes(trial.input.text, alphabet, length);
    return std::any_of(maximal.begin(), maximal.end(), trims_to_it);
}

Verdict judge_reply(const Claim& claim, const Reply& reply, Trial& trial) {
    const Text& text = trial.input.text;
    const Alphabet alphabet = claim.palette.alphabet();
    const std::uint64_t longest = trial.longest.length;
    if (reply.start && (*reply.start > text.size() || reply.length > text.size() - *reply.start)) {
        return {Fault::not_a_palindrome,
                fmt::format("length {} at {} does not lie within the input", reply.length, *reply.start)};
    }
    if (reply.start && !ref::is_palindrome(text, {*reply.start, reply.length}, alphabet)) {
        trial.focus = {*reply.start, reply.length};
        return {Fault::not_a_palindrome, fmt::format("length {} at {} is no palindrome", reply.length, *reply.start)};
    }
    if (!reply.start && !holds_length(trial, alphabet, reply.length)) {
        return {Fault::not_a_palindrome, fmt::format("the input holds no palindrome of length {}", reply.length)};
    }
    if (const std::uint64_t least = claim.guarantee.least(longest); reply.length < least) {
        return {Fault::too_short, fmt::format("length {} is less than {}", reply.length, least)};
    }
    if (const std::uint64_t most = claim.guarantee.most(longest); reply.length > most) {
        return {Fault::too_long, fmt::format("length {} is more than {}", reply.length, most)};
    }
    if (reply.upper_bound && *reply.upper_bound < longest) {
        return {Fault::false_upper_bound, fmt::format("upper_bound {} is less than {}", *reply.upper_bound, longest)};
    }
    return {};
}

Verdict judge_text(const Claim& claim, std::string_view answer, Trial& trial) {
    const std::string bytes = ref::to_bytes(trial.input.text);
    const auto* found = static_cast<const char*>(memmem(bytes.data(), bytes.size(), answer.data(), answer.size()));
    if (found == nullptr) {
        return {Fault::not_a_palindrome, "the answer is not part of the input"};
    }
    return judge_reply(claim, {answer.size(), static_cast<std::uint64_t>(found - bytes.data()), std::nullopt}, trial);
}

// Throws std::invalid_argument if the output has not the form that was chosen.
Verdict judge_output(const Subject& subject, Trial& trial) {
    std::string_view output = trial.outcome.output;
    if (!subject.answers_text) {
        return judge_reply(subject.claim, parse_reply(output), trial);
    }
    if (subject.is_batch) {
        return judge_text(subject.claim, parse_text_reply(output), trial);
    }
    // A final line end may be part of the palindrome, or of how it was printed.
    Verdict verdict = judge_text(subject.claim, output, trial);
    for (const char line_end : {'\n', '\r'}) {
        if (verdict.first == Fault::none || !output.ends_with(line_end)) {
            break;
        }
        output.remove_suffix(1);
        trial.focus = trial.longest;
        verdict = judge_text(subject.claim, output, trial);
    }
    return verdict;
}

Verdict judge(const Subject& subject, Seconds limit, Trial& trial) {
    const Outcome& outcome = trial.outcome;
    if (outcome.end == Outcome::End::flooded) {
        return {Fault::endless_output, fmt::format("it was stopped after {} bytes", outcome.output.size())};
    }
    if (outcome.end == Outcome::End::timed_out) {
        const auto lines = std::count(outcome.output.begin(), outcome.output.end(), '\n');
        return lines > 2
                   ? Verdict{Fault::endless_output, fmt::format("it had printed {} lines when it timed out", lines)}
                   : Verdict{Fault::time_out,
                             fmt::format("it {} after {:g} s",
                                         subject.is_batch ? "had not answered" : "was still running", limit.count())};
    }
    const char* const when = subject.is_batch && outcome.output.ends_with('\n') ? " after its answer" : "";
    if (WIFSIGNALED(outcome.status)) {
        const int signal = WTERMSIG(outcome.status);
        return {Fault::crash, fmt::format("it was killed by signal {} ({}){}", signal, strsignal(signal), when)};
    }
    if (outcome.status != 0 || (subject.is_batch && outcome.end == Outcome::End::finished)) {
        return {Fault::crash, fmt::format("it ended with exit status {}{}", WEXITSTATUS(outcome.status), when)};
    }
    try {
        const Verdict verdict = judge_output(subject, trial);
        return trial.never_read() ? Verdict{Fault::unread_input, "it answered, but the case comes on standard input"}
                                  : verdict;
    } catch (const std::invalid_argument& error) {
        return {Fault::unreadable_output, error.what()};
    }
}

std::string line_of(std::string_view bytes) {
    return to_hexadecimal(bytes) + '\n';
}

void ask_in_batch(Process& process, Seconds limit, Trial& trial) {
    Outcome& outcome = trial.outcome = process.ask(line_of(ref::to_bytes(trial.input.text)), limit);
    outcome.read = (outcome.read + 1) / 2;
    // Another run could see its answer before its end.
    trial.input.is_watched =
        trial.input.is_watched || (outcome.end == Outcome::End::finished && outcome.output.ends_with('\n'));
}

// Whether a new process answers well within the limit if its input ends, which one that is only slow cannot.
bool answers_at_end(const Subject& subject, const Text& text, Seconds limit) {
    const Seconds wait = std::min(limit / 2, starting_time);
    return !Process(subject.command).finish(line_of(ref::to_bytes(text)), false, wait).output.empty();
}

void watch(Process& process, Outcome& outcome) {
    const Outcome after = process.ask("", watch_time);
    outcome.output += after.output;
    outcome.errors += after.errors;
    outcome.end = after.end == Outcome::End::finished ? after.end : outcome.end;
    outcome.status = after.status;
}

}  // namespace

const char* name_of(Fault fault) {
    switch (fault) {
        case Fault::time_out:
            return "time-out";
        case Fault::endless_output:
            return "endless output";
        case Fault::crash:
            return "crash";
        case Fault::unreadable_output:
            return "unreadable output";
        case Fault::unread_input:
            return "input never read";
        case Fault::not_a_palindrome:
            return "not a palindrome";
        case Fault::too_short:
            return "too short";
        case Fault::too_long:
            return "too long";
        case Fault::false_upper_bound:
            return "false upper bound";
        case Fault::none:
            break;
    }
    return "passed";
}

Trial run_trial(const Subject& subject, Input input, Seconds limit) {
    return Session(subject).run(std::move(input), limit);
}

Trial Session::run(Input input, Seconds limit) {
    Trial trial;
    trial.input = std::move(input);
    trial.longest = ref::longest_manacher(trial.input.text, subject_.claim.palette.alphabet());
    trial.focus = trial.longest;
    const bool is_first = !process_ && trial.input.earlier.empty();
    if (!process_) {
        process_.emplace(subject_.command);
    }
    for (const std::string& earlier : trial.input.earlier) {
        if (process_->ask(line_of(earlier), limit).end != Outcome::End::answered) {
            process_.reset();
            return trial;  // whatever went wrong is not this case's failure
        }
    }
    if (subject_.is_batch) {
        ask_in_batch(*process_, limit, trial);
    } else {
        trial.outcome = process_->finish(ref::to_bytes(trial.input.text), trial.input.in_two_writes, limit);
    }
    std::tie(trial.fault, trial.cause) = judge(subject_, limit, trial);
    if (!trial.failed() && trial.input.is_watched) {
        watch(*process_, trial.outcome);
        std::tie(trial.fault, trial.cause) = judge(subject_, limit, trial);
    }
    if (trial.failed() || !subject_.is_batch) {
        process_.reset();
    }
    if (subject_.is_batch && trial.fault == Fault::time_out) {
        trial.was_held_back =
            !trial.outcome.output.empty() || (is_first && answers_at_end(subject_, trial.input.text, limit));
    }
    return trial;
}

void Session::close() {
    if (process_) {
        process_->finish("", false, closing_time);
        process_.reset();
    }
}

}  // namespace palcheck
