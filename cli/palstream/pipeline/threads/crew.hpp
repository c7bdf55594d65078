// The threads of a run. They search batches and small files, and the printer gets the results in the input's order.
#pragma once

#include "pipeline/threads/batch.hpp"
#include "pipeline/threads/ordered_work.hpp"
#include "pipeline/threads/recorder.hpp"
#include "pipeline/threads/shares.hpp"

namespace palstream::cli {

// All but the searching happens on the thread that calls it.
class Crew {
public:
    Crew(const Job& job, const Shares& shares, Printer& printer, OrderedWork::Action while_waiting);

    const Job& job() const { return job_; }
    const Shares& shares() const { return shares_; }

    // The calls for one file come between these two. Whatever fails first ends it, as it would on one thread.
    void start_file(const std::string& path);
    void end_file(const Failure& failure);

    // Whether a file of this size, which is one of so many that are left, is best read by a thread of the crew.
    bool takes_whole_file(std::uint64_t size, std::size_t files_left) const;
    // It must not be the file to which `output` writes.
    void add_file(int output);
    void add(Batch batch);
    void note(Note kind, std::string_view text);

    // Prints what is due, or waits to print everything. Both throw InputError if a thread has failed in this file.
    void catch_up();
    void drain();
    // The same between two files.
    void finish() { work_.finish(); }

private:
    struct File {
        const std::string path;
        Failure failure = {};  // only the calling thread uses it
    };
    struct Worker {
        explicit Worker(const Job& job) : recorder(job) {}

        Recorder recorder;
        std::optional<RecordSearch> search;  // for batches
    };

    void submit(std::uint64_t bytes, std::function<Failure(Worker&)> task);
    void throw_if_failed() const;

    const Job& job_;
    const Shares& shares_;
    Printer& printer_;
    std::shared_ptr<File> file_;
    std::vector<std::unique_ptr<Worker>> workers_;  // each is made and used by its own thread
    OrderedWork work_;                              // last, so that the threads end first
};

}  // namespace palstream::cli
