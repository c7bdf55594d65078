// One parser for each input format. None holds a line or a record, and each hands on what it has before it waits.
#pragma once

#include "input/parsing/cursor.hpp"
#include "input/records.hpp"

namespace palstream::cli {

inline std::string long_title() {
    return "the title is longer than the limit of " + std::string(limits::name.text) + " for a name";
}

// At the `>` or `@` of a header: reads the line, and begins its record. Returns the header's first word.
std::string_view begin_at_header(Cursor& cursor, RecordSink& sink, NameChoice naming);

void parse_fasta(Cursor& cursor, RecordSink& sink, NameChoice naming);
void parse_fastq(Cursor& cursor, RecordSink& sink, NameChoice naming);
void parse_lines(Cursor& cursor, RecordSink& sink);
void parse_genbank(Cursor& cursor, RecordSink& sink, NameChoice naming);
void parse_embl(Cursor& cursor, RecordSink& sink, NameChoice naming);
void parse_gfa(Cursor& cursor, RecordSink& sink, NameChoice naming);
void parse_gff3(Cursor& cursor, RecordSink& sink, NameChoice naming);
void parse_bam(Cursor& cursor, RecordSink& sink, NameChoice naming);

}  // namespace palstream::cli
