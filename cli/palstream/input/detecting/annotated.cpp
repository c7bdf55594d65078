#include "input/detecting/annotated.hpp"

#include <array>

#include "input/characters.hpp"
#include "input/detecting/sequence_text.hpp"
#include "input/scan.hpp"

namespace palstream::cli {
namespace {

constexpr std::string_view gff_version = "##gff-version";

bool is_genbank(std::string_view line) {
    return line.starts_with("LOCUS  ") || line.starts_with("LOCUS\t") ||
           (line.starts_with("LOCUS ") && (holds(line, " bp") || holds(line, " aa"))) || is_release_title(line);
}

// A table whose first column is headed ID has no semicolon.
bool is_embl(std::string_view line) {
    return line.starts_with("ID   ") && (holds(line, ";") || holds(line, " BP.") || holds(line, " AA."));
}

// A header with a tag, a segment with its sequence or a tag, a link of any kind, or a path. Any table may start with
// those letters.
bool is_gfa(std::string_view line) {
    std::array<std::string_view, 5> fields;
    for (std::string_view& field : fields) {
        field = line.substr(0, line.find('\t'));
        line.remove_prefix(std::min(line.size(), field.size() + 1));
    }
    const auto is_strand = [](std::string_view field) { return field == "+" || field == "-"; };
    const auto is_tag = [](std::string_view field) { return field.size() > 4 && field[2] == ':' && field[4] == ':'; };
    const auto is_oriented = [](std::string_view field) {
        return field.size() > 1 && (field.ends_with('+') || field.ends_with('-'));
    };
    const std::size_t column = is_number(fields[2]) ? 3 : 2;
    std::string sequence(fields[column]);
    std::erase(sequence, '=');
    return (fields[0] == "H" && is_tag(fields[1])) ||
           (fields[0] == "S" && (sequence == "*" || is_plainly_sequence(sequence) || is_tag(fields[column + 1]))) ||
           ((fields[0] == "L" || fields[0] == "C" || fields[0] == "J") && is_strand(fields[2]) &&
            is_strand(fields[4])) ||
           ((fields[0] == "E" || fields[0] == "G") && is_oriented(fields[2]) && is_oriented(fields[3])) ||
           (fields[0] == "P" && (holds(fields[2], "+,") || holds(fields[2], "-,")));
}

}  // namespace

std::optional<InputFormat> detect_annotated(std::string_view line) {
    if (line.starts_with(gff_version) && trim_start(line.substr(gff_version.size())).starts_with('3')) {
        return InputFormat::gff3;
    }
    return is_genbank(line)                         ? InputFormat::genbank
           : is_embl(line)                          ? InputFormat::embl
           : starts_with_code(line) && is_gfa(line) ? std::optional(InputFormat::gfa)
                                                    : std::nullopt;
}

bool continues_annotated(InputFormat format, std::string_view line) {
    const auto starts_with_one_of = [&](std::string_view keywords) {
        return holds(keywords, ' ' + std::string(line.substr(0, span_of_word(line))) + ' ');
    };
    switch (format) {
        case InputFormat::genbank:
            return starts_with_one_of(
                " DEFINITION ACCESSION VERSION DBLINK KEYWORDS SOURCE ORGANISM REFERENCE COMMENT FEATURES BASE CONTIG "
                "ORIGIN ");
        case InputFormat::embl:
            return starts_with_one_of(" XX AC SV PR DT DE KW OS OC RN CC FH FT CO SQ ");
        case InputFormat::gfa:
            return line.starts_with('#') || (starts_with_code(line) && starts_with_one_of(" H S L C J P W E G F O U "));
        default:
            return line.starts_with('#') || line.starts_with('>') || holds(line, "\t");
    }
}

bool starts_with_code(std::string_view line) {
    return line.size() > 1 && is_letter(line[0]) && line[1] == '\t';
}

std::string_view without_tags(std::string_view line) {
    while (line.starts_with('<') && holds(line, ">")) {
        line.remove_prefix(line.find('>') + 1);
    }
    return line;
}

bool may_open_annotated(std::string_view text) {
    constexpr std::array<std::string_view, 5> openings{"LOCUS", "ID   ", "H\t", "S\t", gff_version};
    return std::any_of(openings.begin(), openings.end(),
                       [&](std::string_view opening) { return opening.starts_with(text.substr(0, opening.size())); });
}

bool is_release_title(std::string_view line) {
    return line.starts_with("GB") && holds(line, "  Genetic Sequence Data Bank");
}

}  // namespace palstream::cli
