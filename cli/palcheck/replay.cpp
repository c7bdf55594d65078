#include "replay.hpp"

#include <algorithm>
#include <filesystem>
#include <set>
#include <stdexcept>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "files.hpp"

namespace palcheck {
namespace {

constexpr int saved_version = 1;

std::string options_path(const std::string& path) {
    return path + ".json";
}

std::string read_bytes(const std::string& path) {
    return ref::to_bytes(read_symbols(path, Alphabet::bytes));
}

Replay saved_replay(const std::string& path, const Subject& subject, bool is_lines) {
    return {std::filesystem::path(path).filename(), path, subject,
            is_lines ? read_lines(path) : std::vector<Text>{read_symbols(path, subject.claim.palette.alphabet())},
            read_bytes(path)};
}

Replay with_options(const std::string& path, const SubjectUnder& subject_under) {
    const std::string content = read_bytes(options_path(path));
    try {
        const auto saved = nlohmann::json::parse(content);
        if (saved.at("version") != saved_version) {
            throw std::invalid_argument(fmt::format("this palcheck reads only version {}", saved_version));
        }
        const Subject subject = subject_under(saved.at("options").get<SavedOptions>());
        const bool is_lines = saved.at("lines").get<bool>();
        if (subject.is_batch ? saved.at("two_writes").get<bool>() : is_lines) {
            throw std::invalid_argument(
                fmt::format("the failure shows only {} --batch", is_lines ? "with" : "without"));
        }
        return saved_replay(path, subject, is_lines);
    } catch (const nlohmann::json::exception& error) {
        throw std::runtime_error(options_path(path) + " is not as --save writes it: " + error.what());
    } catch (const std::invalid_argument& error) {
        throw std::runtime_error(options_path(path) + ": " + error.what());
    }
}

// Whether Failure::record can have written this for a case and those before it.
bool may_be_lines(std::string_view record) {
    std::size_t lines = 0;
    for (std::size_t end = 0; !record.empty(); record.remove_prefix(end + 1), ++lines) {
        end = record.find_first_not_of("0123456789abcdef");
        if (end == std::string_view::npos || record[end] != '\n' || end % 2 != 0) {
            return false;
        }
    }
    return lines >= 2;
}

// Nothing says whether such a file is one input or lines, so it is read in each way that the program takes.
std::vector<Replay> without_options(const std::string& path, const Subject& subject) {
    const auto is_taken = [&](const Text& text) {
        return text.size() >= subject.min_length && subject.claim.palette.conformed(text) == text;
    };
    const Replay whole = saved_replay(path, subject, false);
    if (const std::string record = read_bytes(path); subject.is_batch && may_be_lines(record)) {
        if (const Replay lines = saved_replay(path, subject, true);
            std::all_of(lines.texts.begin(), lines.texts.end(), is_taken)) {
            return is_taken(ref::to_text(record)) ? std::vector{lines, whole} : std::vector{lines};
        }
    }
    return {whole};
}

}  // namespace

void save_options(const std::string& path, const Subject& subject, const Input& input) {
    const Palette& palette = subject.claim.palette;
    SavedOptions options = {{"--alphabet", name_of(palette.alphabet())},
                            {"--answer", subject.answers_text ? "text" : "numbers"},
                            {"--guarantee", subject.claim.guarantee.spelling},
                            {"--timeout", fmt::format("{}", subject.timeout.count())}};
    if (subject.is_batch) {
        options["--batch"] = "";
    }
    if (const auto& set = palette.set()) {
        options["--symbols"] = *set;
    }
    if (const auto& excluded = palette.excluded()) {
        options["--exclude"] = *excluded;
    }
    const nlohmann::json saved = {{"version", saved_version},
                                  {"options", options},
                                  {"lines", !input.earlier.empty()},
                                  {"two_writes", input.in_two_writes}};
    write_file(options_path(path), saved.dump(1) + '\n');
}

std::vector<Replay> read_saved(const std::string& folder, const SubjectUnder& subject_under) {
    std::error_code error;
    const std::set<std::filesystem::path> paths(std::filesystem::directory_iterator(folder, error), {});
    if (error) {
        throw std::system_error(error, "cannot read " + folder);
    }
    std::vector<Replay> replays;
    for (const std::filesystem::path& path : paths) {
        if (paths.contains(options_path(path))) {
            replays.push_back(with_options(path, subject_under));
        } else if (path.filename().string().starts_with("palcheck-") && !path.has_extension()) {
            fmt::print(stderr, "palcheck: {} has no saved options, so only those given apply\n", path.string());
            const std::vector<Replay> readings = without_options(path, subject_under({}));
            replays.insert(replays.end(), readings.begin(), readings.end());
        }
    }
    if (replays.empty()) {
        throw std::runtime_error(folder + " holds no failure that --save kept");
    }
    return replays;
}

}  // namespace palcheck
