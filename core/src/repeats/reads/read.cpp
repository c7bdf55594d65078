#include "repeats/reads/read.hpp"

#include <algorithm>
#include <stdexcept>
#include <string>
#include <tuple>

#include "repeats/identity/identity_search.hpp"
#include "repeats/reads/fold_rule.hpp"
#include "repeats/window.hpp"

namespace palstream::core {
namespace {

using ReadWindow = RepeatWindow<IdentitySearch>;

RepeatOptions search_of(std::uint64_t bases, const FoldOptions& options, const IdentityTuning& tuning) {
    if (bases > longest_read) {
        throw std::length_error("a read has at most " + std::to_string(longest_read) + " bases");
    }
    return checked({.min_arm = options.min_arm,
                    .max_spacer = tuning.read_spacer,
                    .max_arm = bases,
                    .tolerance = Identity{options.identity},
                    .max_length = bases});
}

std::size_t most_repeats(std::uint64_t bases, const IdentityTuning& tuning) {
    return tuning.least_read_repeats + bases / tuning.bases_per_read_repeat;
}

// Long arms around a short spacer.
bool is_likelier_a_fold(const ReadRepeat& one, const ReadRepeat& other) {
    const auto rank = [](const Repeat& arms) {
        return std::tuple(arms.arm() * 8 + longest_read - arms.spacer(), arms.left_start, arms.left_end,
                          arms.right_end);
    };
    return rank(one.arms()) > rank(other.arms());
}

}  // namespace

FoundFolds search_read(std::string_view read, const FoldOptions& options, const Kernels& kernels,
                       std::pmr::memory_resource* memory, const IdentityTuning& tuning) {
    const RepeatOptions search = search_of(read.size(), options, tuning);
    if (read.size() < 2 * options.min_arm) {
        return {};
    }
    // A heap, from which the least likely is dropped if there are too many.
    const Buffer<ReadRepeat> room(most_repeats(read.size(), tuning) + 1, memory);
    ReadRepeat* const first = &room[0];
    ReadRepeat* end = first;
    GivenUp dropped;
    const RepeatFinder::Callback keep = [&](const Repeat& repeat) {
        *end++ = ReadRepeat::of(repeat);
        std::push_heap(first, end, is_likelier_a_fold);
        if (end == first + room.size()) {
            std::pop_heap(first, end--, is_likelier_a_fold);
            give_up_at(end->right_start, dropped);
        }
    };
    ReadWindow window(search, kernels, memory, tuning, RecordKind{.is_read = true, .wanted_arm = 0});
    window.feed({reinterpret_cast<const std::uint8_t*>(read.data()), read.size()}, keep);
    window.finish(keep);
    return {folds_among({first, end}, read, memory), together(window.given_up(), dropped)};
}

std::uint64_t read_bytes_for(std::uint64_t bases, const FoldOptions& options, const IdentityTuning& tuning) {
    const std::uint64_t searching = ReadWindow::bytes_for(search_of(bases, options, tuning), tuning);
    const std::size_t repeats = most_repeats(bases, tuning);
    return searching + Buffer<ReadRepeat>::bytes_for(repeats + 1) + fold_rule_bytes_for(repeats);
}

}  // namespace palstream::core
