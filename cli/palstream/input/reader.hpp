// From bytes to records: unpack, decode, detect, parse.
#pragma once

#include <functional>

#include "input/reading/source.hpp"
#include "input/records.hpp"

namespace palstream::cli {

struct ReadOptions {
    InputFormat format = InputFormat::automatic;
    AlphabetChoice alphabet = AlphabetChoice::automatic;
    std::uint64_t every = 0;      // if not 0, no choice waits for input past this symbol
    bool has_early_rows = false;  // they may be due long before the head of the input has come
    bool never_stalls = false;    // so it may be read ahead, by a second thread or after an error
    bool may_start_thread = true;
    bool hints_at_dna_lines = false;  // if they are read as bytes for want of an alphabet
    bool needs_dna = false;           // so text of no format is refused, unless it may be bases alone
    bool keeps_whole_records = false;
    NameChoice name = NameChoice::id;
};

// All are called on the thread that reads.
struct ReadEvents {
    std::function<void()> chunk = [] {};
    std::function<void()> chose_letters = [] {};
    std::function<void(std::string_view)> hint = [](std::string_view) {};
    std::function<void(std::string_view)> warning = [](std::string_view) {};
};

// Throws InputError, after every whole record before the fault has reached the sink.
void read_records(Source& source, const ReadOptions& options, const ReadEvents& events, RecordSink& sink);

}  // namespace palstream::cli
