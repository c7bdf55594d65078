#include "input/detecting/foreign.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "common/utf8.hpp"
#include "input/characters.hpp"

namespace palstream::cli {
namespace {

using namespace std::string_view_literals;
constexpr std::string_view digits = "0123456789";

bool is_sam_header(std::string_view line) {
    constexpr std::array starts{"@HD\t"sv, "@SQ\t"sv, "@RG\t"sv, "@PG\t"sv};
    const bool tagged = line.size() > 6 && line[6] == ':';
    return line.starts_with("@CO\t") || (tagged && std::count(starts.begin(), starts.end(), line.substr(0, 4)) > 0);
}

// Name, flags, reference, position, quality, and the start of a CIGAR string.
bool is_sam_alignment(std::string_view line) {
    for (const bool numeric : {false, true, false, true, true}) {
        const std::size_t tab = line.find('\t');
        if (tab == 0 || tab == std::string_view::npos || (numeric && line.find_first_not_of(digits) != tab)) {
            return false;
        }
        line.remove_prefix(tab + 1);
    }
    const std::size_t operation = line.find_first_not_of(digits);
    return line.starts_with("*\t") ||
           (operation > 0 && operation < line.size() && holds("MIDNSHP=X", line.substr(operation, 1)));
}

bool is_cram(std::string_view line) {
    return line.starts_with("CRAM") && line.size() > 4 && line[4] >= 1 && line[4] <= 4;
}

bool is_tar(std::string_view line) {
    constexpr std::size_t magic_offset = 257;
    const std::string_view magic = line.substr(std::min(magic_offset, line.size()));
    return magic.starts_with("ustar\0"sv) || magic.starts_with("ustar  \0"sv);
}

// XML, alone or in a zip archive beside its data.
bool is_geneious(std::string_view start) {
    if (start.starts_with("PK\3\4")) {
        constexpr std::size_t name_offset = 30;
        const std::string_view name = start.size() > name_offset ? start.substr(name_offset, byte_of(start[26])) : "";
        return name.ends_with(".geneious") || name.starts_with("fileData.");
    }
    return start.starts_with("<geneious") || (start.starts_with("<?xml") && holds(start, "<geneious"));
}

struct Signature {
    bool (*matches)(std::string_view line);
    Foreign format;
};

constexpr Foreign::Advice samtools{"convert it with ", "samtools view -u ", ""};

// An archive may hold a README, tables and proteins beside the sequence, so the advice names what to take.
constexpr std::string_view from_archive = "unpack its sequence files alone, as in ";
constexpr std::string_view unpack = "unpack it into a pipe: ";

constexpr std::array<Signature, 13> signatures{{
    // Its first byte is a tab, which may have been taken for an indent.
    {[](std::string_view line) {
         return line.substr(line.starts_with('\t') ? 1 : 0).starts_with("\0\0\0\x0ESnapGene"sv);
     },
     {"a SnapGene file", {}}},
    {is_geneious, {"a Geneious file", {}}},
    {is_tar, {"a tar archive", {from_archive, "tar -xOf ", " --exclude '*.faa' --wildcards '*.f*[aq]'"}}},
    {[](std::string_view line) { return is_sam_header(line) || is_sam_alignment(line); }, {"SAM", samtools, false}},
    {is_cram, {"CRAM", samtools}},
    {[](std::string_view line) { return line.starts_with("\x43\x27\x41\x1A") || line.starts_with("\x1A\x41\x27\x43"); },
     {"2bit", {"convert it with ", "twoBitToFa ", " stdout", true}}},
    // Without these flags the mates of a pair are joined into one read, which makes false palindromes.
    {[](std::string_view line) { return line.starts_with("NCBI.sra"); },
     {"an SRA archive", {"convert it with ", "fastq-dump --split-spot --skip-technical --stdout ", "", true}}},
    {[](std::string_view line) { return line.starts_with("PK\3\4") || line.starts_with("PK\5\6"); },
     {"a zip archive", {from_archive, "unzip -p ", " '*.f*[aq]' -x '*.faa'", true}}},
    {[](std::string_view line) { return line.starts_with("7z\xBC\xAF\x27\x1C"); },
     {"a 7z archive", {from_archive, "7z x -so -r ", " '*.f*a' '*.f*q' '-x!*.faa'", true}}},
    {[](std::string_view line) { return line.starts_with("\x04\x22\x4D\x18"); }, {"LZ4", {unpack, "lz4 -dc ", ""}}},
    {[](std::string_view line) { return line.starts_with("\x1F\x9D"); }, {"compress (.Z)", {unpack, "gzip -dc ", ""}}},
    {[](std::string_view line) { return line.starts_with("\x5D\0\0"sv); }, {"LZMA", {unpack, "xz -dc ", ""}}},
    {[](std::string_view line) { return detect_packing(line, false).value_or(Packing::none) != Packing::none; },
     {"data that was compressed twice", {"unpack one layer into a pipe: ", "", ""}}},
}};

}  // namespace

bool is_container(std::string_view start) {
    return start.starts_with("PK\3\4") || start.starts_with("<?xml");
}

std::string Foreign::message(Packing outer) const {
    if (advice.lead.empty()) {
        return fmt::format("this is {}, which palstream does not read; export it from that program as GenBank", name);
    }
    const auto command = [&](std::string_view file) {
        return fmt::format("{}{}{}", advice.before, file, advice.after);
    };
    const std::string unpacked = fmt::format("{} -dc FILE", name_of(outer));
    return fmt::format("this is {}, which palstream does not read; {}{} | palstream", name, advice.lead,
                       advice.before.empty()    ? unpacked
                       : outer == Packing::none ? command("FILE")
                       : advice.needs_file      ? unpacked + " > UNPACKED && " + command("UNPACKED")
                                                : unpacked + " | " + command("-"));
}

const Foreign* detect_foreign(std::string_view first_line) {
    for (const Signature& signature : signatures) {
        if (signature.matches(first_line.substr(0, foreign_span))) {
            return &signature.format;
        }
    }
    return nullptr;
}

}  // namespace palstream::cli
