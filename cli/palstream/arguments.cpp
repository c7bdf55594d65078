#include "arguments.hpp"

#include <fmt/format.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <numeric>

#include "common/errors.hpp"

namespace palstream::cli {
namespace {

constexpr std::string_view help =
#include "help.inc"
    ;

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

// The nearest flag, and of those the shortest, unless so much differs that it would be a guess.
std::string suggestion_for(std::string_view typed, const CLI::App& app) {
    typed = typed.substr(0, std::min<std::size_t>(typed.find('='), 40));
    typed.remove_prefix(std::min(typed.size(), typed.find_first_not_of('-')));
    std::pair<std::size_t, std::size_t> least{typed.size() / 2 + 1, 0};
    std::string suggestion;
    for (const CLI::Option* option : app.get_options()) {
        const std::string& name = option->get_lnames().front();
        const bool is_cut_short = typed.size() >= 3 && name.starts_with(typed);
        if (const std::pair distance(is_cut_short ? 1 : typing_errors(typed, name), name.size()); distance < least) {
            least = distance;
            suggestion = "; did you mean --" + name + "?";
        }
    }
    return suggestion;
}

// CLI11 would take -1 for 2^64 - 1 and 010 for 8, so it only hands over text. As a positional option, it would split a
// file named [a,b] into two.
Flags parse_flags(int count, const char* const* arguments) {
    Flags flags;
    CLI::App app("", "palstream");
    app.set_version_flag("--version", "");
    app.allow_extras();
    for (const Flag& flag : all_flags()) {
        const std::string name(flag.name);
        const auto keep = [&flags, name](const std::string& text) { flags.given[name] = text; };
        if (flag.takes_value) {
            app.add_option_function<std::string>(name, keep)->type_name("value");
        } else {
            app.add_flag_callback(name, [keep] { keep(""); })->disable_flag_override();
        }
    }
    app.parse(count, arguments);
    bool after_flags = false;
    for (const std::string& word : app.remaining()) {
        if (after_flags || word == "-" || !word.starts_with('-')) {
            flags.files.push_back(word);
        } else if (word == "--") {
            after_flags = true;
        } else {
            throw UsageError("unknown flag " + word + suggestion_for(word, app));
        }
    }
    return flags;
}

}  // namespace

Request parse_arguments(int count, const char* const* arguments) {
    try {
        return {std::nullopt, parse_flags(count, arguments)};
    } catch (const CLI::CallForHelp&) {
        return {std::string(help), {}};
    } catch (const CLI::CallForVersion&) {
        return {fmt::format("palstream {}\n", version()), {}};
    } catch (const CLI::ParseError& error) {
        throw UsageError(error.what());
    }
}

std::string_view usage() {
    return help;
}

}  // namespace palstream::cli
