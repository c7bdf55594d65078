#include "jobs/job.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "common/errors.hpp"
#include "common/sizes.hpp"

namespace palstream::cli {

// The first job of the list that the flags choose is the one. The default comes last.
#include "jobs.inc"

namespace {

const Format* chosen_format(const Flags& flags) {
    std::vector<std::string_view> names;
    for (const Format* format : all_formats()) {
        names.push_back(format->name);
    }
    return all_formats()[flags.choice("--format", names)];
}

bool lists(const std::vector<Flag>& flags, std::string_view name) {
    return std::any_of(flags.begin(), flags.end(), [name](const Flag& flag) { return flag.name == name; });
}

// Empty if the flags do not choose it.
std::string_view chooser_of(const JobKind& kind, const Flags& flags) {
    const auto found = std::find_if(kind.chosen_by.begin(), kind.chosen_by.end(),
                                    [&](std::string_view flag) { return flags.has(flag); });
    return found == kind.chosen_by.end() ? "" : *found;
}

void refuse_flags_of_others(const JobKind& kind, const Flags& flags) {
    // The owner that is nearest to the default gives the advice.
    for (std::size_t left = listed_jobs.size(); left > 0; --left) {
        const JobKind& other = *listed_jobs[left - 1];
        for (const Flag& flag : other.flags) {
            if (!flags.has(flag.name) || lists(kind.flags, flag.name)) {
                continue;
            }
            const std::string_view chooser = chooser_of(kind, flags);
            if (chooser.empty()) {
                throw UsageError(fmt::format("{} needs {}", flag.name, other.advice));
            }
            flags.allow_one_of({chooser, flag.name});
        }
    }
}

}  // namespace

Job::Job(const Flags& flags)
    : format(chosen_format(flags)),
      reading{.format = static_cast<InputFormat>(flags.choice("--input", input_format_names)),
              .alphabet = static_cast<AlphabetChoice>(flags.choice("--alphabet", alphabet_names)),
              .name = static_cast<NameChoice>(flags.choice("--name", name_choice_names))},
      max_length(flags.count("--max-length", 1).value_or(Options().max_length)),
      memory_limit(flags.count("--memory-limit").value_or(Options().memory_limit)) {
    static_cast<void>(flags.count("--seed"));  // which most jobs have no use for
    if (max_length > limits::record.value) {
        throw UsageError(fmt::format("--max-length is past the limit of {} (2^{})", limits::record.text,
                                     std::countr_zero(limits::record.value)));
    }
}

std::string Job::too_long(std::uint64_t most) const {
    return fmt::format("more symbols than the --max-length of {}", most);
}

std::vector<Flag> flags_of_jobs() {
    std::vector<Flag> all{{"--input"}, {"--alphabet"},   {"--name"},        {"--format"},
                          {"--seed"},  {"--max-length"}, {"--memory-limit"}};
    for (const JobKind* kind : listed_jobs) {
        std::copy_if(kind->flags.begin(), kind->flags.end(), std::back_inserter(all),
                     [&all](const Flag& flag) { return !lists(all, flag.name); });
    }
    return all;
}

std::shared_ptr<const Job> choose_job(const Flags& flags) {
    const JobKind& kind = **std::find_if(listed_jobs.begin(), listed_jobs.end() - 1,
                                         [&](const JobKind* each) { return !chooser_of(*each, flags).empty(); });
    refuse_flags_of_others(kind, flags);
    try {
        static_cast<void>(kernel_name());
        std::shared_ptr<const Job> job = kind.make(flags);
        if (job->memory() > job->memory_limit) {
            throw UsageError(
                fmt::format("these options need {} of memory, past the --memory-limit of {}; raise it, or {}",
                            readable_size(job->memory()), readable_size(job->memory_limit), job->ways_to_need_less()));
        }
        return job;
    } catch (const std::invalid_argument& error) {
        throw UsageError(error.what());
    }
}

}  // namespace palstream::cli
