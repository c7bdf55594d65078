// The header of BAM, from its magic to its last reference. It has been read, so its lengths are right.
#pragma once

#include <set>
#include <string>
#include <string_view>

namespace palstream::cli {

// With one more @PG line, which follows on from the last.
std::string with_program(std::string_view header, std::string_view version, std::string_view command_line);

// Its @RG lines.
std::set<std::string> read_groups_of(std::string_view header);

// The value of a field such as ID, in one of its lines; or nothing.
std::string_view field_of(std::string_view line, std::string_view key);

}  // namespace palstream::cli
