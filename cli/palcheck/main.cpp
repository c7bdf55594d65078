// The command line of palcheck. Values are taken as text and converted strictly.
#include <algorithm>
#include <csignal>
#include <cstdio>
#include <filesystem>
#include <new>
#include <optional>
#include <stdexcept>
#include <string>

#include <fmt/format.h>
#include <CLI/CLI.hpp>
#include <reference/exact.hpp>

#include "cases/family.hpp"
#include "files.hpp"
#include "numbers.hpp"
#include "quoting.hpp"
#include "run.hpp"
#include "vectors.hpp"

namespace palcheck {
namespace {

enum ExitCode { success = 0, case_failed = 1, cannot_check = 2 };

constexpr const char* examples = R"(Examples:
  palcheck run -- python3 longest.py
  palcheck run --batch --answer text -- python3 adapter.py
  palcheck run --guarantee multiplicative:0.1 --alphabet dna --junit report.xml -- ./finder
  palcheck run --symbols a-z --max-length 2K -- ./quadratic
  palcheck run --save failures -- ./finder; palcheck run --replay failures -- ./finder
  palcheck generate fibonacci --length 1M | palcheck oracle
  palcheck vectors > vectors.json

COMMAND reads a case from standard input and prints one line: START LENGTH (from 0), LENGTH alone, or a JSON
object with "length" and optionally "start" and "upper_bound". With --batch it reads each case as a line of
hexadecimal, and flushes one line for each. Sizes take K, M, G and T (powers of 1,024).
Exit codes: 0 all passed, 1 a case failed, 2 wrong usage or COMMAND cannot start.)";

// One subcommand, and the values that were given to it.
class Arguments {
public:
    Arguments(CLI::App& app, const char* name, const std::string& description)
        : command_(app.add_subcommand(name, description)) {}

    Arguments& option(const char* name, const char* value, const std::string& description,
                      const char* fallback = nullptr) {
        CLI::Option* const added = command_->add_option(name, description)->expected(1)->type_name(value);
        if (fallback != nullptr) {
            added->default_str(fallback);
        }
        return *this;
    }
    Arguments& flag(const char* name, const std::string& description) {
        command_->add_flag(name, description);
        return *this;
    }
    Arguments& alphabet_option() {
        return option("--alphabet", "bytes|letters|dna",
                      "A symbol pairs with itself, itself in either case, or its complement", "bytes");
    }
    Arguments& symbol_options() {
        option("--symbols", "SET", R"(Use only these bytes, such as a-z, ACGT or '\x20-\x7e')");
        return option("--exclude", "SET", "Leave out these bytes, such as '#$^'");
    }
    Arguments& guarantee_option(const std::string& description) {
        return option("--guarantee", "G", description, "exact");
    }
    Arguments& seed_option() { return option("--seed", "N", "Chooses the random cases", "1"); }

    CLI::App& command() const { return *command_; }
    bool has(const char* name) const { return given(name).has_value(); }

    // The same, with saved values for the options that were not typed.
    Arguments under(const SavedOptions& saved) const {
        for (const auto& [name, value] : saved) {
            if (command_->get_option_no_throw(name) == nullptr) {
                throw std::invalid_argument(for_reader(name) + " is no option of run");
            }
        }
        Arguments both = *this;
        both.saved_ = saved;
        return both;
    }

    std::optional<std::string> given(const char* name) const {
        if (command_->count(name) > 0) {
            return command_->get_option(name)->results().back();
        }
        return saved_.contains(name) ? std::optional(saved_.at(name)) : std::nullopt;
    }
    std::string text(const char* name) const {
        return given(name).value_or(command_->get_option(name)->get_default_str());
    }

    std::uint64_t number(const char* name, std::uint64_t least = 0, std::uint64_t most = UINT64_MAX) const {
        const auto value = parse_size(text(name));
        if (!value || *value < least || *value > most) {
            throw std::invalid_argument(
                fmt::format("{}: '{}' is not a whole number from {} to {}", name, text(name), least, most));
        }
        return *value;
    }

    Seconds seconds(const char* name, bool may_be_zero) const {
        const auto value = parse_real(text(name));
        if (!value || (*value == 0 && !may_be_zero)) {
            throw std::invalid_argument(fmt::format("{}: '{}' is not a positive number of seconds", name, text(name)));
        }
        return Seconds(*value);
    }

    Alphabet alphabet(bool may_be_letters = true) const {
        const std::string name = text("--alphabet");
        if (name == "bytes" || name == "dna" || (name == "letters" && may_be_letters)) {
            return name == "bytes" ? Alphabet::bytes : name == "dna" ? Alphabet::dna : Alphabet::letters;
        }
        throw std::invalid_argument(
            fmt::format("--alphabet: '{}' is not bytes{} or dna", name, may_be_letters ? ", letters" : ""));
    }

    Palette palette(Alphabet alphabet) const { return {alphabet, given("--symbols"), given("--exclude")}; }
    void warn_of_negation() const {
        if (const std::string set = given("--symbols").value_or("");
            set.size() > 1 && (set[0] == '^' || set.starts_with("[^"))) {
            fmt::print(
                stderr,
                "palcheck: --symbols {} uses just these characters, ^ among them; to leave some out, use --exclude\n",
                for_shell(set));
        }
    }

    Claim claim() const { return {palette(alphabet()), Guarantee::parse(text("--guarantee"))}; }

private:
    CLI::App* command_;
    SavedOptions saved_;
};

void warn_of_one_case(const Palette& palette) {
    const auto has_one_case = [&](Symbol symbol) { return palette.other_case(symbol) == symbol; };
    if (palette.alphabet() == Alphabet::letters &&
        std::all_of(palette.all().begin(), palette.all().end(), has_one_case)) {
        std::fputs(
            "palcheck: the symbols hold no letter in both cases, so --alphabet letters tests no more than bytes\n",
            stderr);
    }
}

Subject subject_of(const Arguments& arguments, const Command& command, std::uint64_t max_length) {
    const std::string answer = arguments.text("--answer");
    if (answer != "numbers" && answer != "text") {
        throw std::invalid_argument(fmt::format("--answer: '{}' is not numbers or text", answer));
    }
    return {command,
            arguments.claim(),
            arguments.seconds("--timeout", false),
            arguments.has("--batch"),
            answer == "text",
            arguments.number("--min-length", 0, max_length)};
}

ExitCode check(const Arguments& arguments, const std::string& self, const Command& command) {
    if (const auto extras = arguments.command().remaining(); !extras.empty()) {
        throw std::invalid_argument(fmt::format("'{}' is no option of run; the command goes after --", extras.front()));
    }
    if (command.empty()) {
        throw std::invalid_argument("no command to check: palcheck run [OPTIONS] -- COMMAND [ARG...]");
    }
    const bool replays_lines = arguments.has("--replay-lines");
    if (replays_lines && (!arguments.has("--batch") || arguments.has("--replay"))) {
        throw std::invalid_argument("--replay-lines needs --batch, and takes the place of --replay");
    }
    const auto replay = arguments.given(replays_lines ? "--replay-lines" : "--replay");
    const std::uint64_t max_length = arguments.number("--max-length", 0, most_symbols);
    const auto subject_under = [&](const SavedOptions& saved) {
        return subject_of(arguments.under(saved), command, max_length);
    };
    warn_of_one_case(subject_under({}).claim.palette);
    std::error_code ignored;  // reading the path names the cause
    const bool replays_folder =
        !replays_lines && replay && *replay != "-" && std::filesystem::is_directory(*replay, ignored);
    // Saving a folder's failures into itself would double them at each replay.
    const auto save = arguments.given("--save");
    const bool is_saved = replays_folder && save && std::filesystem::equivalent(*replay, *save, ignored);
    const RunOptions options{
        self,
        max_length,
        arguments.has("--cases") ? std::optional(arguments.number("--cases", 1)) : std::nullopt,
        arguments.number("--seed"),
        replay && !arguments.has("--shrink-time") ? Seconds{} : arguments.seconds("--shrink-time", true),
        arguments.given("--junit"),
        is_saved ? std::nullopt : save,
        replay,
        replays_folder  ? ReplayForm::folder
        : replays_lines ? ReplayForm::lines
                        : ReplayForm::input,
        arguments.has("--keep-going")};
    return run(subject_under, options) ? success : case_failed;
}

std::string oracle(const Arguments& arguments) {
    const Alphabet alphabet = arguments.alphabet();
    const Palindrome longest = ref::longest_manacher(read_symbols(arguments.text("FILE"), alphabet), alphabet);
    return fmt::format("{} {}\n", longest.start, longest.length);
}

std::string generate(const Arguments& arguments) {
    if (arguments.has("--list")) {
        std::string list;
        for (const Family& family : families()) {
            list += fmt::format("{:<24}{}\n", family.name, family.exposes);
        }
        return list;
    }
    if (!arguments.has("FAMILY") || !arguments.has("--length")) {
        throw std::invalid_argument("generate needs FAMILY and --length N, or --list");
    }
    const Case wanted{&family_named(arguments.text("FAMILY")), arguments.number("--length", 0, most_symbols),
                      arguments.number("--seed")};
    return ref::to_bytes(wanted.text(arguments.claim()));
}

std::string vectors(const Arguments& arguments) {
    if (arguments.has("--schema")) {
        return std::string(vectors_schema());
    }
    std::vector<Palette> palettes;
    for (const Alphabet alphabet : {Alphabet::bytes, Alphabet::dna}) {
        if (!arguments.has("--alphabet") || arguments.alphabet(false) == alphabet) {
            palettes.push_back(arguments.palette(alphabet));
        }
    }
    return vectors_json(palettes, arguments.number("--max-length", 0, std::uint64_t{1} << 20),
                        arguments.number("--seed"), arguments.number("--cases", 1));
}

ExitCode dispatch(int argc, char** argv) {
    CLI::App app("Judges any program that claims to find the longest palindrome.", "palcheck");
    app.set_version_flag("--version", "palcheck " PALCHECK_VERSION);
    app.footer(examples);
    app.require_subcommand(0, 1);

    Arguments to_run(app, "run", "Check a program: palcheck run [OPTIONS] -- COMMAND [ARG...]");
    to_run.guarantee_option("What COMMAND claims: exact, additive:E, multiplicative:X or short:M")
        .flag("--batch", "Start COMMAND once, and give it each case as a line of hexadecimal")
        .option("--answer", "numbers|text", "What COMMAND prints: a place and length, or the palindrome", "numbers")
        .alphabet_option()
        .symbol_options()
        .option("--min-length", "N", "The shortest case", "0")
        .option("--max-length", "N", "The longest case", "1M")
        .option("--cases", "N", "Run this many cases; else the standard suite, and more until a minute is up")
        .seed_option()
        .flag("--keep-going", "After a failure, go on with the other families; report each input once")
        .option("--timeout", "SECONDS", "The limit for one case", "15")
        .option("--shrink-time", "SECONDS", "The budget for shrinking a failure", "20")
        .option("--junit", "FILE", "Write a JUnit report")
        .option("--save", "DIR", "Save each failing input in this folder, with its options")
        .option("--replay", "FILE|DIR",
                "Check only this input (- is standard input), or all that --save kept in this folder; with "
                "--shrink-time, shrink too")
        .option("--replay-lines", "FILE", "Check only these cases, in one process, as the lines of --batch");
    to_run.command().allow_extras();

    Arguments to_oracle(app, "oracle", "Print the exact START LENGTH of raw input");
    to_oracle.option("FILE", "PATH", "The input; - is standard input", "-").alphabet_option();

    Arguments to_generate(app, "generate", "Write one hard input");
    to_generate.option("FAMILY", "NAME", "The kind of input")
        .option("--length", "N", "The number of symbols")
        .seed_option()
        .alphabet_option()
        .symbol_options()
        .guarantee_option("The claim that the input aims at, as for run")
        .flag("--list", "Name the families, and what each exposes");

    Arguments to_vectors(app, "vectors", "Write the test vectors as JSON");
    to_vectors.seed_option()
        .option("--alphabet", "bytes|dna", "Mirror or reverse-complement palindromes", "both")
        .symbol_options()
        .option("--max-length", "N", "The longest vector", "16K")
        .option("--cases", "N", "The most vectors for each alphabet", "500")
        .flag("--schema", "Write their JSON Schema instead");

    // Whatever follows -- belongs to the command under test.
    char** const end = argv + argc;
    char** const dashes =
        argc > 1 && std::string_view(argv[1]) == "run" ? std::find(argv, end, std::string_view("--")) : end;
    try {
        app.parse(static_cast<int>(dashes - argv), argv);
    } catch (const CLI::CallForHelp&) {
        print(app.help());
        return success;
    } catch (const CLI::CallForVersion& version) {
        print(std::string(version.what()) + '\n');
        return success;
    }

    for (const Arguments* arguments : {&to_run, &to_generate, &to_vectors}) {
        arguments->warn_of_negation();
    }
    if (to_run.command().parsed()) {
        return check(to_run, argv[0], Command(dashes == end ? end : dashes + 1, end));
    }
    if (to_oracle.command().parsed()) {
        print(oracle(to_oracle));
    } else if (to_generate.command().parsed()) {
        print(generate(to_generate));
    } else if (to_vectors.command().parsed()) {
        print(vectors(to_vectors));
    } else {
        std::fputs(app.help().c_str(), stderr);
        return cannot_check;
    }
    return success;
}

}  // namespace
}  // namespace palcheck

int main(int argc, char** argv) {
    std::signal(SIGPIPE, SIG_IGN);
    try {
        return palcheck::dispatch(argc, argv);
    } catch (const std::bad_alloc&) {
        std::fputs("palcheck: out of memory; the oracle needs about 20 bytes for each symbol\n", stderr);
    } catch (const std::exception& error) {
        std::fprintf(stderr, "palcheck: %s\n", error.what());
    }
    return palcheck::cannot_check;
}
