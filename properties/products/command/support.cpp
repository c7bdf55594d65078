#include "support.hpp"

#include <sys/wait.h>

#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <sstream>

#include "arguments.hpp"

namespace palstream::cli::testing {

std::ostream& operator<<(std::ostream& out, const Outcome& outcome) {
    return out << "\noutput: " << outcome.output.substr(0, 2000) << "\nerror: " << outcome.error
               << "\nnotes: " << outcome.notes;
}

std::string threads_under_test() {
    const char* chosen = std::getenv("PALSTREAM_TEST_THREADS");
    return chosen == nullptr ? "" : chosen;
}

Flags flags_for(const std::string& flags) {
    const std::vector<std::string> words = split(flags, ' ');
    std::vector<const char*> arguments{"palstream"};
    for (const std::string& word : words) {
        if (!word.empty()) {
            arguments.push_back(word.c_str());
        }
    }
    return parse_arguments(static_cast<int>(arguments.size()), arguments.data()).flags;
}

// With more than two threads, even short inputs are shared out.
Settings settings_for(const std::string& flags) {
    Flags given = flags_for(flags);
    const std::string threads = threads_under_test();
    if (!threads.empty()) {
        given.given.emplace("--threads", threads);
    }
    const ShareTuning cramped{
        .batch = 200, .least_record = 64, .longest_record = 150'000, .overlaps_per_piece = 2, .waiting_rows = 2000};
    return settings_of(given, threads == "2" ? ShareTuning() : cramped);
}

Outcome scan(std::string_view input, const std::string& flags, Split split) {
    SplitSource source(input, std::move(split), false);
    return run_pipeline(source, settings_for(flags));
}

Outcome scan_until_stall(std::string_view input, const std::string& flags) {
    const Settings settings = settings_for(flags);
    KeptConsole console;
    Pipeline pipeline(settings, console);
    SplitSource source(input, reads_of(chunk_size), true);
    // One thread must write a live row unasked.
    source.on_stall = [&] {
        if (settings.shares.threads > 1) {
            pipeline.before_waiting([](std::chrono::milliseconds /*most*/) { return false; });
        }
    };
    try {
        pipeline.read({source});
        pipeline.finish();
    } catch (const Stall&) {
        // A header alone is no row.
        std::string& output = console.outcome.output;
        output.resize(output.find('\n') + 1 == output.size() && output.starts_with("file") ? 0 : output.size());
    }
    return console.outcome;
}

Split random_reads(std::uint64_t seed) {
    return [random = Random(seed)]() mutable { return 1 + random.below(std::uint64_t{1} << random.below(11)); };
}

std::vector<std::string> split(std::string_view text, char separator) {
    std::vector<std::string> parts(1);
    for (const char c : text) {
        if (c == separator) {
            parts.emplace_back();
        } else {
            parts.back() += c;
        }
    }
    return parts;
}

std::vector<Fields> rows_of(std::string_view tsv) {
    const std::vector<std::string> lines = split(tsv, '\n');
    EXPECT_EQ(lines.back(), "");
    const std::vector<std::string> names = split(lines.front(), '\t');
    std::vector<Fields> rows;
    for (std::size_t line = 1; line + 1 < lines.size(); ++line) {
        const std::vector<std::string> fields = split(lines[line], '\t');
        EXPECT_EQ(fields.size(), names.size()) << lines[line];
        rows.emplace_back();
        for (std::size_t i = 0; i < std::min(fields.size(), names.size()); ++i) {
            rows.back()[names[i]] = fields[i];
        }
    }
    return rows;
}

std::string columns(std::string_view tsv, const std::string& names) {
    std::string joined;
    const char* separator = "";
    for (const Fields& row : rows_of(tsv)) {
        for (const std::string& name : split(names, ' ')) {
            joined.append(std::exchange(separator, " ")).append(row.at(name));
        }
        separator = "; ";
    }
    return joined;
}

std::string answer(std::string_view input, const std::string& flags, const std::string& names) {
    const Outcome outcome = scan(input, flags);
    return outcome.error.empty() ? columns(outcome.output, names) : "error: " + outcome.error;
}

std::string random_string(Random& random, std::size_t size, std::string_view symbols) {
    return reference::to_bytes(reference::random_text(random, size, reference::to_text(symbols)));
}

std::string mirror_of(std::string_view bases) {
    return reference::to_bytes(reference::mirrored(reference::to_text(bases), reference::Alphabet::dna));
}

std::string wrapped(std::string_view text, std::size_t width, std::string_view line_end) {
    std::string lines;
    for (std::size_t at = 0; at < text.size(); at += width) {
        lines.append(text.substr(at, width)).append(line_end);
    }
    return lines;
}

std::string replaced(std::string text, std::string_view from, std::string_view to) {
    for (std::size_t at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size())) {
        text.replace(at, from.size(), to);
    }
    return text;
}

std::string repeated(std::string_view text, std::size_t times) {
    std::string copies;
    while (times-- > 0) {
        copies += text;
    }
    return copies;
}

std::string as_utf16(std::u16string_view text, bool big_endian) {
    std::string bytes;
    for (const char16_t unit : u'\xFEFF' + std::u16string(text)) {
        bytes += static_cast<char>(big_endian ? unit >> 8 : unit);
        bytes += static_cast<char>(big_endian ? unit : unit >> 8);
    }
    return bytes;
}

std::vector<std::string> ways_to_save(const std::string& clean) {
    const std::string mark = "\xEF\xBB\xBF";
    const std::u16string wide(clean.begin(), clean.end());
    return {replaced(clean, "\n", "\r\n"),
            replaced(clean, "\n", "\r"),
            replaced(clean, "\n", "\r\r\n"),
            replaced(clean, "\n", " \t\n"),
            replaced(clean, "\n", "\n\n"),
            clean.substr(0, clean.size() - 1),
            "\n \n" + clean + "\n\n  ",
            mark + clean,
            mark + "\r\n" + clean,
            as_utf16(wide, false),
            as_utf16(wide, true),
            gzip(as_utf16(wide, false))};
}

std::string read_file(const std::string& path) {
    const std::ifstream file(path, std::ios::binary);
    EXPECT_TRUE(file.is_open()) << path;
    std::ostringstream bytes;
    bytes << file.rdbuf();
    return bytes.str();
}

Folder::Folder() {
    std::string pattern = std::filesystem::temp_directory_path() / "palstream-test.XXXXXX";
    if (::mkdtemp(pattern.data()) == nullptr) {
        throw std::runtime_error("cannot create " + pattern);
    }
    path_ = pattern;
}

Folder::~Folder() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
}

void Folder::write(const std::string& name, std::string_view bytes) const {
    std::ofstream(path(name), std::ios::binary) << bytes;
}

std::string Folder::read(const std::string& name) const {
    return read_file(path(name));
}

Finished Folder::run(const std::string& script, const std::function<void(std::FILE*)>& feed) const {
    write(".script", script);
    std::string folders = command_folder;
    if (const std::string threads = threads_under_test(); !threads.empty()) {
        std::filesystem::create_directory(path(".bin"));
        write(".bin/palstream", "#!/bin/sh\nexec '" + folders + "/palstream' --threads " + threads + " \"$@\"\n");
        std::filesystem::permissions(path(".bin/palstream"), std::filesystem::perms::owner_all);
        folders = path(".bin") + ':' + folders;
    }
    const std::string command = "cd '" + path_.string() + "' && PATH='" + folders + "':\"$PATH\" " +
                                "timeout 600 bash -o pipefail .script > .output 2> .errors";
    std::FILE* input = ::popen(command.c_str(), "w");
    if (input == nullptr) {
        throw std::runtime_error("cannot start a shell");
    }
    if (feed) {
        feed(input);
    }
    const int status = ::pclose(input);
    return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, read(".output"), read(".errors")};
}

}  // namespace palstream::cli::testing
