// Any bytes as one field of a format. Each result is valid UTF-8 and holds no control character, C1 included.
#pragma once

#include <string>
#include <string_view>

namespace palstream::cli {

void append_tsv(std::string& out, std::string_view text);
void append_json(std::string& out, std::string_view text);  // without the quotes
void append_bed_name(std::string& out, std::string_view text);
void append_gff3_name(std::string& out, std::string_view text);
void append_gff3_value(std::string& out, std::string_view text);
void append_message(std::string& out, std::string_view text);
void append_xml(std::string& out, std::string_view message);  // between tags, for the result of append_message

}  // namespace palstream::cli
