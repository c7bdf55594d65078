// What the jobs that find two arms share: circles, the filters of their rows, and the choice of a finder.
#pragma once

#include <palstream/filters.hpp>

#include "jobs/job.hpp"

namespace palstream::cli {

// A job's own flags, and those that all of them take.
std::vector<Flag> with_flags_of_arms(std::vector<Flag> own);

Pairing pairing_of(const Flags& flags);
std::string_view name_of(Pairing pairing);

class ArmsJob : public Job {
public:
    std::uint64_t memory() const override;
    std::uint64_t memory_for(std::uint64_t record) const override;
    Sharing sharing() const override;
    std::unique_ptr<Finder> finder(const Layout& layout, const Rereading& rereading,
                                   Finder::Found found) const override;
    std::string_view refusal(const Layout& layout) const override;
    std::string too_long(std::uint64_t most) const override;

protected:
    // `for_dna` names the job's flags that need DNA, with their verb, if any was given.
    ArmsJob(const Flags& flags, SearchOptions search, std::string_view for_dna);

    // Each completes what the job says of its search.
    Explanation explained(std::string algorithm, std::string guarantee) const;
    std::vector<std::string> hints_after(const Tally& file, const std::string& limits,
                                         const std::string& advice = {}) const;

    bool is_circular() const { return is_circular_; }
    const SearchOptions& search() const { return search_; }

private:
    // Symbols that are kept as they were written, for the text of a row that is reported late.
    std::uint64_t kept_text() const;

    bool is_circular_;
    SearchOptions search_;
    std::optional<Filters> filters_;  // unless the search's rows are written as they come
    std::string not_dna_;
};

}  // namespace palstream::cli
