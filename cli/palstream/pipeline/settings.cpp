#include "pipeline/settings.hpp"

#include <fmt/format.h>

#include "common/sizes.hpp"
#include "input/reading/read_ahead.hpp"

namespace palstream::cli {

std::vector<Flag> all_flags() {
    std::vector<Flag> all = flags_of_jobs();
    all.insert(all.end(), {{"--threads"}, {"--explain", false}, {"--quiet", false}});
    return all;
}

Settings settings_of(const Flags& flags, const ShareTuning& tuning) {
    const std::uint64_t threads = flags.count("--threads").value_or(1);
    const std::shared_ptr<const Job> job = choose_job(flags);
    return {job, shares_for(*job, threads == 0 ? usable_processors() : threads, tuning), flags.has("--explain"),
            flags.has("--quiet"), flags.files};
}

std::string explain(const Settings& settings) {
    const Job& job = *settings.job;
    const Explanation explained = job.explanation();
    const std::uint64_t memory = settings.shares.memory;
    return fmt::format(
        "algorithm:        {}\n"
        "guarantee:        {}\n"
        "memory:           at most {} bytes ({}) for the search, of a limit of {}\n"
        "maximum length:   {} symbols in a record{}\n"
        "collision bound:  {}\n"
        "engine:           {}\n"
        "{}",
        explained.algorithm, explained.guarantee, memory, readable_size(memory), readable_size(job.memory_limit),
        job.max_length, explained.about_length, explained.collisions, explained.engine,
        settings.shares.asked == 1 ? "" : fmt::format("threads:          {}\n", describe(settings.shares)));
}

}  // namespace palstream::cli
