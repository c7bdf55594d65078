// The whole command, from sources of bytes to a console.
#pragma once

#include "pipeline/printer.hpp"
#include "pipeline/settings.hpp"
#include "pipeline/threads/crew.hpp"
#include "pipeline/threads/dealer.hpp"

namespace palstream::cli {

// Its functions throw ClosedPipe or OutputError if the output cannot be written. The destructor waits for the threads
// to notice that, which a process that is about to end need not do.
class Pipeline {
public:
    // Both must outlive it.
    Pipeline(const Settings& settings, Console& console);

    // Each in turn, whatever becomes of the others. "-" is standard input.
    void read_files(const std::vector<std::string>& paths);
    // As standard input. With a file, that is the source, and can be read again.
    void read(const Input& input, const FileSource* file = nullptr);
    // For a source to call when it has nothing to give yet, so that the rows so far are written.
    void before_waiting(const Arrives& arrives);
    void finish();

    bool has_failed() const { return printer_.has_failed(); }

private:
    void read_file(const std::string& path);
    void start_file(const std::string& path);
    Failure scan(const Input& input, const FileSource* file);
    void end_file(const Failure& failure);
    void tick();

    const Job& job_;
    Console& console_;
    Printer printer_;
    std::optional<Crew> crew_;  // with more than one thread

    // Of the file that this thread is reading.
    std::string file_;
    const FileSource* source_ = nullptr;
    Dealer* dealer_ = nullptr;
    std::uint64_t earlier_bytes_ = 0;
};

}  // namespace palstream::cli
