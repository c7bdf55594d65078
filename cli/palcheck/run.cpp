#include "run.hpp"

#include <malloc.h>

#include <algorithm>
#include <limits>
#include <system_error>
#include <utility>

#include <fmt/format.h>

#include "cases/plan.hpp"
#include "files.hpp"
#include "judge/blame.hpp"
#include "judge/shrink.hpp"
#include "judge/supervisor.hpp"
#include "progress.hpp"
#include "report.hpp"

namespace palcheck {
namespace {

constexpr Seconds usual_run{55};
constexpr const char* replayed = "replay";

// Otherwise a third of the time of a long case goes on faulting in fresh pages.
void keep_freed_memory() {
#ifdef __GLIBC__
    mallopt(M_MMAP_THRESHOLD, 32 << 20);
    mallopt(M_TRIM_THRESHOLD, 256 << 20);
#endif
}

class Run {
public:
    Run(const Subject& subject, const RunOptions& options)
        : given_(subject), subject_(subject), options_(options), session_(subject_) {}

    // In a new process. The last text is also watched after its answer, or sent in two writes.
    void replay(const Replay& saved) {
        session_.close();
        subject_ = saved.subject;
        const std::vector<Text>& texts = saved.texts;
        const std::size_t steps = texts.size() + (subject_.is_batch ? 0 : 1);
        for (std::size_t index = 0; index < steps && tallies_[saved.name].fault == Fault::none; ++index) {
            const Input input{.text = texts[std::min(index, texts.size() - 1)],
                              .in_two_writes = index == texts.size(),
                              .is_watched = subject_.is_batch && index + 1 == texts.size()};
            if (const Trial trial = attempt(saved.name, input); trial.failed()) {
                found_ = Failure{.trial = trial, .test = saved.name, .source = is_suite() ? saved.path : ""};
                assign_blame(index, [&texts](std::size_t earlier) { return texts[earlier]; });
                examine();
                if (found_->record() == saved.record) {
                    found_->file = saved.path;
                }
                report();
            }
        }
    }

    void search() {
        const Lengths lengths{subject_.min_length, options_.max_length};
        std::uint64_t left = options_.cases.value_or(std::numeric_limits<std::uint64_t>::max());
        for (std::uint64_t round = 0; left > 0 && (failures_ == 0 || options_.cases); ++round) {
            for (const Case& next : plan_round(subject_.claim, lengths, options_.seed, round, left)) {
                --left;
                if ((round > 0 && !options_.cases && Clock::now() - start_ > usual_run) || !try_case(next)) {
                    return;
                }
            }
        }
    }

    // Returns whether every case passed.
    bool finish() {
        session_.close();
        progress_.replace("");
        if (is_suite()) {
            print(fmt::format("{}: {} of {} saved inputs\n", failures_ == 0 ? "passed" : "failed",
                              failures_ == 0 ? tallies_.size() : failures_, tallies_.size()));
        } else if (failures_ == 0) {
            print(options_.replay ? "passed: the replayed input\n" : fmt::format("passed: {}\n", extent()));
        } else if (options_.keeps_going && !options_.replay) {
            print(fmt::format("{}failed: {} of {} families, in {}\n", shared_inputs(findings_), failures_,
                              tallies_.size(), extent()));
        }
        if (options_.junit) {
            write_file(*options_.junit, junit(given_, tallies_));
        }
        return failures_ == 0;
    }

    void report_interruption() {
        progress_.replace("");
        if (found_) {
            report();
        }
        fmt::print(stderr, "palcheck: interrupted after {}; {} failed\n", extent(),
                   failures_ == 0 ? "none" : std::to_string(failures_));
    }

private:
    bool is_suite() const { return options_.replay_form == ReplayForm::folder; }

    std::string extent() const {
        return fmt::format("{} cases of up to {} symbols ({}, {}, seed {})", cases_, longest_,
                           subject_.claim.guarantee.spelling, name_of(subject_.claim.palette.alphabet()),
                           options_.seed);
    }

    // Returns whether to go on.
    bool try_case(const Case& next) {
        if (tallies_[next.family->name].fault != Fault::none) {
            return true;
        }
        progress_.show(fmt::format("case {}: {}, {} symbols", cases_ + 1, next.family->name, next.length));
        const Trial trial =
            attempt(next.family->name, {next.text(subject_.claim), next.family->in_two_writes && !subject_.is_batch});
        if (!trial.failed()) {
            answered_.push_back(next);
            return true;
        }
        found_ = Failure{.trial = trial, .test = next.family->name, .origin = next};
        if (assign_blame(answered_.size(),
                         [this](std::size_t earlier) { return answered_[earlier].text(subject_.claim); })) {
            found_->origin = answered_.back();
            found_->test = answered_.back().family->name;
        }
        answered_.clear();
        examine();
        report();
        // Every other family would wait for the same answer.
        return options_.keeps_going && !trial.was_held_back;
    }

    Trial attempt(std::string_view test, Input input) {
        Trial trial = session_.run(std::move(input), subject_.timeout);
        ++cases_;
        Tally& tally = tallies_[test];
        ++tally.cases;
        tally.time += trial.outcome.time;
        tally.alphabet = subject_.claim.palette.alphabet();
        longest_ = std::max(longest_, trial.input.text.size());
        if (!trial.failed() && trial.input.text.size() <= 4096) {
            slowest_short_ = std::max(slowest_short_, trial.outcome.time);
        }
        return trial;
    }

    // Finds out what a new process needs in order to fail. Returns whether the failure is that of the case before.
    bool assign_blame(std::size_t count, const std::function<Text(std::size_t)>& earlier) {
        if (!subject_.is_batch || count == 0) {
            return false;
        }
        std::optional<Blame> blamed = blame(subject_, found_->trial, count, earlier);
        found_->repeats = blamed.has_value();
        if (blamed) {
            found_->trial = std::move(blamed->trial);
        }
        return blamed && blamed->is_the_one_before;
    }

    void examine() {
        Failure& failure = *found_;
        failure.unshrunk = failure.trial.input.text;
        if (!failure.repeats) {
            return;
        }
        progress_.replace(fmt::format("case {} failed; shrinking", cases_));
        // Many faults fail on empty input too, and would all be reported as that.
        const std::size_t least = std::max<std::size_t>(subject_.min_length, options_.keeps_going ? 1 : 0);
        shrink(subject_, failure.trial, {options_.shrink_budget, slowest_short_, least});
        if (failure.trial.outcome.end != Outcome::End::timed_out) {
            failure.repeats = run_trial(subject_, failure.trial.input, subject_.timeout).failed();
        }
        failure.needed_symbols = failure.repeats ? needed_symbols(subject_, failure.trial) : Text{};
    }

    void report() {
        Failure failure = *std::exchange(found_, std::nullopt);
        progress_.replace("");
        const Input& input = failure.trial.input;
        // Saved inputs may be alike and yet have different options.
        const auto known = is_suite() ? findings_.end()
                                      : std::find_if(findings_.begin(), findings_.end(), [&](const Finding& finding) {
                                            return finding.input.text == input.text &&
                                                   finding.input.earlier == input.earlier &&
                                                   finding.input.in_two_writes == input.in_two_writes;
                                        });
        if (known != findings_.end()) {
            failure.file = known->file;
        } else if (const std::string record = failure.record();
                   options_.save || (failure.file.empty() && record.size() > longest_inline)) {
            try {
                failure.file = save(record, options_.save, failure.origin ? failure.test : replayed);
                if (options_.save) {
                    save_options(failure.file, subject_, input);
                }
            } catch (const std::system_error& error) {  // the finding still counts, and "found by" rebuilds it
                fmt::print(stderr, "palcheck: {}\n", error.what());
            }
        }
        Tally& tally = tallies_[failure.test];
        tally.fault = failure.trial.fault;
        tally.description = describe(options_.self, subject_, failure);
        if (known != findings_.end()) {
            known->families.push_back(failure.test);
        } else {
            print((failures_ == 0 ? "" : "\n") + tally.description);
            findings_.push_back({input, failure.file, {failure.test}});
        }
        ++failures_;
    }

    const Subject& given_;
    Subject subject_;  // under the options of the saved failure that is being replayed
    const RunOptions& options_;
    Session session_;
    std::vector<Case> answered_;    // since the last failure
    std::optional<Failure> found_;  // and not yet reported
    std::vector<Finding> findings_;
    Clock::time_point start_ = Clock::now();
    Progress progress_;
    Tallies tallies_;
    std::uint64_t cases_ = 0;
    std::uint64_t failures_ = 0;
    std::size_t longest_ = 0;
    Seconds slowest_short_{};
};

bool supervise(const Subject& subject, const RunOptions& options, const std::vector<Replay>& replays) {
    Run runner(subject, options);
    try {
        for (const Replay& replay : replays) {
            runner.replay(replay);
        }
        if (!options.replay) {
            runner.search();
        }
        return runner.finish();
    } catch (const Interrupted&) {
        runner.report_interruption();
        throw;
    }
}

std::vector<Replay> read_replays(const std::string& path, ReplayForm form, const SubjectUnder& subject_under) {
    if (form == ReplayForm::folder) {
        return read_saved(path, subject_under);
    }
    const Subject subject = subject_under({});
    if (form == ReplayForm::lines) {
        return {{replayed, path, subject, read_lines(path), std::nullopt}};
    }
    const Text text = read_symbols(path, subject.claim.palette.alphabet());
    return {{replayed, path, subject, {text}, path == "-" ? std::nullopt : std::optional(ref::to_bytes(text))}};
}

}  // namespace

bool run(const SubjectUnder& subject_under, const RunOptions& options) {
    keep_freed_memory();
    if (options.save) {
        make_folder(*options.save);
    }
    if (options.junit) {
        write_file(*options.junit, unfinished_junit());
    }
    const std::vector<Replay> replays =
        options.replay ? read_replays(*options.replay, options.replay_form, subject_under) : std::vector<Replay>{};
    become_supervisor();
    try {
        return supervise(subject_under({}), options, replays);
    } catch (const Interrupted& interrupted) {  // the command has been ended by now
        die_of(interrupted.signal);
    }
}

}  // namespace palcheck
