#include "sam/bam_header.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <vector>

#include "sam/bam_record.hpp"

namespace palstream::cli {
namespace {

std::string_view padded_text_of(std::string_view header) {
    return header.substr(8, unsigned_of(header.substr(4, 4)));
}

std::string_view sam_text_of(std::string_view header) {
    return padded_text_of(header).substr(0, padded_text_of(header).find('\0'));
}

std::vector<std::string_view> lines_of_kind(std::string_view header, std::string_view kind) {
    std::vector<std::string_view> lines;
    for (std::string_view text = sam_text_of(header); !text.empty();) {
        const std::string_view line = text.substr(0, text.find('\n'));
        if (line.starts_with(kind)) {
            lines.push_back(line);
        }
        text.remove_prefix(std::min(line.size() + 1, text.size()));
    }
    return lines;
}

}  // namespace

std::string_view field_of(std::string_view line, std::string_view key) {
    const std::size_t at = line.find(fmt::format("\t{}:", key));
    line.remove_prefix(at == std::string_view::npos ? line.size() : at + key.size() + 2);
    return line.substr(0, line.find('\t'));
}

std::string with_program(std::string_view header, std::string_view version, std::string_view command_line) {
    std::set<std::string_view> programs;
    std::string_view last;
    for (const std::string_view line : lines_of_kind(header, "@PG\t")) {
        programs.insert(last = field_of(line, "ID"));
    }
    std::string id = "palstream";
    for (std::size_t number = 1; programs.contains(id); ++number) {
        id = fmt::format("palstream.{}", number);
    }
    std::string text(sam_text_of(header));
    text +=
        fmt::format("{}@PG\tID:{}\tPN:palstream{}{}\tVN:{}\tCL:{}\n", text.empty() || text.back() == '\n' ? "" : "\n",
                    id, last.empty() ? "" : "\tPP:", last, version, command_line);
    std::string written(bam_magic);
    append_bytes(written, text.size(), 4);
    return written.append(text).append(header.substr(8 + padded_text_of(header).size()));
}

std::set<std::string> read_groups_of(std::string_view header) {
    std::set<std::string> groups;
    for (const std::string_view line : lines_of_kind(header, "@RG\t")) {
        groups.emplace(line);
    }
    return groups;
}

}  // namespace palstream::cli
