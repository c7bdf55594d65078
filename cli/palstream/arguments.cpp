#include "arguments.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <numeric>

#include "errors.hpp"
#include "shared/numbers.hpp"

namespace palstream::cli {
namespace {

constexpr std::string_view help =
#include "help.inc"
    ;

// CLI11 would take -1 for 2^64 - 1 and 010 for 8, so it hands over text and numbers are converted here.
std::uint64_t parse_count(std::string_view flag, std::string_view text, std::uint64_t least) {
    const std::optional<std::uint64_t> value = commands::parse_size(text);
    if (!value) {
        throw UsageError(
            fmt::format("{} takes a whole number below 2^64, with kb, Mb or Gb, or K, M, G or T if you like, not '{}'",
                        flag, text));
    }
    if (*value < least) {
        throw UsageError(fmt::format("{} must be at least {}", flag, least));
    }
    return *value;
}

Identity parse_identity(std::string_view text) {
    const double value = commands::parse_real(text).value_or(0);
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
    const double value = commands::parse_real(text).value_or(0);
    if (value <= 0) {
        throw UsageError(fmt::format("--epsilon takes a finite, positive number such as 0.05, not '{}'", text));
    }
    return value;
}

// The fewest letters to insert, delete, change or swap with their neighbour.
std::size_t typing_errors(std::string_view typed, std::string_view meant) {
    std::vector<std::vector<std::size_t>> least(typed.size() + 1, std::vector<std::size_t>(meant.size() + 1));
    std::iota(least[0].begin(), least[0].end(), 0);
    for (std::size_t i = 1; i <= typed.size(); ++i) {
        least[i][0] = i;
        for (std::size_t j = 1; j <= meant.size(); ++j) {
            const bool is_swap = i > 1 && j > 1 && typed[i - 1] == meant[j - 2] && typed[i - 2] == meant[j - 1];
            least[i][j] = std::min({least[i - 1][j] + 1, least[i][j - 1] + 1,
                                    least[i - 1][j - 1] + (typed[i - 1] == meant[j - 1] ? 0 : 1),
                                    is_swap ? least[i - 2][j - 2] + 1 : SIZE_MAX});
        }
    }
    return least.back().back();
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
        add_flag("--folds", [] {});
        add_flag("--split", [&] { settings.split = true; });
        add_count("--spacer", 0, [this](std::uint64_t length) { repeats_.max_spacer = length; });
        add_count("--mismatches", 0, [this](std::uint64_t most) { repeats_.tolerance = as_mismatches(most); });
        add_text("--identity", [this](const std::string& text) { repeats_.tolerance = parse_identity(text); });
        add_choice("--pairing", pairing_names, repeats_.pairing);
        add_count("--max-arm", 0, [this](std::uint64_t length) { repeats_.max_arm = length; });
        add_flag("--circular", [&] { settings.circular = true; });
        add_count("--exact-below", 0, [&](std::uint64_t length) { engine.exact_below = length; });
        add_flag("--realtime", [&] { settings.realtime = true; });
        add_count("--every", 1, [&](std::uint64_t symbols) { settings.every = symbols; });
        add_choice("--input", input_format_names, settings.input);
        add_choice("--alphabet", alphabet_names, settings.alphabet);
        add_choice("--name", name_choice_names, settings.name);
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
        app_.count("--folds") > 0 || settings_.split ? take_folds() : take_repeats();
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
                throw UsageError("unknown flag " + word + suggestion_for(word));
            }
        }
    }

    // The nearest flag, unless so much differs that it would be a guess.
    std::string suggestion_for(std::string_view typed) const {
        typed = typed.substr(0, std::min<std::size_t>(typed.find('='), 40));
        typed.remove_prefix(std::min(typed.size(), typed.find_first_not_of('-')));
        std::size_t least = typed.size() / 2 + 1;
        std::string suggestion;
        for (const CLI::Option* option : app_.get_options()) {
            const std::string& name = option->get_lnames().front();
            const bool is_cut_short = typed.size() >= 3 && name.starts_with(typed);
            if (const std::size_t edits = is_cut_short ? 1 : typing_errors(typed, name); edits < least) {
                least = edits;
                suggestion = "; did you mean --" + name + "?";
            }
        }
        return suggestion;
    }

    void take_folds() {
        const char* const mode = settings_.split ? "--split" : "--folds";
        for (const char* flag : {"--epsilon", "--additive", "--short-only", "--exact", "--all", "--every", "--realtime",
                                 "--exact-below", "--spacer", "--mismatches", "--pairing", "--max-arm", "--circular"}) {
            allow_one_of({mode, flag});
        }
        allow_one_of({"--split", "--format"});
        FoldOptions& options = settings_.folds.emplace();
        options.min_arm = app_.count("--arm") > 0 ? repeats_.min_arm : options.min_arm;
        if (const auto* identity = std::get_if<Identity>(&repeats_.tolerance)) {
            options.identity = identity->least_percent;
        }
        settings_.needs_dna = true;
    }

    void take_repeats() {
        if (app_.count("--arm") == 0) {
            for (const char* flag :
                 {"--spacer", "--mismatches", "--identity", "--pairing", "--max-arm", "--circular"}) {
                if (app_.count(flag) > 0) {
                    throw UsageError(fmt::format("{} needs --arm N, the least length of an arm", flag));
                }
            }
            if (settings_.format >= OutputFormat::stems) {
                throw UsageError(fmt::format("--format {} needs --arm N, the least length of an arm",
                                             output_format_names[static_cast<std::size_t>(settings_.format)]));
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
