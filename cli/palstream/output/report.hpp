// Rows in each format, and the reads of --split.
#pragma once

#include <functional>
#include <string>

#include "output/picture/selection.hpp"
#include "row.hpp"
#include "settings.hpp"

namespace palstream::cli {

class Report {
public:
    // `drain` gets whole rows. With --every there is the column `final`, and each row is drained at once.
    Report(const Settings& settings, std::function<void(std::string_view)> drain);

    void start_file(std::string_view path);
    void add(const Row& row);
    void add(const RepeatRow& row);
    // Throws InputError, for --split, if it is FASTQ and the first read was not, or the other way round.
    void add(const Read& read);
    void add(const RecordEnd& end);
    void flush();
    // After the last file. It flushes too.
    void finish(bool after_error);

private:
    static constexpr std::uint64_t highest_bed_score = 1000;

    void add_tsv(const Row& row);
    void add_json(const Row& row);
    void add_bed(const Row& row);
    void add_gff3(const Row& row);
    void add_tsv(const RepeatRow& row);
    void add_json(const RepeatRow& row);
    void add_bed(const RepeatRow& row);
    void add_gff3(const RepeatRow& row);
    void add_bedpe(const RepeatRow& row);
    void add_kind(const RepeatRow& row);
    bool is_inverted(const RepeatRow& row) const;
    void add_stems(const RepeatRow& row);
    void add_fold(const Read& read, const Fold& fold);
    void add_pieces(const Read& read);
    void start_row(std::string_view record);
    void end_row();
    void add_number(std::string_view before, std::uint64_t number);

    OutputFormat format_;
    bool live_;
    bool splits_;
    std::optional<bool> writes_fastq_;  // once there has been a read
    std::optional<RepeatOptions> repeats_;
    std::uint64_t features_ = 0;  // so far, which numbers those of GFF3 and BEDPE
    bool has_region_ = false;     // GFF3 has said that this record is a circle
    std::function<void(std::string_view)> drain_;
    Selection pictured_;
    std::string file_;  // escaped
    std::string lead_;  // the first three columns of TSV, which the repeats of one record share
    std::string lead_record_;
    std::string buffer_;
};

}  // namespace palstream::cli
