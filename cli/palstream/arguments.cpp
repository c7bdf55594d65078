#include "arguments.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <charconv>
#include <cmath>
#include <cstdlib>

#include "errors.hpp"

namespace palstream::cli {
namespace {

constexpr std::string_view help = R"(Usage: palstream [OPTIONS] [FILE...]

Prints the longest palindrome of each record, or its inverted repeats, in one pass and fixed
memory. Reads FASTA, FASTQ, GenBank, EMBL, GFA, GFF3, lines or raw bytes, plain or compressed with
gzip, xz, zstd or bzip2. No FILE, or -, is standard input. In DNA, a palindrome equals its
reverse complement.

What to find (one of these; L is the length of the longest palindrome):
  --epsilon X        a length of at least L / (1 + X); the default, with X = 0.05
  --additive E       a length of at least L - E
  --short-only       no randomness; a length past --exact-below is cut to it
  --exact            L itself, for certain; may reread, or write a temporary file
  --all N            every maximal palindrome of at least N symbols
  --arm N            inverted repeats whose arms have at least N symbols

With --arm:
  --spacer G         at most G symbols between the arms (default 100; with --identity
                     1000000, or 2000 if N < 100)
  --mismatches K     at most K pairs fail (default 0); finds every such repeat
  --identity P       or: arms of N >= 20 that align to P per cent, 60 to 100; may miss some
  --pairing NAME     complement (default), wobble, iupac or mirror; not with --identity
  --max-arm N        cut longer arms (default 32K; --identity: 2000000)

Input and output:
  --input KIND       auto (default), raw, lines, fasta, fastq, genbank, embl, gfa or gff3
  --alphabet NAME    auto (default), bytes, letters, dna or unicode
  --format NAME      tsv (default), jsonl, bed, gff3 or, with --arm, stems
  --every N          also print the answer so far after each N symbols of a record
  --quiet            no progress or hints

Tuning (numbers take K, M, G or T, which are powers of 1,024):
  --exact-below M    the answer is exact while L < M (default 64K)
  --max-length N     the most symbols in a record (default 1T; with --additive, what fits)
  --memory-limit N   refuse options that need more bytes (default 1G)
  --seed N           repeatable fingerprints; whoever knows N can craft a wrong answer
  --realtime         constant work for every symbol; slower, with the same output
  --explain          print what these flags guarantee and cost, and read nothing
  -h, --help         print this text
  --version          print the version

Examples:
  palstream genome.fa.gz
  palstream --all 20 --format bed genome.fa.gz > palindromes.bed
  palstream --arm 12 --spacer 20 --mismatches 1 --format stems plasmid.gb
  palstream --arm 1000 --identity 95 chloroplast.fa
  samtools fasta reads.bam | palstream --format jsonl
  palstream --input lines --alphabet unicode words.txt
  tail -f sensor.log | palstream --input raw --every 1K

Positions are 0-based and half-open, but 1-based and closed in GFF3. Exit status: 0 success,
1 bad input or a failed write, 2 wrong usage. The manual: man palstream
)";

// CLI11 would take -1 for 2^64 - 1 and 010 for 8, so it hands over text and numbers are converted here.
std::uint64_t parse_count(std::string_view flag, std::string_view text, std::uint64_t least) {
    std::string_view digits = text;
    unsigned shift = 0;
    if (const std::size_t suffix = text.empty() ? text.npos : std::string_view("KkMmGgTt").find(text.back());
        suffix != text.npos) {
        shift = static_cast<unsigned>(10 * (suffix / 2 + 1));
        digits.remove_suffix(1);
    }
    std::uint64_t value = 0;
    const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value);
    if (error == std::errc::invalid_argument || end != digits.data() + digits.size()) {
        throw UsageError(fmt::format("{} takes a whole number, with K, M, G or T if you like, not '{}'", flag, text));
    }
    if (error != std::errc{} || value > UINT64_MAX >> shift) {
        throw UsageError(fmt::format("{} {} is too large: the limit is 2^64 - 1", flag, text));
    }
    if (value < least) {
        throw UsageError(fmt::format("{} must be at least {}", flag, least));
    }
    return value << shift;
}

// 0 for anything but a finite decimal number. Apple's library has no std::from_chars for double.
double parse_fraction(std::string_view text) {
    // std::strtod would also take spaces, a plus sign and hexadecimal. It wants a point, as we never set LC_NUMERIC.
    if (text.starts_with('+') || text.find_first_not_of("0123456789.eE+-") != std::string_view::npos) {
        return 0;
    }
    const std::string terminated(text);
    char* end = nullptr;
    const double value = std::strtod(terminated.c_str(), &end);
    return *end == '\0' && std::isfinite(value) ? value : 0;
}

Identity parse_identity(std::string_view text) {
    const double value = parse_fraction(text);
    if (value < 60 || value > 100) {
        throw UsageError(fmt::format("--identity takes a percentage from 60 to 100, such as 95, not '{}'", text));
    }
    return {value};
}

Mismatches as_mismatches(std::uint64_t most) {
    if (most > 255) {
        throw UsageError("--mismatches is past the limit of 255; for more, use --identity");
    }
    return {static_cast<std::uint32_t>(most)};
}

double parse_epsilon(std::string_view text) {
    const double value = parse_fraction(text);
    if (value <= 0) {
        throw UsageError(fmt::format("--epsilon takes a finite, positive number such as 0.05, not '{}'", text));
    }
    return value;
}

class Parser {
public:
    explicit Parser(Settings& settings) : settings_(settings) {
        Options& engine = settings.engine;
        app_.set_version_flag("--version", "");
        app_.allow_extras();
        add_text("--epsilon", [&](const std::string& text) { engine.guarantee = Multiplicative{parse_epsilon(text)}; });
        add_count("--additive", 0, [&](std::uint64_t error) { engine.guarantee = Additive{error}; });
        add_flag("--short-only", [&] { engine.guarantee = ShortOnly{}; });
        add_flag("--exact", [&] { settings.exact = true; });
        add_count("--all", 1, [&](std::uint64_t length) { settings.all = length; });
        add_count("--arm", 1, [this](std::uint64_t length) { repeats_.min_arm = length; });
        add_count("--spacer", 0, [this](std::uint64_t length) { repeats_.max_spacer = length; });
        add_count("--mismatches", 0, [this](std::uint64_t most) { repeats_.tolerance = as_mismatches(most); });
        add_text("--identity", [this](const std::string& text) { repeats_.tolerance = parse_identity(text); });
        add_choice("--pairing", pairing_names, repeats_.pairing);
        add_count("--max-arm", 0, [this](std::uint64_t length) { repeats_.max_arm = length; });
        add_count("--exact-below", 0, [&](std::uint64_t length) { engine.exact_below = length; });
        add_flag("--realtime", [&] { settings.realtime = true; });
        add_count("--every", 1, [&](std::uint64_t symbols) { settings.every = symbols; });
        add_choice("--input", input_format_names, settings.input);
        add_choice("--alphabet", alphabet_names, settings.alphabet);
        add_choice("--format", output_format_names, settings.format);
        add_count("--seed", 0, [&](std::uint64_t seed) { engine.seed = seed; });
        add_count("--max-length", 1, [&](std::uint64_t length) { engine.max_length = length; });
        add_count("--memory-limit", 0, [&](std::uint64_t bytes) { engine.memory_limit = bytes; });
        add_flag("--explain", [&] { settings.explain = true; });
        add_flag("--quiet", [&] { settings.quiet = true; });
    }

    void parse(int count, const char* const* arguments) {
        app_.parse(count, arguments);
        take_files();
        allow_one_of({"--epsilon", "--additive", "--short-only", "--exact", "--all", "--arm"});
        allow_one_of({"--every", "--exact", "--all", "--arm"});
        take_repeats();
        if (settings_.every > 0 && (settings_.format == OutputFormat::bed || settings_.format == OutputFormat::gff3)) {
            throw UsageError("--every needs --format tsv or jsonl: BED and GFF3 have no column for it");
        }
        settings_.length_is_fitted = app_.count("--additive") > 0 && app_.count("--max-length") == 0;
    }

private:
    // As a positional option, CLI11 would split a file named [a,b] into two.
    void take_files() {
        bool after_flags = false;
        for (const std::string& word : app_.remaining()) {
            if (after_flags || word == "-" || !word.starts_with('-')) {
                settings_.files.push_back(word);
            } else if (word == "--") {
                after_flags = true;
            } else {
                throw UsageError("unknown flag " + word);
            }
        }
    }

    void take_repeats() {
        if (app_.count("--arm") == 0) {
            for (const char* flag : {"--spacer", "--mismatches", "--identity", "--pairing", "--max-arm"}) {
                if (app_.count(flag) > 0) {
                    throw UsageError(fmt::format("{} needs --arm N, the least length of an arm", flag));
                }
            }
            if (settings_.format == OutputFormat::stems) {
                throw UsageError("--format stems needs --arm N, the least length of an arm");
            }
            return;
        }
        allow_one_of({"--arm", "--realtime"});
        allow_one_of({"--arm", "--exact-below"});
        allow_one_of({"--identity", "--mismatches"});
        allow_one_of({"--identity", "--pairing"});
        settings_.repeats = repeats_;
        settings_.needs_dna = app_.count("--pairing") + app_.count("--identity") > 0;
    }

    void add_flag(const char* flag, std::function<void()> set) {
        app_.add_flag_callback(flag, std::move(set))->disable_flag_override();
    }

    void add_text(const char* flag, const std::function<void(const std::string&)>& set) {
        app_.add_option_function<std::string>(flag, set)->type_name("value");
    }

    void add_count(const char* flag, std::uint64_t least, const std::function<void(std::uint64_t)>& set) {
        add_text(flag, [=](const std::string& text) { set(parse_count(flag, text, least)); });
    }

    template <class Choice, std::size_t size>
    void add_choice(const char* flag, const std::array<std::string_view, size>& names, Choice& choice) {
        add_text(flag, [flag, &names, &choice](const std::string& text) {
            const auto found = std::find(names.begin(), names.end(), text);
            if (found == names.end()) {
                throw UsageError(fmt::format("{} takes one of {}, not '{}'", flag, fmt::join(names, ", "), text));
            }
            choice = static_cast<Choice>(found - names.begin());
        });
    }

    void allow_one_of(std::initializer_list<const char*> flags) const {
        const char* given = nullptr;
        for (const char* flag : flags) {
            if (app_.count(flag) > 0 && given != nullptr) {
                throw UsageError(fmt::format("{} and {} exclude each other; leave one out", given, flag));
            }
            given = app_.count(flag) > 0 ? flag : given;
        }
    }

    Settings& settings_;
    RepeatOptions repeats_;
    CLI::App app_{"", "palstream"};
};

}  // namespace

Request parse_arguments(int count, const char* const* arguments) {
    Request request;
    try {
        Parser(request.settings).parse(count, arguments);
        settle(request.settings);
    } catch (const CLI::CallForHelp&) {
        request.text = help;
    } catch (const CLI::CallForVersion&) {
        request.text = fmt::format("palstream {}\n", version());
    } catch (const CLI::ParseError& error) {
        throw UsageError(error.what());
    }
    return request;
}

std::string_view usage() {
    return help;
}

}  // namespace palstream::cli
