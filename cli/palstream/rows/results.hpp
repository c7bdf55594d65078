// All that comes of searching a file, in order, and its sums.
#pragma once

#include <algorithm>
#include <string>

#include "rows/row.hpp"

namespace palstream::cli {

// It follows the rows of a record, or those of as much of one as was searched.
struct RecordEnd {
    std::string_view record;
    std::uint64_t symbols = 0;
    bool is_whole = false;
    bool is_named = false;  // by the input, and not by its number
    bool has_answer = false;
    bool has_cut = false;  // an answer that is not complete
    GivenUp given_up = {};
    ReadCounts counts = {};
};

enum class Note { hint, warning, chose_letters, circle, bam_header };

class Results {
public:
    Results() = default;
    Results(const Results&) = delete;
    Results& operator=(const Results&) = delete;
    virtual ~Results() = default;

    virtual void add(const Row& row) = 0;
    virtual void end_record(const RecordEnd& end) = 0;
    virtual void note(Note kind, std::string_view text) = 0;
};

// Of a file or of the run, so that silence is not taken for an answer.
struct Tally {
    std::uint64_t records = 0;   // that are whole and named
    std::uint64_t answered = 0;  // of those
    std::uint64_t longest_record = 0;
    bool has_answer = false;
    bool has_cut = false;
    bool has_circle = false;  // by what an entry says
    ReadCounts counts;
    GivenUp given_up;
    std::string first_given_up;  // the record, as a message describes it

    void add(const RecordEnd& end) {
        records += end.is_whole && end.is_named ? 1 : 0;
        answered += end.is_whole && end.is_named && end.has_answer ? 1 : 0;
        longest_record = std::max(longest_record, end.symbols);
        has_answer |= end.has_answer;
        has_cut |= end.has_cut;
        counts.add(end.counts);
        if (end.given_up.count > 0 && given_up.count == 0) {
            given_up.first = end.given_up.first;
            first_given_up = describe_record(end.record);
        }
        given_up.count += end.given_up.count;
    }
};

}  // namespace palstream::cli
