#include "pipeline/threads/shares.hpp"

#include <fmt/format.h>

#include "common/sizes.hpp"

namespace palstream::cli {
namespace {

// Beside the search that runs alone. Each thread has a search, a record and its rows; one more record is being read.
// A row may be as long as its record, and is held twice as it grows; four batches may wait for each thread.
std::optional<std::uint64_t> memory_of_threads(const Job& job, const Shares& shares) {
    const ShareTuning& tuning = shares.tuning;
    const std::uint64_t longest_row = job.rows.shape == read_shape ? 2 * shares.record : 0;
    const std::uint64_t each =
        job.memory_for(shares.record) + shares.record + longest_row + tuning.waiting_rows + 4 * 4 * tuning.batch;
    const std::uint64_t left = job.memory_limit - job.memory();
    if (left < shares.record || each > (left - shares.record) / shares.threads) {
        return std::nullopt;
    }
    return shares.threads * each + shares.record;
}

}  // namespace

Shares shares_for(const Job& job, std::uint64_t asked, const ShareTuning& tuning) {
    const Sharing sharing = job.sharing();
    const std::uint64_t width = Symbols::width_of(job.reading.alphabet == AlphabetChoice::unicode);
    const std::uint64_t overlap = sharing.overlap ? (sharing.overlap->symbols + sharing.overlap->step) * width : 0;
    const std::uint64_t wanted =
        sharing.overlap ? std::max(tuning.least_record, tuning.overlaps_per_piece * overlap) : sharing.longest_held;
    Shares shares{asked, std::min(asked, limits::threads.value), 0, {}, job.memory(), tuning};
    for (; shares.threads > 1; --shares.threads) {
        shares.record = std::min(wanted, tuning.longest_record);
        while (shares.record / 2 >= tuning.least_record && !memory_of_threads(job, shares)) {
            shares.record /= 2;
        }
        if (const std::optional<std::uint64_t> memory = memory_of_threads(job, shares)) {
            shares.memory += *memory;
            // Pieces that are mostly overlap would gain nothing.
            shares.overlap = shares.record >= 2 * overlap ? sharing.overlap : std::nullopt;
            break;
        }
    }
    return shares;
}

std::string describe(const Shares& shares) {
    std::string text = std::to_string(shares.threads);
    if (shares.threads < std::min(shares.asked, limits::threads.value)) {
        text += ", the most that fit the memory limit";
    }
    if (shares.threads > 1) {
        text += fmt::format("; a record of over {} {}", readable_size(shares.record),
                            shares.overlap ? "is searched in pieces" : "runs alone");
    }
    return text;
}

}  // namespace palstream::cli
