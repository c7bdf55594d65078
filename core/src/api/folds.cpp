#include "palstream/folds.hpp"

#include "repeats/reads/read.hpp"

namespace palstream {

FoundFolds search_folds(std::string_view read, const FoldOptions& options, std::pmr::memory_resource* memory) {
    return core::search_read(read, options, core::chosen_kernels(), memory);
}

std::vector<Fold> find_folds(std::string_view read, const FoldOptions& options, std::pmr::memory_resource* memory) {
    return search_folds(read, options, memory).folds;
}

std::size_t fold_memory_required(std::uint64_t bases, const FoldOptions& options) {
    return core::read_bytes_for(bases, options);
}

}  // namespace palstream
