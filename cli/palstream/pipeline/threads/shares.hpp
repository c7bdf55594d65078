// How many threads run, and how much each may hold, so that all of it fits the memory limit.
#pragma once

#include "jobs/job.hpp"

namespace palstream::cli {

// In bytes. They change the speed and never the output; tests shrink them, so that short inputs are shared out too.
struct ShareTuning {
    // Of records, handed out at a time. More costs less for each, and leaves one thread working alone for longer at the
    // end: the table of threads.
    std::size_t batch = std::size_t{256} << 10;
    // With less than this for a record, one thread fewer runs.
    std::uint64_t least_record = std::uint64_t{1} << 20;
    std::uint64_t longest_record = std::uint64_t{256} << 20;  // which holds any human chromosome
    // Of a piece, in overlaps. So this much less is searched twice.
    std::uint64_t overlaps_per_piece = 16;
    // For each thread, of rows that wait for earlier ones. More lets the others go on for longer past a slow record.
    std::size_t waiting_rows = std::size_t{4} << 20;
    // A thread reads and unpacks a file of up to this size itself. The rows of a larger one might keep it waiting.
    std::uint64_t whole_file = std::uint64_t{8} << 20;
};

struct Shares {
    std::uint64_t asked = 1;
    std::size_t threads = 1;
    std::uint64_t record = 0;        // the most bytes of one record that a thread is given
    std::optional<Overlap> overlap;  // if a longer one is given out in pieces; otherwise it runs alone
    std::uint64_t memory = 0;        // for all the searches, and what waits for them and after them
    ShareTuning tuning;
};

// The job fits its memory limit.
Shares shares_for(const Job& job, std::uint64_t asked, const ShareTuning& tuning);

// For --explain.
std::string describe(const Shares& shares);

}  // namespace palstream::cli
