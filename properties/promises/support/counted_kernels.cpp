#include <algorithm>

#include "support/budgets.hpp"

namespace palstream::support {
namespace {

using core::portable_kernels;

std::size_t count_call(std::uint64_t KernelWork::*kind, std::size_t amount) {
    ++kernel_work().calls;
    kernel_work().*kind += amount;
    return amount;
}

core::Kernels with_counts(core::Kernels kernels) {
    kernels.first_survivors = [](const std::uint8_t* left, const std::uint8_t* right, std::size_t count,
                                 std::size_t depth, std::uint8_t flip, core::Survivors* found) {
        portable_kernels.first_survivors(left, right, count, depth, flip, found);
        kernel_work().short_filtered += right - left < 200 ? found->next : 0;
        count_call(&KernelWork::filtered, found->next);
    };
    kernels.first_unpaired = [](auto... arguments) {
        return count_call(&KernelWork::compared, portable_kernels.first_unpaired(arguments...));
    };
    kernels.first_difference = [](auto... arguments) {
        return count_call(&KernelWork::compared, portable_kernels.first_difference(arguments...));
    };
    kernels.first_occurrence = [](const std::uint8_t* codes, std::size_t count, const std::uint8_t* pattern,
                                  std::size_t size, core::Clues& clues) {
        const std::size_t found = portable_kernels.first_occurrence(codes, count, pattern, size, clues);
        // A pattern that lies just before the codes is a search for a period, not for a head.
        for (std::size_t period = 1;
             found < count && pattern + 1 != codes && period <= std::min<std::size_t>(size / 2, 63); ++period) {
            if (std::equal(pattern + period, pattern + size, pattern)) {
                kernel_work().periods |= std::uint64_t{1} << period;
                break;
            }
        }
        return count_call(&KernelWork::searched, found);
    };
    kernels.weighted_sums = [](const std::uint8_t* middle, std::size_t pairs, const auto& weights) {
        count_call(&KernelWork::summed, 2 * pairs);
        return portable_kernels.weighted_sums(middle, pairs, weights);
    };
    return kernels;
}

}  // namespace

KernelWork& kernel_work() {
    static KernelWork work;
    return work;
}

const core::Kernels& counted_kernels() {
    static const core::Kernels kernels = with_counts(portable_kernels);
    return kernels;
}

}  // namespace palstream::support
