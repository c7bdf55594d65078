#include "palstream/folds.hpp"

#include <algorithm>
#include <stdexcept>
#include <string>

#include "api/bytes.hpp"
#include "repeats/fold_rule.hpp"
#include "repeats/identity/identity_search.hpp"
#include "repeats/window.hpp"

namespace palstream {
namespace {

using ReadWindow = core::RepeatWindow<core::IdentitySearch>;

RepeatOptions search_of(std::uint64_t bases, const FoldOptions& options) {
    // The stretch after a fold is often too noisy to align, for up to some thousands of bases.
    constexpr std::uint64_t longest_spacer = 10'000;
    if (bases > longest_read) {
        throw std::length_error("a read has at most " + std::to_string(longest_read) + " bases");
    }
    return core::checked({.min_arm = options.min_arm,
                          .max_spacer = longest_spacer,
                          .max_arm = bases,
                          .tolerance = Identity{options.identity},
                          .max_length = bases});
}

}  // namespace

std::vector<Fold> find_folds(std::string_view read, const FoldOptions& options, std::pmr::memory_resource* memory) {
    const RepeatOptions search = search_of(read.size(), options);
    const core::Kernels& kernels = core::chosen_kernels();
    if (read.size() < 2 * options.min_arm) {
        return {};
    }
    std::vector<Repeat> repeats;
    const RepeatFinder::Callback keep = [&](const Repeat& repeat) { repeats.push_back(repeat); };
    ReadWindow window(search, kernels, memory, core::Occasion{.seeding = core::Seeding::sparse});
    window.feed(core::as_octets(read), keep);
    window.finish(keep);
    return core::folds_among(std::move(repeats), read);
}

std::size_t fold_memory_required(std::uint64_t bases, const FoldOptions& options) {
    return ReadWindow::bytes_for(search_of(bases, options));
}

}  // namespace palstream
