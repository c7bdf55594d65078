// What the flags ask to be done with each record. Nothing outside a job's own file asks which job it is.
#pragma once

#include <memory>

#include "input/reader.hpp"
#include "jobs/flags.hpp"
#include "output/format.hpp"
#include "rows/results.hpp"
#include "search/finder.hpp"

namespace palstream::cli {

// For --explain.
struct Explanation {
    std::string algorithm;
    std::string guarantee;
    std::string engine;
    std::string collisions = "0: no result rests on a fingerprint";
    std::string_view about_length = {};
};

// How its records can be shared out.
struct Sharing {
    std::uint64_t longest_held = UINT64_MAX;  // in bytes: a longer record is not worth holding for another thread
    bool holds_records = false;               // so no row comes before a record's end
    std::optional<Overlap> overlap = {};      // if a record can be searched in pieces
};

// It never changes, so any thread may use it.
class Job {
public:
    Job(const Job&) = delete;
    Job& operator=(const Job&) = delete;
    virtual ~Job() = default;

    virtual Explanation explanation() const = 0;
    // The bytes that --memory-limit applies to; and those for a finder of records of at most so many bytes.
    virtual std::uint64_t memory() const = 0;
    virtual std::uint64_t memory_for(std::uint64_t /*record*/) const { return memory(); }
    virtual std::string_view ways_to_need_less() const = 0;
    virtual Sharing sharing() const = 0;
    virtual std::unique_ptr<Finder> finder(const Layout& layout, const Rereading& rereading,
                                           Finder::Found found) const = 0;

    // Each of these is empty if there is nothing to say.

    // Why such symbols cannot be searched.
    virtual std::string_view refusal(const Layout& /*layout*/) const { return {}; }
    virtual std::string too_long(std::uint64_t most) const;
    // After a file: the warnings even if it was damaged.
    virtual std::vector<std::string> warnings(const Tally& /*file*/) const { return {}; }
    virtual std::vector<std::string> hints(const Tally& /*file*/) const { return {}; }
    // After the run.
    virtual std::string summary(const Tally& /*run*/) const { return {}; }
    virtual std::string summary_as_json(const Tally& /*run*/) const { return {}; }
    virtual std::string_view hint_after_cut() const { return {}; }

    RowKind rows{};
    const Format* format;
    ReadOptions reading;
    std::uint64_t max_length;
    std::uint64_t memory_limit;
    std::optional<std::string> summary_path;

protected:
    // From the flags that every job takes.
    explicit Job(const Flags& flags);
};

struct JobKind {
    std::vector<std::string_view> chosen_by;  // any of these; or nothing, for the default
    std::vector<Flag> flags;                  // beside the common ones
    std::shared_ptr<const Job> (*make)(const Flags& flags);
    std::string_view advice = {};  // to one who gives its flags and chooses no job
};

template <class Kind>
std::shared_ptr<const Job> make_job(const Flags& flags) {
    return std::make_shared<Kind>(flags);
}

// Of every job, each once.
std::vector<Flag> flags_of_jobs();
// Throws UsageError if the flags give no job, or one that needs too much.
std::shared_ptr<const Job> choose_job(const Flags& flags);

}  // namespace palstream::cli
