#include "report.hpp"

#include <algorithm>
#include <sstream>
#include <stdexcept>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "hexadecimal.hpp"
#include "judge/reply.hpp"
#include "quoting.hpp"

namespace palcheck {
namespace {

std::string row(std::string_view label, const std::string& value) {
    return fmt::format("  {:<10}{}\n", label.empty() ? "" : std::string(label) + ':', value);
}

std::string symbols(std::size_t count) {
    return fmt::format("{} symbol{}", count, count == 1 ? "" : "s");
}

// The options that differ from their defaults, each with a blank before it.
std::string options(const Claim& claim) {
    std::string text;
    if (claim.guarantee.spelling != Guarantee{}.spelling) {
        text += " --guarantee " + for_shell(claim.guarantee.spelling);
    }
    if (claim.palette.alphabet() != Alphabet::bytes) {
        text += fmt::format(" --alphabet {}", name_of(claim.palette.alphabet()));
    }
    if (claim.palette.set()) {
        text += " --symbols=" + for_shell(*claim.palette.set());
    }
    if (claim.palette.excluded()) {
        text += " --exclude=" + for_shell(*claim.palette.excluded());
    }
    return text;
}

std::string options(const Subject& subject) {
    return fmt::format("{}{}{}", subject.is_batch ? " --batch" : "", subject.answers_text ? " --answer text" : "",
                       options(subject.claim));
}

std::string expectation(const Guarantee& guarantee, Palindrome longest) {
    if (longest.length == 0) {
        return "length 0";
    }
    const std::uint64_t least = guarantee.least(longest.length);
    const std::uint64_t most = guarantee.most(longest.length);
    if (least == longest.length) {
        return fmt::format("length {}, as at start {}", longest.length, longest.start);
    }
    return fmt::format("length {} to {} under {}; the longest has length {}, at start {}", least, most,
                       guarantee.spelling, longest.length, longest.start);
}

std::string shown_answer(const Subject& subject, const std::string& output) {
    const std::string line = output.substr(0, output.size() - (output.ends_with('\n') ? 1 : 0));
    if (subject.is_batch && subject.answers_text && !output.empty()) {
        try {
            return for_reader(parse_text_reply(line + '\n'));
        } catch (const std::invalid_argument&) {
            return for_reader(line) + " (as printed)";
        }
    }
    return line.empty() ? "nothing" : for_reader(line);
}

std::string repeat_command(const Subject& subject, const Failure& failure, std::string_view bytes) {
    const std::string command = for_shell(subject.command);
    const std::string file = for_shell(failure.file);
    const std::size_t half = bytes.size() / 2;
    const bool spelled = bytes.size() <= longest_inline;
    if (subject.is_batch && failure.trial.input.earlier.empty()) {
        return fmt::format("{} | {}",
                           spelled ? printf_command(to_hexadecimal(bytes) + '\n')
                                   : fmt::format("{{ od -An -v -tx1 {} | tr -d ' \\n'; echo; }}", file),
                           command);
    }
    if (!failure.trial.input.in_two_writes) {
        return fmt::format("{} | {}", spelled ? printf_command(bytes) : "cat " + file, command);
    }
    return fmt::format("{{ {}; sleep 1; {}; }} | {}",
                       spelled ? printf_command(bytes.substr(0, half)) : fmt::format("head -c {} {}", half, file),
                       spelled ? printf_command(bytes.substr(half)) : fmt::format("tail -c +{} {}", half + 1, file),
                       command);
}

std::string recheck_command(const std::string& self, const Subject& subject, const Failure& failure,
                            std::string_view bytes) {
    const bool spelled = bytes.size() <= longest_inline;
    const bool waited = failure.trial.outcome.end == Outcome::End::timed_out;
    return fmt::format("{}{} run{}{} --replay{} {} -- {}", spelled ? printf_command(bytes) + " | " : "",
                       for_shell(self), options(subject),
                       waited ? fmt::format(" --timeout {}", subject.timeout.count()) : "",
                       failure.trial.input.earlier.empty() ? "" : "-lines", spelled ? "-" : for_shell(failure.file),
                       for_shell(subject.command));
}

std::string notes(const Failure& failure) {
    const Trial& trial = failure.trial;
    const std::size_t size = trial.input.text.size();
    std::string text;
    if (trial.never_read()) {
        text += row("note", "it never read its input");
    } else if (trial.outcome.read < size) {
        text += row("note", fmt::format("it read only {} of the {}", trial.outcome.read, symbols(size)));
    }
    if (trial.input.in_two_writes) {
        text += row("note", "the input came in two writes");
    }
    if (!trial.input.earlier.empty()) {
        text +=
            row("note", "it passes this input alone, and fails it only after an earlier case, so it keeps some state");
    }
    if (!failure.needed_symbols.empty()) {
        text += row("note", fmt::format("it passes with an ordinary symbol in place of {}{}",
                                        failure.needed_symbols.size() > 1 ? "any one of " : "",
                                        for_reader(ref::to_bytes(failure.needed_symbols))));
    }
    if (!failure.repeats) {
        text += row("note", "it passed when run again, so it does not always answer the same");
    }
    std::istringstream errors(for_terminal(trial.outcome.errors));
    std::string_view label = "stderr";
    for (std::string line; std::getline(errors, line); label = "") {
        text += row(label, line);
    }
    return text;
}

// Whether three symbols in four repeat the one a short period before, which leaves room for a few breaks.
bool is_mostly_periodic(const Text& text) {
    constexpr std::size_t longest_period = 32;
    for (std::size_t period = 1; period <= longest_period; ++period) {
        std::size_t repeated = 0;
        for (std::size_t i = period; i < text.size(); ++i) {
            repeated += ref::upper_case(text[i]) == ref::upper_case(text[i - period]) ? 1U : 0U;
        }
        if (4 * repeated > 3 * text.size()) {
            return true;
        }
    }
    return false;
}

// What may lie behind the failure, or outside what the program sets out to do.
std::string hints(const Subject& subject, const Failure& failure) {
    const Trial& trial = failure.trial;
    const Text& text = trial.input.text;
    if (trial.was_held_back) {
        return row("hint",
                   "its answer was held back: read one line at a time, end each answer with a line end, and flush it");
    }
    if (subject.is_batch && trial.outcome.end == Outcome::End::finished && trial.outcome.status == 0) {
        return row("hint", "under --batch it must answer line after line until its input ends");
    }
    // On a shorter input, a time-out is a hang.
    const bool is_slow = trial.fault == Fault::time_out && text.size() > longest_inline;
    // Shrinking can make a run of any input, so it is the first one that counts.
    if (is_slow && is_mostly_periodic(failure.unshrunk)) {
        return row("hint",
                   "the input is mostly a run or a short period, so quadratic time is the likely cause; if that is "
                   "expected, search with a lower --max-length or raise --timeout");
    }
    if (!failure.origin) {
        return "";
    }
    if (is_slow) {
        return row("hint", "if the program is not meant to be fast, lower --max-length or raise --timeout");
    }
    if (trial.fault == Fault::unreadable_output && !subject.answers_text && !trial.outcome.output.empty()) {
        return row("hint", "if it prints the palindrome itself, add --answer text");
    }
    if (trial.fault == Fault::not_a_palindrome && text.size() > 10 &&
        failure.origin->family->name.starts_with("hash-")) {
        return row("hint", "the input was built so that polynomial hashes collide");
    }
    if (text.empty()) {
        return row("hint", "if the program does not take empty input, add --min-length 1");
    }
    const auto unusual = [](Symbol symbol) { return symbol <= ' ' || symbol > '~'; };
    if (!failure.needed_symbols.empty() ||
        (!subject.claim.palette.set() && text.size() <= 10 && std::any_of(text.begin(), text.end(), unusual))) {
        return row("hint", "if the program takes only certain characters, name them with --symbols or --exclude");
    }
    return "";
}

std::string earlier_rows(const std::vector<std::string>& earlier) {
    constexpr std::size_t most = 3;
    std::string text;
    for (std::size_t index = 0; index < std::min(most, earlier.size()); ++index) {
        text += row(index == 0 ? "after" : "",
                    fmt::format("{} ({})", for_reader(earlier[index]), symbols(earlier[index].size())));
    }
    return earlier.size() > most ? text + row("", fmt::format("and {} more", earlier.size() - most)) : text;
}

std::string suite(const std::string& name, std::size_t tests, int failures, int errors, const std::string& body) {
    return fmt::format(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n"
        "  <testsuite name=\"{}\" tests=\"{}\" failures=\"{}\" errors=\"{}\">\n{}  </testsuite>\n</testsuites>\n",
        for_xml(name), tests, failures, errors, body);
}

}  // namespace

std::string Failure::record() const {
    const std::string bytes = ref::to_bytes(trial.input.text);
    std::string lines;
    for (const std::string& earlier : trial.input.earlier) {
        lines += to_hexadecimal(earlier) + '\n';
    }
    return lines.empty() ? bytes : lines + to_hexadecimal(bytes) + '\n';
}

std::string describe(const std::string& self, const Subject& subject, const Failure& failure) {
    const Trial& trial = failure.trial;
    const std::string bytes = ref::to_bytes(trial.input.text);

    std::string text = fmt::format("FAILED, {}: {}\n", name_of(trial.fault), trial.cause);
    text += row("input", fmt::format("{} ({})", for_reader(bytes), symbols(bytes.size())));
    text += earlier_rows(trial.input.earlier);
    text += row("expected", expectation(subject.claim.guarantee, trial.longest));
    text += row("got", shown_answer(subject, trial.outcome.output));
    text += notes(failure);
    if (!failure.file.empty()) {
        text += row("saved", failure.file);
    }
    if (const std::string record = failure.record(); record.size() <= longest_inline || !failure.file.empty()) {
        text += row("repeat", repeat_command(subject, failure, record));
        text += row("recheck", recheck_command(self, subject, failure, record));
    } else {
        text += row("note", "the input is too long to spell out and could not be saved; name a folder with --save");
    }
    if (const auto& origin = failure.origin) {
        text +=
            row("found by", fmt::format("{} generate {} --length {} --seed {}{}", for_shell(self), origin->family->name,
                                        origin->length, origin->seed, options(subject.claim)));
    }
    if (!failure.source.empty() && failure.source != failure.file) {
        text += row("found in", failure.source);
    }
    return text + hints(subject, failure);
}

std::string shared_inputs(const std::vector<Finding>& findings) {
    std::string text;
    for (const auto& [input, file, families] : findings) {
        if (families.size() > 1) {
            text += fmt::format("{} from {} was also found by {}\n", for_reader(ref::to_bytes(input.text)),
                                families.front(), fmt::join(families.begin() + 1, families.end(), ", "));
        }
    }
    return text;
}

std::string junit(const Subject& subject, const Tallies& tallies) {
    std::string body;
    int failures = 0;
    for (const auto& [name, tally] : tallies) {
        body += fmt::format("    <testcase classname=\"palcheck.{}\" name=\"{}\" time=\"{:.3f}\">\n",
                            name_of(tally.alphabet), for_xml(name), tally.time.count());
        if (const std::string& description = tally.description; !description.empty()) {
            ++failures;
            body += fmt::format("      <failure type=\"{}\" message=\"{}\">{}</failure>\n", name_of(tally.fault),
                                for_xml(description.substr(0, description.find('\n'))), for_xml(description));
        }
        body += fmt::format("      <system-out>{} cases</system-out>\n    </testcase>\n", tally.cases);
    }
    return suite("palcheck" + options(subject) + " -- " + for_shell(subject.command), tallies.size(), failures, 0,
                 body);
}

std::string unfinished_junit() {
    return suite("palcheck", 1, 0, 1,
                 "    <testcase classname=\"palcheck\" name=\"run\"><error message=\"the run did not finish\"/>"
                 "</testcase>\n");
}

}  // namespace palcheck
