// Formats that are not read. Scanning one as bytes would give a wrong answer that looks right.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "input/unpacking/unpacker.hpp"

namespace palstream::cli {

// Most formats are known by their first line, or by this much of it.
inline constexpr std::size_t foreign_span = 512;

struct Foreign {
    // A command that writes what palstream reads, in the parts before and after its file. Without a lead, it is
    // the file of an editor, which must export it.
    struct Advice {
        std::string_view lead;
        std::string_view before;
        std::string_view after;
        bool needs_file = false;  // it cannot read a pipe
    };

    std::string_view name;
    Advice advice;
    bool binary = true;

    // `outer` is what the user's file has around this format.
    std::string message(Packing outer) const;
};

inline constexpr Foreign utf32_text{"UTF-32", {"convert it with ", "iconv -f UTF-32 -t UTF-8 ", ""}};

// A zip archive or XML, whose first line does not tell what it holds. `detect_foreign` needs all of foreign_span.
bool is_container(std::string_view start);

// Null if the line starts no such format.
const Foreign* detect_foreign(std::string_view first_line);

}  // namespace palstream::cli
