// What the flags ask for.
#pragma once

#include "jobs/job.hpp"
#include "pipeline/threads/shares.hpp"

namespace palstream::cli {

struct Settings {
    std::shared_ptr<const Job> job;
    Shares shares;
    bool explain = false;
    bool quiet = false;
    std::vector<std::string> files;
};

std::vector<Flag> all_flags();
// Throws UsageError.
Settings settings_of(const Flags& flags, const ShareTuning& tuning = {});

// For --explain: what the flags guarantee and cost.
std::string explain(const Settings& settings);

}  // namespace palstream::cli
