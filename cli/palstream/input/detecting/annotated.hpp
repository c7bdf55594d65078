// The lines that open the formats which hold their sequence among annotations.
#pragma once

#include <optional>
#include <string_view>

#include "input/records.hpp"

namespace palstream::cli {

// GenBank, EMBL, GFA or GFF3, if a file of one can start with this line.
std::optional<InputFormat> detect_annotated(std::string_view line);

// Whether the line is such as comes soon after the first of a file of that format.
bool continues_annotated(InputFormat format, std::string_view line);

// A letter and a tab, as each line of GFA starts.
bool starts_with_code(std::string_view line);

// Without the tags of HTML at its start, such as the <pre> around an entry on a web page.
std::string_view without_tags(std::string_view line);

// Whether the text, of which more may follow, starts as one of them usually does.
bool may_open_annotated(std::string_view text);

// The first line of a file of one of GenBank's releases.
bool is_release_title(std::string_view line);

}  // namespace palstream::cli
