// Writes the results of each file in turn, and says what the job has to say about them.
#pragma once

#include "output/summary_file.hpp"
#include "pipeline/console.hpp"
#include "pipeline/repeated_names.hpp"
#include "pipeline/scan_input.hpp"
#include "pipeline/settings.hpp"
#include "pipeline/threads/bam_output.hpp"

namespace palstream::cli {

// How a message names it.
inline std::string name_of_file(const std::string& path) {
    return path == "-" ? "standard input" : path;
}

class Printer final : public Results {
public:
    // Throws OutputError.
    Printer(const Settings& settings, Console& console);

    void start_file(const std::string& path);
    void add(const Row& row) override { writer_->add(row); }
    void add_written(std::string_view rows) { writer_->add_written(rows); }
    void end_record(const RecordEnd& end) override;
    void note(Note kind, std::string_view text) override;
    void end_file(const Failure& failure);

    void flush() { out_.flush(); }
    // After the last file.
    void finish();
    bool has_failed() const { return has_failed_; }

private:
    void start_bam(std::string_view header);
    void tell(Tone tone, std::string_view text);

    const Job& job_;
    bool is_quiet_;
    std::size_t threads_;
    Console& console_;
    std::optional<SummaryFile> summary_;
    std::optional<BamOutput> bam_;  // once the output has turned out to be that
    Outbox out_;
    std::unique_ptr<Writer> writer_;
    std::string file_;  // as a message names it
    Tally of_file_;
    Tally of_run_;
    RepeatedNames names_;
    bool has_warned_of_names_ = false;  // in this file
    bool has_failed_ = false;
};

}  // namespace palstream::cli
