// What the reader hands on: records, each a name and its symbols in pieces.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>

#include "common/limits.hpp"

namespace palstream::cli {

enum class InputFormat { automatic, raw, lines, fasta, fastq, genbank, embl, gfa, gff3, bam };
enum class AlphabetChoice { automatic, bytes, letters, dna, unicode };
enum class NameChoice { id, version, title };

// In the order of the enumerators.
inline constexpr std::array<std::string_view, 3> name_choice_names{"id", "version", "title"};
inline constexpr std::array<std::string_view, 10> input_format_names{"auto",    "raw",  "lines", "fasta", "fastq",
                                                                     "genbank", "embl", "gfa",   "gff3",  "bam"};
inline constexpr std::array<std::string_view, 10> input_format_titles{"",        "",     "",    "FASTA", "FASTQ",
                                                                      "GenBank", "EMBL", "GFA", "GFF3",  "BAM"};
inline constexpr std::array<std::string_view, 5> alphabet_names{"auto", "bytes", "letters", "dna", "unicode"};

inline std::string name_of(InputFormat format) {
    return std::string(input_format_names[static_cast<std::size_t>(format)]);
}
inline std::string_view name_of(AlphabetChoice alphabet) {
    return alphabet_names[static_cast<std::size_t>(alphabet)];
}
inline std::string title_of(InputFormat format) {
    return std::string(input_format_titles[static_cast<std::size_t>(format)]);
}

// How one input turned out to be written.
struct Layout {
    InputFormat format = InputFormat::raw;
    AlphabetChoice alphabet = AlphabetChoice::bytes;
    bool in_place = false;  // neither unpacked nor transcoded, so offsets are those of the file

    bool has_headers() const { return format >= InputFormat::fasta; }
    // Sequence files hold only ASCII symbols, which need no decoding.
    bool has_code_points() const { return alphabet == AlphabetChoice::unicode && !has_headers(); }

    friend bool operator==(const Layout&, const Layout&) = default;
};

// What a record of FASTA or FASTQ holds beside its symbols: the lines after `>` or `@` and after `+`, and the quality.
// Or all the bytes of a record of BAM.
enum class RecordPart { header, separator, quality, bam };

// The calls come in this order: open (begin (piece | extra_text)* end)*. A damaged record gets no `end`.
class RecordSink {
public:
    RecordSink() = default;
    RecordSink(const RecordSink&) = delete;
    RecordSink& operator=(const RecordSink&) = delete;
    virtual ~RecordSink() = default;

    virtual void open(const Layout& layout) = 0;
    // The record's text starts at `offset`.
    virtual void begin(std::string_view name, std::uint64_t offset) = 0;
    // The record's text up to `end_offset`. With headers it is symbols alone, of which the last is just before that
    // offset; with code points it is whole ones.
    virtual void piece(std::string_view text, std::uint64_t end_offset) = 0;
    // What is not symbols, and only if the reader was asked to keep whole records. A quality and BAM come in pieces.
    virtual void extra_text(RecordPart /*part*/, std::string_view /*text*/) {}
    // Before the first record, and on the same condition.
    virtual void bam_header(std::string_view /*bytes*/) {}
    // At any time: an entry says that its molecule is a circle.
    virtual void note_circle() {}
    virtual void end() = 0;
};

// "record NAME", for a message.
inline std::string describe_record(std::string_view name) {
    constexpr std::size_t shown = 100;
    return "record '" + std::string(name.substr(0, shown)) + (name.size() > shown ? "...'" : "'");
}

}  // namespace palstream::cli
